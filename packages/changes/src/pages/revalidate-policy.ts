import type { Request, Response } from '@dragline/core';
import { type CachePolicy, RFC2616Policy } from '@dragline/middlewares';
import { parseHttpDate } from '@dragline/middlewares/internal';
import { lastmodOf } from './lastmod.js';
import type { StoredPage } from './page-store.js';

/** Revalidates every page, whatever lifetime the server gave it. If that fails, no stored page stands in for it. */
export class RevalidatePolicy extends RFC2616Policy {
  override shouldCacheRequest(request: Request): boolean {
    // A page that a browser renders may change even though its HTML, which is all that the server checks, does not.
    return request.method === 'GET' && !request.meta.browser && super.shouldCacheRequest(request);
  }

  override shouldCacheResponse(response: Response, request: Request): boolean {
    const { status, headers } = response;
    if (status !== 200) return false;
    const isNoStore = headers.getAll('Cache-Control').some((value) => /\bno-store\b/i.test(value));
    if (isNoStore && this.#heedsNoStore) return false;
    return headers.has('ETag') || hasUsableDate(response) || this.#trustedLastmod(request) !== undefined;
  }

  override assess(entry: StoredPage, request: Request): ReturnType<CachePolicy['assess']> {
    if (super.assess(entry, request) === 'unusable') return 'unusable';
    if (entry.lastmod !== undefined && entry.lastmod === this.#trustedLastmod(request)) return 'fresh';
    return entry.response.headers.has('ETag') || hasUsableDate(entry.response) ? 'must-revalidate' : 'unusable';
  }

  get #heedsNoStore(): boolean {
    return !this.crawler.settings.get('HTTPCACHE_IGNORE_RESPONSE_CACHE_CONTROLS').includes('no-store');
  }

  #trustedLastmod(request: Request): string | undefined {
    return this.crawler.settings.get('CHANGES_TRUST_LASTMOD') ? lastmodOf(request) : undefined;
  }
}

/** A page that was sent in the second of its last edit may have been edited again in that second (RFC 9110, 8.8.2.2). */
function hasUsableDate({ headers }: Response): boolean {
  const modified = parseHttpDate(headers.get('Last-Modified'));
  return modified !== undefined && modified < (parseHttpDate(headers.get('Date')) ?? Infinity);
}
