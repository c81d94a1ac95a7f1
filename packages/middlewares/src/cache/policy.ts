import type { Request, Response } from '@dragline/core';
import type { CacheEntry } from './storage.js';

/** Decides what the HTTP cache stores and reuses. */
export interface CachePolicy {
  /** Whether the cache is used at all for this request. */
  shouldCacheRequest(request: Request): boolean;
  shouldCacheResponse(response: Response, request: Request): boolean;
  /**
   * Decides how an entry may be used:
   * - `fresh`: the entry answers the request.
   * - `stale`: the entry is revalidated with the server, and is used as a fallback if the server fails.
   * - `must-revalidate`: the entry is revalidated, and the request fails if the server does.
   * - `unusable`: the request is downloaded as if there were no entry.
   */
  assess(entry: CacheEntry, request: Request): 'fresh' | 'stale' | 'must-revalidate' | 'unusable';
}
