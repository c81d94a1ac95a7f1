import type { Callback, Cookie, ErrorCallback, Nullable, Store } from 'tough-cookie';
import { siteOf, toughCookie } from './tough-cookie.js';

/** As in Chromium: a site that passes the first number of cookies is cut back to the second. */
const MAX_COOKIES = 180;
const KEPT_COOKIES = 150;
/** Eviction spares this many of each `Priority`. */
const QUOTAS = { low: 30, medium: 50, high: 70 };
/** The order in which Chromium evicts, by `Priority` and then whether cookies that look like a login may go too. */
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
type Text = Nullable<string>;

/**
 * A store for tough-cookie that keeps cookies as a browser does. It limits how many a site has, and it tells a host's
 * own cookie from one of the same name for its whole domain. Each method answers at once, by callback and by promise.
 */
export class SiteStore implements Store {
  synchronous = true;
  readonly #sites = new Map<string, SiteCookies>();

  findCookie(domain: Text, path: Text, key: Text, callback?: Callback<Cookie | undefined>) {
    const cookies = [...this.#cookiesOf(domain)];
    const found = cookies.find((cookie) => cookie.domain === domain && cookie.path === path && cookie.key === key);
    return answer(found, callback);
  }

  findCookies(host: Text, path: Text, _allowSpecialUseDomain?: boolean, callback?: Callback<Cookie[]>) {
    const { domainMatch, pathMatch } = toughCookie();
    const cookies = this.#cookiesOf(host);
    const now = Date.now();
    const found: Cookie[] = [];
    for (const cookie of cookies) {
      if (hasExpired(cookie, now)) cookies.delete(cookie);
      else if (domainMatch(host, cookie.domain, false) && (!path || pathMatch(path, cookie.path ?? '/'))) {
        found.push(cookie);
      }
    }
    // With a path, they are wanted for a request, which makes them the most recently used.
    if (path) for (const cookie of found) if (cookies.delete(cookie)) cookies.add(cookie);
    return answer(found, callback);
  }

  putCookie(cookie: Cookie, callback?: ErrorCallback) {
    const cookies = this.#cookiesOf(cookie.domain);
    const now = Date.now();
    for (const old of cookies) if (isReplacedBy(old, cookie) || hasExpired(old, now)) cookies.delete(old);
    if (!hasExpired(cookie, now)) cookies.add(cookie);
    if (cookies.size > MAX_COOKIES) evict(cookies);
    this.#sites.set(keyOf(cookie.domain), cookies);
    return answer(undefined, callback);
  }

  updateCookie(old: Cookie, cookie: Cookie, callback?: ErrorCallback) {
    // The jar has given it the old one's place in the header. In Chromium a new value goes last.
    if (old.value !== cookie.value) {
      const { creation, creationIndex } = new (toughCookie().Cookie)();
      Object.assign(cookie, { creation, creationIndex });
    }
    return this.putCookie(cookie, callback);
  }

  removeCookie(domain: Text, path: Text, key: Text, callback?: ErrorCallback) {
    this.#remove(domain, (cookie) => cookie.path === path && cookie.key === key);
    return answer(undefined, callback);
  }

  removeCookies(domain: string, path: Text, callback?: ErrorCallback) {
    this.#remove(domain, (cookie) => !path || cookie.path === path);
    return answer(undefined, callback);
  }

  removeAllCookies(callback?: ErrorCallback) {
    this.#sites.clear();
    return answer(undefined, callback);
  }

  /** In the order of their last use, so that a store that is filled from this list evicts as this one would. */
  getAllCookies(callback?: Callback<Cookie[]>) {
    const all = [...this.#sites.values()].flatMap((cookies) => [...cookies]);
    return answer(all, callback);
  }

  #cookiesOf(domain: Text): SiteCookies {
    return this.#sites.get(keyOf(domain)) ?? new Set();
  }

  #remove(domain: Text, matches: (cookie: Cookie) => boolean): void {
    const cookies = this.#cookiesOf(domain);
    for (const cookie of cookies) if (cookie.domain === domain && matches(cookie)) cookies.delete(cookie);
  }
}

function answer<T>(result: T, callback: ((error: null, result: T) => void) | undefined): Promise<T> {
  callback?.(null, result);
  return Promise.resolve(result);
}

function keyOf(domain: Text): string {
  return domain ? (siteOf(domain) ?? domain) : '';
}

function hasExpired(cookie: Cookie, now: number): boolean {
  return (cookie.expiryTime() ?? Infinity) <= now;
}

function isReplacedBy(old: Cookie, cookie: Cookie): boolean {
  if (old.key !== cookie.key || old.domain !== cookie.domain || old.path !== cookie.path) return false;
  // A spider seldom knows which of the two kinds the site uses, and a stale twin would be sent first.
  return old.hostOnly === cookie.hostOnly || [old, cookie].some(({ extensions }) => extensions?.includes(FROM_SPIDER));
}

function evict(cookies: SiteCookies): void {
  for (const [priority, takesLogins] of EVICTION_ROUNDS) {
    const peers = [...cookies].filter((cookie) => priorityOf(cookie) === priority);
    const count = Math.min(cookies.size - KEPT_COOKIES, peers.length - QUOTAS[priority]);
    // Chromium spares only `Secure` cookies. A crawl reaches the limit far sooner than a person, so it spares more.
    const candidates = peers.filter(({ secure, httpOnly }) => takesLogins || !(secure || httpOnly));
    for (const cookie of candidates.slice(0, Math.max(0, count))) cookies.delete(cookie);
  }
}

function priorityOf({ extensions }: Cookie): string {
  if (extensions?.includes(FROM_SPIDER)) return 'high';
  const attribute = extensions?.findLast((text) => /^priority=/i.test(text)) ?? '';
  return /=(low|high)$/.exec(attribute.toLowerCase())?.[1] ?? 'medium';
}
