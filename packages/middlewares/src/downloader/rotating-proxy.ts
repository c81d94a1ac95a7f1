import {
  type Crawler,
  DownloadError,
  type DownloaderMiddleware,
  NotConfigured,
  type Request,
  type Response,
} from '@dragline/core';
import { CrawlerComponent } from '../component.js';
import { useProxy } from '../proxy/proxy.js';
import { type ListedProxy, ProxyList } from '../proxy/proxy-list.js';
import { repeat } from '../repeat.js';
import { isHttp } from '../urls.js';

/** A session that changes its proxy must log in again, so it takes this many errors to put its proxy in back-off. */
const SESSION_ERROR_LIMIT = 3;

/** Spreads requests over `ROTATING_PROXY_LIST`, and puts proxies that fail in back-off. */
export class RotatingProxyMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  readonly #proxies = ProxyList.of(this.crawler);

  constructor(crawler: Crawler) {
    super(crawler);
    if (this.#proxies.length === 0) throw new NotConfigured();
  }

  processRequest(request: Request): void {
    if (!isHttp(request)) return;
    const wasListed = this.#proxyOf(request) !== undefined;
    if (request.meta.proxy !== undefined && !wasListed) return;

    if (wasListed) request.headers.delete('Proxy-Authorization');
    const { session_proxy: sessionProxy } = request.meta;
    const index =
      sessionProxy !== undefined && sessionProxy < this.#proxies.length ? sessionProxy : this.#proxies.pick();
    request.meta.listed_proxy = index;
    useProxy(request, this.#proxies.at(index));
  }

  processResponse(request: Request, response: Response): Request | Response {
    const proxy = this.#proxyOf(request);
    if (proxy === undefined || response.flags.includes('cached')) return response;
    if (this.crawler.settings.get('ROTATING_PROXY_BAN_CODES').includes(response.status)) {
      this.#proxies.backOff(proxy, `status ${response.status}`);
      return this.#switch(request) ?? response;
    }
    this.#proxies.succeeded(proxy);
    return response;
  }

  processException(request: Request, error: Error): Request | undefined {
    const proxy = this.#proxyOf(request);
    if (proxy === undefined || !(error instanceof DownloadError)) return undefined;
    const isProxysFault = error.code === 'PROXY_FAILED';
    if (error.retryable) proxy.errors++;
    const errorLimit = request.meta.session_proxy === undefined ? 1 : SESSION_ERROR_LIMIT;
    const hasTooManyErrors = error.retryable && proxy.errors >= errorLimit;
    if (isProxysFault || hasTooManyErrors) this.#proxies.backOff(proxy, error.message);
    return isProxysFault ? this.#switch(request) : undefined;
  }

  /** The request's proxy from the list, unless other code has replaced it since. */
  #proxyOf({ meta }: Request): ListedProxy | undefined {
    const proxy = this.#proxies.at(meta.listed_proxy);
    return proxy?.url === meta.proxy ? proxy : undefined;
  }

  /** A proxy's failure is not the page's, so moving to another proxy uses up none of the request's retries. */
  #switch(request: Request): Request | undefined {
    const { proxy_switches = 0, dont_retry, session_login } = request.meta;
    const switches = proxy_switches + 1;
    // A login cannot change proxies half way through. The session pool starts it again on another one.
    if (switches >= this.#proxies.length || dont_retry || session_login) return undefined;
    this.crawler.stats.incValue('proxies/switched');
    const next = repeat(request);
    next.meta.proxy_switches = switches;
    return next;
  }
}
