import { type Crawler, DownloadError, type Request, type Response, Transfer } from '@dragline/core';
import type { Page } from 'playwright-core';
import { crashError, EMPTY_ERROR_PAGE, stepError, summarize } from '../errors.js';
import type { BrowserOptions } from '../options.js';
import { pageUrl } from '../urls.js';
import { type ActionContext, perform } from './actions.js';
import { Capture } from './capture.js';
import { Interceptor, type UnrenderedResponse } from './interceptor.js';
import { NetworkActivity } from './network-activity.js';
import { isOffsite } from './offsite.js';
import { type Jar, PageCookies } from './page-cookies.js';

type VisitResult = UnrenderedResponse & { readonly flags?: string[] };

/** How often to ask for the DOM of a page that keeps navigating. */
const SNAPSHOT_TRIES = 5;

/**
 * Renders one request on a page: it loads the cookies, navigates, runs the actions and builds the response. If the
 * server's response is not a page, the interceptor diverts it, and it is delivered as it is.
 */
export class PageVisit {
  readonly #context: ActionContext;
  readonly #options: BrowserOptions;
  readonly #cookies: PageCookies;
  readonly #transfer: Transfer;
  readonly #capture: Capture | undefined;
  #isDiverted = false;

  constructor(crawler: Crawler, request: Request, options: BrowserOptions, page: Page, jar: Jar | undefined) {
    this.#context = { crawler, request, page, network: new NetworkActivity(page, crawler) };
    this.#options = options;
    this.#cookies = new PageCookies(page.context(), request, jar);
    this.#transfer = new Transfer(crawler, request);
    if (options.capture) {
      this.#capture = new Capture(page, crawler, request, options.capture, (error) => this.#fail(error));
    }
  }

  /** Work may still be running when this settles. The caller ends it by closing the page. */
  run(): Promise<Response> {
    const { crawler, page } = this.#context;
    page.setDefaultTimeout(crawler.settings.get('BROWSER_ACTION_TIMEOUT') * 1000);
    page.setDefaultNavigationTimeout(0);
    page.on('crash', () => this.#fail(crashError())).on('close', () => this.#fail(crashError()));
    this.#download().catch((error) => this.#fail(error));
    return this.#transfer.response;
  }

  #fail(error: unknown): void {
    const isAlive = this.#context.page.context().browser()?.isConnected();
    this.#transfer.fail(isAlive ? stepError('rendering', error) : crashError());
  }

  async #download(): Promise<void> {
    const { crawler, request, page } = this.#context;
    let divert: (response: UnrenderedResponse) => void;
    const diverted = new Promise<VisitResult>((resolve) => {
      divert = resolve;
    });
    const block = this.#options.block ?? crawler.settings.get('BROWSER_BLOCK');
    const interceptor = new Interceptor(await page.context().newCDPSession(page), crawler, request, {
      block,
      fail: (error) => this.#fail(error),
      divert: (response) => {
        this.#isDiverted = true;
        divert(response);
      },
    });
    await Promise.all([
      interceptor.start(),
      this.#cookies.load(),
      block.includes('offsite') && this.#blockOffsiteSockets(),
    ]);
    const rendered = this.#render(interceptor).catch((error) => {
      if (summarize(error).includes(EMPTY_ERROR_PAGE)) return diverted;
      throw error;
    });
    await this.#deliver(await Promise.race([diverted, rendered]), interceptor.latency);
  }

  /** The interceptor does not see WebSockets. */
  async #blockOffsiteSockets(): Promise<void> {
    const { crawler, request, page } = this.#context;
    await page.routeWebSocket(
      ({ href }) => isOffsite(href, request, crawler.spider),
      (socket) => {
        crawler.stats.incValue('browser/blocked_count');
        return socket.close();
      },
    );
  }

  async #render(interceptor: Interceptor): Promise<VisitResult> {
    const { request, page, network } = this.#context;
    const { waitFor, waitUntil = waitFor ? 'domcontentloaded' : 'networkidle', actions = [], viewport } = this.#options;
    if (viewport) await page.setViewportSize({ width: 1280, height: 720, ...viewport });

    const url = Object.assign(new URL(request.url), { username: '', password: '' }).href;
    await page.goto(url, { waitUntil: 'commit', referer: request.headers.get('Referer') });
    await page.waitForLoadState(waitUntil === 'load' ? 'load' : 'domcontentloaded');
    if (waitUntil === 'networkidle') await network.waitForIdle();
    if (waitFor) await perform({ waitFor }, this.#context);

    interceptor.actionsHaveBegun = true;
    for (const action of actions) {
      if (!this.#isOver) await perform(action, this.#context);
    }
    if (!this.#isOver) await this.#takeScreenshot();

    if (this.#capture && !this.#isOver) {
      // Not enumerable, so that the request's copies, and `meta: response.meta`, stay small and can be stored.
      const value = await this.#capture.responses();
      Object.defineProperty(request.meta, 'captured', { value, configurable: true, writable: true, enumerable: false });
    }

    const html = await this.#snapshot();
    const { head } = interceptor;
    if (head === undefined || !/^https?:/.test(page.url())) {
      throw new DownloadError('DOWNLOAD_FAILED', `the page ended at ${page.url()}`);
    }
    // These describe the document as it was sent, which may stay the same while its data changes.
    for (const name of ['Content-Length', 'ETag', 'Last-Modified']) head.headers.delete(name);
    head.headers.set('Content-Type', 'text/html; charset=utf-8');
    return { ...head, url: page.url(), body: [Buffer.from(html)], flags: ['rendered'] };
  }

  get #isOver(): boolean {
    return this.#isDiverted || this.#transfer.ended;
  }

  async #takeScreenshot(): Promise<void> {
    const { screenshot: path } = this.#options;
    if (path === undefined) return;
    await this.#context.page.screenshot({ path, fullPage: true }).catch((error) => {
      if (error.syscall === undefined) throw stepError('the screenshot', error);
      throw new DownloadError('WRITE_FAILED', `the screenshot could not be saved: ${summarize(error)}`);
    });
  }

  async #snapshot(): Promise<string> {
    const { page } = this.#context;
    for (let tries = 1; ; tries++) {
      try {
        await page.waitForLoadState('domcontentloaded');
        return await page.content();
      } catch (error) {
        if (tries === SNAPSHOT_TRIES || !/navigating/.test(summarize(error))) throw error;
      }
    }
  }

  async #deliver({ url, status, headers, body, flags }: VisitResult, latency: number | undefined): Promise<void> {
    const transfer = this.#transfer;
    const cookies = await this.#cookies.save();
    // The browser has already decoded the body, so the headers about its encoding no longer apply.
    if (headers.has('Content-Encoding')) headers.delete('Content-Length');
    for (const name of ['Content-Encoding', 'Transfer-Encoding', 'Set-Cookie']) headers.delete(name);
    for (const line of cookies) headers.append('Set-Cookie', line);

    // A body in an array was made here, and is not the one that `Content-Length` describes.
    const isStreamed = !Array.isArray(body);
    const hasLength = isStreamed && this.#context.request.method !== 'HEAD' && status !== 304;
    const length = hasLength ? Number(headers.get('Content-Length')) || undefined : undefined;
    transfer.start({ url: pageUrl(url), status, headers, flags }, length);
    // AutoThrottle goes by how quick the server is, not by how long the spider stayed on the page.
    this.#context.request.meta.download_latency = latency;
    for await (const chunk of body) {
      await transfer.receive(chunk);
      if (transfer.ended) return;
    }
    if (transfer.received < (length ?? 0)) throw new DownloadError('RESPONSE_TRUNCATED', 'the body was cut short');
    transfer.finish();
  }
}
