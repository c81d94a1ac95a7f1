import type { Stats } from '@dragline/core';
import { CheckFailed, commonestFirst, counted, type Totals } from '@dragline/core/internal';
import type { PageSample } from './page-sample.js';
import type { RedirectTarget } from './redirect-targets.js';
import { shorten, spellOut } from './table.js';

/** What is known of a crawl that produced no items. */
export interface Evidence {
  readonly totals: Totals;
  readonly stats: Stats;
  readonly sample: PageSample;
  readonly redirect: RedirectTarget | undefined;
  /** Why the crawl as a whole failed, which the summary says next. */
  readonly failures: readonly Error[];
}

const ADVICE: [kind: RegExp, advice: string][] = [
  [/^HTTP 403/, 'The site may refuse crawlers: check USER_AGENT, and whether it needs a login.'],
  [/^HTTP 401/, "The site needs a login: set the spider's httpUser and httpPass."],
  [/^HTTP (404|410)/, 'Check the URLs.'],
  [/^PROXY_FAILED/, 'Check the proxy and its credentials.'],
  [/^HTTP (429|503)/, 'The site wants a slower crawl: set AUTOTHROTTLE_ENABLED or DOWNLOAD_DELAY.'],
  [/^DNS_|^CONNECTION_/, 'Check the address and the network.'],
  [/^TIMEOUT/, 'The site is slow or out of reach: see DOWNLOAD_TIMEOUT.'],
  [/^FORBIDDEN_BY_ROBOTSTXT/, "The site's robots.txt forbids them, and ROBOTSTXT_OBEY is on."],
  [/^HOST_DOWN/, 'The site stopped answering: see HOST_OUTAGE_TIMEOUT.'],
  [/^REDIRECT_DROPPED/, 'They were redirected outside allowedDomains, or to pages that had been seen.'],
  [/^NOT_IN_CACHE/, 'HTTPCACHE_IGNORE_MISSING is on.'],
];

/** The stats of the filters that drop links, each with what the summary says of it. */
const LINK_FILTERS = [
  ['offsite/filtered', 'offsite: check allowedDomains'],
  ['linkscheme/filtered', 'outside ALLOWED_LINK_SCHEMES'],
  ['urllength/request_ignored_count', 'longer than URLLENGTH_LIMIT'],
];

/** The likeliest reason why a crawl produced no items. It works backwards, from the feeds to the first request. */
export function likelyReason(evidence: Evidence): string {
  return (
    explainLostItems(evidence) ??
    explainInterruption(evidence) ??
    explainLostRequests(evidence) ??
    explainFilteredLinks(evidence) ??
    explainUnchangedFiles(evidence) ??
    explainSpider(evidence) ??
    explainPages(evidence.totals.counts.pages, evidence.sample)
  );
}

/** Items were scraped, but none was exported. */
function explainLostItems({ totals: { causes, items, counts } }: Evidence): string | undefined {
  const hasFeedError = [...causes.failed, ...causes.stray].some(({ kind }) => kind.endsWith('in a feed'));
  if (hasFeedError) return 'The feeds could not take them.';
  if (items.failed > 0) return 'A pipeline threw an error. Its stack is in the log above.';
  if (counts.unchanged > 0) return `Nothing is new or changed among the ${counted(counts.unchanged, 'item')} scraped.`;
  if (items.dropped > 0) return 'The pipelines dropped them all.';
  return undefined;
}

function explainInterruption({ totals, stats }: Evidence): string | undefined {
  if (totals.counts.thrown > 0) return 'The spider threw an error. Its stack is in the log above.';
  if (stats.finish_reason !== 'finished') return `The crawl was stopped (${stats.finish_reason}) before the first.`;
  return undefined;
}

/** The requests were redirected away, failed or were never sent. */
function explainLostRequests({ totals: { causes, counts }, redirect }: Evidence): string | undefined {
  if (redirect) return 'The site sent the requests elsewhere: it may need a login, or refuse crawlers.';
  const [commonest] = commonestFirst([
    ...[...causes.failed, ...causes.missing, ...causes.handled].map((group) => ({ ...group, fate: 'failed' })),
    ...causes.dropped.map((group) => ({ ...group, fate: 'not sent' })),
  ]);
  // A few dead links among many pages that were read explain nothing.
  if (!commonest || commonest.count < counts.pages) return undefined;
  const { count, fate, kind } = commonest;
  const advice = ADVICE.find(([pattern]) => pattern.test(kind))?.[1] ?? '';
  return `${counted(count, 'request')} ${fate}: ${spellOut(kind)}. ${advice}`.trimEnd();
}

function explainFilteredLinks({ stats, sample }: Evidence): string | undefined {
  const hasLeftStartPages = sample.pages !== sample.startPages;
  if (hasLeftStartPages) return undefined;
  for (const [key, reason] of LINK_FILTERS) {
    const dropped = countOf(stats, key);
    if (dropped > 0)
      return `The crawl got no further than its start, and dropped ${counted(dropped, 'request')} as ${reason}.`;
  }
  return undefined;
}

function explainUnchangedFiles({ totals: { causes }, stats }: Evidence): string | undefined {
  const unchanged = countOf(stats, 'ftp/files_unchanged');
  const hasErrors = causes.failed.length > 0 || causes.missing.length > 0;
  const hasNewFiles = countOf(stats, 'ftp/files_recorded') > 0;
  if (unchanged === 0 || hasErrors || hasNewFiles) return undefined;
  return `No file is new or changed: ${counted(unchanged, 'file')} had been fetched before.`;
}

function explainSpider({ totals, stats, failures }: Evidence): string | undefined {
  if (countOf(stats, 'scheduler/enqueued') === 0) return 'The spider made no requests: check startUrls or start().';
  if (totals.counts.pages === 0) {
    return 'No response reached a callback. Set LOG_LEVEL to DEBUG to see where the requests went.';
  }
  if (failures.some((failure) => !(failure instanceof CheckFailed))) return 'The crawl failed.';
  const hasMistakes = countOf(stats, 'slips/count') > 0 || countOf(stats, 'sitemap/unmatched') > 0;
  return hasMistakes ? 'The cause may be what follows.' : undefined;
}

/** The callbacks ran and found nothing, so the cause is in the pages or the selectors. */
function explainPages(pages: number, sample: PageSample): string {
  const read = `The callbacks read ${counted(pages, 'page')} and gave none`;
  const url = shorten(sample.url);
  if (sample.scripts === 'only') return `${read}. ${scriptAdvice(sample)}`;
  if (sample.areIdentical) return `${read}. All had the same body, which may be a ban or consent page: look at ${url}`;
  const caveat =
    sample.scripts === 'some' ? ': what its scripts add is there only with --browser, or meta.browser.' : '';
  return `${read}, so the selectors may match nothing. Try them on the source of ${url}${caveat}`;
}

/** The advice for a page that seems to be built by its scripts. */
export function scriptAdvice({ url }: PageSample): string {
  return `${shorten(url)} seems to be built by its scripts. To render it, use --browser, or meta.browser in a spider.`;
}

function countOf(stats: Stats, key: string): number {
  return Number(stats[key] ?? 0);
}
