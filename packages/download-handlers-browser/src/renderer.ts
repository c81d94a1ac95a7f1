import { type Crawler, DownloadError, type Request, type Response } from '@dragline/core';
import { CookieJars } from '@dragline/middlewares';
import type { BrowserContextOptions } from 'playwright-core';
import { PagePool } from './browser/page-pool.js';
import { proxyOf } from './credentials.js';
import { parseOptions } from './options.js';
import { PageVisit } from './page/page-visit.js';

/** Renders each request in a page from its pool. */
export class Renderer {
  readonly #crawler: Crawler;
  readonly #pool: PagePool;

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
    this.#pool = new PagePool(crawler);
  }

  async render(request: Request): Promise<Response> {
    const crawler = this.#crawler;
    const { meta, scheme } = request;
    // A page from the disk could read the files around it.
    if (scheme !== 'http' && scheme !== 'https') {
      throw new DownloadError('BAD_REQUEST', 'only http: and https: pages can be rendered');
    }
    const options = parseOptions(meta.browser, crawler.spider);
    const keepsCookies = crawler.settings.get('COOKIES_ENABLED') && !meta.dont_merge_cookies;
    const jar = keepsCookies ? CookieJars.of(crawler).get(meta.cookiejar) : undefined;

    const identity = { jar, options: this.#contextOptions(request), proxy: proxyOf(request) };
    return this.#pool.use(identity, (page) => {
      crawler.stats.incValue('browser/page_count');
      return new PageVisit(crawler, request, options, page, jar).run().catch((error) => {
        throw this.#pool.relayOf(page)?.explain(error, request.hostname) ?? error;
      });
    });
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  #contextOptions({ headers }: Request): BrowserContextOptions {
    return {
      userAgent: headers.get('User-Agent'),
      ignoreHTTPSErrors: this.#crawler.settings.get('DOWNLOAD_VERIFY_CERTIFICATES') === false,
      acceptDownloads: false,
      // A service worker would answer requests in place of the network, and would outlive its page.
      serviceWorkers: 'block',
    };
  }
}
