import type { DownloaderMiddleware, Request, Response, Spider } from '@dragline/core';
import { CrawlerComponent } from '../component.js';
import { isProbe } from '../outage/probe.js';
import { isSessionJar, removeLogin, removeSecrets } from '../sessions/login.js';
import { SessionPool } from '../sessions/pool.js';
import { restartRequest } from '../sessions/restart-request.js';
import { sentRequests } from '../sessions/sent-requests.js';
import { SignInPages } from '../sessions/sign-in-pages.js';
import { isHttp, isInAnyDomain } from '../urls.js';

/**
 * Assigns each request a session, and holds the request until that session has logged in. It runs before the default
 * headers are added, so that a session's headers override them.
 */
export class SessionMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  readonly #signInPages = SignInPages.of(this.crawler);
  readonly #pool = SessionPool.of(this.crawler);

  async processRequest(request: Request, spider: Spider): Promise<Request | void> {
    const { meta } = request;
    if (!isHttp(request) || meta.is_robotstxt) return;
    if (isProbe(request)) return makeAnonymous(request);
    if (meta.session === false) return removeLogin(request);

    // A step of a login uses the login that is in progress. Waiting for the pool would deadlock.
    const loginInProgress = this.#pool.find(meta.session_login) ?? this.#pool.runner?.callingLogin;
    const isLoginStep = loginInProgress !== undefined;
    const login = loginInProgress ?? (await this.#pool.take(request));
    const isAnotherLoginsRedirect = !isLoginStep && meta.redirect_times && meta.cookiejar !== login.jar;
    removeLogin(request);
    if (isAnotherLoginsRedirect && this.#signInPages.has(request.url)) {
      // It was another worker's login, or an earlier run's, that was sent to sign in. This one must not be blamed.
      return restartRequest(request, this.#signInPages);
    }
    if (isLoginStep) meta.dont_cache = true;
    else sentRequests.set(request, { login, original: request.replace() });
    login.applyTo(request, maySendSecrets(request, spider, isLoginStep));
  }

  processResponse(request: Request, response: Response): Response {
    removeSecrets(request);
    return response;
  }

  processException(request: Request): void {
    removeSecrets(request);
  }
}

/**
 * A probe needs no login, as any answer shows that the host is up. It must not affect the session that it came from.
 */
function makeAnonymous(probe: Request): void {
  if (!isSessionJar(probe.meta.cookiejar)) return;
  removeLogin(probe);
  probe.headers.delete('Cookie');
  probe.meta.dont_merge_cookies = true;
}

/**
 * Whether a session's secret headers may go with a request. They may within `allowedDomains`. If the spider has none,
 * or the request is a login step, they also may at the origin that the spider asked for, but not after a redirect
 * elsewhere.
 */
function maySendSecrets({ url, hostname, meta }: Request, { allowedDomains }: Spider, isLoginStep: boolean): boolean {
  if (isInAnyDomain(hostname, allowedDomains)) return true;
  if (allowedDomains.length > 0 && !isLoginStep) return false;
  const first = meta.redirect_urls?.[0];
  return first === undefined || new URL(first).origin === new URL(url).origin;
}
