import { hash } from 'node:crypto';
import type { Request } from '@dragline/core';
import { RecentMap } from '@dragline/core/internal';
import type { Login } from './login.js';

/** What to do with a request whose response failed the check. */
type Advice = 'repeat' | 'repeat last' | 'give up';

/** How many logins one request may end before the fault is looked for in its page. */
const MAX_STRIKES = 2;
/** A crawl in which more than one page in this many is refused under every login is taken not to be logged in. */
const PAGES_PER_SUSPECT = 4;
const REMEMBERED_REQUESTS = 10_000;

/**
 * Tells apart the three causes of a refusal, so that none of them makes a crawl log in without end.
 *
 * - The login has expired. It had been proven, and nothing is counted.
 * - The login never worked. That is a failure, and a few in a row stop the crawl.
 * - The page is closed to this account. It fails alone, once another page has passed under the same login.
 *
 * Public pages pass under any login. So a login is proven by a page that was refused before, or else by more pages
 * than have been refused since the last proof.
 */
export class SessionHealth {
  /** A page that has passed the check, if possible one that is known to need a login. */
  controlPage: Request | undefined;
  /** Why the last login that failed did so. */
  lastFailure: Error | undefined;
  /** For each request that has been refused and has not passed since, how many logins it has ended. */
  readonly #strikes = new RecentMap<string, number>(REMEMBERED_REQUESTS);
  /** Those that have been refused since the last proof, and are not suspects themselves. */
  readonly #unexplained = new Set<string>();
  /** Failures in a row by place in the pool, so that a good account does not hide a bad one. */
  readonly #failuresByPlace: number[];
  #failures = 0;
  #accepted = 0;
  #suspects = 0;
  #hasRecovered = false;

  constructor(poolSize: number) {
    this.#failuresByPlace = Array.from({ length: poolSize }, () => 0);
  }

  /** How many logins in a row have failed: in the whole pool, or in this session and those that it replaced. */
  failuresOf(sessionId: number): number {
    return Math.max(this.#failures, this.#failuresByPlace[this.#placeOf(sessionId)]);
  }

  failed(login: Login, cause: Error): void {
    this.lastFailure = cause;
    this.#failures++;
    this.#failuresByPlace[this.#placeOf(login.sessionId)]++;
  }

  accepted(login: Login, request: Request): void {
    this.#accepted++;
    login.accepted++;
    const hasRecovered = this.#strikes.size > 0 && this.#forget(keyOf(request));
    this.#hasRecovered ||= hasRecovered;
    const isPlainGet = request.method === 'GET' && !request.meta.download_file;
    if (isPlainGet && (hasRecovered || !this.#hasRecovered)) this.controlPage = request;

    const isMajority = login.accepted > this.#unexplained.size && this.#accepted >= this.#suspects * PAGES_PER_SUSPECT;
    if (!hasRecovered && !isMajority) return;
    login.isProven = true;
    this.#failures = 0;
    this.#failuresByPlace[this.#placeOf(login.sessionId)] = 0;
    this.#unexplained.clear();
  }

  /** Ends the login, unless the page is to blame. `passes` downloads a page under that login, and checks it. */
  async refused(
    login: Login,
    request: Request,
    cause: Error,
    passes: (page: Request) => Promise<boolean>,
  ): Promise<Advice> {
    const key = keyOf(request);
    const strikes = this.#strikes.get(key) ?? 0;
    const isSuspect = strikes >= MAX_STRIKES;
    const isOnlyRefusal = this.#failures === 0 || this.#unexplained.size === 0;
    if (isSuspect && isOnlyRefusal && !login.isRefused && this.controlPage && (await passes(this.controlPage))) {
      this.#strikes.delete(key);
      return 'give up';
    }
    return this.#noteRefusal(login, key, strikes, cause);
  }

  #noteRefusal(login: Login, key: string, strikes: number, cause: Error): Advice {
    // Of the requests that were under way together, only the first counts.
    const endsLogin = !login.isRefused;
    const total = strikes + (endsLogin ? 1 : 0);
    this.#strikes.set(key, total);
    if (total < MAX_STRIKES) this.#unexplained.add(key);
    else this.#unexplained.delete(key);
    if (!endsLogin) return 'repeat';

    login.isRefused = true;
    if (!login.isProven) this.failed(login, cause);
    if (total !== MAX_STRIKES) return 'repeat';
    this.#suspects++;
    return 'repeat last';
  }

  #forget(key: string): boolean {
    if ((this.#strikes.get(key) ?? 0) >= MAX_STRIKES) this.#suspects--;
    return this.#strikes.delete(key);
  }

  #placeOf(sessionId: number): number {
    return sessionId % this.#failuresByPlace.length;
  }
}

/** The same for a request, its repeats and its redirects. */
function keyOf({ url, body, meta }: Request): string {
  return `${meta.redirect_urls?.[0] ?? url} ${body.length > 0 ? hash('sha1', body) : ''}`;
}
