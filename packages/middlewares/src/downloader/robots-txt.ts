import {
  type Crawler,
  type DownloaderMiddleware,
  DraglineError,
  IgnoreRequest,
  type MaybePromise,
  NotConfigured,
  Request,
  toError,
} from '@dragline/core';
import { isPromise, requestTarget } from '@dragline/core/internal';
import { CrawlerComponent } from '../component.js';
import { DownloadLimit } from '../robots/download-limit.js';
import { RobotsFile } from '../robots/robots-file.js';
import { isHttp } from '../urls.js';

interface SiteEntry {
  /** The site's file, or the error that its requests fail with. */
  readonly file: RobotsFile | Error;
  readonly expiresAt: number;
}

/** RFC 9309 allows a robots.txt to be cached for a day. */
const LIFETIME_MS = 24 * 3600 * 1000;
const UNREACHABLE_LIFETIME_MS = 60_000;
/** A broad crawl keeps meeting new sites, so the oldest entries are evicted. */
const MAX_SITES = 50_000;
/** The meta keys that decide how a site is reached. The request for its robots.txt copies them. */
const ROUTE_KEYS = ['proxy', 'download_slot', 'download_timeout'];

/** Fetches each site's robots.txt, drops the requests that it forbids, and obeys its `Crawl-delay`. */
export class RobotsTxtMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  readonly #sites = new Map<string, MaybePromise<SiteEntry>>();
  readonly #noRules = new RobotsFile(Buffer.alloc(0));
  readonly #limit = new DownloadLimit(this.crawler.signals);

  constructor(crawler: Crawler) {
    super(crawler);
    if (!crawler.settings.get('ROBOTSTXT_OBEY')) throw new NotConfigured();
  }

  processRequest(request: Request): MaybePromise<void> {
    if (request.meta.dont_obey_robotstxt || !isHttp(request)) return undefined;
    const url = new URL(request.url);
    let entry = this.#sites.get(url.origin);
    const hasExpired = entry !== undefined && !isPromise(entry) && entry.expiresAt < Date.now();
    if (entry === undefined || hasExpired) {
      if (this.#sites.size >= MAX_SITES) {
        const [oldestOrigin] = this.#sites.keys();
        this.#sites.delete(oldestOrigin);
      }
      entry = this.#fetch(request, url);
      this.#sites.set(url.origin, entry);
    }
    if (isPromise(entry)) return entry.then((fetched) => this.#obey(request, fetched));
    return this.#obey(request, entry);
  }

  #obey(request: Request, { file }: SiteEntry): void {
    if (!(file instanceof RobotsFile)) throw file;
    const { settings, stats, engine, spider } = this.crawler;
    const userAgent =
      settings.get('ROBOTSTXT_USER_AGENT') ??
      request.headers.get('User-Agent') ??
      spider.userAgent ??
      settings.get('USER_AGENT');
    const rules = file.rulesFor(userAgent ?? '');

    const delay = Math.min(rules.crawlDelay, settings.get('ROBOTSTXT_MAX_CRAWL_DELAY'));
    if (delay > 0) {
      // Set for every request, because an idle slot is forgotten.
      const slot = engine.slots.get(engine.slots.keyOf(request));
      slot.delay = Math.max(slot.delay, delay);
      // Jitter can halve a delay, so it stays on only if half is still enough.
      slot.randomizeDelay &&= slot.delay / 2 >= delay;
      request.meta.crawl_delay = delay;
    }
    if (rules.allows(requestTarget(request.url))) return;
    stats.incValue('robotstxt/forbidden');
    throw new IgnoreRequest('robots.txt forbids it', { code: 'FORBIDDEN_BY_ROBOTSTXT' });
  }

  async #fetch(cause: Request, url: URL): Promise<SiteEntry> {
    const { engine, stats, settings, logger } = this.crawler;
    // Until the file arrives, the site's other requests stay in the scheduler, where they do not block other sites.
    const slot = engine.slots.get(engine.slots.keyOf(cause));
    const { concurrency } = slot;
    slot.concurrency = 1;

    let file = this.#noRules;
    let problem: string | undefined;
    let hint = ' To crawl the site all the same, set ROBOTSTXT_ALLOW_UNREACHABLE.';
    stats.incValue('robotstxt/request_count');
    try {
      const { status, body } = await this.#limit.during(() => engine.download(robotsRequest(cause, url)));
      stats.incValue('robotstxt/response_count');
      stats.incValue(`robotstxt/response_status_count/${status}`);
      if (status >= 200 && status < 300) file = new RobotsFile(body);
      else if (status >= 500 || status === 429) problem = `status ${status}`;
    } catch (thrown) {
      const error: Error & { code?: string } = toError(thrown);
      stats.incValue(`robotstxt/exception_count/${error.code ?? error.name}`);
      // An ignored request, such as a redirect loop, counts as there being no file, as the RFC says.
      if (!(error instanceof IgnoreRequest)) problem = error.message;
      // The request was never sent, as when DOWNLOAD_PUBLIC_ONLY refuses the address. The site's pages would fail too.
      if (error.code === 'BAD_REQUEST') hint = '';
    }
    slot.concurrency = Math.max(slot.concurrency, concurrency);

    let entry: SiteEntry = { file, expiresAt: Date.now() + (problem ? UNREACHABLE_LIFETIME_MS : LIFETIME_MS) };
    if (problem) {
      const message = `${url.origin}/robots.txt cannot be read: ${problem}`;
      if (settings.get('ROBOTSTXT_ALLOW_UNREACHABLE')) logger.warning(message);
      else entry = { ...entry, file: new DraglineError('ROBOTSTXT_UNREACHABLE', `${message}.${hint}`) };
    }
    this.#sites.set(url.origin, entry);
    return entry;
  }
}

function robotsRequest({ meta, headers }: Request, url: URL): Request {
  const route = ROUTE_KEYS.filter((key) => key in meta).map((key) => [key, meta[key]]);
  return new Request(new URL('/robots.txt', url), {
    headers: {
      'User-Agent': headers.get('User-Agent'),
      'Proxy-Authorization': headers.get('Proxy-Authorization'),
      // The limit on the download counts compressed bytes, which could inflate to far more than is read.
      'Accept-Encoding': 'identity',
    },
    meta: {
      ...Object.fromEntries(route),
      is_robotstxt: true,
      dont_obey_robotstxt: true,
      // The RFC requires redirects to be followed to other hosts too.
      allow_offsite: true,
      download_warnsize: 0,
    },
  });
}
