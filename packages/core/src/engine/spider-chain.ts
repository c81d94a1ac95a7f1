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

/** Sits between the engine and the spider. Responses pass in rising order, results in falling order. */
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

/** The engine's end of the chain. */
export interface ResultSink {
  emit(result: SpiderResult): MaybePromise<void>;
  /** Takes an error that no middleware recovered from. */
  report(error: Error): MaybePromise<void>;
  isAbandoned(): boolean;
}

type Wrapper = (results: AsyncIterable<SpiderResult>) => SpiderOutput;

/** One trip through the chain. */
interface Trip {
  readonly response: Response | undefined;
  readonly wrapperOf: (middleware: SpiderMiddleware) => Wrapper | undefined;
  readonly sink: ResultSink;
}

/** Runs responses and results through the spider middlewares. */
export class SpiderChain {
  readonly #spider: Spider;
  readonly #inward: SpiderMiddleware[];
  readonly #outward: SpiderMiddleware[];
  readonly #check: OutputCheck;

  constructor(spider: Spider, middlewares: SpiderMiddleware[]) {
    this.#spider = spider;
    this.#inward = middlewares.filter((middleware) => middleware.processSpiderInput);
    this.#outward = middlewares.toReversed();
    this.#check = new OutputCheck(spider);
    for (const mistake of findMemberMistakes(spider, spider.settings)) mistakesOf(spider.crawler).report(mistake);
  }

  async processInput(response: Response): Promise<void> {
    for (const middleware of this.#inward) {
      const result = middleware.processSpiderInput?.(response, this.#spider);
      if (isPromise(result)) await result;
    }
  }

  /** Passes on what `start()` gives. */
  runStart(sink: ResultSink): Promise<void> {
    const wrapperOf: Trip['wrapperOf'] = (middleware) =>
      middleware.processStart &&
      ((results) => checkWrapped(middleware.processStart?.(results, this.#spider), middleware, 'processStart'));
    return this.#run(() => this.#spider.start(), 0, { response: undefined, wrapperOf, sink });
  }

  /** Passes on what a callback or errback gives. */
  runCallback(produce: () => SpiderOutput, response: Response | undefined, sink: ResultSink): Promise<void> {
    const wrapperOf: Trip['wrapperOf'] = (middleware) =>
      response &&
      middleware.processSpiderOutput &&
      ((results) => {
        const output = middleware.processSpiderOutput?.(response, results, this.#spider);
        return checkWrapped(output, middleware, 'processSpiderOutput');
      });
    return this.#run(produce, 0, { response, wrapperOf, sink });
  }

  /** Takes results from the middleware at `from` to the engine, with no generator but those that wrappers need. */
  async #run(produce: () => SpiderOutput, from: number, trip: Trip): Promise<void> {
    const wrapperAt = this.#outward.findIndex((middleware, at) => at >= from && trip.wrapperOf(middleware));
    if (wrapperAt >= 0) return this.#runWrapped(produce, from, wrapperAt, trip);

    try {
      const results = toResults(await produce());
      const emit = (kept: SpiderResult | null) => (kept === null ? undefined : trip.sink.emit(kept));
      const pass = (result: SpiderResult | null | undefined) =>
        andThen(this.#admit(result, from, this.#outward.length, trip), emit);
      const returned = await drain(results, pass, () => trip.sink.isAbandoned());
      this.#check.inspectReturned(returned, trip.response);
    } catch (error) {
      await this.#recover(toError(error), from, trip);
    }
  }

  /** An error before the wrapper ends its input early, so what it holds back still comes out. */
  async #runWrapped(produce: () => SpiderOutput, from: number, wrapperAt: number, trip: Trip): Promise<void> {
    const filter = (result: SpiderResult) => this.#admit(result, from, wrapperAt + 1, trip);
    const recover = (error: unknown) => this.#recover(toError(error), from, trip);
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
    const wrap = trip.wrapperOf(this.#outward[wrapperAt]);
    return this.#run(() => wrap?.({ [Symbol.asyncIterator]: input }), wrapperAt + 1, trip);
  }

  /** As {@link #filter}, after a look for mistakes if the result comes straight from the spider. */
  #admit(
    result: SpiderResult | null | undefined,
    from: number,
    to: number,
    trip: Trip,
  ): MaybePromise<SpiderResult | null> {
    const error = from === 0 && result ? this.#check.inspect(result, trip.response) : undefined;
    return error ? andThen(trip.sink.report(error), () => null) : this.#filter(result, from, to, trip);
  }

  /** Applies the one-by-one hooks of the middlewares from `from` up to `to`. */
  #filter(
    given: SpiderResult | null | undefined,
    from: number,
    to: number,
    trip: Trip,
  ): MaybePromise<SpiderResult | null> {
    let result = given ?? null;
    for (let at = from; at < to && result !== null; at++) {
      const middleware = this.#outward[at];
      const isRequest = result instanceof Request;
      if (!(isRequest ? middleware.getProcessedRequest : middleware.getProcessedItem)) continue;
      const next: MaybePromise<SpiderResult | null | undefined> = isRequest
        ? middleware.getProcessedRequest?.(result as Request, trip.response)
        : middleware.getProcessedItem?.(result as Item, trip.response);
      if (isPromise(next)) return this.#filterAfter(next, isRequest, at, to, trip);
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
    trip: Trip,
  ): Promise<SpiderResult | null> {
    const result = this.#orDropped(await answer, this.#outward[at], isRequest);
    return this.#filter(result, at + 1, to, trip);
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

  async #recover(thrown: Error, from: number, trip: Trip): Promise<void> {
    let error = thrown;
    for (let at = from; trip.response && at < this.#outward.length && !(error instanceof CloseSpider); at++) {
      try {
        const output = await this.#outward[at].processSpiderException?.(trip.response, error, this.#spider);
        if (output) return await this.#run(() => output, at + 1, trip);
      } catch (another) {
        error = toError(another);
      }
    }
    await trip.sink.report(error);
  }
}

/** A hook that wraps results and returns nothing would lose them all, with no sign of why. */
function checkWrapped(output: SpiderOutput, middleware: object, hook: string): SpiderOutput {
  if (isPromise(output)) return output.then((settled) => checkWrapped(settled, middleware, hook));
  if (output !== undefined) return output;
  const advice = 'Return the results, or yield each of them; return [] to drop them on purpose.';
  throw new DraglineError('INVALID_OUTPUT', `${middleware.constructor.name}.${hook}() returned nothing. ${advice}`);
}
