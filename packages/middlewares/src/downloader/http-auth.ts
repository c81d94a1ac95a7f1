import { type Crawler, type DownloaderMiddleware, NotConfigured, type Request } from '@dragline/core';
import { CrawlerComponent } from '../component.js';
import { isHttp, isInDomain, toHostname } from '../urls.js';

/** Sends HTTP Basic credentials to the domain that they are for, and to no other. */
export class HttpAuthMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  readonly #authorization: string;
  readonly #domain: string | undefined;
  /** If no domain is configured, the credentials go to one site only: that of the first start URL or request. */
  #site: URL | undefined;

  constructor(crawler: Crawler) {
    super(crawler);
    const { spider, settings, logger } = crawler;
    const user = spider.httpUser ?? settings.get('HTTPAUTH_USER') ?? '';
    const password = spider.httpPass ?? settings.get('HTTPAUTH_PASS') ?? '';
    if (user === '' && password === '') throw new NotConfigured();

    const token = Buffer.from(`${user}:${password}`).toString('base64');
    logger.hide(password);
    logger.hide(token);
    this.#authorization = `Basic ${token}`;
    const domain = spider.httpAuthDomain ?? settings.get('HTTPAUTH_DOMAIN');
    this.#domain = domain ? toHostname(domain, 'The domain for HTTP authentication') : undefined;
  }

  processRequest(request: Request): void {
    if (!isHttp(request) || request.headers.has('Authorization')) return;
    const url = new URL(request.url);
    if (url.username || url.password || !this.#covers(url)) return;

    // A redirect must not take the password to another server in the same domain, such as one on another port.
    const first = URL.parse(request.meta.redirect_urls?.[0] ?? '');
    if (first && this.#covers(first) && !isSameService(first, url)) return;
    request.headers.set('Authorization', this.#authorization);
  }

  #covers(url: URL): boolean {
    if (this.#domain !== undefined) return isInDomain(url.hostname, this.#domain);
    if (this.#site === undefined) {
      const startUrl = this.crawler.spider.startUrls.find((start) => /^http/i.test(start));
      this.#site = URL.parse(startUrl ?? '') ?? url;
    }
    return url.hostname === this.#site.hostname && isSameService(this.#site, url);
  }
}

/** The same port and scheme, or an upgrade to HTTPS. A default port is empty, so 80 to 443 passes. */
function isSameService(from: URL, to: URL): boolean {
  return from.port === to.port && (from.protocol === to.protocol || to.protocol === 'https:');
}
