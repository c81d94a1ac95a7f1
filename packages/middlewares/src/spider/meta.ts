import type { Request, Response, SpiderMiddleware } from '@dragline/core';
import { camelCase } from '@dragline/core/internal';
import { CrawlerComponent } from '../component.js';

/** What happened to one request on its way. Passed along, it would use up the next one's redirects and retries. */
const HISTORY_KEYS = [
  'redirect_times',
  'redirect_urls',
  'redirect_reasons',
  'retry_times',
  'dont_filter_once',
  'proxy_switches',
  'outage_waits',
  'is_start_request',
];

/** The keys that users set most, by the name that the spelling of everything else would suggest. */
const MISSPELT_KEYS = [
  'allow_offsite',
  'dont_cache',
  'dont_merge_cookies',
  'dont_obey_robotstxt',
  'dont_redirect',
  'dont_retry',
  'download_maxsize',
  'download_slot',
  'download_timeout',
  'ftp_password',
  'ftp_user',
  'handle_httpstatus_all',
  'handle_httpstatus_list',
  'max_retry_times',
].map((key) => [camelCase(key), key] as const);

/** A misspelling shows in a spider's first requests, so the rest need not pay for the search. */
const REQUESTS_TO_CHECK = 1000;

/** Makes `meta: response.meta` harmless, and warns of keys such as `dontRedirect`, which would do nothing. */
export class MetaMiddleware extends CrawlerComponent implements SpiderMiddleware {
  readonly #misspelt = new Map([...MISSPELT_KEYS, ['cookieJar', 'cookiejar']]);
  #toCheck = REQUESTS_TO_CHECK;

  getProcessedRequest(request: Request, response: Response | undefined): Request {
    const { meta } = request;
    if (this.#toCheck > 0) this.#checkSpelling(request);
    if (
      response &&
      (meta.redirect_times || meta.retry_times || meta.proxy_switches || meta.outage_waits || meta.is_start_request)
    ) {
      dropHistory(request, response.request);
    }
    return request;
  }

  #checkSpelling(request: Request): void {
    this.#toCheck--;
    for (const key of Object.keys(request.meta)) {
      const meant = this.#misspelt.get(key);
      if (meant === undefined) continue;
      this.#misspelt.delete(key);
      this.crawler.logger.warning(`meta.${key} of ${request} means nothing to Dragline. Did you mean meta.${meant}?`);
    }
  }
}

function dropHistory(request: Request, parent: Request): void {
  // The same request again is a retry, whose count must go on.
  if (request.url === parent.url && request.body.equals(parent.body)) return;
  for (const key of HISTORY_KEYS) if (request.meta[key] === parent.meta[key]) delete request.meta[key];
}
