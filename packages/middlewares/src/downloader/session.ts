import {
  type Crawler,
  type DownloaderMiddleware,
  NotConfigured,
  type Request,
  type Response,
  type Spider,
} from '@dragline/core';
import { CrawlerComponent } from '../component.js';
import { isProbe } from '../outage/probe.js';
import { usesSessions } from '../sessions/hooks.js';
import { isSessionJar, removeLogin, removeSecrets } from '../sessions/login.js';
import { SessionPool } from '../sessions/pool.js';
import { sentRequests } from '../sessions/sent.js';
import { SignInPages } from '../sessions/sign-in-pages.js';
import { startOver } from '../sessions/start-over.js';
import { isHttp, isInAnyDomain } from '../urls.js';

/** Gives each request a session, and holds it until that has logged in. It comes before the default headers. */
export class SessionMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  readonly #pool: SessionPool;
  readonly #signInPages = SignInPages.of(this.crawler);

  constructor(crawler: Crawler) {
    super(crawler);
    if (!usesSessions(crawler)) throw new NotConfigured();
    this.#pool = SessionPool.of(crawler);
  }

  async processRequest(request: Request, spider: Spider): Promise<Request | void> {
    const { meta } = request;
    if (!isHttp(request) || meta.is_robotstxt) return;
    if (isProbe(request)) return makeAnonymous(request);
    if (meta.session === false) return removeLogin(request);

    const loggingIn = this.#pool.find(meta.session_login) ?? this.#pool.runner?.caller;
    const login = loggingIn ?? (await this.#pool.take(request));
    const isInherited = loggingIn === undefined && meta.redirect_times && meta.cookiejar !== login.jar;
    removeLogin(request);
    // The login that was sent there belongs to another worker or an earlier run, and this one is not to blame.
    if (isInherited && this.#signInPages.has(request.url)) return startOver(request, this.#signInPages);
    if (loggingIn) meta.dont_cache = true;
    else sentRequests.set(request, { login, original: request.replace() });
    login.applyTo(request, maySendSecrets(request, spider, loggingIn !== undefined));
  }

  processResponse(request: Request, response: Response): Response {
    removeSecrets(request);
    return response;
  }

  processException(request: Request): void {
    removeSecrets(request);
  }
}

/** Any answer tells a probe that the host is up, and it must leave the session of the request that it copies alone. */
function makeAnonymous(probe: Request): void {
  if (!isSessionJar(probe.meta.cookiejar)) return;
  removeLogin(probe);
  probe.headers.delete('Cookie');
  probe.meta.dont_merge_cookies = true;
}

/** They stay within `allowedDomains`. Where the spider has none, or logs in elsewhere, with the origin that it named. */
function maySendSecrets({ url, hostname, meta }: Request, { allowedDomains }: Spider, isLoginStep: boolean): boolean {
  if (isInAnyDomain(hostname, allowedDomains)) return true;
  if (allowedDomains.length > 0 && !isLoginStep) return false;
  const first = meta.redirect_urls?.[0];
  return first === undefined || new URL(first).origin === new URL(url).origin;
}
