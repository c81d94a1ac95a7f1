import { type Crawler, NotConfigured, type Request, redactUrls, type Stats } from '@dragline/core';
import { isSkip, kindOf } from '../failure.js';
import { likelyReason } from './likely-reason.js';
import { slipLines } from './slip-lines.js';
import { counted, Tally, withCommas } from './tally.js';

const MAX_ROWS = 10;
const MAX_URL_LENGTH = 200;

/** Ends the log with what a person wants to know: pages, items, errors by kind, and why there were no items. */
export class CrawlSummary {
  readonly #crawler: Crawler;
  readonly #failedRequests = new Tally();
  readonly #skippedRequests = new Tally();
  readonly #spiderErrors = new Tally();
  readonly #pipelineErrors = new Tally();
  /** Requests whose response no spider middleware has refused. */
  readonly #answered = new WeakSet<Request>();
  #pages = 0;
  #startPages = 0;
  #lastPage = '';

  static fromCrawler(crawler: Crawler): CrawlSummary {
    return new this(crawler);
  }

  constructor(crawler: Crawler) {
    const { settings, signals, logger } = crawler;
    if (!settings.get('SUMMARY_ENABLED')) throw new NotConfigured();
    this.#crawler = crawler;

    signals.connect('response_received', ({ request }) => this.#answered.add(request));
    signals.connect('request_done', ({ request }) => this.#countPage(request));
    signals.connect('request_failed', ({ request, response, error }) => {
      this.#answered.delete(request);
      (isSkip(error, response) ? this.#skippedRequests : this.#failedRequests).add(
        kindOf(error, response),
        request.url,
      );
    });
    signals.connect('spider_error', ({ request, error }) =>
      this.#spiderErrors.add(`${kindOf(error)} in the spider`, request?.url ?? 'start()'),
    );
    signals.connect('item_error', ({ request, error }) =>
      this.#pipelineErrors.add(`${kindOf(error)} in a pipeline`, request?.url ?? 'start()'),
    );
    signals.connect('engine_stopped', () => logger.info(this.#describe(crawler.stats.getStats()).join('\n')));
  }

  /** The items of a resumed job are counted over all its runs, so its pages and errors must be too. */
  openSpider(): void {
    const tallies = [this.#failedRequests, this.#skippedRequests, this.#spiderErrors, this.#pipelineErrors];
    const saved = this.#crawler.checkpoints.register('summary', {
      save: () => ({ pages: this.#pages, tallies: tallies.map((tally) => tally.save()) }),
    });
    if (saved === undefined) return;
    this.#pages = saved.pages;
    for (const [at, tally] of tallies.entries()) tally.restore(saved.tallies[at]);
  }

  /** Counted here and not on arrival, which leaves out robots.txt and media files. */
  #countPage(request: Request): void {
    if (!this.#answered.delete(request)) return;
    this.#pages++;
    this.#lastPage = request.url;
    if (request.meta.is_start_request && !request.meta.depth) this.#startPages++;
  }

  #describe(stats: Stats): string[] {
    const { item_scraped_count: items = 0, item_dropped_count: dropped = 0, elapsed_time_seconds: seconds = 0 } = stats;
    const errors = [this.#failedRequests, this.#spiderErrors, this.#pipelineErrors];
    const totals = [
      counted(this.#pages, 'page'),
      counted(items, 'item') + (dropped > 0 ? ` (${withCommas(dropped)} more dropped)` : ''),
      counted(
        errors.reduce((sum, { total }) => sum + total, 0),
        'error',
      ),
    ];
    const time = this.#crawler.checkpoints.isResumed ? ' in the whole job; this run took' : ' in';
    const lines = [`Summary: ${totals.join(', ')}${time} ${formatDuration(seconds)}`, ...table(errors)];

    if (this.#skippedRequests.total > 0) lines.push('Not sent:', ...table([this.#skippedRequests]));
    if (items === 0) lines.push(`No items. ${this.#explain(stats)}`);
    lines.push(...slipLines(this.#crawler));
    const recorded = Number(stats['failed_requests/recorded'] ?? 0);
    if (recorded > 0) {
      const path = this.#crawler.settings.get('FAILED_REQUESTS_FILE');
      lines.push(`To run the ${counted(recorded, 'failed request')} again, add: -s FAILED_REQUESTS_RERUN=${path}`);
    }
    // Such as a feed that was not delivered, which must not be missed behind a good count of items.
    for (const { message } of this.#crawler.failures) lines.push(`Failed: ${message.split('\n')[0]}`);
    return lines;
  }

  #explain(stats: Stats): string {
    return likelyReason({
      stats,
      hasFailed: this.#crawler.failures.length > 0,
      pages: this.#pages,
      startPages: this.#startPages,
      lastPage: shorten(this.#lastPage),
      failedRequests: this.#failedRequests,
      skippedRequests: this.#skippedRequests,
      spiderErrors: this.#spiderErrors.total,
      pipelineErrors: this.#pipelineErrors.total,
    });
  }
}

function table(tallies: Tally[]): string[] {
  const groups = tallies.flatMap((tally) => tally.groups()).sort((a, b) => b.count - a.count);
  const shown = groups.slice(0, MAX_ROWS);
  const countWidth = withCommas(shown[0]?.count ?? 0).length;
  const kindWidth = Math.max(...shown.map(({ kind }) => kind.length));
  const rows = shown.map(
    ({ count, kind, example }) =>
      `  ${withCommas(count).padStart(countWidth)}  ${kind.padEnd(kindWidth)}  ${shorten(example)}`,
  );
  return groups.length > MAX_ROWS ? [...rows, `  and ${counted(groups.length - MAX_ROWS, 'other kind')}`] : rows;
}

/** Redacted first: a password that was cut off from its `@` would not be recognized. */
function shorten(url: string): string {
  const safe = redactUrls(url);
  return safe.length > MAX_URL_LENGTH ? `${safe.slice(0, MAX_URL_LENGTH)}...` : safe;
}

function formatDuration(seconds: number): string {
  if (seconds < 120) return `${seconds.toFixed(1)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 120 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
