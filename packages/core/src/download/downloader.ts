import type { Lifecycle } from '../components.js';
import type { Crawler } from '../crawler.js';
import { DraglineError, IgnoreRequest, toError } from '../errors.js';
import { Request } from '../messages/request.js';
import { bindResponse, Response } from '../messages/response.js';
import type { Spider } from '../spider.js';
import { isPromise, type MaybePromise } from '../util/async.js';
import type { SlotTable } from './download-slots.js';
import type { DownloadHandlers } from './handlers.js';

/** A response, or another request to schedule in this one's place. */
type Outcome = Response | Request;

/**
 * Sits between the engine and the download handlers. Requests pass in rising order, outcomes in falling order.
 *
 * @example
 * ```ts
 * class ApiVersion implements DownloaderMiddleware {
 *   processRequest(request: Request) {
 *     if (request.hostname === 'api.example') request.headers.set('X-Version', '2');
 *   }
 * }
 *
 * const settings = { DOWNLOADER_MIDDLEWARES: { apiVersion: { use: ApiVersion, order: 400 } } };
 * ```
 */
export interface DownloaderMiddleware extends Lifecycle {
  /** Return nothing to go on, or an outcome to skip the download. */
  processRequest?(request: Request, spider: Spider): MaybePromise<Outcome | undefined | void>;
  /** Return the response, another one, or a request. */
  processResponse?(request: Request, response: Response, spider: Spider): MaybePromise<Outcome>;
  /** Sees what a handler or a `processRequest` threw. Return nothing to pass it on, or an outcome to recover. */
  processException?(request: Request, error: Error, spider: Spider): MaybePromise<Outcome | undefined | void>;
}

/** The crawl ended while the request waited for its turn. It was not sent, and has not failed. */
export class CutOff extends IgnoreRequest {
  constructor() {
    super('The crawl ended before the request was sent', { code: 'CRAWL_ENDED' });
  }
}

/** Takes a request through the middlewares, its slot and its handler. */
export class Downloader {
  readonly #crawler: Crawler;
  readonly #slots: SlotTable;
  readonly #handlers: DownloadHandlers;
  readonly #requestChain: DownloaderMiddleware[];
  readonly #responseChain: DownloaderMiddleware[];

  constructor(crawler: Crawler, slots: SlotTable, handlers: DownloadHandlers, middlewares: DownloaderMiddleware[]) {
    this.#crawler = crawler;
    this.#slots = slots;
    this.#handlers = handlers;
    this.#requestChain = middlewares.filter((middleware) => middleware.processRequest);
    this.#responseChain = middlewares.toReversed();
  }

  /** An essential request is one that work in progress needs. It waits for its slot even if the crawl is stopping. */
  async fetch(request: Request, isEssential: boolean): Promise<Outcome> {
    let outcome: Outcome;
    try {
      outcome = await this.#send(request, isEssential);
    } catch (error) {
      if (error instanceof CutOff) throw error;
      outcome = await this.#recover(request, toError(error));
    }

    for (const middleware of this.#responseChain) {
      if (outcome instanceof Request) break;
      if (!middleware.processResponse) continue;
      const result = middleware.processResponse(
        request,
        bindResponse(outcome, request, this.#crawler.logger),
        this.#crawler.spider,
      );
      outcome = checkOutcome(isPromise(result) ? await result : result, middleware, 'processResponse');
    }
    return outcome instanceof Request ? outcome : bindResponse(outcome, request, this.#crawler.logger);
  }

  async #send(request: Request, isEssential: boolean): Promise<Outcome> {
    const { spider, signals } = this.#crawler;
    const reserved = this.#slots.get(this.#slots.keyOf(request));
    let slot = reserved;
    let entering: MaybePromise<boolean>;
    reserved.reserve();
    try {
      for (const middleware of this.#requestChain) {
        let result = middleware.processRequest?.(request, spider);
        if (isPromise(result)) result = await result;
        if (result) return checkOutcome(result, middleware, 'processRequest');
      }

      // A middleware may have chosen another slot.
      const key = this.#slots.keyOf(request);
      const resolving = this.#slots.resolve(key);
      if (resolving) await resolving;
      slot = this.#slots.get(key);
      entering = slot.enter(isEssential);
    } finally {
      reserved.unreserve();
    }
    const admitted = isPromise(entering) ? await entering : entering;
    if (!admitted) throw new CutOff();

    signals.send('request_reached_downloader', { request });
    try {
      const response = await this.#handlers.download(request);
      if (!(response instanceof Response)) {
        throw new DraglineError('INVALID_OUTPUT', `The handler for "${request.scheme}:" must return a Response.`);
      }
      signals.send('response_downloaded', { request, response: bindResponse(response, request, this.#crawler.logger) });
      return response;
    } finally {
      slot.leave();
      signals.send('request_left_downloader', { request });
    }
  }

  async #recover(request: Request, error: Error): Promise<Outcome> {
    for (const middleware of this.#responseChain) {
      const result = await middleware.processException?.(request, error, this.#crawler.spider);
      if (result) return checkOutcome(result, middleware, 'processException');
    }
    throw error;
  }
}

function checkOutcome(result: unknown, middleware: object, hook: string): Outcome {
  if (result instanceof Response || result instanceof Request) return result;
  throw new DraglineError(
    'INVALID_OUTPUT',
    `${middleware.constructor.name}.${hook}() must return a Response or a Request.`,
  );
}
