import {
  type Crawler,
  canonicalizeUrl,
  type DownloaderMiddleware,
  NotConfigured,
  type Request,
  type Response,
} from '@dragline/core';
import { escapeBytes } from '@dragline/core/internal';
import { htmlHeadMatches, isHtml } from '../html-head.js';
import { isHttp } from '../urls.js';
import { BaseRedirectMiddleware } from './base-redirect.js';

/** Nobody can read a page in this many seconds, whatever is on it. */
const IMMEDIATE_SECONDS = 1;
/** A notice such as "We have moved" is seldom shown for longer than this, and has no more text. */
const NOTICE_SECONDS = 15;
const NOTICE_CHARACTERS = 500;

/** The delay and its ignored fraction, a separator, an optional `url=`, an optional opening quote, and the rest. */
const REFRESH = /^(?=[\d.])(\d*)(?:\.[\d.]*)?(?=[\s;,])\s*[;,]?\s*(?:url\s*=\s*)?(["']?)(.*)/is;

/** Follows `<meta http-equiv="refresh">` and the `Refresh` header, where they stand for a redirect. */
export class MetaRefreshMiddleware extends BaseRedirectMiddleware implements DownloaderMiddleware {
  readonly #ignoredTags = this.crawler.settings.get('METAREFRESH_IGNORE_TAGS');
  /** If the user has set the limit, the delay alone decides whether a refresh is followed. */
  readonly #hasCustomMaxDelay = this.crawler.settings.getPriority('METAREFRESH_MAXDELAY') !== 'default';

  constructor(crawler: Crawler) {
    super(crawler);
    if (!crawler.settings.get('METAREFRESH_ENABLED')) throw new NotConfigured();
  }

  processResponse(request: Request, response: Response): Request | Response {
    if (request.meta.dont_redirect || request.method === 'HEAD' || !isHttp(request)) return response;
    const refresh = parseRefresh(this.#refreshValue(response) ?? '');
    if (!refresh || refresh.seconds >= this.crawler.settings.get('METAREFRESH_MAXDELAY')) return response;
    if (!URL.canParse(refresh.href, response.url)) return response;

    const url = new URL(response.urljoin(refresh.href));
    // A page that only reloads itself is the page that was asked for.
    if (request.method === 'GET' && canonicalizeUrl(url.href) === canonicalizeUrl(response.url)) return response;
    if (!this.#hasCustomMaxDelay && hasOwnContent(response, refresh.seconds)) {
      const { stats, logger } = this.crawler;
      stats.incValue('metarefresh/page_kept');
      logger.debug(`${response} has content of its own, so its refresh after ${refresh.seconds} s is not followed`);
      return response;
    }
    return this.redirect(request, response, { url, reason: 'meta refresh', becomesGet: true });
  }

  #refreshValue(response: Response): string | undefined {
    const header = response.headers.get('Refresh');
    if (header !== undefined) return escapeBytes(header);
    if (!htmlHeadMatches(response, /http-equiv\s*=\s*["']?refresh/i)) return undefined;

    for (const meta of response.css('meta[http-equiv="refresh" i][content]')) {
      const isIgnored = this.#ignoredTags.some(
        (tag) => meta.xpath('ancestor::*[name() = $tag]', { variables: { tag } }).length > 0,
      );
      if (!isIgnored) return meta.attrib.content;
    }
    return undefined;
  }
}

/**
 * Whether the response is a page in its own right, and not a notice of a redirect. Its refresh is then only a timer,
 * such as one that ends a session.
 */
function hasOwnContent(response: Response, seconds: number): boolean {
  if (seconds <= IMMEDIATE_SECONDS) return false;
  if (response.flags.includes('downloaded_to_file')) return true;
  const mayBeNotice = isHtml(response) || /^text\/plain/i.test(response.headers.get('Content-Type') ?? '');
  if (!mayBeNotice) return response.body.length > 0;

  const text = response.selector.text();
  if (text.length > NOTICE_CHARACTERS) return true;
  const readsAsNotice = /redirect|has moved|have moved|^moved|please wait/i.test(text);
  if (seconds <= NOTICE_SECONDS || readsAsNotice) return false;
  return text !== '' || response.css('a[href], img, form, frame, iframe, script').length > 0;
}

/** Reads `5; url=/next` and the sloppier forms that the HTML standard accepts. Without a URL there is no result. */
export function parseRefresh(content: string): { seconds: number; href: string } | undefined {
  const match = REFRESH.exec(content.trim());
  if (match === null) return undefined;
  const [, seconds, quote, rest] = match;
  const href = quote ? rest.split(quote)[0] : rest;
  return href ? { seconds: Number(seconds), href } : undefined;
}
