import type { Fate } from '../engine/fate.js';
import { addFieldCounts, type FieldCounts } from './field-counts.js';
import { addToTally, type Tally } from './tally.js';

/** All that a report is made from. Jobs and shared crawls store it, through the value codec. */
export interface Totals {
  readonly requests: Record<Fate, number>;
  readonly items: { exported: number; dropped: number; failed: number };
  readonly counts: {
    /** Responses that reached a callback. */
    pages: number;
    /** Errors of the spider's and the pipelines' code. */
    thrown: number;
    /** Failed requests whose callbacks read most of a data file's rows. */
    mostlyRead: number;
    /** The rows that the callbacks of failed requests skipped. */
    failedRows: number;
    /** With `CHANGES_DIR`: items that were scraped, and not exported. */
    unchanged: number;
    /** With `CHANGES_DIR`: exported items that were not scraped, and only say what is gone. */
    gone: number;
  };
  readonly fields: FieldCounts;
  readonly causes: {
    /** Each of these three adds up to the count of its fate. */
    failed: Tally;
    missing: Tally;
    dropped: Tally;
    /** Failures that an errback dealt with. */
    handled: Tally;
    /** Errors that belong to no request: those of `start()` and its items, and stray rejections. */
    stray: Tally;
    /** Data that is missing though its request is done: rows, media files, the rest of a listing. */
    gaps: Tally;
  };
}

export function emptyTotals(): Totals {
  return {
    requests: { done: 0, missing: 0, dropped: 0, failed: 0, queued: 0 },
    items: { exported: 0, dropped: 0, failed: 0 },
    counts: { pages: 0, thrown: 0, mostlyRead: 0, failedRows: 0, unchanged: 0, gone: 0 },
    fields: { items: 0, byName: new Map() },
    causes: { failed: [], missing: [], dropped: [], handled: [], stray: [], gaps: [] },
  };
}

/** The items that the spider yielded and that passed the pipelines, whether they have changed or not. */
export function countScraped({ items, counts }: Totals): number {
  return items.exported + counts.unchanged - counts.gone;
}

/** Adds the totals of another run or worker. The fields in `required` are kept however many others there are. */
export function addTotals(totals: Totals, more: Totals, required: object = {}): void {
  addNumbers(totals.requests, more.requests);
  addNumbers(totals.items, more.items);
  addNumbers(totals.counts, more.counts);
  addFieldCounts(totals.fields, more.fields, required);
  for (const name of keysOf(totals.causes)) {
    for (const group of more.causes[name]) addToTally(totals.causes[name], group);
  }
}

/** Resets the failures, when every failed request is queued again. What fails once more is counted anew. */
export function forgetFailures(totals: Totals): void {
  totals.requests.queued += totals.requests.failed;
  totals.requests.failed = 0;
  totals.items.failed = 0;
  Object.assign(totals.counts, { thrown: 0, mostlyRead: 0, failedRows: 0 });
  Object.assign(totals.causes, { failed: [], stray: [] });
}

/** Removes the kinds of failure that add up to nothing. A shared crawl subtracts each failure that it retries. */
export function dropRetriedFailures(totals: Totals): void {
  const { requests, causes } = totals;
  if (causes.failed.every(({ count }) => count > 0)) return;
  causes.failed = causes.failed.filter(({ count }) => count > 0);
  requests.failed = Math.max(requests.failed, 0);
  // Thrown errors and failed items are not counted by request, so they can be reset only when no failure is left.
  if (requests.failed === 0 && causes.stray.length === 0) forgetFailures(totals);
}

/** Totals that were stored before a count was introduced lack it. */
function addNumbers<K extends string>(sums: Record<K, number>, more: Partial<Record<K, number>>): void {
  for (const key of keysOf(sums)) sums[key] += more[key] ?? 0;
}

const keysOf = <K extends string>(record: Record<K, unknown>) => Object.keys(record) as K[];
