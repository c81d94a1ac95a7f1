import {
  type Crawler,
  type DownloaderMiddleware,
  hasErrorCode,
  NotConfigured,
  type Request,
  type Response,
  type Spider,
} from '@dragline/core';
import { escapeBytes, isRedirectToFollow } from '@dragline/core/internal';
import { isHttp } from '../urls.js';
import { BaseRedirectMiddleware } from './base-redirect.js';

/** Follows `Location` headers, as the Fetch standard has it. */
export class RedirectMiddleware extends BaseRedirectMiddleware implements DownloaderMiddleware {
  constructor(crawler: Crawler) {
    super(crawler);
    if (!crawler.settings.get('REDIRECT_ENABLED')) throw new NotConfigured();
  }

  processResponse(request: Request, response: Response, spider: Spider): Request | Response {
    const { status } = response;
    const { method } = request;
    if (!isRedirectToFollow(status, request, spider) || !isHttp(request)) return response;

    const location = response.headers.get('Location');
    const url = location ? URL.parse(escapeBytes(location), request.url) : null;
    if (url === null) return response;
    if (!url.href.includes('#')) url.hash = new URL(request.url).hash;

    const becomesGet = changesToGet(status, method);
    return this.redirect(request, response, { url, reason: status, becomesGet });
  }

  /** The first release cached a form's answer under its URL alone, so an offline miss is tried again under that key. */
  processException(request: Request, error: Error): Request | undefined {
    if (!hasErrorCode(error, 'NOT_IN_CACHE')) return undefined;
    const { answer_to, ...meta } = request.meta;
    return answer_to === undefined ? undefined : request.replace({ meta });
  }
}

function changesToGet(status: number, method: string): boolean {
  if (status === 303) return method !== 'HEAD';
  return (status === 301 || status === 302) && method === 'POST';
}
