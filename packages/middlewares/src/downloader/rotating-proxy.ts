import {
  type Crawler,
  DownloadError,
  type DownloaderMiddleware,
  NotConfigured,
  type Request,
  type Response,
  SettingsError,
  toError,
} from '@dragline/core';
import { readTextFile } from '@dragline/core/internal';
import { CrawlerComponent } from '../component.js';
import { type ProxyServer, parseProxy, useProxy } from '../proxy/proxy.js';
import { repeat } from '../repeat.js';
import { isHttp } from '../urls.js';

interface Listed extends ProxyServer {
  /** Failures since its last success. */
  failures: number;
  restsUntil: number;
}

/** Spreads requests over `ROTATING_PROXY_LIST`, and rests the proxies that fail. */
export class RotatingProxyMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  readonly #proxies: Listed[];
  #turn = 0;

  constructor(crawler: Crawler) {
    super(crawler);
    const path = crawler.settings.get('ROTATING_PROXY_LIST_PATH');
    const entries = [...crawler.settings.get('ROTATING_PROXY_LIST'), ...(path === null ? [] : readList(path))];
    if (entries.length === 0) throw new NotConfigured();

    this.#proxies = entries.map((entry, index) => {
      const proxy = parseProxy(entry, crawler);
      if (!proxy) throw new SettingsError(`Proxy ${index + 1} of the list is not a URL such as http://host:3128.`);
      return { ...proxy, failures: 0, restsUntil: 0 };
    });
  }

  processRequest(request: Request): void {
    if (!isHttp(request)) return;
    const wasListed = this.#proxyOf(request) !== undefined;
    if (request.meta.proxy !== undefined && !wasListed) return;

    if (wasListed) request.headers.delete('Proxy-Authorization');
    const index = this.#pick();
    request.meta.listed_proxy = index;
    useProxy(request, this.#proxies[index]);
  }

  processResponse(request: Request, response: Response): Request | Response {
    const proxy = this.#proxyOf(request);
    if (proxy === undefined || response.flags.includes('cached')) return response;
    if (this.crawler.settings.get('ROTATING_PROXY_BAN_CODES').includes(response.status)) {
      this.#rest(proxy, `status ${response.status}`);
      return this.#switch(request) ?? response;
    }
    proxy.failures = 0;
    proxy.restsUntil = 0;
    return response;
  }

  processException(request: Request, error: Error): Request | undefined {
    const proxy = this.#proxyOf(request);
    if (proxy === undefined || !(error instanceof DownloadError)) return undefined;
    const isProxysFault = error.code === 'PROXY_FAILED';
    if (isProxysFault || error.retryable) this.#rest(proxy, error.message);
    return isProxysFault ? this.#switch(request) : undefined;
  }

  /** The listed proxy that the request has, unless other code has since given it another. */
  #proxyOf({ meta }: Request): Listed | undefined {
    const proxy = meta.listed_proxy === undefined ? undefined : this.#proxies.at(meta.listed_proxy);
    return proxy?.url === meta.proxy ? proxy : undefined;
  }

  /** The next proxy that is awake. If all rest, the next in turn: a request never goes out directly. */
  #pick(): number {
    const { length } = this.#proxies;
    const now = performance.now();
    let skipped = 0;
    while (skipped < length && this.#proxies[(this.#turn + skipped) % length].restsUntil > now) skipped++;
    const index = (this.#turn + skipped) % length;
    this.#turn = index + 1;
    return index;
  }

  #rest(proxy: Listed, reason: string): void {
    // Requests that were under way together count as one failure.
    if (proxy.restsUntil > performance.now()) return;
    const { settings, stats, logger } = this.crawler;
    const doubled = settings.get('ROTATING_PROXY_BACKOFF_BASE') * 2 ** proxy.failures++;
    const seconds = Math.min(doubled, settings.get('ROTATING_PROXY_BACKOFF_CAP'));
    proxy.restsUntil = performance.now() + seconds * 1000;
    stats.incValue('proxies/rested');
    logger.warning(`The proxy ${proxy.url} rests for ${seconds} s: ${reason}`);
  }

  /** A proxy's failure is not the page's, so moving to another proxy uses up none of the request's retries. */
  #switch(request: Request): Request | undefined {
    const switches = (request.meta.proxy_switches ?? 0) + 1;
    if (switches >= this.#proxies.length || request.meta.dont_retry) return undefined;
    this.crawler.stats.incValue('proxies/switched');
    const next = repeat(request);
    next.meta.proxy_switches = switches;
    return next;
  }
}

function readList(path: string): string[] {
  let text: string;
  try {
    text = readTextFile(path);
  } catch (cause) {
    throw new SettingsError(`ROTATING_PROXY_LIST_PATH cannot be read: ${toError(cause).message}`, { cause });
  }
  const entries = text.split(/[\r\n]+/).filter((line) => !/^\s*(#|$)/.test(line));
  // Going on without proxies would show the sites the crawler's own address.
  if (entries.length === 0) throw new SettingsError(`ROTATING_PROXY_LIST_PATH names ${path}, which lists no proxy.`);
  return entries;
}
