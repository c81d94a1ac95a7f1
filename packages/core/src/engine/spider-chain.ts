import type { Lifecycle } from '../components.js';
import { CloseSpider, DraglineError, toError } from '../errors.js';
import { Request } from '../messages/request.js';
import type { Response } from '../messages/response.js';
import { mistakesOf } from '../mistakes/mistakes.js';
import { OutputCheck } from '../mistakes/output-check.js';
import { findMemberMistakes } from '../mistakes/spider-members.js';
import type { Item, Spider, SpiderOutput, SpiderResult } from '../spider.js';
import { andThen, isPromise, type MaybePromise } from '../util/async.js';
import { drain, lazily, toResults } from './results.js';

/**
 * Sits between the engine and the spider. Responses pass in rising order, results in falling order.
 *
 * @example
 * ```ts
 * class SourceUrl implements SpiderMiddleware {
 *   getProcessedItem(item: Item, response: Response | undefined) {
 *     return { ...item, source: response?.url };
 *   }
 * }
 *
 * const settings = { SPIDER_MIDDLEWARES: { sourceUrl: { use: SourceUrl, order: 500 } } };
 * ```
 */
export interface SpiderMiddleware extends Lifecycle {
  /** Wraps the results of `start()`. */
  processStart?(start: AsyncIterable<SpiderResult>, spider: Spider): SpiderOutput;
  /** Throw to send the response to the errback instead of the callback. */
  processSpiderInput?(response: Response, spider: Spider): MaybePromise<void>;
  /** Wraps the results of a callback. To change or drop them one by one, the next two hooks are much cheaper. */
  processSpiderOutput?(response: Response, results: AsyncIterable<SpiderResult>, spider: Spider): SpiderOutput;
  /** Return the request, another one, or `null` to drop it. There is no response in `start()` and most errbacks. */
  getProcessedRequest?(request: Request, response: Response | undefined): MaybePromise<Request | null>;
  /** As {@link getProcessedRequest}, for items. */
  getProcessedItem?(item: Item, response: Response | undefined): MaybePromise<Item | null>;
  /** Sees errors from nearer the spider. Return nothing to pass one on, or results (`[]` will do) to recover. */
  processSpiderException?(response: Response, error: Error, spider: Spider): SpiderOutput;
}

/** Where results go once they have passed every middleware. */
export interface ResultSink {
  /** Takes a result. If it returns a promise, the next result waits for that. */
  emit(result: SpiderResult): MaybePromise<void>;
  /** Takes an error that no middleware recovered from. */
  report(error: Error): MaybePromise<void>;
  /** Whether no more results are wanted. */
  isAborted(): boolean;
}

/** A middleware's `processStart` or `processSpiderOutput`, which wraps the whole stream of results. */
type Wrapper = (results: AsyncIterable<SpiderResult>) => SpiderOutput;

/** One call of `start()`, a callback or an errback, whose results pass through the middlewares. */
interface Call {
  readonly response: Response | undefined;
  readonly wrapperOf: (middleware: SpiderMiddleware) => Wrapper | undefined;
  readonly sink: ResultSink;
}

/**
 * Runs responses and results through the spider middlewares. In its methods, `from`, `to` and `at` are indexes into
 * the output chain, in which 0 is the middleware nearest the spider.
 */
export class SpiderChain {
  readonly #spider: Spider;
  readonly #inputChain: SpiderMiddleware[];
  readonly #outputChain: SpiderMiddleware[];
  readonly #outputCheck: OutputCheck;

  constructor(spider: Spider, middlewares: SpiderMiddleware[]) {
    this.#spider = spider;
    this.#inputChain = middlewares.filter((middleware) => middleware.processSpiderInput);
    this.#outputChain = middlewares.toReversed();
    this.#outputCheck = new OutputCheck(spider);
    for (const mistake of findMemberMistakes(spider, spider.settings)) mistakesOf(spider.crawler).report(mistake);
  }

  /** Shows a response to each `processSpiderInput`, any of which may refuse it by throwing. */
  async processInput(response: Response): Promise<void> {
    for (const middleware of this.#inputChain) {
      const result = middleware.processSpiderInput?.(response, this.#spider);
      if (isPromise(result)) await result;
    }
  }

  /** Calls `start()`, and passes its results through the middlewares to the sink. */
  runStart(sink: ResultSink): Promise<void> {
    const wrapperOf: Call['wrapperOf'] = (middleware) =>
      middleware.processStart &&
      ((results) => checkWrapped(middleware.processStart?.(results, this.#spider), middleware, 'processStart'));
    return this.#run(() => this.#spider.start(), 0, { response: undefined, wrapperOf, sink });
  }

  /** Calls a callback or errback through `produce`, and passes its results through the middlewares to the sink. */
  runCallback(produce: () => SpiderOutput, response: Response | undefined, sink: ResultSink): Promise<void> {
    const wrapperOf: Call['wrapperOf'] = (middleware) =>
      response &&
      middleware.processSpiderOutput &&
      ((results) => {
        const output = middleware.processSpiderOutput?.(response, results, this.#spider);
        return checkWrapped(output, middleware, 'processSpiderOutput');
      });
    return this.#run(produce, 0, { response, wrapperOf, sink });
  }

  /** Passes results through the middlewares from `from` on. Only a wrapper costs an async generator, which is slow. */
  async #run(produce: () => SpiderOutput, from: number, call: Call): Promise<void> {
    const wrapperAt = this.#outputChain.findIndex((middleware, at) => at >= from && call.wrapperOf(middleware));
    if (wrapperAt >= 0) return this.#runWrapped(produce, from, wrapperAt, call);

    try {
      const results = toResults(await produce());
      const emit = (kept: SpiderResult | null) => (kept === null ? undefined : call.sink.emit(kept));
      const pass = (result: SpiderResult | null | undefined) =>
        andThen(this.#checkAndFilter(result, from, this.#outputChain.length, call), emit);
      const returned = await drain(results, pass, () => call.sink.isAborted());
      this.#outputCheck.inspectReturned(returned, call.response);
    } catch (error) {
      await this.#recover(toError(error), from, call);
    }
  }

  /**
   * Passes results up to the wrapper at `wrapperAt`, and the wrapper's output on from there. An error on the way to the
   * wrapper only ends its input early, so the results that it has held back are not lost.
   */
  async #runWrapped(produce: () => SpiderOutput, from: number, wrapperAt: number, call: Call): Promise<void> {
    const filter = (result: SpiderResult) => this.#checkAndFilter(result, from, wrapperAt + 1, call);
    const recover = (error: unknown) => this.#recover(toError(error), from, call);
    async function* input(): AsyncGenerator<SpiderResult> {
      try {
        for await (const result of lazily(produce)) {
          const kept = await filter(result);
          if (kept !== null) yield kept;
        }
      } catch (error) {
        await recover(error);
      }
    }
    const wrap = call.wrapperOf(this.#outputChain[wrapperAt]);
    return this.#run(() => wrap?.({ [Symbol.asyncIterator]: input }), wrapperAt + 1, call);
  }

  /** As {@link #filter}, but a result that comes straight from the spider is first checked for mistakes. */
  #checkAndFilter(
    result: SpiderResult | null | undefined,
    from: number,
    to: number,
    call: Call,
  ): MaybePromise<SpiderResult | null> {
    const error = from === 0 && result ? this.#outputCheck.inspect(result, call.response) : undefined;
    return error ? andThen(call.sink.report(error), () => null) : this.#filter(result, from, to, call);
  }

  /** Applies `getProcessedRequest` or `getProcessedItem` of the middlewares from `from` up to `to`. */
  #filter(
    original: SpiderResult | null | undefined,
    from: number,
    to: number,
    call: Call,
  ): MaybePromise<SpiderResult | null> {
    let result = original ?? null;
    for (let at = from; at < to && result !== null; at++) {
      const middleware = this.#outputChain[at];
      const isRequest = result instanceof Request;
      const hook = isRequest ? middleware.getProcessedRequest : middleware.getProcessedItem;
      if (!hook) continue;
      const next: MaybePromise<SpiderResult | null | undefined> = isRequest
        ? middleware.getProcessedRequest?.(result as Request, call.response)
        : middleware.getProcessedItem?.(result as Item, call.response);
      if (isPromise(next)) return this.#filterAfter(next, isRequest, at, to, call);
      result = this.#orDropped(next, middleware, isRequest);
    }
    return result;
  }

  /**
   * Goes on with {@link #filter} once the async hook of the middleware at `at` has answered. It is a method because a
   * closure in that loop would make V8 allocate for every link and every middleware, async or not.
   */
  async #filterAfter(
    answer: Promise<SpiderResult | null | undefined>,
    isRequest: boolean,
    at: number,
    to: number,
    call: Call,
  ): Promise<SpiderResult | null> {
    const result = this.#orDropped(await answer, this.#outputChain[at], isRequest);
    return this.#filter(result, at + 1, to, call);
  }

  /** `null` drops a result on purpose, while `undefined` may be a forgotten `return`. */
  #orDropped(result: SpiderResult | null | undefined, middleware: object, isRequest: boolean): SpiderResult | null {
    if (result !== undefined) return result;
    const [hook, what] = isRequest ? ['getProcessedRequest', 'request'] : ['getProcessedItem', 'item'];
    const advice = `Return the ${what}, or null to drop it on purpose.`;
    const message = `${middleware.constructor.name}.${hook}() returned nothing, which drops the ${what}. ${advice}`;
    mistakesOf(this.#spider.crawler).report({ kind: 'output', message });
    return null;
  }

  /** Offers an error to each `processSpiderException` from `from` on. If none recovers, the sink gets the error. */
  async #recover(thrown: Error, from: number, call: Call): Promise<void> {
    const { response } = call;
    let error = thrown;
    for (let at = from; at < this.#outputChain.length; at++) {
      // The hook needs a response, and must not be able to swallow `CloseSpider`.
      if (!response || error instanceof CloseSpider) break;
      try {
        const output = await this.#outputChain[at].processSpiderException?.(response, error, this.#spider);
        if (output) return await this.#run(() => output, at + 1, call);
      } catch (hookError) {
        error = toError(hookError);
      }
    }
    await call.sink.report(error);
  }
}

/** A hook that wraps results and returns nothing would lose them all, with no sign of why. */
function checkWrapped(output: SpiderOutput, middleware: object, hook: string): SpiderOutput {
  if (isPromise(output)) return output.then((settled) => checkWrapped(settled, middleware, hook));
  if (output !== undefined) return output;
  const advice = 'Return the results, or yield each of them; return [] to drop them on purpose.';
  throw new DraglineError('INVALID_OUTPUT', `${middleware.constructor.name}.${hook}() returned nothing. ${advice}`);
}
