import type { Crawler } from '../crawler.js';
import { type Attempt, type Cause, causeOf, type Ending } from '../engine/fate.js';
import type { Request } from '../messages/request.js';
import type { Item } from '../spider.js';
import { countFields } from './field-counts.js';
import { addToTally, type Tally } from './tally.js';
import { addTotals, dropMendedFailures, emptyTotals, type Totals } from './totals.js';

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
    dropMendedFailures(totals);
    return totals;
  }

  countQueued(): void {
    this.run.requests.queued++;
  }

  countEnding(request: Request, ending: Ending, skipped?: Attempt['skipped']): void {
    if (ending.fate === 'queued') return;
    const { requests, counts } = this.run;
    requests.queued--;
    this.countFate(this.run, request, ending);

    if (ending.fate === undefined || skipped === undefined) return;
    if (ending.fate === 'failed') {
      counts.failedRows += skipped.rows.skipped;
      if (skipped.isMinority) counts.mostlyRead++;
    } else this.countGap({ kind: 'skipped row', message: skipped.message }, request.url, skipped.rows.skipped);
  }

  /** Adds a request's fate, and its cause, to some totals. A `count` of -1 takes it back. */
  countFate({ requests, causes }: Totals, { url }: Pick<Request, 'url'>, ending: Ending, count = 1): void {
    if (ending.fate === undefined || ending.fate === 'queued') return;
    requests[ending.fate] += count;
    if (ending.cause) this.#add(causes[ending.fate === 'done' ? 'handled' : ending.fate], ending.cause, url, count);
  }

  /** For a queued request that earlier runs have shown to fail. It does not count against this run. */
  countEarlierFailure(request: Request, cause: Cause): void {
    this.others.requests.queued--;
    this.countFate(this.others, request, { fate: 'failed', cause });
  }

  /** Call it before the feeds get the item, after which the spider may change it. */
  countFields(item: Item): void {
    countFields(this.run.fields, item, this.#requiredFields);
  }

  /** For an error that no request's fate will tell of. */
  countStray(error: Error, place: string, source = ''): void {
    this.#add(this.run.causes.stray, causeOf(error, place), source);
  }

  /** For data that is lacking though no request failed. The kind is a noun that takes an s: `lost media file`. */
  countGap(cause: Cause, url: string, count = 1): void {
    this.#add(this.run.causes.gaps, cause, url, count);
  }

  #add(tally: Tally, { kind, message }: Cause, url: string, count = 1): void {
    // Redacted first: a password that was cut off from its `@` would not be recognized.
    const clean = (text: string) => this.#crawler.logger.redact(text).slice(0, MAX_TEXT_LENGTH);
    addToTally(tally, { kind: clean(kind), count, example: clean(url), message: clean(message) });
  }
}
