import type { Request, Response } from '@dragline/core';
import { type CachePolicy, RFC2616Policy } from '@dragline/middlewares';
import { parseHttpDate } from '@dragline/middlewares/internal';
import { lastmodOf } from './lastmod.js';
import type { StoredPage } from './page-store.js';

/** Asks the server about every page, however long it says that the page will last. Its failure is the request's. */
export class RevalidatePolicy extends RFC2616Policy {
  override shouldCacheRequest(request: Request): boolean {
    // A rendered page may change while the HTML that the server vouches for does not.
    return request.method === 'GET' && !request.meta.browser && super.shouldCacheRequest(request);
  }

  override shouldCacheResponse(response: Response, request: Request): boolean {
    const { status, headers } = response;
    if (status !== 200) return false;
    if (headers.getAll('Cache-Control').some((value) => /\bno-store\b/i.test(value)) && this.#heedsNoStore)
      return false;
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
