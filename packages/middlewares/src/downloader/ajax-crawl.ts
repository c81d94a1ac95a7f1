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
import { isHttp } from '../urls.js';

const PARAMETER = '_escaped_fragment_';

/**
 * Fetches the static form of pages that follow the AJAX crawling scheme. It is also a spider middleware, because `#!`
 * URLs must be rewritten before the duplicate filter, which ignores fragments and would see them all as one page.
 */
export class AjaxCrawlMiddleware extends CrawlerComponent implements DownloaderMiddleware, SpiderMiddleware {
  constructor(crawler: Crawler) {
    super(crawler);
    if (!crawler.settings.get('AJAXCRAWL_ENABLED')) throw new NotConfigured();
  }

  getProcessedRequest(request: Request): Request {
    const state = isHttp(request) ? /^[^#]*#!(.*)/.exec(request.url)?.[1] : undefined;
    return state === undefined ? request : withEscapedFragment(request, state);
  }

  processResponse(request: Request, response: Response): Request | Response {
    const { method, meta, url } = request;
    if (response.status !== 200 || method !== 'GET' || !isHttp(request)) return response;
    if (meta.ajax_crawlable || url.includes(PARAMETER)) return response;

    const isCrawlable =
      htmlHeadMatches(response, /name\s*=\s*["']?fragment/i) &&
      response.css('meta[name="fragment" i][content="!"]').length > 0;
    return isCrawlable ? withEscapedFragment(request, '') : response;
  }
}

function withEscapedFragment(request: Request, state: string): Request {
  const url = new URL(request.url);
  url.hash = '';
  url.search += `${url.search ? '&' : ''}${PARAMETER}=${state.replace(/[#&+]/g, encodeURIComponent)}`;
  return request.replace({ url, meta: { ...request.meta, ajax_crawlable: true } });
}
