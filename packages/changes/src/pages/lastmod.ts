import type { Request } from '@dragline/core';

const HOUR_MS = 3_600_000;
/** By the length of its text, how long a `lastmod` with no time lasts: a year, a month or a day. */
const PERIOD_HOURS: Readonly<Record<number, number>> = { 4: 366 * 24, 7: 31 * 24, 10: 24 };
/** Such a date names no time zone, and ends this much later in the last one. */
const ZONE_HOURS = 12;

/** What a sitemap says of this very page. A request that was given another's `meta` has none. */
export function lastmodOf({ meta, url }: Request): string | undefined {
  const entry = meta.sitemap_entry as { loc?: unknown; lastmod?: unknown } | undefined;
  return entry?.loc === url && typeof entry.lastmod === 'string' ? entry.lastmod : undefined;
}

/** Whether an edit from now on would give the page another `lastmod`. One that is today's date would stay the same. */
export function isOver(lastmod: string): boolean {
  const period = PERIOD_HOURS[lastmod.length];
  return Date.parse(lastmod) + (period ? (period + ZONE_HOURS) * HOUR_MS : 0) < Date.now();
}
