// For the types of this package's settings and meta keys.
import './settings.js';

export type { ListingEntry } from '@dragline/core';
export { FTPDownloadHandler } from './handler/ftp-handler.js';
export { ftpHandlers } from './plugin.js';
export { type FtpEntry, FtpSpider } from './spider/ftp-spider.js';
