import type { Request, Response, SpiderMiddleware } from '@dragline/core';
import { CrawlerComponent } from '../component.js';

/** What happened to one request on its way. Passed along, it would use up the next one's redirects and retries. */
const HISTORY_KEYS = [
  'redirect_times',
  'redirect_urls',
  'redirect_reasons',
  'answer_to',
  'is_rerun',
  'retry_times',
  'dont_filter_once',
  'proxy_switches',
  'outage_waits',
  'is_start_request',
];

/** Makes `meta: response.meta` harmless. */
export class MetaMiddleware extends CrawlerComponent implements SpiderMiddleware {
  getProcessedRequest(request: Request, response: Response | undefined): Request {
    const { meta } = request;
    const wasRepeated = meta.retry_times || meta.proxy_switches || meta.outage_waits || meta.dont_filter_once;
    if (response && (wasRepeated || meta.redirect_times || meta.is_rerun || meta.is_start_request)) {
      dropHistory(request, response.request);
    }
    return request;
  }
}

function dropHistory(request: Request, parent: Request): void {
  // The same request again is a retry, whose count must go on.
  if (request.url === parent.url && request.body.equals(parent.body)) return;
  for (const key of HISTORY_KEYS) if (request.meta[key] === parent.meta[key]) delete request.meta[key];
}
