import { type DownloaderMiddleware, type Request, SettingsError, type Spider } from '@dragline/core';

/** Applies the spider's `downloadTimeout` to its requests. Without one, the handlers use `DOWNLOAD_TIMEOUT`. */
export class DownloadTimeoutMiddleware implements DownloaderMiddleware {
  openSpider({ downloadTimeout = 0 }: Spider): void {
    if (!(Number(downloadTimeout) >= 0)) {
      throw new SettingsError(`The spider's downloadTimeout must be a number of seconds, not "${downloadTimeout}".`);
    }
  }

  processRequest({ meta }: Request, { downloadTimeout }: Spider): void {
    // A spider argument is text unless the spider has a numeric default for it.
    if (downloadTimeout !== undefined) meta.download_timeout ??= Number(downloadTimeout);
  }
}
