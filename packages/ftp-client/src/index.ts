export { FtpConnection } from './ftp-connection.js';
export { FtpError, type FtpErrorCode } from './ftp-error.js';
export { FtpPool } from './ftp-pool.js';
export { escapeFtpName, type FtpUrl, parseFtpUrl } from './ftp-url.js';
export type { FtpFile } from './listing/listing-formats.js';
export type { FtpListing } from './listing/parse-listing.js';
export { ftpNameBytes } from './names.js';
export type { FtpOptions } from './options.js';
export type { FtpSink, FtpSource } from './protocol/transfer.js';
