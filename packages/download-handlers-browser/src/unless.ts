import {
  type Crawler,
  DownloadError,
  type DownloaderMiddleware,
  type Request,
  type Response,
  toError,
} from '@dragline/core';
import { looksLikeXPath, RecentMap } from '@dragline/core/internal';
import { isHtml, repeat } from '@dragline/middlewares/internal';
import { parseOptions } from './options.js';

/** After this many pages in a row have needed the browser, a host's pages go straight to it. */
const LONG_RUN = 5;
/** One in this many of those is still tried over plain HTTP. */
const TRIAL_INTERVAL = 10;
const MAX_HOSTS = 2000;

/** Whether a request is to be fetched over plain HTTP, to see if it needs the browser. A form is never sent twice. */
export function isPlainTrial({ meta, method, url }: Request): boolean {
  const { browser } = meta;
  return typeof browser === 'object' && browser?.unless !== undefined && method === 'GET' && meta.render_url !== url;
}

/** Carries out `meta.browser.unless`. It sees a response once that has been inflated, redirected and retried. */
export class UnlessMiddleware implements DownloaderMiddleware {
  readonly #crawler: Crawler;
  /** By host and selector: how many pages in a row have needed the browser, and how many have skipped their trial. */
  readonly #runs = new RecentMap<string, { misses: number; skipped: number }>(MAX_HOSTS);

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
  }

  static fromCrawler(crawler: Crawler): UnlessMiddleware {
    return new this(crawler);
  }

  processRequest(request: Request): Request | undefined {
    if (!isPlainTrial(request)) return undefined;
    const run = this.#runs.get(this.#trialOf(request).key);
    // With the cache, a replay must take the same steps whatever the order of its pages.
    if (run === undefined || run.misses < LONG_RUN || this.#crawler.settings.get('HTTPCACHE_ENABLED')) return undefined;
    return ++run.skipped % TRIAL_INTERVAL === 0 ? undefined : this.#render(request, 'skipped');
  }

  processResponse(request: Request, response: Response): Request | Response {
    const isPage = response.status === 200 && request.scheme.startsWith('http') && !request.meta.download_file;
    if (!isPlainTrial(request) || !isPage || !isHtml(response)) return response;

    const { key, selector } = this.#trialOf(request);
    if (matches(response, selector)) {
      this.#crawler.stats.incValue('browser/unless/plain');
      this.#runs.delete(key);
      return response;
    }
    const run = this.#runs.get(key) ?? { misses: 0, skipped: 0 };
    run.misses++;
    this.#runs.set(key, run);
    return this.#render(request, 'missed');
  }

  /** Bad options fail a request whether or not it comes to be rendered. */
  #trialOf({ hostname, meta }: Request): { key: string; selector: string } {
    const { unless: selector = '' } = parseOptions(meta.browser, this.#crawler.spider);
    return { key: `${hostname} ${selector}`, selector };
  }

  #render(request: Request, trial: 'missed' | 'skipped'): Request {
    this.#crawler.stats.incValue(`browser/unless/${trial}`);
    const rendered = repeat(request);
    rendered.meta.render_url = request.url;
    return rendered;
  }
}

/** Text that is only white space is no match, since a page's empty frame is full of it. */
function matches(response: Response, selector: string): boolean {
  try {
    const found = looksLikeXPath(selector) ? response.xpath(selector) : response.css(selector);
    return [...found].some((match) => match.tagName !== undefined || match.get().trim() !== '');
  } catch (cause) {
    throw new DownloadError('BAD_REQUEST', `its meta.browser.unless is no selector: ${toError(cause).message}`);
  }
}
