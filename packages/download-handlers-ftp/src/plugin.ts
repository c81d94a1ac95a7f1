import type { Plugin } from '@dragline/core';
import { EarlierListingsExtension } from './earlier-listings.js';
import { FTPDownloadHandler } from './handler/ftp-handler.js';
import { ftpSettings } from './settings.js';
import { FileLineageMiddleware } from './state/file-lineage.js';
import { FtpStateExtension } from './state/state-extension.js';

/** Adds `ftp:` and `ftps:` URLs, and `FTP_STATE_FILE`, to a crawl. */
export function ftpHandlers(): Plugin {
  return {
    name: 'download-handlers-ftp',
    settings: ftpSettings,
    defaults: {
      DOWNLOAD_HANDLERS_BASE: { ftp: FTPDownloadHandler, ftps: FTPDownloadHandler },
      EXTENSIONS_BASE: {
        // Before every other extension, so that it closes after them: above all, after the feeds.
        ftpstate: { use: FtpStateExtension, order: -100 },
        earlierlistings: { use: EarlierListingsExtension, order: 0 },
      },
      SPIDER_MIDDLEWARES_BASE: { ftpstate: { use: FileLineageMiddleware, order: 10 } },
    },
  };
}
