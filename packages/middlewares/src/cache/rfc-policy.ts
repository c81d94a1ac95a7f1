import type { Headers, Request, Response } from '@dragline/core';
import { CrawlerComponent } from '../component.js';
import { parseHttpDate } from '../http-date.js';
import type { CachePolicy } from './policy.js';
import type { CacheEntry } from './storage.js';
import { variantOf, variedHeaders } from './variant.js';

type Directives = Map<string, string>;

const PERMANENT_STATUSES = new Set([300, 301, 308]);
/** The statuses that may be cached even if the server does not say for how long (RFC 9110, 15.1). */
const HEURISTIC_STATUSES = new Set([200, 203, 204, 404, 405, 410, 414, 501]);
const YEAR_SECONDS = 365 * 24 * 3600;

/** Stores and reuses responses as a browser's cache does, by RFC 9111, the successor of RFC 2616's rules. */
export class RFC2616Policy extends CrawlerComponent implements CachePolicy {
  shouldCacheRequest({ method, headers }: Request): boolean {
    return (method === 'GET' || method === 'HEAD') && !directivesOf(headers).has('no-store');
  }

  shouldCacheResponse(response: Response, _request: Request): boolean {
    const { status, headers } = response;
    const directives = this.#obeyedDirectivesOf(response);
    if (directives.has('no-store')) return false;
    if (this.crawler.settings.get('HTTPCACHE_ALWAYS_STORE')) return true;
    if (directives.has('max-age') || headers.has('Expires') || PERMANENT_STATUSES.has(status)) return true;
    return HEURISTIC_STATUSES.has(status) && (headers.has('ETag') || headers.has('Last-Modified'));
  }

  assess(entry: CacheEntry, request: Request): ReturnType<CachePolicy['assess']> {
    const { response, variant } = entry;
    if (variedHeaders(response).includes('*') || variantOf(request, response) !== variant) return 'unusable';

    const ofResponse = this.#obeyedDirectivesOf(response);
    const ofRequest = directivesOf(request.headers);
    if (ofResponse.has('no-cache') || ofRequest.has('no-cache')) return 'must-revalidate';

    const age = ageOf(entry);
    const lifetime = Math.min(lifetimeOf(entry, ofResponse), seconds(ofRequest.get('max-age')) ?? Infinity);
    const minFresh = seconds(ofRequest.get('min-fresh')) ?? 0;
    if (age + minFresh < lifetime) return 'fresh';
    if (ofResponse.has('must-revalidate')) return 'must-revalidate';

    // `max-stale` with no value accepts an entry of any age.
    const maxStale = ofRequest.get('max-stale');
    const tolerance = maxStale === '' ? Infinity : seconds(maxStale);
    return tolerance !== undefined && age < lifetime + tolerance ? 'fresh' : 'stale';
  }

  #obeyedDirectivesOf({ headers }: Response): Directives {
    const directives = directivesOf(headers);
    for (const name of this.crawler.settings.get('HTTPCACHE_IGNORE_RESPONSE_CACHE_CONTROLS')) directives.delete(name);
    return directives;
  }
}

function directivesOf(headers: Headers): Directives {
  const text = headers.getAll('Cache-Control').join(',').toLowerCase();
  const matches = [...text.matchAll(/([\w-]+)(?:=(?:"([^"]*)"|([^\s,]*)))?/g)];
  return new Map(matches.map(([, name, quoted, bare]) => [name, quoted ?? bare ?? '']));
}

function seconds(value: string | undefined): number | undefined {
  return value !== undefined && /^\d+$/.test(value) ? Number(value) : undefined;
}

function dateOf({ response, storedAt }: CacheEntry): number {
  return parseHttpDate(response.headers.get('Date')) ?? storedAt;
}

/** Seconds since the origin made the response (RFC 9111, 4.2.3). */
function ageOf(entry: CacheEntry): number {
  const { response, storedAt } = entry;
  const onArrival = Math.max((storedAt - dateOf(entry)) / 1000, seconds(response.headers.get('Age')) ?? 0);
  return onArrival + (Date.now() - storedAt) / 1000;
}

/** The age in seconds up to which the response is fresh (RFC 9111, 4.2.1). A value that is unreadable means 0. */
function lifetimeOf(entry: CacheEntry, directives: Directives): number {
  const { status, headers } = entry.response;
  const date = dateOf(entry);
  if (directives.has('max-age')) return seconds(directives.get('max-age')) ?? 0;
  if (headers.has('Expires')) return Math.max(0, (parseHttpDate(headers.get('Expires')) ?? date) - date) / 1000;
  if (PERMANENT_STATUSES.has(status)) return YEAR_SECONDS;
  // The usual heuristic (RFC 9111, 4.2.2): a response stays fresh for a tenth of the time since it last changed.
  const unchangedFor = Math.max(0, date - (parseHttpDate(headers.get('Last-Modified')) ?? date)) / 1000;
  return HEURISTIC_STATUSES.has(status) ? unchangedFor / 10 : 0;
}
