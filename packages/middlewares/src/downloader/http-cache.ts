import {
  buildComponent,
  type Crawler,
  DownloadError,
  type DownloaderMiddleware,
  IgnoreRequest,
  NotConfigured,
  type Request,
  type Response,
  SettingsError,
  type Spider,
  toError,
} from '@dragline/core';
import type { CachePolicy } from '../cache/policy.js';
import type { CacheEntry, CacheStorage } from '../cache/storage.js';
import { variantOf } from '../cache/variant.js';
import { isHttp } from '../urls.js';

/** What the cache found for a request that it passed on to the server. It is needed when the response comes back. */
interface Lookup {
  readonly entry?: CacheEntry;
  /** Whether the entry is used if the server fails. */
  readonly isFallback?: boolean;
  /** Whether the cache added the headers that revalidate the entry. */
  readonly isConditional?: boolean;
}

/** Each response header that identifies a version, with the request header that asks whether it is still current. */
const VALIDATORS = [
  ['ETag', 'If-None-Match'],
  ['Last-Modified', 'If-Modified-Since'],
];
/** Headers that describe the stored bytes, which a 304 does not change. */
const BODY_HEADERS = /^(content-(length|encoding|range|type)|transfer-encoding)$/i;

/** Answers requests from stored responses, and stores those that it has to download. */
export class HttpCacheMiddleware implements DownloaderMiddleware {
  readonly #crawler: Crawler;
  readonly #policy: CachePolicy;
  readonly #storage: CacheStorage;
  readonly #lookups = new WeakMap<Request, Lookup>();

  static async fromCrawler(crawler: Crawler): Promise<HttpCacheMiddleware> {
    const { settings } = crawler;
    if (!settings.get('HTTPCACHE_ENABLED')) throw new NotConfigured();
    const policy = await buildComponent(settings.get('HTTPCACHE_POLICY'), crawler);
    return new this(crawler, policy, await buildComponent(settings.get('HTTPCACHE_STORAGE'), crawler));
  }

  constructor(crawler: Crawler, policy: CachePolicy, storage: CacheStorage) {
    this.#crawler = crawler;
    this.#policy = policy;
    this.#storage = storage;
  }

  async openSpider(spider: Spider): Promise<void> {
    try {
      await this.#storage.openSpider?.(spider);
    } catch (cause) {
      throw new SettingsError(`The cache in HTTPCACHE_DIR cannot be opened: ${toError(cause).message}`, { cause });
    }
  }

  async closeSpider(spider: Spider, reason: string): Promise<void> {
    await this.#storage.closeSpider?.(spider, reason);
  }

  async processRequest(request: Request): Promise<Response | undefined> {
    const { settings, stats } = this.#crawler;
    const { meta, scheme, url } = request;
    if (meta.dont_cache || !isHttp(request) || settings.get('HTTPCACHE_IGNORE_SCHEMES').includes(scheme)) return;
    if (!this.#policy.shouldCacheRequest(request)) return;

    // The cache cannot store a body that goes straight to disk, or part of a body.
    const isStorable = !meta.download_file && !request.headers.has('Range');
    const entry = isStorable ? await this.#retrieve(request) : undefined;
    const state = entry && this.#policy.assess(entry, request);
    const isOffline = settings.get('HTTPCACHE_IGNORE_MISSING');
    if (entry === undefined || state === 'unusable') {
      stats.incValue('httpcache/miss');
      if (isOffline) {
        stats.incValue('httpcache/ignore');
        throw new IgnoreRequest('it is not in the cache (HTTPCACHE_IGNORE_MISSING)', { code: 'NOT_IN_CACHE' });
      }
      if (isStorable) this.#lookups.set(request, {});
      return;
    }

    // For a retry, a rerun or a redirect back to an earlier URL, the entry is the very response that caused it.
    const isRepeat = !isOffline && Boolean(meta.retry_times || meta.is_rerun || meta.redirect_urls?.includes(url));
    if (state === 'fresh' && !isRepeat) {
      stats.incValue('httpcache/hit');
      return cachedResponse(entry, request);
    }
    const isConditional = state !== 'fresh' && addValidators(request, entry);
    this.#lookups.set(request, { entry, isConditional, isFallback: state !== 'must-revalidate' });
    return;
  }

  async processResponse(request: Request, response: Response): Promise<Response> {
    const lookup = this.#finishLookup(request);
    if (lookup === undefined) return response;

    const { stats } = this.#crawler;
    const { entry, isConditional, isFallback } = lookup;
    if (entry && isConditional && response.status === 304) {
      stats.incValue('httpcache/revalidate');
      const renewed = renew(cachedResponse(entry, request), response);
      await this.#store(request, renewed);
      return renewed;
    }
    if (entry && isFallback && response.status >= 500 && entry.response.status < 400) {
      stats.incValue('httpcache/errorrecovery');
      return cachedResponse(entry, request);
    }

    stats.incValue(entry ? 'httpcache/invalidate' : 'httpcache/firsthand');
    if (!this.#shouldStore(request, response)) stats.incValue('httpcache/uncacheable');
    else if (await this.#store(request, response)) stats.incValue('httpcache/store');
    return response;
  }

  processException(request: Request, error: Error): Response | undefined {
    const { entry, isFallback } = this.#finishLookup(request) ?? {};
    const isTemporary = error instanceof DownloadError && error.retryable;
    if (!entry || !isFallback || !isTemporary) return undefined;
    this.#crawler.stats.incValue('httpcache/errorrecovery');
    return cachedResponse(entry, request);
  }

  #finishLookup(request: Request): Lookup | undefined {
    const lookup = this.#lookups.get(request);
    this.#lookups.delete(request);
    if (lookup?.isConditional) {
      // The validators belong to this entry alone, and must not be carried along a redirect.
      for (const [, name] of VALIDATORS) request.headers.delete(name);
    }
    return lookup;
  }

  #shouldStore(request: Request, response: Response): boolean {
    const { status, flags } = response;
    const isPartial =
      status === 206 || status === 304 || flags.includes('download_stopped') || flags.includes('dataloss');
    if (isPartial || this.#crawler.settings.get('HTTPCACHE_IGNORE_HTTP_CODES').includes(status)) return false;
    return this.#policy.shouldCacheResponse(response, request);
  }

  async #retrieve(request: Request): Promise<CacheEntry | undefined> {
    const { settings, stats, logger } = this.#crawler;
    try {
      const entry = await this.#storage.retrieveResponse(request);
      const lifetime = settings.get('HTTPCACHE_EXPIRATION_SECS') || Infinity;
      return entry && Date.now() - entry.storedAt < lifetime * 1000 ? entry : undefined;
    } catch (error) {
      stats.incValue('httpcache/retrieve_error');
      logger.warning(`The cache entry of ${request} counts as missing: ${toError(error).message}`);
      return undefined;
    }
  }

  async #store(request: Request, response: Response): Promise<boolean> {
    try {
      const variant = variantOf(request, response);
      await this.#storage.storeResponse(request, { response, storedAt: Date.now(), variant });
      return true;
    } catch (error) {
      this.#crawler.stats.incValue('httpcache/store_error');
      this.#crawler.logger.warning(`${response} could not be cached: ${toError(error).message}`);
      return false;
    }
  }
}

function cachedResponse({ response }: CacheEntry, request: Request): Response {
  return response.replace({ request, flags: ['cached'] });
}

/** Updates a cached response's headers from the 304 that revalidated it (RFC 9111, 4.3.4). */
function renew(cached: Response, notModified: Response): Response {
  cached.headers.delete('Age');
  // The stored cookies are older than the jar's.
  cached.headers.delete('Set-Cookie');
  for (const [name, values] of Object.entries(notModified.headers.toJSON())) {
    if (!BODY_HEADERS.test(name)) cached.headers.set(name, values);
  }
  return cached;
}

/** Makes the request conditional on the entry, unless the spider has conditions of its own. Returns whether it did. */
function addValidators({ headers }: Request, { response }: CacheEntry): boolean {
  if (VALIDATORS.some(([, condition]) => headers.has(condition))) return false;
  const known = VALIDATORS.filter(([validator]) => response.headers.has(validator));
  for (const [validator, condition] of known) headers.set(condition, response.headers.getAll(validator));
  return known.length > 0;
}
