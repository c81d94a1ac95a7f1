import { AsyncLocalStorage } from 'node:async_hooks';
import { type Crawler, DownloadError, DraglineError, Request, type Response } from '@dragline/core';
import { isOutageStatus } from '../outage/probe.js';
import type { Login } from './login.js';
import type { Session } from './session.js';
import { asksForPassword, SignInPages } from './sign-in-pages.js';

/** Runs the spider's login method, for one login at a time. */
export class LoginRunner {
  /** Whether a step of any login has had an answer. Only then is a silent site worth waiting for. */
  hasReachedSite = false;
  /** How many forms have been sent, and got no answer, since a login last ran to its end. */
  unansweredForms = 0;
  readonly #crawler: Crawler;
  readonly #logIn: (session: Session) => Promise<void>;
  readonly #running = new AsyncLocalStorage<Login>();
  #current: Login | undefined;

  constructor(crawler: Crawler, logIn: (session: Session) => Promise<void>) {
    this.#crawler = crawler;
    this.#logIn = logIn;
  }

  /** The login whose method is the caller. What it downloads in any other way must not wait for that very login. */
  get caller(): Login | undefined {
    return this.#running.getStore() === this.#current ? this.#current : undefined;
  }

  async run(login: Login): Promise<void> {
    const session: Session = {
      id: login.sessionId,
      headers: login.headers,
      download: (target) => this.#download(target instanceof Request ? target : new Request(target), login),
    };
    this.#current = login;
    try {
      await this.#running.run(login, () => this.#logIn(session));
      this.unansweredForms = 0;
    } finally {
      this.#current = undefined;
      // While it is enabled, every promise in the process costs more.
      this.#running.disable();
    }
  }

  async #download(given: Request, login: Login): Promise<Response> {
    const isForm = given.method !== 'GET';
    const sendsPassword = isForm || Boolean(given.meta.browser);
    const request = given.replace({
      // A form's token may be good only once, so it is the whole login that is tried again.
      meta: {
        allow_offsite: true,
        dont_cache: true,
        dont_retry: sendsPassword,
        ...given.meta,
        session_login: login.jar,
      },
    });
    if (isForm) this.unansweredForms++;
    const response = await this.#crawler.engine.download(request);
    const { status } = response;
    // Some sites answer a wrong password with a 500.
    if (isOutageStatus(status) && !(status === 500 && sendsPassword)) {
      throw new DraglineError('LOGIN_UNREACHABLE', `${request} got status ${status}`);
    }
    this.hasReachedSite = true;
    if (isForm) this.unansweredForms--;

    const pages = SignInPages.of(this.#crawler);
    if (asksForPassword(response)) pages.add(response.url);
    // After a rendered login, the form is gone from the response.
    else if (request.meta.browser && response.url !== response.request.url) pages.add(response.request.url);
    return response;
  }
}

/** Whether a login ended for want of an answer, which says nothing about the account. */
export function isUnanswered(error: Error & { code?: string }): boolean {
  if (error.code === 'LOGIN_UNREACHABLE' || error.code === 'HOST_DOWN') return true;
  // A browser that waits in vain for the page behind the form has most likely been refused.
  return error instanceof DownloadError && error.retryable && !error.message.includes('BROWSER_ACTION_TIMEOUT');
}
