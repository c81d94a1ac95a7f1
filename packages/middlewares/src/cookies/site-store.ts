import type { Callback, Cookie, ErrorCallback, Nullable, Store } from 'tough-cookie';
import { loadToughCookie, registrableDomainOf } from './tough-cookie.js';

/** As in Chromium, a site that exceeds `MAX_COOKIES` is cut back to `KEPT_COOKIES`. */
const MAX_COOKIES = 180;
const KEPT_COOKIES = 150;
/** Eviction spares this many of each `Priority`. */
const QUOTAS = { low: 30, medium: 50, high: 70 };
/** The rounds in which Chromium evicts: each names a `Priority`, and whether cookies that look like a login may go. */
const EVICTION_ROUNDS = [
  ['low', false],
  ['low', true],
  ['medium', false],
  ['high', false],
  ['medium', true],
  ['high', true],
] as const;

/** The attribute that marks a cookie from a request's `cookies`. */
export const FROM_SPIDER = 'FromSpider';

/** A site's cookies, with the one that was least recently set or sent first. */
type SiteCookies = Set<Cookie>;
type NullableString = Nullable<string>;

/**
 * A store for tough-cookie that keeps cookies as a browser does. It limits how many a site has, and it distinguishes a
 * host-only cookie from a domain cookie of the same name. Each method completes synchronously, and reports its result
 * both to the callback and by a promise.
 */
export class SiteStore implements Store {
  synchronous = true;
  readonly #sites = new Map<string, SiteCookies>();

  findCookie(
    domain: NullableString,
    path: NullableString,
    key: NullableString,
    callback?: Callback<Cookie | undefined>,
  ) {
    const cookies = [...this.#cookiesOf(domain)];
    const found = cookies.find((cookie) => cookie.domain === domain && cookie.path === path && cookie.key === key);
    return complete(found, callback);
  }

  findCookies(
    host: NullableString,
    path: NullableString,
    _allowSpecialUseDomain?: boolean,
    callback?: Callback<Cookie[]>,
  ) {
    const { domainMatch, pathMatch } = loadToughCookie();
    const cookies = this.#cookiesOf(host);
    const now = Date.now();
    const found: Cookie[] = [];
    for (const cookie of cookies) {
      if (hasExpired(cookie, now)) {
        cookies.delete(cookie);
      } else if (domainMatch(host, cookie.domain, false) && (!path || pathMatch(path, cookie.path ?? '/'))) {
        found.push(cookie);
      }
    }
    // A look-up with a path is for a request, so these cookies move to the end as the most recently used.
    if (path) {
      for (const cookie of found) {
        cookies.delete(cookie);
        cookies.add(cookie);
      }
    }
    return complete(found, callback);
  }

  putCookie(cookie: Cookie, callback?: ErrorCallback) {
    const cookies = this.#cookiesOf(cookie.domain);
    const now = Date.now();
    for (const old of cookies) {
      if (isReplacedBy(old, cookie) || hasExpired(old, now)) cookies.delete(old);
    }
    if (!hasExpired(cookie, now)) cookies.add(cookie);
    if (cookies.size > MAX_COOKIES) evict(cookies);
    this.#sites.set(keyOf(cookie.domain), cookies);
    return complete(undefined, callback);
  }

  updateCookie(old: Cookie, cookie: Cookie, callback?: ErrorCallback) {
    // The header is sorted by creation time, which the jar copies from the old cookie. Chromium puts a new value last.
    if (old.value !== cookie.value) {
      const { creation, creationIndex } = new (loadToughCookie().Cookie)();
      Object.assign(cookie, { creation, creationIndex });
    }
    return this.putCookie(cookie, callback);
  }

  removeCookie(domain: NullableString, path: NullableString, key: NullableString, callback?: ErrorCallback) {
    this.#remove(domain, (cookie) => cookie.path === path && cookie.key === key);
    return complete(undefined, callback);
  }

  removeCookies(domain: string, path: NullableString, callback?: ErrorCallback) {
    this.#remove(domain, (cookie) => !path || cookie.path === path);
    return complete(undefined, callback);
  }

  removeAllCookies(callback?: ErrorCallback) {
    this.#sites.clear();
    return complete(undefined, callback);
  }

  /** In the order of their last use, so that a store that is filled from this list evicts as this one would. */
  getAllCookies(callback?: Callback<Cookie[]>) {
    const all = [...this.#sites.values()].flatMap((cookies) => [...cookies]);
    return complete(all, callback);
  }

  #cookiesOf(domain: NullableString): SiteCookies {
    return this.#sites.get(keyOf(domain)) ?? new Set();
  }

  #remove(domain: NullableString, matches: (cookie: Cookie) => boolean): void {
    const cookies = this.#cookiesOf(domain);
    for (const cookie of cookies) {
      if (cookie.domain === domain && matches(cookie)) cookies.delete(cookie);
    }
  }
}

function complete<T>(result: T, callback: ((error: null, result: T) => void) | undefined): Promise<T> {
  callback?.(null, result);
  return Promise.resolve(result);
}

function keyOf(domain: NullableString): string {
  return domain ? (registrableDomainOf(domain) ?? domain) : '';
}

function hasExpired(cookie: Cookie, now: number): boolean {
  return (cookie.expiryTime() ?? Infinity) <= now;
}

function isReplacedBy(old: Cookie, cookie: Cookie): boolean {
  if (old.key !== cookie.key || old.domain !== cookie.domain || old.path !== cookie.path) return false;
  if (old.hostOnly === cookie.hostOnly) return true;
  // A spider seldom knows whether the site's cookie is host-only. If both were kept, the stale one would be sent first.
  return [old, cookie].some(({ extensions }) => extensions?.includes(FROM_SPIDER));
}

function evict(cookies: SiteCookies): void {
  for (const [priority, mayEvictLogins] of EVICTION_ROUNDS) {
    const peers = [...cookies].filter((cookie) => priorityOf(cookie) === priority);
    const count = Math.min(cookies.size - KEPT_COOKIES, peers.length - QUOTAS[priority]);
    // Chromium spares only `Secure` cookies. A crawl reaches the limit far sooner, so `HttpOnly` ones are spared too.
    const candidates = peers.filter(({ secure, httpOnly }) => mayEvictLogins || !(secure || httpOnly));
    for (const cookie of candidates.slice(0, Math.max(0, count))) cookies.delete(cookie);
  }
}

function priorityOf({ extensions }: Cookie): string {
  if (extensions?.includes(FROM_SPIDER)) return 'high';
  const attribute = extensions?.findLast((text) => /^priority=/i.test(text)) ?? '';
  return /=(low|high)$/.exec(attribute.toLowerCase())?.[1] ?? 'medium';
}
