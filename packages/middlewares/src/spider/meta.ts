import type { Request, Response, SpiderMiddleware } from '@dragline/core';
import { CrawlerComponent } from '../component.js';

/** The keys that record one request's history. Copied to the next request, they would use up its retries. */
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

/** Makes `meta: response.meta` harmless, by removing the keys that count earlier redirects and retries. */
export class MetaMiddleware extends CrawlerComponent implements SpiderMiddleware {
  getProcessedRequest(request: Request, response: Response | undefined): Request {
    const { meta } = request;
    const wasRepeated = meta.retry_times || meta.proxy_switches || meta.outage_waits || meta.dont_filter_once;
    const hasHistory = wasRepeated || meta.redirect_times || meta.is_rerun || meta.is_start_request;
    if (response && hasHistory) dropHistory(request, response.request);
    return request;
  }
}

function dropHistory(request: Request, parent: Request): void {
  // The same request again is a retry, whose count must go on.
  if (request.url === parent.url && request.body.equals(parent.body)) return;
  for (const key of HISTORY_KEYS) {
    const isInherited = request.meta[key] === parent.meta[key];
    if (isInherited) delete request.meta[key];
  }
}
