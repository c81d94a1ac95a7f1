import { hash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  CloseSpider,
  type Crawler,
  DraglineError,
  hasErrorCode,
  type Request,
  SettingsError,
  toError,
} from '@dragline/core';
import { counted } from '@dragline/core/internal';
import { CookieJars } from '../cookies/cookie-jars.js';
import { ProxyList } from '../proxy/proxy-list.js';
import { SessionHealth } from './health.js';
import { readHooks, type SessionHooks } from './hooks.js';
import { isUnanswered, LoginRunner } from './log-in.js';
import { Login } from './login.js';

/** A place in the pool, and the session that has it now. */
export interface Place {
  /** Divided by the size of the pool, it leaves the number of the place. */
  id: number;
  proxy: number | undefined;
  requests: number;
  login: Login | undefined;
  /** The login that is under way, which all of the session's requests wait for. */
  opening?: Promise<void>;
}

const CLOSE_REASON = 'login_failed';
const MIN_BACKOFF_MS = 50;
const MAX_BACKOFF_MS = 15_000;
const STOP_POLL_MS = 100;
const byCrawler = new WeakMap<Crawler, SessionPool>();

/** A crawl's sessions. It hands them out in turn, logs them in, and replaces them. */
export class SessionPool {
  readonly hooks: SessionHooks;
  readonly health: SessionHealth;
  readonly runner: LoginRunner | undefined;
  readonly places: readonly Place[];
  readonly #crawler: Crawler;
  readonly #proxies: ProxyList;
  /** By jar. A login that has ended is kept for a while, for its responses and redirects that are still to come. */
  readonly #logins = new Map<string, Login>();
  readonly #ended: Login[] = [];
  #turn = 0;
  /** Logins go one at a time, so that a large pool tries a wrong password no more often than a small one. */
  #lastLogin: Promise<unknown> = Promise.resolve();
  #hasGivenUp = false;

  static of(crawler: Crawler): SessionPool {
    const pool = byCrawler.get(crawler) ?? new SessionPool(crawler);
    byCrawler.set(crawler, pool);
    return pool;
  }

  private constructor(crawler: Crawler) {
    const length = crawler.settings.get('SESSION_POOL_SIZE');
    this.#crawler = crawler;
    this.#proxies = ProxyList.of(crawler);
    this.hooks = readHooks(crawler);
    this.health = new SessionHealth(length);
    this.runner = this.hooks.logIn && new LoginRunner(crawler, this.hooks.logIn);
    this.places = Array.from({ length }, (_, id) => ({ id, proxy: undefined, requests: 0, login: undefined }));
  }

  find(jar: unknown): Login | undefined {
    return typeof jar === 'string' ? this.#logins.get(jar) : undefined;
  }

  /** Makes a login that an earlier run saved the current one of a place. */
  adopt(place: Place, login: Login): void {
    this.#logins.set(login.jar, login);
    place.login = login;
  }

  /** The login to send a request under. Throws `CloseSpider` if there will be none, which leaves the request queued. */
  async take({ meta }: Request): Promise<Login> {
    // A redirect is part of its request, even if the session has since been replaced or has logged in again.
    const earlier = meta.redirect_times ? this.find(meta.cookiejar) : undefined;
    if (earlier && !this.#proxies.shouldLeave(earlier.proxy)) return earlier;

    const place = this.#placeFor(meta.session);
    const limit = this.#crawler.settings.get('SESSION_MAX_REQUESTS') || Infinity;
    for (;;) {
      if (place.opening === undefined) {
        if (place.requests >= limit) this.#replace(place, `has made ${counted(limit, 'request')}`);
        this.#leaveFailingProxy(place);
        if (place.login && !place.login.isRefused) {
          place.requests++;
          return place.login;
        }
        place.opening = this.#open(place);
      }
      await place.opening;
    }
  }

  /** A session's id stands for its replacements too. Any other key always leads to the same place. */
  #placeFor(key: unknown): Place {
    const { places } = this;
    if (key === undefined || key === null || key === true) return places[this.#turn++ % places.length];
    if (typeof key === 'object' && 'id' in key) return this.#placeFor(key.id);
    const isId = /^\d{1,15}$/.test(String(key));
    const number = isId ? Number(key) : Number.parseInt(hash('sha1', String(key)).slice(0, 8), 16);
    return places[number % places.length];
  }

  #open(place: Place): Promise<void> {
    const opened = this.#lastLogin.then(() => this.#logIn(place));
    this.#lastLogin = opened.catch(() => {});
    return opened.finally(() => {
      place.opening = undefined;
    });
  }

  async #logIn(place: Place): Promise<void> {
    const { settings, stats, logger } = this.#crawler;
    const deadline = performance.now() + settings.get('HOST_OUTAGE_TIMEOUT') * 1000;
    if (place.login && !(place.login.isProven && this.runner)) this.#replace(place, 'was refused');
    this.#end(place);

    for (let tries = 1; ; tries++) {
      this.#stopIfHopeless(place);
      place.proxy ??= this.#proxies.pickExcept(this.places.map(({ proxy }) => proxy));
      const login = new Login(place.id, place.proxy);
      this.#logins.set(login.jar, login);
      const error = await this.runner?.run(login).then(() => undefined, toError);
      if (error === undefined) {
        place.login = login;
        if (!this.runner) return;
        stats.incValue('session/login_count');
        return logger.info(`Session ${place.id} has logged in`);
      }

      this.#retire(login);
      if (error instanceof CloseSpider) throw error;
      if (hasErrorCode(error, 'CRAWL_ENDED')) throw new CloseSpider(CLOSE_REASON);
      if (error instanceof SettingsError) this.#giveUp(error.message);
      const isSilence = isUnanswered(error);
      logger.warning(`Session ${place.id} could not log in: ${error.message}`);
      if (!isSilence) {
        stats.incValue('session/login_failure_count');
        this.health.failed(login, error);
        this.#stopIfHopeless(place);
        this.#replace(place, 'could not log in');
      } else if (this.#leaveFailingProxy(place) && tries <= this.#proxies.length) continue;
      else if (tries >= this.#maxFailures && !(this.#mayWaitForSite && performance.now() < deadline)) {
        this.#giveUp(`The site did not answer the login: ${error.message}.`);
      }
      await this.#backOff(tries);
    }
  }

  /** With no login there is no account to lock, so each session and each proxy gets its chance. */
  get #maxFailures(): number {
    const allowed = this.#crawler.settings.get('SESSION_MAX_FAILURES');
    return this.runner ? allowed : allowed + this.places.length + this.#proxies.length;
  }

  /** A site that takes a form and fails to answer may still count it against the account. */
  get #mayWaitForSite(): boolean {
    const { runner } = this;
    return runner?.hasReachedSite === true && runner.unansweredForms < 2 * this.#maxFailures;
  }

  #stopIfHopeless({ id }: Place): void {
    if (this.#hasGivenUp) throw new CloseSpider(CLOSE_REASON);
    const failures = this.health.failuresOf(id);
    if (failures < this.#maxFailures) return;
    const cause = this.health.lastFailure;
    const what = counted(failures, this.runner ? 'login' : 'session');
    this.#giveUp(
      `${what} in a row failed (SESSION_MAX_FAILURES). The last: ${cause?.message.replace(/\.$/, '')}.`,
      cause,
    );
  }

  #giveUp(problem: string, cause?: Error): never {
    const message = `${problem} The crawl stops here; a job or a shared crawl keeps its queue for the next run.`;
    this.#hasGivenUp = true;
    this.#crawler.fail(new DraglineError('LOGIN_FAILED', message, { cause }));
    this.#crawler.engine.stop(CLOSE_REASON);
    throw new CloseSpider(CLOSE_REASON);
  }

  async #backOff(tries: number): Promise<void> {
    const { settings, engine } = this.#crawler;
    const first = Math.max(settings.get('RETRY_BACKOFF_BASE') * 1000, MIN_BACKOFF_MS);
    const end = performance.now() + Math.min(first * 2 ** (tries - 1), MAX_BACKOFF_MS);
    while (!['stopping', 'stopped'].includes(engine.status.state)) {
      if (performance.now() >= end) return;
      await sleep(Math.min(STOP_POLL_MS, end - performance.now()));
    }
    // The reason for which the crawl is already stopping stands.
    throw new CloseSpider(CLOSE_REASON);
  }

  #leaveFailingProxy(place: Place): boolean {
    const leaves = this.#proxies.shouldLeave(place.proxy);
    if (leaves) this.#replace(place, 'has a failing proxy');
    return leaves;
  }

  #replace(place: Place, reason: string): void {
    this.#crawler.stats.incValue('session/replaced_count');
    this.#crawler.logger.debug(`Session ${place.id} ${reason}, and is replaced`);
    this.#end(place);
    place.id += this.places.length;
    place.proxy = undefined;
    place.requests = 0;
  }

  #end(place: Place): void {
    if (place.login) this.#retire(place.login);
    place.login = undefined;
  }

  #retire(login: Login): void {
    this.#ended.push(login);
    const kept = 2 * this.#crawler.settings.get('CONCURRENT_REQUESTS');
    for (const { jar } of this.#ended.splice(0, this.#ended.length - kept)) {
      this.#logins.delete(jar);
      CookieJars.of(this.#crawler).delete(jar);
    }
  }
}
