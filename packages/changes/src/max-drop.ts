import type { CheckResult } from '@dragline/core';
import { counted, countScraped, coverageOf, percent, type Totals, withCommas } from '@dragline/core/internal';
import type { Level } from './state/format.js';

/** A field that was below both of these limits is not checked. It varies by chance, and would fail good runs. */
const RARE = { share: 0.05, items: 20 };
/** So that a drop of exactly the allowed share passes, however it is rounded. */
const EPSILON = 1e-9;
const HOW_TO_ACCEPT = `If that is right, accept the new level by running once with -s 'CHECKS={"max_drop":1}'`;

/** What to store of a good run, for later runs to be compared with. */
export function levelOf(totals: Totals, scope: string): Level {
  const fields = [...totals.fields.byName.keys()].map((name) => [name, coverageOf(totals.fields, name)] as const);
  return { scope, items: countScraped(totals), fields };
}

/** The check `max_drop`. It measures against the last good run with the same arguments, or else the last of all. */
export function checkDrop(limit: number, totals: Totals, levels: readonly Level[], scope: string): CheckResult[] {
  const before = levels.find((level) => level.scope === scope) ?? levels.at(0);
  if (before === undefined) {
    return [{ name: 'max_drop', ok: true, message: 'There is no good run to compare with yet.' }];
  }

  /** Returns an empty string if the drop is within the limit. */
  const describeDrop = (now: number, then: number) => {
    const drop = then > 0 ? 1 - now / then : 0;
    return drop > limit + EPSILON ? `a drop of ${percent(drop, limit)}, where max_drop allows ${percent(limit)}` : '';
  };
  const items = countScraped(totals);
  const itemDrop = describeDrop(items, before.items);
  const found = `The crawl scraped ${counted(items, 'item')}, and the last good run ${withCommas(before.items)}`;
  if (itemDrop) return [{ name: 'max_drop', ok: false, message: `${found}: ${itemDrop}. ${HOW_TO_ACCEPT}` }];

  const faults = before.fields.flatMap(([name, then]) => {
    const now = coverageOf(totals.fields, name);
    const drop = describeDrop(now, then);
    const wasRare = then < RARE.share && then * before.items < RARE.items;
    if (!drop || wasRare) return [];
    const shares = `is in ${percent(now)} of items, and in the last good run was in ${percent(then)}`;
    return `The field ${name} ${shares}: ${drop}.`;
  });
  const message = faults.length > 0 ? [...faults.slice(0, 10), HOW_TO_ACCEPT].join(' ') : `${found}.`;
  return [{ name: 'max_drop', ok: faults.length === 0, message }];
}
