import type { Request } from '@dragline/core';
import type { CookieJars } from '@dragline/middlewares';
import type { BrowserContext, Cookie } from 'playwright-core';
import { asBytes, fromBytes } from './header-bytes.js';

export type Jar = ReturnType<CookieJars['get']>;
type GivenCookie = Parameters<BrowserContext['addCookies']>[0][number];

const SAME_SITE: Record<string, Cookie['sameSite']> = { strict: 'Strict', lax: 'Lax', none: 'None' };

/** Carries cookies from a request's jar into a page's context, and back again those that the page changed. */
export class PageCookies {
  readonly #context: BrowserContext;
  readonly #request: Request;
  readonly #jar: Jar | undefined;
  #before: Cookie[] = [];

  constructor(context: BrowserContext, request: Request, jar: Jar | undefined) {
    this.#context = context;
    this.#request = request;
    this.#jar = jar;
  }

  async load(): Promise<void> {
    const context = this.#context;
    const own = this.#ownCookies();
    const isOverruled = ({ name, domain = '' }: GivenCookie) =>
      own.some((cookie) => cookie.name === name) && covers(domain, this.#request.hostname);
    const cookies = [...(await this.#jarCookies()).filter((cookie) => !isOverruled(cookie)), ...own];

    await context.clearCookies();
    // One cookie that Chromium finds invalid makes it refuse the whole list.
    await context
      .addCookies(cookies)
      .catch(() => Promise.allSettled(cookies.map((cookie) => context.addCookies([cookie]))));
    this.#before = await context.cookies();
  }

  /**
   * Stores in the jar only the cookies that the page changed, as other requests have been using the jar meanwhile.
   * Returns the changes for the request's host as `Set-Cookie` values. They replace the document's own, which could
   * undo what its scripts did later.
   */
  async save(): Promise<string[]> {
    const after = await this.#context.cookies();
    const statesBefore = new Set(this.#before.map(stateOf));
    const keysAfter = new Set(after.map(keyOf));
    const updated = after.filter((cookie) => !statesBefore.has(stateOf(cookie)));
    const deleted = this.#before.filter((old) => !keysAfter.has(keyOf(old)));
    const changes = [...updated, ...deleted.map((old) => ({ ...old, value: '', expires: 0 }))];
    for (const cookie of changes) {
      const url = `https://${cookie.domain.replace(/^\./, '')}/`;
      this.#jar?.setCookieSync(setCookieLine(cookie), url, { ignoreError: true });
    }
    return changes.filter(({ domain }) => covers(domain, this.#request.hostname)).map(setCookieLine);
  }

  async #jarCookies(): Promise<GivenCookie[]> {
    const stored = (await this.#jar?.store.getAllCookies()) ?? [];
    return stored.flatMap((cookie) => {
      const expiry = cookie.expiryTime() ?? Infinity;
      if (expiry <= Date.now()) return [];
      return {
        name: fromBytes(cookie.key),
        value: fromBytes(cookie.value),
        domain: `${cookie.hostOnly ? '' : '.'}${cookie.domain}`,
        path: cookie.path ?? '/',
        expires: expiry === Infinity ? -1 : Math.ceil(expiry / 1000),
        secure: cookie.secure,
        httpOnly: cookie.httpOnly,
        // Chromium refuses SameSite=None without Secure.
        sameSite: cookie.sameSite === 'none' && !cookie.secure ? undefined : SAME_SITE[cookie.sameSite ?? ''],
      };
    });
  }

  /** The part of the `Cookie` header that the spider wrote. */
  #ownCookies(): GivenCookie[] {
    const { headers, hostname, meta } = this.#request;
    const pairs = headers.getAll('Cookie').flatMap((header) => [...header.matchAll(/([^\s;=]+)=([^;]*)/g)]);
    return pairs
      .filter(([, name]) => !meta.jar_cookies?.includes(name))
      .map(([, name, value]) => ({ name: fromBytes(name), value: fromBytes(value), domain: hostname, path: '/' }));
  }
}

/** In Chromium's notation, a domain that begins with a dot includes its subdomains. */
function covers(domain: string, hostname: string): boolean {
  return domain.startsWith('.') ? `.${hostname}`.endsWith(domain) : hostname === domain;
}

function keyOf({ name, domain, path }: Cookie): string {
  return `${name};${domain};${path}`;
}

function stateOf(cookie: Cookie): string {
  return JSON.stringify([keyOf(cookie), cookie.value, cookie.expires, cookie.secure, cookie.httpOnly, cookie.sameSite]);
}

function setCookieLine({ name, value, domain, path, expires, secure, httpOnly, sameSite }: Cookie): string {
  const parts = [
    `${name}=${value}`,
    domain.startsWith('.') && `Domain=${domain.slice(1)}`,
    `Path=${path}`,
    // The browser has already converted the date to our clock. As `Expires`, it would be corrected a second time.
    expires >= 0 && `Max-Age=${Math.max(0, Math.ceil(expires - Date.now() / 1000))}`,
    secure && 'Secure',
    httpOnly && 'HttpOnly',
    sameSite && sameSite !== 'Lax' && `SameSite=${sameSite}`,
  ];
  return asBytes(parts.filter(Boolean).join('; '));
}
