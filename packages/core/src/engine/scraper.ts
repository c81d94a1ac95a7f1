import type { Crawler } from '../crawler.js';
import { CloseSpider, DraglineError, IgnoreRequest, toError } from '../errors.js';
import type { Logger } from '../log/logger.js';
import type { Request } from '../messages/request.js';
import type { Response } from '../messages/response.js';
import type { Origin } from '../signals.js';
import type { SpiderOutput } from '../spider.js';
import type { Attempt } from './fate.js';
import type { ItemProcessor } from './item-processor.js';
import { ResultRouter, type RouterHost } from './result-router.js';
import { lazily } from './results.js';
import type { SpiderChain } from './spider-chain.js';

/** Passes each finished download to its callback or errback. */
export class Scraper {
  readonly #crawler: Crawler;
  readonly #host: RouterHost;
  readonly #chain: SpiderChain;
  readonly #items: ItemProcessor;
  readonly #logger: Logger;

  constructor(crawler: Crawler, host: RouterHost, chain: SpiderChain, items: ItemProcessor) {
    this.#crawler = crawler;
    this.#host = host;
    this.#chain = chain;
    this.#items = items;
    this.#logger = crawler.logger.child('dragline.scraper');
  }

  /** Resolves when all that the response led to has been scheduled or has passed the pipelines. */
  async handleResponse(request: Request, response: Response, attempt: Attempt): Promise<void> {
    const { spider } = this.#crawler;
    try {
      await this.#chain.processInput(response);
    } catch (error) {
      return this.handleError(request, toError(error), attempt, response);
    }
    const { callback = spider.defaultCallback, cbKwargs } = response.request;
    await this.#run(() => callback.call(spider, response, cbKwargs as never), { request, response }, attempt);
  }

  /** As {@link handleResponse}, for a request that failed in the downloader or in a spider middleware. */
  async handleError(request: Request, error: Error, attempt: Attempt, response?: Response): Promise<void> {
    const { spider, signals, engine, failures } = this.#crawler;
    if (error instanceof CloseSpider) {
      attempt.isInterrupted = true;
      return engine.stop(error.reason);
    }
    attempt.requestError = { error, response };
    await signals.send('request_failed', { request, response, error });

    const { errback } = request;
    // Whether the errback handled the error is noted here, as a middleware may catch an error that it rethrows.
    async function* runErrback() {
      const failuresBefore = failures.length;
      yield* lazily(() => errback?.call(spider, error, request));
      // An errback that fails the crawl has not dealt with the error.
      attempt.isErrorHandled = failures.length === failuresBefore;
    }
    if (errback) {
      await this.#run(runErrback, { request, response }, attempt);
    } else if (response) {
      // A spider middleware refused the response. The error goes to `processSpiderException`, as a callback's does.
      await this.#run(() => Promise.reject(error), { request, response }, attempt);
    } else {
      this.#logDownloadError(request, error);
    }
  }

  /** Creates the router for the results of one callback, one errback or `start()`. */
  router(origin: Origin, attempt: Attempt): ResultRouter {
    return new ResultRouter(this.#crawler, this.#host, this.#items, origin, attempt);
  }

  #logDownloadError(request: Request, error: Error): void {
    if (error instanceof IgnoreRequest) this.#logger.debug(`Ignored ${request}: ${error.message}`);
    else if (error instanceof DraglineError) this.#logger.error(`Could not download ${request}: ${error.message}`);
    else this.#logger.error(`Could not download ${request}`, { error });
  }

  async #run(produce: () => SpiderOutput, origin: Origin, attempt: Attempt): Promise<void> {
    const router = this.router(origin, attempt);
    await this.#chain.runCallback(produce, origin.response, router);
    await router.done();
  }
}
