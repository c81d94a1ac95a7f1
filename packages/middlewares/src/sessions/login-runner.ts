import { AsyncLocalStorage } from 'node:async_hooks';
import { type Crawler, DownloadError, DraglineError, Request, type Response } from '@dragline/core';
import { isOutageStatus } from '../outage/probe.js';
import type { Login } from './login.js';
import type { Session } from './session.js';
import { asksForPassword, SignInPages } from './sign-in-pages.js';

/** Runs the spider's login method, for one login at a time. */
export class LoginRunner {
  /** Whether any login step has had a response. Only then is it worth waiting for a site that does not answer. */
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

  /**
   * The login in progress, if the calling code runs inside the spider's login method. That method may download by other
   * means than `session.download`, and such a request must not wait for the very login that it is part of.
   */
  get callingLogin(): Login | undefined {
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
      // A form's token may be valid only once, so a step that sends the password is not retried. The whole login is.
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
    if (asksForPassword(response)) {
      pages.add(response.url);
    } else if (request.meta.browser && response.url !== response.request.url) {
      // After a login in the browser, the response is the page behind the form. The form was at the request's URL.
      pages.add(response.request.url);
    }
    return response;
  }
}

/** Whether a login failed because the site did not answer, which says nothing about the account. */
export function isUnanswered(error: Error & { code?: string }): boolean {
  if (error.code === 'LOGIN_UNREACHABLE' || error.code === 'HOST_DOWN') return true;
  // If a browser times out waiting for the page behind the form, the login has most likely been refused.
  return error instanceof DownloadError && error.retryable && !error.isPageStep;
}
