import type { Crawler } from '../crawler.js';
import { type Attempt, type Cause, causeOf, type Ending } from '../engine/fate.js';
import type { Request } from '../messages/request.js';
import type { Item } from '../spider.js';
import { countFields } from './field-counts.js';
import { addToTally, type Tally } from './tally.js';
import { addTotals, dropRetriedFailures, emptyTotals, type Totals } from './totals.js';

const MAX_TEXT_LENGTH = 500;
const ledgers = new WeakMap<Crawler, Ledger>();

/** Counts what becomes of a crawl's requests and items, for its report. */
export class Ledger {
  /** What this run has counted. */
  readonly run = emptyTotals();
  /** What the earlier runs of a job, or the other workers of a shared crawl, have counted. Their scheduler sets it. */
  others = emptyTotals();
  /** Whether this run has queued again what failed in earlier ones. */
  isRetry = false;
  readonly #crawler: Crawler;
  readonly #requiredFields: object;

  private constructor(crawler: Crawler) {
    this.#crawler = crawler;
    this.#requiredFields = crawler.settings.get('CHECKS').fields ?? {};
  }

  static of(crawler: Crawler): Ledger {
    const ledger = ledgers.get(crawler) ?? new Ledger(crawler);
    ledgers.set(crawler, ledger);
    return ledger;
  }

  /** The totals of the whole crawl. */
  get totals(): Totals {
    const totals = emptyTotals();
    for (const part of [this.others, this.run]) addTotals(totals, part, this.#requiredFields);
    dropRetriedFailures(totals);
    return totals;
  }

  countQueued(): void {
    this.run.requests.queued++;
  }

  /** Counts a request that has left the queue, and any rows of a data file that its callback skipped. */
  countEnding(request: Request, ending: Ending, skipped?: Attempt['skipped']): void {
    if (ending.fate === 'queued') return;
    const { requests, counts } = this.run;
    requests.queued--;
    this.countFate(this.run, request, ending);

    if (ending.fate === undefined || skipped === undefined) return;
    if (ending.fate === 'failed') {
      counts.failedRows += skipped.rows.skipped;
      if (skipped.isMinority) counts.mostlyRead++;
    } else {
      this.countGap({ kind: 'skipped row', message: skipped.message }, request.url, skipped.rows.skipped);
    }
  }

  /** Adds a request's fate, and its cause, to some totals. A `count` of -1 subtracts it. */
  countFate({ requests, causes }: Totals, { url }: Pick<Request, 'url'>, ending: Ending, count = 1): void {
    if (ending.fate === undefined || ending.fate === 'queued') return;
    requests[ending.fate] += count;
    if (!ending.cause) return;
    // A request that is done and still has a cause is one whose failure an errback has handled.
    const tally = ending.fate === 'done' ? causes.handled : causes[ending.fate];
    this.#add(tally, ending.cause, url, count);
  }

  /** Counts a queued request as failed because of what happened in earlier runs. It does not count against this run. */
  countEarlierFailure(request: Request, cause: Cause): void {
    this.others.requests.queued--;
    this.countFate(this.others, request, { fate: 'failed', cause });
  }

  /** Call it before the feeds get the item, after which the spider may change it. */
  countFields(item: Item): void {
    countFields(this.run.fields, item, this.#requiredFields);
  }

  /** Counts an error that belongs to no request, such as one in `start()`. */
  countStray(error: Error, place: string, source = ''): void {
    this.#add(this.run.causes.stray, causeOf(error, place), source);
  }

  /** Counts data that is missing though no request failed. The kind must be a noun whose plural adds an s. */
  countGap(cause: Cause, url: string, count = 1): void {
    this.#add(this.run.causes.gaps, cause, url, count);
  }

  #add(tally: Tally, { kind, message }: Cause, url: string, count = 1): void {
    // The text is redacted before it is cut, because a password that has lost its `@` would not be recognized.
    const clean = (text: string) => this.#crawler.logger.redact(text).slice(0, MAX_TEXT_LENGTH);
    addToTally(tally, { kind: clean(kind), count, example: clean(url), message: clean(message) });
  }
}
