import type { Fate } from '../engine/fate.js';
import { setting } from '../settings/definitions.js';
import { counted, percent, withCommas } from '../util/numbers.js';
import { suggestName } from '../util/suggest.js';
import { coverageOf, type FieldCounts } from './field-counts.js';
import { type CheckResult, isComplete, type Standing } from './report.js';
import { commonestFirst } from './tally.js';
import { countScraped, type Totals } from './totals.js';

const share = setting.number(0, { max: 1 });

export const checksSetting = setting.shape({
  min_items: setting.integer(0),
  max_failed_share: share,
  fields: setting.record({}, share),
  // It needs an earlier run, so the plugin that keeps one makes this check.
  max_drop: share,
});

export type Checks = typeof checksSetting.default;

/** Even with no check set, a crawl fails if more than this share of its requests did. */
const DEFAULT_FAILED_SHARE = 0.5;

/** The checks that the user set, whether they pass or not. */
export function runChecks({ min_items, max_failed_share, fields = {} }: Checks, totals: Totals): CheckResult[] {
  const results: CheckResult[] = [];
  if (min_items !== undefined) {
    const scraped = countScraped(totals);
    const message = `The crawl scraped ${counted(scraped, 'item')}; it must scrape at least ${withCommas(min_items)}.`;
    results.push({ name: 'min_items', ok: scraped >= min_items, message });
  }
  if (max_failed_share !== undefined) {
    const { failed } = totals.requests;
    const all = countAll(totals.requests);
    const ok = all === 0 || failed / all <= max_failed_share;
    results.push({ name: 'max_failed_share', ok, message: describeFailed(failed, all, max_failed_share, '') });
  }
  for (const [name, least] of Object.entries(fields)) results.push(checkField(totals.fields, name, least));
  return results;
}

/** The check of `--strict`. */
export function checkComplete(totals: Totals, standing: Pick<Standing, 'reason' | 'hasFailed'>): CheckResult {
  if (isComplete(totals, standing)) return { name: 'complete', ok: true, message: 'The crawl is complete.' };
  const { requests, items, causes } = totals;
  const reasons = [
    standing.reason !== 'finished' && `it was stopped (${standing.reason})`,
    requests.failed > 0 && `${counted(requests.failed, 'request')} failed`,
    requests.queued > 0 && `${counted(requests.queued, 'request')} stayed in the queue`,
    items.failed > 0 && `${counted(items.failed, 'item')} failed`,
    ...causes.gaps.map(({ kind, count }) => `it has ${counted(count, kind)}`),
    standing.hasFailed && 'it has failed',
  ];
  return { name: 'complete', ok: false, message: `The crawl is not complete: ${reasons.filter(Boolean).join(', ')}.` };
}

/**
 * Runs the checks that need no setting, and returns the first that fails, if any. `run` is this run's part of `whole`.
 * Both are checked, because a resumed job that finds its site down has failed, however well its earlier runs went.
 */
export function runDefaultChecks(checks: Checks, whole: Totals, run: Totals): CheckResult[] {
  const limit = Math.max(checks.max_failed_share ?? 0, DEFAULT_FAILED_SHARE);
  const scopes = [
    { totals: whole, scope: '' },
    { totals: run, scope: ' in this run' },
  ];
  for (const { totals, scope } of scopes) {
    // A data file that was read but for a few rows does not count as a failed request here.
    const failed = totals.requests.failed - totals.counts.mostlyRead;
    const all = countAll({ ...totals.requests, queued: whole.requests.queued });
    if (all === 0 || failed / all <= limit) continue;
    const [{ kind, example }] = commonestFirst(totals.causes.failed);
    const message = `${describeFailed(failed, all, limit, scope)} The commonest cause is ${kind}, as for ${example}`;
    return [{ name: 'max_failed_share', ok: false, message }];
  }
  if (whole.counts.thrown === 0 || countScraped(whole) > 0) return [];
  const message = `No item came out, and the spider or a pipeline threw ${counted(whole.counts.thrown, 'error')}.`;
  return [{ name: 'no_items', ok: false, message }];
}

function countAll({ done, missing, dropped, failed, queued }: Record<Fate, number>): number {
  return done + missing + dropped + failed + Math.max(queued, 0);
}

function describeFailed(failed: number, all: number, limit: number, scope: string): string {
  const actual = percent(all === 0 ? 0 : failed / all, limit);
  return `${withCommas(failed)} of ${counted(all, 'request')} failed${scope} (${actual}); at most ${percent(limit)} may.`;
}

function checkField(counts: FieldCounts, name: string, least: number): CheckResult {
  const coverage = coverageOf(counts, name);
  const meant = counts.byName.has(name) ? undefined : suggestName(name, [...counts.byName.keys()]);
  const article = /^[aeio]/i.test(name) ? 'an' : 'a';
  const found = `${percent(coverage, least)} of items have ${article} ${name}; ${percent(least)} must.`;
  return { name: `fields.${name}`, ok: coverage >= least, message: meant ? `${found} Did you mean ${meant}?` : found };
}
