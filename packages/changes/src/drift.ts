import type { CheckResult } from '@dragline/core';
import { counted, countScraped, coverageOf, percent, type Totals, withCommas } from '@dragline/core/internal';
import type { Level } from './state/format.js';

/** A field that fewer items had than both of these comes and goes by chance, and would fail many a good run. */
const RARE = { share: 0.05, items: 20 };
/** So that a fall of exactly the allowed share passes, however it is rounded. */
const EPSILON = 1e-9;
const HOW_TO_ACCEPT = `If that is right, accept the new level by running once with -s 'CHECKS={"max_drop":1}'`;

export function levelOf(totals: Totals, scope: string): Level {
  const fields = [...totals.fields.byName.keys()].map((name) => [name, coverageOf(totals.fields, name)] as const);
  return { scope, items: countScraped(totals), fields };
}

/** The check `max_drop`. It measures against the last good run with the same arguments, or else the last of all. */
export function checkDrop(limit: number, totals: Totals, levels: readonly Level[], scope: string): CheckResult[] {
  const before = levels.find((level) => level.scope === scope) ?? levels.at(0);
  if (before === undefined)
    return [{ name: 'max_drop', ok: true, message: 'There is no good run to compare with yet.' }];

  const describeFall = (now: number, then: number) => {
    const fall = then > 0 ? 1 - now / then : 0;
    return fall > limit + EPSILON ? `a drop of ${percent(fall, limit)}, where max_drop allows ${percent(limit)}` : '';
  };
  const items = countScraped(totals);
  const itemFall = describeFall(items, before.items);
  const found = `The crawl gave ${counted(items, 'item')}, and the last good run ${withCommas(before.items)}`;
  if (itemFall) return [{ name: 'max_drop', ok: false, message: `${found}: ${itemFall}. ${HOW_TO_ACCEPT}` }];

  const faults = before.fields.flatMap(([name, then]) => {
    const now = coverageOf(totals.fields, name);
    const fall = describeFall(now, then);
    if (!fall || (then < RARE.share && then * before.items < RARE.items)) return [];
    return `The field ${name} is in ${percent(now)} of items, and in the last good run was in ${percent(then)}: ${fall}.`;
  });
  const message = faults.length > 0 ? [...faults.slice(0, 10), HOW_TO_ACCEPT].join(' ') : `${found}.`;
  return [{ name: 'max_drop', ok: faults.length === 0, message }];
}
