import type { Fate } from '../engine/fate.js';
import { coverageOf } from './field-counts.js';
import { commonestFirst } from './tally.js';
import type { Totals } from './totals.js';

/** The outcome of one of `CHECKS`. */
export interface CheckResult {
  /** Such as `min_items` or `fields.price`. */
  readonly name: string;
  readonly ok: boolean;
  readonly message: string;
}

/** What a crawl achieved. In a job or a shared crawl, it covers every run and worker. */
export interface CrawlReport {
  readonly version: 1;
  readonly spider: string;
  /** As `CrawlResult.reason`, or `running`. */
  readonly reason: string;
  /** Finished, with nothing failed or queued, no row, listing or media file lost, and every feed delivered. */
  readonly complete: boolean;
  readonly requests: Readonly<Record<Fate, number>>;
  readonly items: {
    readonly exported: number;
    readonly dropped: number;
    readonly failed: number;
    /** With `CHANGES_DIR`, if there are any: the items that were scraped, and not exported. */
    readonly unchanged?: number;
  };
  /** For each field, the share of items in which it is not null, blank or an empty list. */
  readonly fields: Readonly<Record<string, number>>;
  /** The failed requests by kind, the commonest first. `example` is the URL of one. */
  readonly failures: readonly { readonly kind: string; readonly count: number; readonly example: string }[];
  /** Empty until the crawl has stopped. */
  readonly checks: readonly CheckResult[];
}

/** What a report needs besides the totals. */
export interface Standing {
  readonly spider: string;
  readonly reason: string;
  /** Whether it has failed for another cause than a check, such as a feed that was not delivered. */
  readonly hasFailed: boolean;
  readonly checks: readonly CheckResult[];
}

/** Makes the public report from a crawl's internal totals. */
export function buildReport(totals: Totals, standing: Standing): CrawlReport {
  const { requests, items, counts, fields, causes } = totals;
  return {
    version: 1,
    spider: standing.spider,
    reason: standing.reason,
    complete: isComplete(totals, standing),
    requests: { ...requests, queued: Math.max(requests.queued, 0) },
    items: { ...items, ...(counts.unchanged > 0 && { unchanged: counts.unchanged }) },
    fields: Object.fromEntries([...fields.byName.keys()].map((name) => [name, coverageOf(fields, name)])),
    failures: commonestFirst(causes.failed).map(({ kind, count, example }) => ({ kind, count, example })),
    checks: standing.checks,
  };
}

/** See {@link CrawlReport.complete}. */
export function isComplete({ requests, items, causes }: Totals, standing: Pick<Standing, 'reason' | 'hasFailed'>) {
  const isAnyLost = requests.failed > 0 || requests.queued > 0 || items.failed > 0 || causes.gaps.length > 0;
  return standing.reason === 'finished' && !standing.hasFailed && !isAnyLost;
}
