import type { Crawler } from '../crawler.js';
import type { Request } from '../messages/request.js';
import type { Response } from '../messages/response.js';
import type { MaybePromise } from '../util/async.js';
import type { DownloadHandler } from './handlers.js';

/** An optional base class for download handlers. It stores the crawler, so a subclass needs only `downloadRequest`. */
export abstract class BaseDownloadHandler implements DownloadHandler {
  /** Whether the handler is built for its first request, rather than when the crawl starts. */
  static readonly lazy: boolean = false;

  protected readonly crawler: Crawler;

  constructor(crawler: Crawler) {
    this.crawler = crawler;
  }

  /** Override it for set-up that is async. */
  static fromCrawler(crawler: Crawler): MaybePromise<DownloadHandler> {
    return Reflect.construct(this, [crawler]);
  }

  abstract downloadRequest(request: Request): MaybePromise<Response>;

  /** Override it to release connections. By default it does nothing. */
  close(): MaybePromise<void> {}
}
