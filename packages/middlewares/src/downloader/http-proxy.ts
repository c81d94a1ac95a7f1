import {
  type Crawler,
  DownloadError,
  type DownloaderMiddleware,
  NotConfigured,
  type Request,
  SettingsError,
} from '@dragline/core';
import { CrawlerComponent } from '../component.js';
import { parseNoProxy } from '../proxy/no-proxy.js';
import { type ProxyServer, parseProxy, useProxy } from '../proxy/proxy.js';
import { isHttp } from '../urls.js';

const readVariable = (name: string) => process.env[name] ?? process.env[name.toUpperCase()] ?? '';

/** Takes a request's proxy from `meta.proxy` or the environment, and keeps credentials with the proxy they are for. */
export class HttpProxyMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  readonly #byScheme = new Map<string, ProxyServer>();
  readonly #isExempt = parseNoProxy(readVariable('no_proxy'));

  constructor(crawler: Crawler) {
    super(crawler);
    if (!crawler.settings.get('HTTPPROXY_ENABLED')) throw new NotConfigured();
    for (const scheme of ['http', 'https']) {
      const text = readVariable(`${scheme}_proxy`);
      if (text.trim() === '') continue;
      const proxy = parseProxy(text, crawler);
      if (!proxy) throw new SettingsError(`The variable ${scheme}_proxy is not a URL such as http://host:3128.`);
      this.#byScheme.set(scheme, proxy);
    }
  }

  processRequest(request: Request): void {
    if (!isHttp(request)) return;
    const { meta } = request;
    if (meta.env_proxy !== undefined) {
      // After a redirect, the new scheme or `no_proxy` may call for another proxy, so it is chosen again.
      if (meta.proxy === meta.env_proxy) delete meta.proxy;
      delete meta.env_proxy;
    }

    if (meta.proxy === undefined) {
      this.#useEnvironment(request);
    } else if (!meta.proxy) {
      useProxy(request, undefined);
    } else {
      const proxy = parseProxy(String(meta.proxy), this.crawler);
      if (!proxy) throw new DownloadError('BAD_REQUEST', 'its meta.proxy is not a URL such as http://host:3128');
      useProxy(request, proxy);
    }
  }

  #useEnvironment(request: Request): void {
    const offered = this.#byScheme.get(request.scheme);
    const proxy = offered && !this.#isExempt(new URL(request.url)) ? offered : undefined;
    useProxy(request, proxy);
    if (proxy) request.meta.env_proxy = proxy.url;
  }
}
