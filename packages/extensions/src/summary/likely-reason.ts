import type { Stats } from '@dragline/core';
import { CheckFailed, commonestFirst, counted, type Totals } from '@dragline/core/internal';
import type { PageSample } from './page-sample.js';
import type { RedirectTarget } from './redirect-targets.js';
import { shorten, spellOut } from './table.js';

/** What is known of a crawl that gave no items. */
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

/** Why a crawl gave no items, looking from the end of an item's way back to its start. */
export function likelyReason(evidence: Evidence): string {
  const { totals, stats, sample } = evidence;
  const { causes, items, counts } = totals;
  const { pages } = counts;
  const count = (key: string) => Number(stats[key] ?? 0);
  const hasFailedIn = (place: string) => [...causes.failed, ...causes.stray].some(({ kind }) => kind.endsWith(place));
  if (hasFailedIn('in a feed')) return 'The feeds could not take them.';
  if (items.failed > 0) return 'A pipeline threw an error. Its stack is in the log above.';
  if (counts.unchanged > 0) return `Nothing is new or changed among the ${counted(counts.unchanged, 'item')} scraped.`;
  if (items.dropped > 0) return 'The pipelines dropped them all.';
  if (counts.thrown > 0) return 'The spider threw an error. Its stack is in the log above.';
  if (stats.finish_reason !== 'finished') return `The crawl was stopped (${stats.finish_reason}) before the first.`;
  if (evidence.redirect) return 'The site sent the requests elsewhere: it may need a login, or refuse crawlers.';

  // An odd dead link among pages that were read explains nothing.
  const [commonest] = commonestFirst([
    ...[...causes.failed, ...causes.missing, ...causes.handled].map((group) => ({ ...group, fate: 'failed' })),
    ...causes.dropped.map((group) => ({ ...group, fate: 'not sent' })),
  ]);
  if (commonest && commonest.count >= pages) {
    const { count, fate, kind } = commonest;
    const advice = ADVICE.find(([pattern]) => pattern.test(kind))?.[1] ?? '';
    return `${counted(count, 'request')} ${fate}: ${spellOut(kind)}. ${advice}`.trimEnd();
  }

  if (sample.pages === sample.startPages) {
    const filters = {
      'offsite/filtered': 'offsite: check allowedDomains',
      'linkscheme/filtered': 'outside ALLOWED_LINK_SCHEMES',
      'urllength/request_ignored_count': 'longer than URLLENGTH_LIMIT',
    };
    const filter = Object.entries(filters).find(([key]) => count(key) > 0);
    if (filter)
      return `The crawl got no further than its start, and dropped ${counted(count(filter[0]), 'request')} as ${filter[1]}.`;
  }
  if (
    count('ftp/files_unchanged') > 0 &&
    causes.failed.length + causes.missing.length === 0 &&
    count('ftp/files_recorded') === 0
  ) {
    return `No file is new or changed: ${counted(count('ftp/files_unchanged'), 'file')} had been fetched before.`;
  }
  if (count('scheduler/enqueued') === 0) return 'The spider made no requests: check startUrls or start().';
  if (pages === 0) return 'No response reached a callback. Set LOG_LEVEL to DEBUG to see where the requests went.';
  if (evidence.failures.some((failure) => !(failure instanceof CheckFailed))) return 'The crawl failed.';
  if (count('slips/count') + count('sitemap/unmatched') > 0) return 'The cause may be what follows.';
  return explainPages(pages, sample);
}

function explainPages(pages: number, sample: PageSample): string {
  const read = `The callbacks read ${counted(pages, 'page')} and gave none`;
  const url = shorten(sample.url);
  if (sample.scripts === 'only') return `${read}. ${scriptAdvice(sample)}`;
  if (sample.areIdentical) return `${read}. All had the same body, which may be a ban or consent page: look at ${url}`;
  const caveat =
    sample.scripts === 'some' ? ': what its scripts add is there only with --browser, or meta.browser.' : '';
  return `${read}, so the selectors may match nothing. Try them on the source of ${url}${caveat}`;
}

export function scriptAdvice({ url }: PageSample): string {
  return `${shorten(url)} seems to be built by its scripts. To render it, use --browser, or meta.browser in a spider.`;
}
