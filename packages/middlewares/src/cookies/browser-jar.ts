import { requestTarget } from '@dragline/core/internal';
import type { Cookie, CookieJar } from 'tough-cookie';
import { parseSetCookie } from './set-cookie.js';
import { SiteStore } from './site-store.js';
import { loadToughCookie } from './tough-cookie.js';

/**
 * Creates a tough-cookie jar that parses `Set-Cookie` lines and compares paths as a browser does. The middleware, the
 * browser handler and spiders all use such jars. Only two methods need wrapping, as all others call them.
 */
export function createJar(): CookieJar {
  const jar = new (loadToughCookie().CookieJar)(new SiteStore(), { looseMode: true });
  const { getCookies, setCookie } = jar;
  return Object.assign(jar, {
    getCookies: (url: string | URL, ...rest: unknown[]) => Reflect.apply(getCookies, jar, [urlForJar(url), ...rest]),
    setCookie(given: string | Cookie, url: string | URL, ...rest: unknown[]) {
      const cookie = typeof given === 'string' ? parseForJar(given, url) : given;
      return Reflect.apply(setCookie, jar, [cookie, urlForJar(url), ...rest]);
    },
  });
}

/** A refused cookie becomes an empty line, which the jar then rejects in whichever way its caller asked for. */
function parseForJar(line: string, url: string | URL): Cookie | '' {
  const parsed = parseSetCookie(line, URL.parse(String(url))?.hostname ?? '');
  return typeof parsed === 'string' ? '' : parsed;
}

/** Escapes a path such as `/my shop` as it would be in a request. */
export function escapePath(path: string): string {
  if (!path.startsWith('/')) return path;
  const url = new URL('http://localhost');
  url.pathname = path;
  return requestTarget(url.href);
}

/** The jar unescapes a URL's path before comparing it. An extra round of escaping makes it compare the path as sent. */
function urlForJar(url: string | URL): string | URL {
  const parsed = URL.parse(String(url));
  if (parsed === null) return url;
  if (/[%|^]/.test(parsed.pathname)) parsed.pathname = escapePath(parsed.pathname).replaceAll('%', '%25');
  return parsed;
}
