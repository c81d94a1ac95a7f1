import type { Request, Response, SpiderMiddleware } from '@dragline/core';
import { CrawlerComponent } from '../component.js';
import { LinkSchemes } from '../link-schemes.js';

/** Drops a request that a callback yields if its scheme is not in `ALLOWED_LINK_SCHEMES`. */
export class LinkSchemeMiddleware extends CrawlerComponent implements SpiderMiddleware {
  readonly #schemes = new LinkSchemes(this.crawler);

  getProcessedRequest(request: Request, response: Response | undefined): Request | null {
    if (response === undefined || request.meta.allow_any_scheme) return request;
    return this.#schemes.allowsLink(response.url, request.scheme) ? request : null;
  }
}
