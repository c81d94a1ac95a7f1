import { types } from 'node:util';
import type { DownloaderMiddleware, Plugin, Request } from '@dragline/core';
import { BrowserDownloadHandler } from './browser-handler.js';
import { browserSettings } from './settings.js';
import { isPlainTrial, UnlessMiddleware } from './unless.js';
import { hashRouteOf } from './urls.js';

/** Keeps requests with `capture` out of the HTTP cache, which would store the page without the data that it fetched. */
class UncachedCaptures implements DownloaderMiddleware {
  processRequest({ meta }: Request): void {
    if (typeof meta.browser === 'object' && meta.browser?.capture !== undefined) meta.dont_cache = true;
  }
}

/** Lets a crawl render the requests that have `meta.browser`. The first one needs playwright-core and a Chromium. */
export function browserHandlers(): Plugin {
  return {
    name: 'download-handlers-browser',
    settings: browserSettings,
    defaults: {
      DOWNLOAD_HANDLERS_BASE: { browser: BrowserDownloadHandler },
      DOWNLOADER_MIDDLEWARES_BASE: {
        browserunless: { use: UnlessMiddleware, order: 540 },
        browsercapture: { use: UncachedCaptures, order: 890 },
      },
      REQUEST_FINGERPRINT_PARTS: { browser: renderingOf },
    },
  };
}

/**
 * The browser's part of a request's fingerprint. The same URL is a different page when it is rendered, and different
 * again with other actions or another hash route.
 */
function renderingOf(request: Request): string | undefined {
  const { meta, url } = request;
  if (!meta.browser) return undefined;
  const parts = [meta.browser, hashRouteOf(url), ...(isPlainTrial(request) ? ['plain'] : [])];
  return JSON.stringify(parts, (_, value) => (types.isRegExp(value) ? String(value) : value));
}
