import { requestTarget } from '@dragline/core/internal';
import type { Cookie, CookieJar } from 'tough-cookie';
import { parseSetCookie } from './set-cookie.js';
import { SiteStore } from './site-store.js';
import { toughCookie } from './tough-cookie.js';

/**
 * A tough-cookie jar that reads lines and compares paths as a browser does, for the middleware, the browser handler and
 * spiders alike. Every other method of a jar goes through the two that are wrapped here.
 */
export function createJar(): CookieJar {
  const jar = new (toughCookie().CookieJar)(new SiteStore(), { looseMode: true });
  const { getCookies, setCookie } = jar;
  return Object.assign(jar, {
    getCookies: (url: string | URL, ...rest: unknown[]) => Reflect.apply(getCookies, jar, [asSent(url), ...rest]),
    setCookie(given: string | Cookie, url: string | URL, ...rest: unknown[]) {
      const cookie = typeof given === 'string' ? parseSetCookie(given, URL.parse(String(url))?.hostname ?? '') : given;
      // The jar refuses an empty line, in whichever way the caller asked for.
      return Reflect.apply(setCookie, jar, [typeof cookie === 'string' ? '' : cookie, asSent(url), ...rest]);
    },
  });
}

/** A path written as text, such as `/my shop`, in the form that requests for it have. */
export function escapePath(path: string): string {
  if (!path.startsWith('/')) return path;
  const url = new URL('http://localhost');
  url.pathname = path;
  return requestTarget(url.href);
}

/** The jar unescapes a URL's path once before it compares it, so the path as it is sent is escaped once more. */
function asSent(url: string | URL): string | URL {
  const parsed = URL.parse(String(url));
  if (parsed === null) return url;
  if (/[%|^]/.test(parsed.pathname)) parsed.pathname = escapePath(parsed.pathname).replaceAll('%', '%25');
  return parsed;
}
