import type { Request } from '@dragline/core';

const HOUR_MS = 3_600_000;
/** By the length of its text, how long a `lastmod` with no time lasts: a year, a month or a day. */
const PERIOD_HOURS: Readonly<Record<number, number>> = { 4: 366 * 24, 7: 31 * 24, 10: 24 };
/** Such a date has no time zone, and in the westernmost zone it ends this much later than in UTC. */
const ZONE_HOURS = 12;

/** The `lastmod` that a sitemap gives for a request's URL. One that came with another request's `meta` is ignored. */
export function lastmodOf({ meta, url }: Request): string | undefined {
  const entry = meta.sitemap_entry as { loc?: unknown; lastmod?: unknown } | undefined;
  return entry?.loc === url && typeof entry.lastmod === 'string' ? entry.lastmod : undefined;
}

/**
 * Whether the period that a `lastmod` stands for has ended. Only then would a further edit change it: a page that is
 * edited twice today has today's date both times.
 */
export function isPeriodOver(lastmod: string): boolean {
  const periodHours = PERIOD_HOURS[lastmod.length];
  const durationMs = periodHours ? (periodHours + ZONE_HOURS) * HOUR_MS : 0;
  return Date.parse(lastmod) + durationMs < Date.now();
}
