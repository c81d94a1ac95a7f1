import { type Crawler, type DownloaderMiddleware, IgnoreRequest, type Request } from '@dragline/core';
import { CrawlerComponent } from '../component.js';
import { toHostname, withoutRootDot } from '../urls.js';

/** Keeps requests, redirects included, within the spider's `allowedDomains`. */
export class OffsiteMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  readonly #refusedHosts = new Set<string>();
  /** This error is created once. Pages have many outward links, and a stack trace for each would be costly. */
  readonly #refusal = new IgnoreRequest('it is outside allowedDomains', { code: 'OFFSITE' });
  /** The list that `#domains` was built from, and its length then. They show when the spider has changed it. */
  #source: readonly string[] = [];
  #sourceLength = 0;
  #domains = new Set<string>();

  constructor(crawler: Crawler) {
    super(crawler);
    this.#readDomains();
    crawler.signals.connect('request_scheduled', ({ request }) => this.processRequest(request));
  }

  processRequest(request: Request): void {
    const { meta, dontFilter, hostname } = request;
    // `dontFilter` exempts the URL that the spider asked for, but not one that it redirects to.
    const isExempt = meta.allow_offsite || (dontFilter && !meta.redirect_times);
    if (this.#allows(hostname) || isExempt) return;

    const { stats, logger } = this.crawler;
    stats.incValue('offsite/filtered');
    if (!this.#refusedHosts.has(hostname)) {
      this.#refusedHosts.add(hostname);
      stats.incValue('offsite/domains');
      logger.debug(`Filtered offsite request to ${hostname}: ${request}`);
    }
    throw this.#refusal;
  }

  #allows(hostname: string): boolean {
    this.#readDomains();
    // `file:` and `data:` URLs are on no site.
    if (this.#domains.size === 0 || hostname === '') return true;
    // Try the host, and then each of its parent domains.
    let host = withoutRootDot(hostname);
    while (!this.#domains.has(host)) {
      const dot = host.indexOf('.');
      if (dot < 0) return false;
      host = host.slice(dot + 1);
    }
    return true;
  }

  /** A spider may change its domains as it goes, in `start()` for instance. */
  #readDomains(): void {
    const { allowedDomains } = this.crawler.spider;
    if (allowedDomains === this.#source && allowedDomains.length === this.#sourceLength) return;
    this.#domains = new Set(allowedDomains.map((entry) => toHostname(entry, 'allowedDomains')));
    this.#source = allowedDomains;
    this.#sourceLength = allowedDomains.length;
  }
}
