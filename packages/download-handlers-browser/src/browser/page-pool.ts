import { isDeepStrictEqual } from 'node:util';
import type { Crawler } from '@dragline/core';
import type { Browser, BrowserContext, BrowserContextOptions, Page } from 'playwright-core';
import type { PageProxy } from '../credentials.js';
import { crashError, stepError } from '../errors.js';
import { launch } from './launch.js';
import { SocksRelay } from './socks-relay.js';

/** What pages must have in common to use one context, and so one cache and one local storage. */
export interface ContextIdentity {
  /** The cookie jar. Without one there is no session, and the context serves a single page. */
  readonly jar: object | undefined;
  /** A context remembers the login that its proxy took. */
  readonly proxy: PageProxy | undefined;
  readonly options: BrowserContextOptions;
}

interface IdleContext {
  readonly identity: ContextIdentity;
  readonly context: BrowserContext;
}

const ignore = () => {};

/**
 * Limits how many pages are open, and gives each a browser context to itself. A context is reused by a later page with
 * the same identity. The browser is started on first use, and again after a crash.
 */
export class PagePool {
  readonly #crawler: Crawler;
  readonly #size: number;
  readonly #waiting: (() => void)[] = [];
  readonly #relays = new WeakMap<BrowserContext, SocksRelay>();
  #idleContexts: IdleContext[] = [];
  #browser: Promise<Browser> | undefined;
  #pagesInUse = 0;
  #isClosed = false;

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
    this.#size = crawler.settings.get('BROWSER_MAX_PAGES');
  }

  /** Runs `work` on a new page once the limit allows one, and closes the page whether or not `work` succeeds. */
  async use<T>(identity: ContextIdentity, work: (page: Page) => Promise<T>): Promise<T> {
    if (this.#pagesInUse < this.#size) this.#pagesInUse++;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));

    let context: BrowserContext | undefined;
    try {
      const page = await this.#open(identity);
      context = page.context();
      const result = await work(page);
      if (identity.jar && (await this.#closePages(context))) {
        this.#idleContexts.push({ identity, context });
        context = undefined;
      }
      return result;
    } finally {
      await context?.close().catch(ignore);
      // A waiting caller takes over this page's share of the limit, so the count stays as it is.
      const next = this.#waiting.shift();
      if (next) next();
      else this.#pagesInUse--;
    }
  }

  /** The relay that opens the page's connections, if Chromium does not open them itself. */
  relayOf(page: Page): SocksRelay | undefined {
    return this.#relays.get(page.context());
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    const browser = await this.#browser?.catch(ignore);
    await browser?.close();
  }

  async #open(identity: ContextIdentity): Promise<Page> {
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

  async #contextFor({ jar, proxy, options }: ContextIdentity, browser: Browser): Promise<BrowserContext> {
    const index = this.#idleContexts.findLastIndex(
      ({ identity }) => identity.jar === jar && isDeepStrictEqual([identity.proxy, identity.options], [proxy, options]),
    );
    if (index >= 0) return this.#idleContexts.splice(index, 1)[0].context;
    const isOverLimit = this.#idleContexts.length + this.#pagesInUse > this.#size;
    if (isOverLimit) await this.#idleContexts.shift()?.context.close();
    this.#crawler.stats.incValue('browser/context_count');
    const needsRelay = proxy ? proxy.isSocks : this.#crawler.settings.get('DOWNLOAD_PUBLIC_ONLY');
    if (needsRelay) return this.#relayedContext(browser, options, proxy);
    return browser.newContext({ ...options, proxy: proxy && { server: proxy.server } });
  }

  async #relayedContext(browser: Browser, options: BrowserContextOptions, proxy?: PageProxy): Promise<BrowserContext> {
    const relay = new SocksRelay(this.#crawler, proxy && { url: new URL(proxy.server), login: proxy.login });
    try {
      // Without this `bypass` rule, Chromium connects directly to loopback and link-local addresses.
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

  /** Closes a context's pages, pop-ups among them, and returns whether it can be used again. */
  async #closePages(context: BrowserContext): Promise<boolean> {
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
      this.#idleContexts = [];
      stats.incValue('browser/crash_count');
      logger.warning('The browser ended unexpectedly. The next rendered request starts another.');
    });
  }
}
