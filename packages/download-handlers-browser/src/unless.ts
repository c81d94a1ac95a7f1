import {
  type Crawler,
  DownloadError,
  type DownloaderMiddleware,
  type Request,
  type Response,
  toError,
} from '@dragline/core';
import { parseOptions } from './options.js';

/** After this many pages in a row have needed the browser, a host's pages go straight to it. */
const MISSES_BEFORE_SKIPPING = 5;
/** One in this many of those is still tried over plain HTTP. */
const TRIAL_INTERVAL = 10;
/** A broad crawl keeps meeting new hosts, so the counts are cleared at this size. */
const MAX_HOSTS = 2000;
/** Recognises XPath by a start that CSS cannot have: `/`, `./`, `..`, a lone `.`, `@`, `(` or a function call. */
const XPATH = /^\s*([/@(]|\.(\/|\.|\s*$)|[a-z-]+\()/;

/** Whether a request is to be fetched over plain HTTP, to see if it needs the browser. A form is never sent twice. */
export function isPlainTrial({ meta, method, url }: Request): boolean {
  const { browser } = meta;
  return typeof browser === 'object' && browser?.unless !== undefined && method === 'GET' && meta.render_url !== url;
}

/** Carries out `meta.browser.unless`. It sees a response once that has been inflated, redirected and retried. */
export class UnlessMiddleware implements DownloaderMiddleware {
  readonly #crawler: Crawler;
  /** By host and selector: how many pages in a row have needed the browser, and how many have skipped their trial. */
  readonly #streaks = new Map<string, { misses: number; skipped: number }>();

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
  }

  static fromCrawler(crawler: Crawler): UnlessMiddleware {
    return new this(crawler);
  }

  processRequest(request: Request): Request | undefined {
    if (!isPlainTrial(request)) return undefined;
    const streak = this.#streaks.get(this.#trialOf(request).key);
    if (streak === undefined || streak.misses < MISSES_BEFORE_SKIPPING) return undefined;
    // With the cache on, trials are never skipped: a replay must take the same steps whatever the order of its pages.
    if (this.#crawler.settings.get('HTTPCACHE_ENABLED')) return undefined;
    streak.skipped++;
    const isTrialDue = streak.skipped % TRIAL_INTERVAL === 0;
    return isTrialDue ? undefined : this.#render(request, 'skipped');
  }

  processResponse(request: Request, response: Response): Request | Response {
    if (!isPlainTrial(request) || !isWebPage(request, response)) return response;

    const { key, selector } = this.#trialOf(request);
    if (matches(response, selector)) {
      this.#crawler.stats.incValue('browser/unless/plain');
      this.#streaks.delete(key);
      return response;
    }
    const streak = this.#streaks.get(key) ?? { misses: 0, skipped: 0 };
    streak.misses++;
    if (this.#streaks.size >= MAX_HOSTS) this.#streaks.clear();
    this.#streaks.set(key, streak);
    return this.#render(request, 'missed');
  }

  /** This parses all the options, so that bad ones fail a request even if it is never rendered. */
  #trialOf({ hostname, meta }: Request): { key: string; selector: string } {
    const { unless: selector = '' } = parseOptions(meta.browser, this.#crawler.spider);
    return { key: `${hostname} ${selector}`, selector };
  }

  #render(request: Request, trial: 'missed' | 'skipped'): Request {
    this.#crawler.stats.incValue(`browser/unless/${trial}`);
    const rendered = request.replace({ meta: { ...request.meta, render_url: request.url } });
    // A custom fingerprinter may see it as a duplicate of the plain request.
    const { requestFingerprinter } = this.#crawler;
    const looksSame = requestFingerprinter.fingerprint(rendered) === requestFingerprinter.fingerprint(request);
    return looksSame ? rendered.replace({ dontFilter: true }) : rendered;
  }
}

function isWebPage({ scheme, meta }: Request, response: Response): boolean {
  if (response.status !== 200 || !scheme.startsWith('http') || meta.download_file) return false;
  return /html/i.test(response.headers.get('Content-Type') ?? 'text/html') && response.selector.tagName === 'html';
}

/** Text that is only white space does not count as a match, since a page's empty shell is full of it. */
function matches(response: Response, selector: string): boolean {
  try {
    const found = XPATH.test(selector) ? response.xpath(selector) : response.css(selector);
    return [...found].some((match) => match.tagName !== undefined || match.get().trim() !== '');
  } catch (cause) {
    throw new DownloadError('BAD_REQUEST', `its meta.browser.unless is no selector: ${toError(cause).message}`);
  }
}
