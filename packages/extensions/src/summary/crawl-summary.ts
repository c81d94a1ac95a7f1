import { type Crawler, NotConfigured } from '@dragline/core';
import { counted, Ledger, type Totals, totalOf, withCommas } from '@dragline/core/internal';
import { changeLines } from './change-lines.js';
import { likelyReason, scriptAdvice } from './likely-reason.js';
import { mistakeLines } from './mistake-lines.js';
import { PageSample } from './page-sample.js';
import { type RedirectTarget, RedirectTargets } from './redirect-targets.js';
import { shorten, table } from './table.js';

const MAX_FIELDS = 10;

/** Ends the log with the crawl's report in words: what it got, what it lacks, and why there were no items. */
export class CrawlSummary {
  readonly #crawler: Crawler;
  readonly #sample: PageSample;
  readonly #redirects: RedirectTargets;

  static fromCrawler(crawler: Crawler): CrawlSummary {
    return new this(crawler);
  }

  constructor(crawler: Crawler) {
    const { settings, signals, logger } = crawler;
    if (!settings.get('SUMMARY_ENABLED')) throw new NotConfigured();
    this.#crawler = crawler;
    this.#sample = new PageSample(crawler);
    this.#redirects = new RedirectTargets(crawler);
    signals.connect('engine_stopped', () => logger.info(this.#describe(Ledger.of(crawler).totals).join('\n')));
  }

  openSpider(): void {
    this.#redirects.register(this.#crawler);
  }

  #describe(totals: Totals): string[] {
    const { requests, items, causes } = totals;
    const handled = causes.handled.map((group) => ({ ...group, kind: `${group.kind}, to an errback` }));
    const errors = [...causes.missing, ...causes.failed, ...causes.stray, ...handled];
    const notSent = causes.dropped.filter(({ kind }) => kind !== 'REDIRECT_DROPPED');
    const endedRequests = requests.done + requests.missing + requests.dropped + requests.failed;
    const redirect = this.#redirects.commonest(endedRequests);

    const lines = [this.#headline(totals, totalOf(errors)), ...table(errors)];
    if (notSent.length > 0) lines.push('Not sent:', ...table(notSent));
    lines.push(...describeGaps(totals));
    if (redirect) {
      const target = `${counted(redirect.count, 'request')} were redirected to ${shorten(redirect.url)}`;
      lines.push(`${target}, which may be a login or ban page.`);
    }
    if (items.exported === 0) lines.push(`No items. ${this.#explain(totals, redirect)}`);
    else lines.push(...this.#describeFields(totals));
    lines.push(...changeLines(this.#crawler.stats.getStats()));
    lines.push(...mistakeLines(this.#crawler), ...this.#adviseRerun());
    // Failures come last, so that one such as an undelivered feed is not missed behind a good count of items.
    for (const { message } of this.#crawler.failures) lines.push(`Failed: ${message.split('\n')[0]}`);
    return lines;
  }

  #headline({ requests, items, counts }: Totals, errors: number): string {
    const { stats, checkpoints } = this.#crawler;
    const lostItems: string[] = [];
    if (items.dropped > 0) lostItems.push(`${withCommas(items.dropped)} more dropped`);
    if (items.failed > 0) lostItems.push(`${withCommas(items.failed)} more failed`);
    const itemNote = lostItems.length > 0 ? ` (${lostItems.join(', ')})` : '';

    const totals = [
      counted(counts.pages, 'page'),
      counted(items.exported, 'item') + itemNote,
      counted(errors, 'error'),
    ];
    if (requests.queued > 0) totals.push(`${counted(requests.queued, 'request')} still queued`);
    const time = checkpoints.isResumed ? ' in the whole job; this run took' : ' in';
    return `Summary: ${totals.join(', ')}${time} ${formatDuration(stats.getValue('elapsed_time_seconds') ?? 0)}`;
  }

  #describeFields({ fields }: Totals): string[] {
    const all = [...fields.byName];
    const empty = all.filter(([, { filled }]) => filled === 0).map(([name]) => name);
    const lines = all
      .filter(([, { invalidDates }]) => invalidDates > 0)
      .slice(0, MAX_FIELDS)
      .map(([name, { invalidDates }]) => `The field ${name} was an invalid date in ${counted(invalidDates, 'item')}.`);
    if (empty.length === 0) return lines;
    const more = empty.length > MAX_FIELDS ? ` and ${withCommas(empty.length - MAX_FIELDS)} more` : '';
    const advice = this.#sample.scripts === 'only' ? ` ${scriptAdvice(this.#sample)}` : '';
    return [`Empty in every item: ${empty.slice(0, MAX_FIELDS).join(', ')}${more}.${advice}`, ...lines];
  }

  #adviseRerun(): string[] {
    const { stats, settings } = this.#crawler;
    const recorded = stats.getValue<number>('failed_requests/recorded', 0);
    if (recorded === 0) return [];
    const path = settings.get('FAILED_REQUESTS_FILE');
    return [`To run the ${counted(recorded, 'failed request')} again, add: -s FAILED_REQUESTS_RERUN=${path}`];
  }

  #explain(totals: Totals, redirect: RedirectTarget | undefined): string {
    const { stats, failures } = this.#crawler;
    return likelyReason({ totals, redirect, failures, stats: stats.getStats(), sample: this.#sample });
  }
}

function describeGaps({ causes, counts }: Totals): string[] {
  const gaps = causes.gaps.map(({ kind, count, example }) => `${counted(count, kind)}, as at ${shorten(example)}`);
  if (counts.failedRows > 0) gaps.push(`${counted(counts.failedRows, 'skipped row')} in the requests that failed.`);
  return gaps.map((line) => `Incomplete: ${line}`);
}

function formatDuration(seconds: number): string {
  if (seconds < 120) return `${seconds.toFixed(1)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 120 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
