import { type DownloaderMiddleware, DraglineError, type Request, type Response } from '@dragline/core';
import { CrawlerComponent } from '../component.js';
import { peekInflated } from '../compression/inflate-response.js';
import { isOutageStatus } from '../outage/probe.js';
import { type Login, removeSecrets } from '../sessions/login.js';
import { SessionPool } from '../sessions/pool.js';
import { restartRequest } from '../sessions/restart-request.js';
import { restoreSessions, saveSessions } from '../sessions/saved-sessions.js';
import { type SentRequest, sentRequests } from '../sessions/sent-requests.js';
import { asksForPassword, SignInPages } from '../sessions/sign-in-pages.js';

/** Puts a request that has been refused twice behind all the others. */
const LAST_PRIORITY_ADJUST = -1000;

/**
 * Applies `SESSION_CHECK`, and repeats the requests that fail it. It is the first middleware to see a response, so a
 * refusal is not cached, followed or retried, and sets no cookie.
 */
export class SessionCheckMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  readonly #signInPages = SignInPages.of(this.crawler);
  readonly #pool = SessionPool.of(this.crawler);

  openSpider(): void {
    const saved = this.crawler.checkpoints.register('sessions', { save: () => saveSessions(this.crawler) });
    if (saved) restoreSessions(this.crawler, saved);
  }

  async processResponse(request: Request, response: Response): Promise<Request | Response> {
    const sent = sentRequests.get(request);
    if (sent === undefined) return response;
    sentRequests.delete(request);
    const isCached = response.flags.includes('cached');
    // A cached response's cookies belong to an earlier login.
    if (isCached) response.headers.delete('Set-Cookie');

    const page = this.#isAboutSession(response) ? peekInflated(response, this.crawler.settings) : undefined;
    if (page === undefined) return response;
    // A 304 has nothing to check, but shows that the site has let the request through.
    if (page.status !== 304 && !(await this.#passes(page))) {
      removeSecrets(request);
      return isCached ? this.#bypassCache(sent, page) : this.#onRefusal(sent, page);
    }
    // The page that a redirect leads to may yet be refused.
    if (!isCached && !response.headers.has('Location')) this.#pool.health.recordAccepted(sent.login, sent.original);
    return response;
  }

  /** Server errors and proxy bans say nothing about the session, and other middlewares handle them. */
  #isAboutSession({ status, meta }: Response): boolean {
    const banCodes = meta.session_proxy === undefined ? [] : this.crawler.settings.get('ROTATING_PROXY_BAN_CODES');
    return !isOutageStatus(status) && !banCodes.includes(status);
  }

  async #passes(response: Response): Promise<boolean> {
    const { check } = this.#pool.hooks;
    if (check) return check(response);
    // With no SESSION_CHECK, the only refusal is a redirect that ends at a known sign-in form.
    const wasSentToSignIn = response.meta.redirect_times && this.#signInPages.has(response.url);
    return !(wasSentToSignIn && asksForPassword(response));
  }

  async #onRefusal({ login, original }: SentRequest, response: Response): Promise<Request> {
    const { stats, logger } = this.crawler;
    const refusal = refusalOf(response);
    stats.incValue('session/refused_count');
    logger.log(login.isRefused ? 'DEBUG' : 'INFO', `Session ${login.sessionId}: ${refusal.message}`);
    if (original.meta.redirect_times && response.status < 300) this.#signInPages.add(original.url);

    const advice = await this.#pool.health.recordRefused(login, original, refusal, (page) =>
      this.#passesWithLogin(login, page),
    );
    if (advice === 'give up') {
      throw new DraglineError('SESSION_REFUSED', `${refusal.message} in each of its tries, while other pages pass`);
    }
    const again = restartRequest(original, this.#signInPages);
    if (advice === 'repeat last') again.priority += LAST_PRIORITY_ADJUST;
    return again;
  }

  async #passesWithLogin(login: Login, page: Request): Promise<boolean> {
    const meta = { ...page.meta, session_login: login.jar, dont_redirect: true };
    const response = await this.crawler.engine.download(page.replace({ meta })).catch(() => undefined);
    return response !== undefined && this.#isAboutSession(response) && this.#passes(response);
  }

  /**
   * A cached refusal, stored by a crawl that had no check, says nothing about this session. The page is fetched anew.
   */
  #bypassCache({ original }: SentRequest, response: Response): Request {
    if (original.meta.is_rerun) throw refusalOf(response);
    const again = restartRequest(original, this.#signInPages);
    again.meta.is_rerun = true;
    return again;
  }
}

function refusalOf(response: Response): DraglineError {
  const location = response.headers.get('Location');
  const message = `SESSION_CHECK refused ${response}${location ? `, a redirect to ${location}` : ''}`;
  return new DraglineError('SESSION_REFUSED', message);
}
