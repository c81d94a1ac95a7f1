import { hash } from 'node:crypto';
import { resolve } from 'node:path';
import type { Crawler, Lifecycle, MaybePromise, Request, Response } from '@dragline/core';

/** What the cache holds for one request. */
export interface CacheEntry {
  /** As it came from the handler, so still compressed. */
  readonly response: Response;
  /** When it was downloaded or last revalidated, in Unix milliseconds. */
  readonly storedAt: number;
  /** A hash of the request headers that the response's `Vary` names. */
  readonly variant: string;
}

/** Keeps the HTTP cache's entries. An error from either method is logged, and the crawl goes on without the entry. */
export interface CacheStorage extends Lifecycle {
  retrieveResponse(request: Request): MaybePromise<CacheEntry | undefined>;
  storeResponse(request: Request, entry: CacheEntry): MaybePromise<void>;
}

/** The path of a spider's cache, without any file extension. */
export function cachePath({ settings, spider }: Crawler): string {
  const name = spider.name.replace(/[^\p{L}\p{N}_.-]|^\./gu, '_') || 'default';
  return resolve('.dragline', settings.get('HTTPCACHE_DIR'), name);
}

/** The key of a request's entry: its fingerprint, hashed if a custom fingerprinter made one unfit for a file name. */
export function cacheKey({ requestFingerprinter }: Crawler, request: Request): string {
  const fingerprint = requestFingerprinter.fingerprint(request);
  return /^[\da-f]{40}$/.test(fingerprint) ? fingerprint : hash('sha1', fingerprint);
}
