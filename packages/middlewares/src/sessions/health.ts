import { hash } from 'node:crypto';
import type { Request } from '@dragline/core';
import { RecentMap } from '@dragline/core/internal';
import type { Login } from './login.js';

/** What to do with a request whose response failed the check. */
type Advice = 'repeat' | 'repeat last' | 'give up';

/** Once a request has ended this many logins, its page may be forbidden to the account, and that is checked. */
const MAX_LOGINS_ENDED = 2;
/** If fewer pages than this pass for each one that seems forbidden, the crawl is taken not to be logged in. */
const ACCEPTED_PER_FORBIDDEN_PAGE = 4;
const REMEMBERED_REQUESTS = 10_000;

/**
 * Distinguishes the three causes of a refusal, so that none of them makes a crawl log in endlessly.
 *
 * - The login has expired. It had been proven to work, so this is not counted as a failure.
 * - The login never worked. That is a failure, and a few in a row stop the crawl.
 * - The page is forbidden to this account. Only that request fails, once the control page has passed with the same
 *   login.
 *
 * Public pages pass with any login, so one passing page proves nothing. A login is proven when a page that was refused
 * before passes, or else when more pages have passed than have been refused since the last proof.
 */
export class SessionHealth {
  /** A page that has passed the check, if possible one that is known to need a login. */
  controlPage: Request | undefined;
  /** Why the last login that failed did so. */
  lastFailure: Error | undefined;
  /** For each request that has been refused and has not passed since, how many logins it has ended. */
  readonly #loginsEnded = new RecentMap<string, number>(REMEMBERED_REQUESTS);
  /** The requests refused since a login was last proven, other than those whose pages may be forbidden. */
  readonly #refusedSinceProof = new Set<string>();
  /** Failures in a row for each slot of the pool, so that a good account does not hide a bad one. */
  readonly #failuresBySlot: number[];
  /** Failures in a row in the whole pool. */
  #failures = 0;
  #acceptedCount = 0;
  /** How many requests have ended `MAX_LOGINS_ENDED` logins and not passed since. */
  #possiblyForbidden = 0;
  #hasAnyPageRecovered = false;

  constructor(poolSize: number) {
    this.#failuresBySlot = Array.from({ length: poolSize }, () => 0);
  }

  /** How many logins in a row have failed: in the whole pool, or in this session and those that it replaced. */
  failuresOf(sessionId: number): number {
    return Math.max(this.#failures, this.#failuresBySlot[this.#slotOf(sessionId)]);
  }

  recordFailure(login: Login, cause: Error): void {
    this.lastFailure = cause;
    this.#failures++;
    this.#failuresBySlot[this.#slotOf(login.sessionId)]++;
  }

  /** Records that a response passed the check, which may prove its login. */
  recordAccepted(login: Login, request: Request): void {
    this.#acceptedCount++;
    login.acceptedCount++;
    const wasRefusedBefore = this.#loginsEnded.size > 0 && this.#forget(keyOf(request));
    this.#hasAnyPageRecovered ||= wasRefusedBefore;
    // A page that was refused and now passes is known to need a login, which makes it the best control page.
    const isPlainGet = request.method === 'GET' && !request.meta.download_file;
    if (isPlainGet && (wasRefusedBefore || !this.#hasAnyPageRecovered)) this.controlPage = request;

    const outnumbersRefusals = login.acceptedCount > this.#refusedSinceProof.size;
    const hasFewForbidden = this.#acceptedCount >= this.#possiblyForbidden * ACCEPTED_PER_FORBIDDEN_PAGE;
    const isProof = wasRefusedBefore || (outnumbersRefusals && hasFewForbidden);
    if (!isProof) return;
    login.isProven = true;
    this.#failures = 0;
    this.#failuresBySlot[this.#slotOf(login.sessionId)] = 0;
    this.#refusedSinceProof.clear();
  }

  /**
   * Records a refusal. It ends the login, unless the page is forbidden. `passes` fetches a page with that login and
   * checks it.
   */
  async recordRefused(
    login: Login,
    request: Request,
    cause: Error,
    passes: (page: Request) => Promise<boolean>,
  ): Promise<Advice> {
    const key = keyOf(request);
    const loginsEnded = this.#loginsEnded.get(key) ?? 0;
    const mayBeForbidden = loginsEnded >= MAX_LOGINS_ENDED;
    const isOnlyRefusal = this.#failures === 0 || this.#refusedSinceProof.size === 0;
    const shouldTestLogin = mayBeForbidden && isOnlyRefusal && !login.isRefused;
    if (shouldTestLogin && this.controlPage && (await passes(this.controlPage))) {
      this.#loginsEnded.delete(key);
      return 'give up';
    }
    return this.#noteRefusal(login, key, loginsEnded, cause);
  }

  #noteRefusal(login: Login, key: string, loginsEnded: number, cause: Error): Advice {
    // If several requests in flight are refused together, only the first counts as having ended the login.
    const endsLogin = !login.isRefused;
    const total = loginsEnded + (endsLogin ? 1 : 0);
    this.#loginsEnded.set(key, total);
    if (total < MAX_LOGINS_ENDED) this.#refusedSinceProof.add(key);
    else this.#refusedSinceProof.delete(key);
    if (!endsLogin) return 'repeat';

    login.isRefused = true;
    if (!login.isProven) this.recordFailure(login, cause);
    if (total !== MAX_LOGINS_ENDED) return 'repeat';
    this.#possiblyForbidden++;
    return 'repeat last';
  }

  /** Forgets a request's refusals, and returns whether it had any. */
  #forget(key: string): boolean {
    if ((this.#loginsEnded.get(key) ?? 0) >= MAX_LOGINS_ENDED) this.#possiblyForbidden--;
    return this.#loginsEnded.delete(key);
  }

  #slotOf(sessionId: number): number {
    return sessionId % this.#failuresBySlot.length;
  }
}

/** A key that is the same for a request, its repeats and its redirects. */
function keyOf({ url, body, meta }: Request): string {
  return `${meta.redirect_urls?.[0] ?? url} ${body.length > 0 ? hash('sha1', body) : ''}`;
}
