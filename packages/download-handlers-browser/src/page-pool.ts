import { isDeepStrictEqual } from 'node:util';
import type { Crawler } from '@dragline/core';
import type { Browser, BrowserContext, BrowserContextOptions, Page } from 'playwright-core';
import type { PageProxy } from './credentials.js';
import { crashError, stepError } from './errors.js';
import { launch } from './launch.js';
import { Relay } from './relay.js';

/** What pages must have in common to use one context, and so one cache and one local storage. */
export interface Identity {
  /** The cookie jar. Without one there is no session, and the context serves a single page. */
  readonly jar: object | undefined;
  /** A context remembers the login that its proxy took. */
  readonly proxy: PageProxy | undefined;
  readonly options: BrowserContextOptions;
}

interface Spare {
  readonly identity: Identity;
  readonly context: BrowserContext;
}

const ignore = () => {};

/** Lends a limited number of pages, each alone in its context, of a browser that is started whenever there is none. */
export class PagePool {
  readonly #crawler: Crawler;
  readonly #size: number;
  readonly #waiting: (() => void)[] = [];
  readonly #relays = new WeakMap<BrowserContext, Relay>();
  #spares: Spare[] = [];
  #browser: Promise<Browser> | undefined;
  #lent = 0;
  #isClosed = false;

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
    this.#size = crawler.settings.get('BROWSER_MAX_PAGES');
  }

  /** Runs `work` on a new page once there is room, and closes the page whatever comes of it. */
  async use<T>(identity: Identity, work: (page: Page) => Promise<T>): Promise<T> {
    if (this.#lent < this.#size) this.#lent++;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));

    let context: BrowserContext | undefined;
    try {
      const page = await this.#open(identity);
      context = page.context();
      const result = await work(page);
      if (identity.jar && (await this.#empty(context))) {
        this.#spares.push({ identity, context });
        context = undefined;
      }
      return result;
    } finally {
      await context?.close().catch(ignore);
      const next = this.#waiting.shift();
      if (next) next();
      else this.#lent--;
    }
  }

  /** What opens the page's connections, if Chromium does not do so itself. */
  relayOf(page: Page): Relay | undefined {
    return this.#relays.get(page.context());
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    const browser = await this.#browser?.catch(ignore);
    await browser?.close();
  }

  async #open(identity: Identity): Promise<Page> {
    if (this.#isClosed) throw crashError();
    this.#browser ??= this.#launch();
    const browser = await this.#browser;
    let context: BrowserContext | undefined;
    try {
      context = await this.#contextFor(identity, browser);
      return await context.newPage();
    } catch (error) {
      await context?.close().catch(ignore);
      throw browser.isConnected() ? stepError('opening a page', error) : crashError();
    }
  }

  async #contextFor({ jar, proxy, options }: Identity, browser: Browser): Promise<BrowserContext> {
    const index = this.#spares.findLastIndex(
      ({ identity }) => identity.jar === jar && isDeepStrictEqual([identity.proxy, identity.options], [proxy, options]),
    );
    if (index >= 0) return this.#spares.splice(index, 1)[0].context;
    if (this.#spares.length + this.#lent > this.#size) await this.#spares.shift()?.context.close();
    this.#crawler.stats.incValue('browser/context_count');
    const needsRelay = proxy ? proxy.isSocks : this.#crawler.settings.get('DOWNLOAD_PUBLIC_ONLY');
    if (needsRelay) return this.#relayedContext(browser, options, proxy);
    return browser.newContext({ ...options, proxy: proxy && { server: proxy.server } });
  }

  async #relayedContext(browser: Browser, options: BrowserContextOptions, proxy?: PageProxy): Promise<BrowserContext> {
    const relay = new Relay(this.#crawler, proxy && { url: new URL(proxy.server), login: proxy.login });
    try {
      // Unless told not to, Chromium goes straight to loopback and link-local addresses.
      const context = await browser.newContext({
        ...options,
        proxy: { server: await relay.listen(), bypass: '<-loopback>' },
      });
      this.#relays.set(context, relay);
      return context.on('close', () => relay.close());
    } catch (error) {
      relay.close();
      throw error;
    }
  }

  /** Closes a context's pages, pop-ups among them, and tells whether it can be used again. */
  async #empty(context: BrowserContext): Promise<boolean> {
    await Promise.all(context.pages().map((page) => page.close().catch(ignore)));
    return context.pages().length === 0 && context.browser()?.isConnected() === true;
  }

  async #launch(): Promise<Browser> {
    const { settings, stats, logger } = this.#crawler;
    const browser = await launch(settings).catch((error) => {
      this.#browser = undefined;
      throw error;
    });
    stats.incValue('browser/launch_count');
    logger.info(`Started Chromium ${browser.version()}`);
    return browser.once('disconnected', () => {
      if (this.#isClosed) return;
      this.#browser = undefined;
      this.#spares = [];
      stats.incValue('browser/crash_count');
      logger.warning('The browser ended unexpectedly. The next rendered request starts another.');
    });
  }
}
