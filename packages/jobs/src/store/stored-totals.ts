import type { Stats } from '@dragline/core';
import { emptyTotals, type Totals, type ValueCodec } from '@dragline/core/internal';
import type { JobStore } from './job-store.js';

/** What the summary of format 1 kept. The tallies are of failed requests, skipped ones, and two kinds of error. */
interface SummaryV1 {
  readonly pages: number;
  readonly tallies: readonly { readonly groups: readonly { kind: string; count: number; example: string }[] }[];
}

/** The totals of a job's report, as of its last commit. `queued` is the size of its queue. */
export function readTotals(store: JobStore, codec: ValueCodec, queued: number): Totals {
  const load = (name: string) => {
    const text = store.text(['state', name]);
    return text === undefined ? undefined : codec.decode(text);
  };
  const stored = store.text(['totals']);
  const totals =
    stored === undefined
      ? migrate(load('stats') as Stats | undefined, load('summary') as SummaryV1 | undefined)
      : (codec.decode(stored) as Totals);
  totals.requests.queued = queued;
  return totals;
}

/** Format 1 counted no fates and no fields, and kept no failed request. Its stats and summary tell the rest. */
function migrate(stats: Stats = {}, summary?: SummaryV1): Totals {
  const totals = emptyTotals();
  const { requests, items, counts, causes } = totals;
  items.exported = stats.item_scraped_count ?? 0;
  items.dropped = stats.item_dropped_count ?? 0;
  counts.pages = summary?.pages ?? stats.response_received_count ?? 0;
  requests.done = counts.pages;

  const [failed = [], skipped = [], ...errors] = summary?.tallies.map(({ groups }) => groups) ?? [];
  const missing = failed.filter(({ kind }) => /^HTTP (404|410)/.test(kind));
  const lost = [...failed.filter((group) => !missing.includes(group)), ...errors.flat()];
  const countAs = (fate: 'missing' | 'dropped', groups: typeof skipped) => {
    for (const group of groups) {
      requests[fate] += group.count;
      causes[fate].push({ ...group, message: group.kind });
    }
  };
  countAs('missing', missing);
  countAs('dropped', skipped);
  // These cannot be queued again, so they count as missing data rather than as failed requests.
  if (lost.length > 0) {
    const count = lost.reduce((sum, group) => sum + group.count, 0);
    causes.gaps.push({ kind: 'pre-upgrade failure', count, example: lost[0].example, message: lost[0].kind });
  }
  return totals;
}
