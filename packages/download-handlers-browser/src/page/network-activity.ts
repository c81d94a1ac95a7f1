import { setTimeout as sleep } from 'node:timers/promises';
import type { Crawler } from '@dragline/core';
import type { Page, Request } from 'playwright-core';

const QUIET_MS = 500;
const POLL_MS = 25;
/** Kinds of request that may stay open for as long as the page does. */
const ENDLESS = new Set(['eventsource', 'websocket', 'media', 'ping']);

/** Tells when a page's network is idle. Playwright's own `networkidle` fires only once for each document. */
export class NetworkActivity {
  readonly #page: Page;
  readonly #crawler: Crawler;
  readonly #open = new Set<Request>();
  #lastEnded = 0;

  constructor(page: Page, crawler: Crawler) {
    this.#page = page;
    this.#crawler = crawler;
    const end = (request: Request) => {
      if (this.#open.delete(request)) this.#lastEnded = performance.now();
    };
    page.on('requestfinished', end).on('requestfailed', end);
    page.on('request', (request) => {
      // When the page navigates, no event reports the end of the old document's requests.
      if (request.isNavigationRequest() && request.frame() === page.mainFrame()) this.#open.clear();
      if (!ENDLESS.has(request.resourceType())) this.#open.add(request);
    });
  }

  /**
   * Waits until there has been no request for half a second, or until `isDone` holds while there is none. After
   * `BROWSER_IDLE_TIMEOUT` it returns anyway, without an error.
   */
  async waitForIdle(isDone?: () => Promise<boolean>): Promise<void> {
    const { settings, stats, logger } = this.#crawler;
    const deadline = performance.now() + settings.get('BROWSER_IDLE_TIMEOUT') * 1000;
    await this.#waitForFrame();
    const start = performance.now();
    const isQuiet = () => this.#open.size === 0 && performance.now() - Math.max(start, this.#lastEnded) >= QUIET_MS;

    while (!this.#page.isClosed()) {
      if (isQuiet()) {
        await this.#waitForFrame();
        if (isQuiet()) return;
      }
      if (this.#open.size === 0 && (await isDone?.())) return;
      if (performance.now() >= deadline) {
        stats.incValue('browser/idle_timeout_count');
        logger.debug(`The network of ${this.#page.url()} did not become idle (BROWSER_IDLE_TIMEOUT)`);
        return;
      }
      await sleep(POLL_MS);
    }
  }

  /** Waits for the page to draw a frame. A page that is busy running scripts makes no requests, but is not idle. */
  async #waitForFrame(): Promise<void> {
    const nextFrame = 'new Promise((done) => { requestAnimationFrame(() => done()); setTimeout(done, 1000); })';
    // It fails if the page navigates, which then shows as a request.
    await this.#page.evaluate(nextFrame).catch(() => {});
  }
}
