export { FtpConnection } from './ftp-connection.js';
export { FtpError, type FtpErrorCode } from './ftp-error.js';
export { FtpPool } from './ftp-pool.js';
export { escapeFtpName, type FtpUrl, parseFtpUrl } from './ftp-url.js';
export type { FtpFile } from './listing-formats.js';
export { ftpNameBytes } from './names.js';
export type { FtpOptions } from './options.js';
export type { FtpListing } from './parse-listing.js';
export type { FtpSink, FtpSource } from './transfer.js';
