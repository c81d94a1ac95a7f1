import type { Request, Response, SpiderMiddleware } from '@dragline/core';
import { CrawlerComponent } from '../component.js';

/** Counts the links between each request and a start request, and limits and orders requests by that. */
export class DepthMiddleware extends CrawlerComponent implements SpiderMiddleware {
  readonly #limit = this.crawler.settings.get('DEPTH_LIMIT') || Infinity;
  readonly #priority = this.crawler.settings.get('DEPTH_PRIORITY');
  readonly #isVerbose = this.crawler.settings.get('DEPTH_STATS_VERBOSE');
  /** The greatest depth so far, kept here so that most links need no call to the stats. Infinite if they are off. */
  #deepest = this.crawler.settings.get('DEPTH_STATS') ? 0 : Infinity;

  getProcessedRequest(request: Request, response: Response | undefined): Request | null {
    const { stats, logger } = this.crawler;
    const depth = response ? (response.meta.depth ?? 0) + 1 : (request.meta.depth ?? 0);
    request.meta.depth = depth;
    if (depth > this.#limit) {
      stats.incValue('depth/request_ignored_count');
      if (logger.isEnabledFor('DEBUG')) logger.debug(`Ignoring ${request}: it is deeper than DEPTH_LIMIT`);
      return null;
    }

    if (response) request.priority -= depth * this.#priority;
    if (this.#isVerbose) stats.incValue(`request_depth_count/${depth}`);
    if (depth > this.#deepest) {
      this.#deepest = depth;
      stats.maxValue('request_depth_max', depth);
    }
    return request;
  }
}
