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
import { requestTarget } from '@dragline/core/internal';
import { CrawlerComponent } from '../component.js';
import { DownloadLimit } from '../robots/download-limit.js';
import { RobotsFile } from '../robots/robots-file.js';
import { isHttp } from '../urls.js';

interface Verdict {
  /** The site's file, or the error that its requests fail with. */
  readonly file: RobotsFile | Error;
  readonly expiresAt: number;
}

/** RFC 9309 lets a copy serve for a day. */
const KEEP_MS = 24 * 3600 * 1000;
const KEEP_UNREACHABLE_MS = 60_000;
/** A broad crawl meets sites without end. */
const MAX_SITES = 50_000;
/** What decides the way to a site, which the request for its robots.txt must take too. */
const ROUTE_KEYS = ['proxy', 'download_slot', 'download_timeout'];

/** Fetches each site's robots.txt, drops the requests that it forbids, and obeys its `Crawl-delay`. */
export class RobotsTxtMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  readonly #sites = new Map<string, MaybePromise<Verdict>>();
  readonly #noRules = new RobotsFile(Buffer.alloc(0));
  readonly #limit = new DownloadLimit(this.crawler.signals);

  constructor(crawler: Crawler) {
    super(crawler);
    if (!crawler.settings.get('ROBOTSTXT_OBEY')) throw new NotConfigured();
  }

  processRequest(request: Request): MaybePromise<void> {
    if (request.meta.dont_obey_robotstxt || !isHttp(request)) return undefined;
    const url = new URL(request.url);
    let verdict = this.#sites.get(url.origin);
    if (verdict === undefined || ('expiresAt' in verdict && verdict.expiresAt < Date.now())) {
      if (this.#sites.size >= MAX_SITES) this.#sites.delete(this.#sites.keys().next().value ?? '');
      verdict = this.#fetch(request, url);
      this.#sites.set(url.origin, verdict);
    }
    if ('file' in verdict) return this.#obey(request, verdict);
    return verdict.then((arrived) => this.#obey(request, arrived));
  }

  #obey(request: Request, { file }: Verdict): void {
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
      // Jitter takes off up to half.
      slot.randomizeDelay &&= slot.delay / 2 >= delay;
      request.meta.crawl_delay = delay;
    }
    if (rules.allows(requestTarget(request.url))) return;
    stats.incValue('robotstxt/forbidden');
    throw new IgnoreRequest('robots.txt forbids it', { code: 'FORBIDDEN_BY_ROBOTSTXT' });
  }

  async #fetch(cause: Request, url: URL): Promise<Verdict> {
    const { engine, stats, settings, logger } = this.crawler;
    // Until the file is in, the site's other requests stay in the scheduler, where they hold up no other site.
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
      // A redirect loop, say, which the RFC treats as no file.
      if (!(error instanceof IgnoreRequest)) problem = error.message;
      // It was never sent, as to an address that DOWNLOAD_PUBLIC_ONLY refuses, and the site's pages would fare no better.
      if (error.code === 'BAD_REQUEST') hint = '';
    }
    slot.concurrency = Math.max(slot.concurrency, concurrency);

    let verdict: Verdict = { file, expiresAt: Date.now() + (problem ? KEEP_UNREACHABLE_MS : KEEP_MS) };
    if (problem) {
      const message = `${url.origin}/robots.txt cannot be read: ${problem}`;
      if (settings.get('ROBOTSTXT_ALLOW_UNREACHABLE')) logger.warning(message);
      else verdict = { ...verdict, file: new DraglineError('ROBOTSTXT_UNREACHABLE', `${message}.${hint}`) };
    }
    this.#sites.set(url.origin, verdict);
    return verdict;
  }
}

function robotsRequest({ meta, headers }: Request, url: URL): Request {
  const route = ROUTE_KEYS.flatMap((key) => (key in meta ? [[key, meta[key]]] : []));
  return new Request(new URL('/robots.txt', url), {
    headers: {
      'User-Agent': headers.get('User-Agent'),
      'Proxy-Authorization': headers.get('Proxy-Authorization'),
      // A little of a compressed file may be far more than is read.
      'Accept-Encoding': 'identity',
    },
    meta: {
      ...Object.fromEntries(route),
      is_robotstxt: true,
      dont_obey_robotstxt: true,
      // The RFC has redirects followed to other hosts too.
      allow_offsite: true,
      download_warnsize: 0,
    },
  });
}
