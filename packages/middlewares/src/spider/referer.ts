import {
  type Crawler,
  type DownloaderMiddleware,
  NotConfigured,
  type Request,
  type Response,
  type SpiderMiddleware,
} from '@dragline/core';
import { CrawlerComponent } from '../component.js';
import { htmlHeadMatches } from '../html-head.js';
import { parseReferrerPolicy, type Referrer, type ReferrerPolicy, refererFor, toReferrer } from '../referrer-policy.js';
import { isHttp } from '../urls.js';

/** What a page's links need for their `Referer`: the page's URL, and the policy that it declares, if any. */
interface Page {
  readonly referrer: Referrer | undefined;
  readonly policy: ReferrerPolicy | undefined;
}

/**
 * Sets `Referer` on the requests that a page leads to, as far as the referrer policy allows. Most links are duplicates
 * that never need headers, so the value waits in `meta` until this class sees it again as a downloader middleware.
 */
export class RefererMiddleware extends CrawlerComponent implements SpiderMiddleware, DownloaderMiddleware {
  readonly #defaultPolicy = this.crawler.settings.get('REFERRER_POLICY');
  /** Worked out once for all of a page's links. */
  readonly #pages = new WeakMap<Response, Page>();

  constructor(crawler: Crawler) {
    super(crawler);
    if (!crawler.settings.get('REFERER_ENABLED')) throw new NotConfigured();
  }

  getProcessedRequest(request: Request, response: Response | undefined): Request {
    if (response === undefined || !isHttp(request)) return request;
    const { referrer, policy } = this.#pages.get(response) ?? this.#readPage(response);
    if (referrer === undefined) return request;

    // Kept on the request, since it also governs the redirects to come.
    if (policy) request.meta.referrer_policy ??= policy;
    const referer = refererFor(referrer, request.url, request.meta.referrer_policy ?? this.#defaultPolicy);
    if (referer !== undefined) request.meta.pending_referer = referer;
    return request;
  }

  processRequest({ meta, headers }: Request): void {
    if (meta.pending_referer === undefined) return;
    headers.setDefault('Referer', meta.pending_referer);
    delete meta.pending_referer;
  }

  #readPage(response: Response): Page {
    const declared = response.headers.getAll('Referrer-Policy');
    if (htmlHeadMatches(response, /name\s*=\s*["']?referrer/i)) {
      declared.push(...response.css('meta[name="referrer" i]::attr(content)').getAll());
    }
    const page = { referrer: toReferrer(response.url), policy: parseReferrerPolicy(declared) };
    this.#pages.set(response, page);
    return page;
  }
}
