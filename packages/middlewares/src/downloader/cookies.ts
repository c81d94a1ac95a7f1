import {
  type Crawler,
  DownloadError,
  type DownloaderMiddleware,
  NotConfigured,
  type Request,
  type RequestCookie,
  type RequestCookies,
  type Response,
} from '@dragline/core';
import type { Cookie, CookieJar } from 'tough-cookie';
import { CrawlerComponent } from '../component.js';
import { escapePath } from '../cookies/browser-jar.js';
import { CookieJars } from '../cookies/cookie-jars.js';
import { NAME_PREFIX, parseSetCookie, trimSpaces } from '../cookies/set-cookie.js';
import { FROM_SPIDER } from '../cookies/site-store.js';
import { loadToughCookie, registrableDomainOf } from '../cookies/tough-cookie.js';
import { parseHttpDate } from '../http-date.js';
import { isHttp } from '../urls.js';

/** Keeps the cookies that servers set and sends them back, as a browser does. */
export class CookiesMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  readonly #jars = CookieJars.of(this.crawler);
  readonly #isDebugging = this.crawler.settings.get('COOKIES_DEBUG');

  constructor(crawler: Crawler) {
    super(crawler);
    if (!crawler.settings.get('COOKIES_ENABLED')) throw new NotConfigured();
  }

  openSpider(): void {
    const saved = this.crawler.checkpoints.register('cookies', { save: () => this.#jars.toJSON() });
    if (saved) this.#jars.restore(saved);
  }

  processRequest(request: Request): void {
    const { meta, cookies } = request;
    if (meta.dont_merge_cookies || !isHttp(request)) return;
    if (cookies) {
      for (const cookie of toList(cookies)) this.#storeRequestCookie(request, cookie);
    }
    if (this.#jars.has(meta.cookiejar) || meta.jar_cookies) this.#writeHeader(request);

    const sent = this.#isDebugging && request.headers.get('Cookie');
    if (sent) this.crawler.logger.info(`Sending cookies to ${request}\nCookie: ${sent}`);
  }

  processResponse(request: Request, response: Response): Response {
    const { meta } = request;
    if (!response.headers.has('Set-Cookie') || meta.dont_merge_cookies || !isHttp(request)) return response;

    const lines = response.headers.getAll('Set-Cookie');
    if (this.#isDebugging) {
      this.crawler.logger.info([`Received cookies from ${response}`, ...lines].join('\nSet-Cookie: '));
    }
    const jar = this.#jars.get(meta.cookiejar);
    const serverTime = parseHttpDate(response.headers.get('Date'));
    const { hostname } = new URL(request.url);
    const names = new Set(meta.jar_cookies);
    for (const line of lines) {
      const parsed = parseSetCookie(line, hostname, serverTime);
      const outcome = typeof parsed === 'string' ? parsed : storeServerCookie(jar, parsed, request.url);
      if (typeof outcome !== 'string') names.add(outcome.key);
      else if (this.#isDebugging) this.crawler.logger.info(`Refused a cookie, as ${outcome}: ${line}`);
    }
    // On a retry or redirect, the cookies that the server has just set override a header that the spider wrote.
    meta.jar_cookies = [...names];
    return response;
  }

  /**
   * Merges the jar's cookies into the `Cookie` header. A retried or redirected request still has its old header, so the
   * cookies that came from the jar, which `meta.jar_cookies` names, are replaced. The spider's own are kept.
   */
  #writeHeader({ url, headers, meta }: Request): void {
    const own = headers
      .getAll('Cookie')
      .flatMap((value) => value.split(';'))
      .map(trimSpaces)
      .filter((pair) => pair !== '' && !meta.jar_cookies?.includes(nameOf(pair)));
    const ownNames = new Set(own.map(nameOf));
    const stored = this.#jars
      .get(meta.cookiejar)
      .getCookiesSync(url, { sort: true })
      .filter(({ key }) => !ownNames.has(key));

    meta.jar_cookies = stored.map(({ key }) => key);
    const pairs = [...own, ...stored.map((cookie) => cookie.cookieString())];
    headers.set('Cookie', pairs.length > 0 ? pairs.join('; ') : null);
  }

  #storeRequestCookie(request: Request, { name, value, domain, path, secure = false }: RequestCookie): void {
    const hasValue = value !== undefined && value !== null;
    if (!hasValue || /[\p{Cc};=]/u.test(name) || /[\p{Cc};]/u.test(String(value))) {
      const problem = 'has no value, or has a ";" or a control character (encodeURIComponent escapes those)';
      throw new DownloadError('BAD_REQUEST', `its cookie ${JSON.stringify(name)} ${problem}`);
    }
    // The spider may pass cookies for other sites too, such as everything that a browser exported.
    const host = domain?.replace(/^\./, '') || new URL(request.url).host;
    const url = URL.parse(`https://${host}/`);
    if (url === null) {
      throw new DownloadError('BAD_REQUEST', `the domain of its cookie ${JSON.stringify(name)} is not a host name`);
    }
    const coversSubdomains =
      Boolean(domain) && registrableDomainOf(url.hostname) !== undefined && !/^__host-/i.test(name);
    const cookie = new (loadToughCookie().Cookie)({
      key: asBytes(name),
      value: asBytes(String(value)),
      domain: coversSubdomains ? url.hostname : null,
      path: escapePath(path ?? '/'),
      secure: secure || NAME_PREFIX.test(name),
      extensions: [FROM_SPIDER],
    });
    this.#jars.get(request.meta.cookiejar).setCookieSync(cookie, url.href, { ignoreError: true });
  }
}

/** Stores a server's cookie and returns it, or returns the reason for refusing it. */
function storeServerCookie(jar: CookieJar, cookie: Cookie, url: string): Cookie | string {
  if (url.startsWith('http:') && wouldShadowSecure(jar, cookie, new URL(url))) return 'a Secure cookie has its name';
  const stored = jar.setCookieSync(cookie, url, { ignoreError: true });
  return stored ?? 'Secure needs HTTPS, and a __Host- name needs Path=/ and no Domain';
}

/** A page that is not secure may not replace or hide a `Secure` cookie (RFC 6265bis, 5.7). */
function wouldShadowSecure(jar: CookieJar, { key, path }: Cookie, { hostname, pathname }: URL): boolean {
  const { defaultPath, pathMatch } = loadToughCookie();
  const visibleOver = (scheme: string) =>
    jar.getCookiesSync(`${scheme}://${hostname}/`, { allPaths: true }).filter((old) => old.secure && old.key === key);
  const ownPath = path?.startsWith('/') ? path : defaultPath(pathname);
  const hidesSecure = visibleOver('https').some((old) => pathMatch(ownPath, old.path ?? '/'));
  // Loopback counts as secure even over HTTP. It shows by `Secure` cookies being visible there.
  return hidesSecure && visibleOver('http').length === 0;
}

function toList(cookies: RequestCookies): readonly RequestCookie[] {
  return Array.isArray(cookies) ? cookies : Object.entries(cookies).map(([name, value]) => ({ name, value }));
}

function nameOf(pair: string): string {
  const equals = pair.indexOf('=');
  return equals < 0 ? '' : pair.slice(0, equals);
}

/** Header values are strings of bytes. */
function asBytes(text: string): string {
  return Buffer.from(text).toString('latin1');
}
