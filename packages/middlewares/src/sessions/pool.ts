import { hash } from 'node:crypto';
import {
  CloseSpider,
  type Crawler,
  DraglineError,
  hasErrorCode,
  type Request,
  SettingsError,
  toError,
} from '@dragline/core';
import { counted, isStopping } from '@dragline/core/internal';
import { CookieJars } from '../cookies/cookie-jars.js';
import { ProxyList } from '../proxy/proxy-list.js';
import { sleepUnlessStopping } from '../sleep.js';
import { SessionHealth } from './health.js';
import { readHooks, type SessionHooks } from './hooks.js';
import { Login } from './login.js';
import { isUnanswered, LoginRunner } from './login-runner.js';

/** One position in the pool, and the session that occupies it now. */
export interface SessionSlot {
  /** The session's id. Modulo the size of the pool, it is the slot's index. */
  id: number;
  proxy: number | undefined;
  requests: number;
  login: Login | undefined;
  /** The login that is under way, which all of the session's requests wait for. */
  loggingIn?: Promise<void>;
}

const CLOSE_REASON = 'login_failed';
const MIN_BACKOFF_MS = 50;
const MAX_BACKOFF_MS = 15_000;
const byCrawler = new WeakMap<Crawler, SessionPool>();

/** A crawl's sessions. It hands them out in turn, logs them in, and replaces them. */
export class SessionPool {
  readonly hooks: SessionHooks;
  readonly health: SessionHealth;
  readonly runner: LoginRunner | undefined;
  readonly slots: readonly SessionSlot[];
  readonly #crawler: Crawler;
  readonly #proxies: ProxyList;
  /**
   * The logins, by jar name. One that has ended is kept for a while, as its responses and redirects may still arrive.
   */
  readonly #logins = new Map<string, Login>();
  readonly #endedLogins: Login[] = [];
  #turn = 0;
  /** Logins run one at a time, so that a large pool tries a wrong password no more often than a small one. */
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
    this.slots = Array.from({ length }, (_, id) => ({ id, proxy: undefined, requests: 0, login: undefined }));
  }

  find(jar: unknown): Login | undefined {
    return typeof jar === 'string' ? this.#logins.get(jar) : undefined;
  }

  /** Makes a login that an earlier run saved the current one of a slot. */
  adopt(slot: SessionSlot, login: Login): void {
    this.#logins.set(login.jar, login);
    slot.login = login;
  }

  /**
   * Returns the login to send a request with, and logs in first if needed. Throws `CloseSpider` if logging in has
   * failed for good, which leaves the request queued.
   */
  async take({ meta }: Request): Promise<Login> {
    // A redirect is part of its request, even if the session has since been replaced or has logged in again.
    const earlier = meta.redirect_times ? this.find(meta.cookiejar) : undefined;
    if (earlier && !this.#proxies.shouldLeave(earlier.proxy)) return earlier;

    const slot = this.#slotFor(meta.session);
    const limit = this.#crawler.settings.get('SESSION_MAX_REQUESTS') || Infinity;
    for (;;) {
      if (slot.loggingIn === undefined) {
        if (slot.requests >= limit) this.#replaceSession(slot, `has made ${counted(limit, 'request')}`);
        this.#leaveFailingProxy(slot);
        if (slot.login && !slot.login.isRefused) {
          slot.requests++;
          return slot.login;
        }
        slot.loggingIn = this.#queueLogin(slot);
      }
      await slot.loggingIn;
    }
  }

  /** With no key, slots are used in turn. A session's id also selects its replacements. Any other key is hashed. */
  #slotFor(key: unknown): SessionSlot {
    const { slots } = this;
    if (key === undefined || key === null || key === true) return slots[this.#turn++ % slots.length];
    if (typeof key === 'object' && 'id' in key) return this.#slotFor(key.id);
    const isId = /^\d{1,15}$/.test(String(key));
    const number = isId ? Number(key) : Number.parseInt(hash('sha1', String(key)).slice(0, 8), 16);
    return slots[number % slots.length];
  }

  #queueLogin(slot: SessionSlot): Promise<void> {
    const opened = this.#lastLogin.then(() => this.#logIn(slot));
    this.#lastLogin = opened.catch(() => {});
    return opened.finally(() => {
      slot.loggingIn = undefined;
    });
  }

  /** Tries until the slot has a login. Throws `CloseSpider` once it gives up. */
  async #logIn(slot: SessionSlot): Promise<void> {
    const { settings, stats, logger } = this.#crawler;
    const deadline = performance.now() + settings.get('HOST_OUTAGE_TIMEOUT') * 1000;
    // A login that worked has merely expired, so the same session logs in again. Otherwise the session is replaced.
    const canLogInAgain = slot.login?.isProven && this.runner;
    if (slot.login && !canLogInAgain) this.#replaceSession(slot, 'was refused');
    this.#endLogin(slot);

    for (let tries = 1; ; tries++) {
      this.#stopIfTooManyFailures(slot);
      slot.proxy ??= this.#proxies.pickExcept(this.slots.map(({ proxy }) => proxy));
      const login = new Login(slot.id, slot.proxy);
      this.#logins.set(login.jar, login);
      const error = await this.runner?.run(login).then(() => undefined, toError);
      if (error === undefined) {
        slot.login = login;
        if (!this.runner) return;
        stats.incValue('session/login_count');
        return logger.info(`Session ${slot.id} has logged in`);
      }

      this.#retire(login);
      if (error instanceof CloseSpider) throw error;
      if (hasErrorCode(error, 'CRAWL_ENDED')) throw new CloseSpider(CLOSE_REASON);
      if (error instanceof SettingsError) this.#giveUp(error.message);
      logger.warning(`Session ${slot.id} could not log in: ${error.message}`);
      if (isUnanswered(error)) {
        // Each proxy gets one try with no back-off, as the proxy may be at fault rather than the site.
        const changedProxy = this.#leaveFailingProxy(slot);
        if (changedProxy && tries <= this.#proxies.length) continue;
        const mayKeepWaiting = this.#mayWaitForSite && performance.now() < deadline;
        if (tries >= this.#maxFailures && !mayKeepWaiting) {
          this.#giveUp(`The site did not answer the login: ${error.message}.`);
        }
      } else {
        stats.incValue('session/login_failure_count');
        this.health.recordFailure(login, error);
        this.#stopIfTooManyFailures(slot);
        this.#replaceSession(slot, 'could not log in');
      }
      await this.#backOff(tries);
    }
  }

  /** Without `SESSION_LOGIN` there is no account to get locked, so each session and each proxy gets one more try. */
  get #maxFailures(): number {
    const allowed = this.#crawler.settings.get('SESSION_MAX_FAILURES');
    return this.runner ? allowed : allowed + this.slots.length + this.#proxies.length;
  }

  /** Unanswered forms are limited, because the site may still count each one against the account. */
  get #mayWaitForSite(): boolean {
    const { runner } = this;
    return runner?.hasReachedSite === true && runner.unansweredForms < 2 * this.#maxFailures;
  }

  #stopIfTooManyFailures({ id }: SessionSlot): void {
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
    const first = Math.max(this.#crawler.settings.get('RETRY_BACKOFF_BASE') * 1000, MIN_BACKOFF_MS);
    await sleepUnlessStopping(this.#crawler, Math.min(first * 2 ** (tries - 1), MAX_BACKOFF_MS));
    // This leaves the request queued. It does not replace the reason for which the crawl is already stopping.
    if (isStopping(this.#crawler)) throw new CloseSpider(CLOSE_REASON);
  }

  #leaveFailingProxy(slot: SessionSlot): boolean {
    const leaves = this.#proxies.shouldLeave(slot.proxy);
    if (leaves) this.#replaceSession(slot, 'has a failing proxy');
    return leaves;
  }

  #replaceSession(slot: SessionSlot, reason: string): void {
    this.#crawler.stats.incValue('session/replaced_count');
    this.#crawler.logger.debug(`Session ${slot.id} ${reason}, and is replaced`);
    this.#endLogin(slot);
    slot.id += this.slots.length;
    slot.proxy = undefined;
    slot.requests = 0;
  }

  #endLogin(slot: SessionSlot): void {
    if (slot.login) this.#retire(slot.login);
    slot.login = undefined;
  }

  /** Marks a login as ended, and deletes the jars of those that ended too long ago to have requests in flight. */
  #retire(login: Login): void {
    this.#endedLogins.push(login);
    const kept = 2 * this.#crawler.settings.get('CONCURRENT_REQUESTS');
    const excess = Math.max(0, this.#endedLogins.length - kept);
    for (const { jar } of this.#endedLogins.splice(0, excess)) {
      this.#logins.delete(jar);
      CookieJars.of(this.#crawler).delete(jar);
    }
  }
}
