import type { Request } from '@dragline/core';

declare module '@dragline/core' {
  interface RequestMeta {
    /** Set by `SitemapSpider`, if the sitemap gives the page a `lastmod`: that, and the URL that it is about. */
    sitemap_entry?: { readonly loc: string; readonly lastmod: string };
  }
}

const HOUR_MS = 3_600_000;
/** By the length of its text, how long a `lastmod` with no time lasts: a year, a month or a day. */
const PERIOD_HOURS: Readonly<Record<number, number>> = { 4: 366 * 24, 7: 31 * 24, 10: 24 };
/** Such a date names no time zone, and ends this much later in the last one. */
const ZONE_HOURS = 12;

/** What a sitemap says of this very page. A request that was given another's `meta` has none. */
export function lastmodOf({ meta: { sitemap_entry: entry }, url }: Request): string | undefined {
  return entry?.loc === url ? entry.lastmod : undefined;
}

/** Whether an edit from now on would give the page another `lastmod`. One that is today's date would stay the same. */
export function isOver(lastmod: string): boolean {
  const period = PERIOD_HOURS[lastmod.length];
  return Date.parse(lastmod) + (period ? (period + ZONE_HOURS) * HOUR_MS : 0) < Date.now();
}
