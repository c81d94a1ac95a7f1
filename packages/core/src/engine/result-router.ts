import { inspect } from 'node:util';
import { Selector } from '@dragline/selectors';
import type { Crawler } from '../crawler.js';
import { CloseSpider, DraglineError } from '../errors.js';
import { Request } from '../messages/request.js';
import { Response } from '../messages/response.js';
import { Ledger } from '../report/ledger.js';
import type { Journal } from '../scheduler/journal.js';
import type { Origin } from '../signals.js';
import type { Item, SpiderResult } from '../spider.js';
import { andThen, isPromise, type MaybePromise, Wakeup } from '../util/async.js';
import { type Attempt, RowsSkipped } from './fate.js';
import { describeOrigin, type ItemProcessor } from './item-processor.js';
import type { ResultSink } from './spider-chain.js';

/** What a router needs of the engine. */
export interface RouterHost {
  readonly journal: Journal | undefined;
  schedule(request: Request, parent: Request | undefined): MaybePromise<boolean>;
  isAborted(): boolean;
}

const ignore = () => undefined;

/** Routes what one callback yields: requests to the scheduler, items to the pipelines, errors to the log. */
export class ResultRouter implements ResultSink {
  readonly attempt: Attempt;
  readonly #crawler: Crawler;
  readonly #host: RouterHost;
  readonly #items: ItemProcessor;
  readonly #origin: Origin;
  readonly #maxActiveItems: number;
  readonly #itemDone = new Wakeup();
  #activeItems = 0;

  constructor(crawler: Crawler, host: RouterHost, items: ItemProcessor, origin: Origin, attempt: Attempt) {
    this.attempt = attempt;
    this.#crawler = crawler;
    this.#host = host;
    this.#items = items;
    this.#origin = origin;
    this.#maxActiveItems = crawler.settings.get('CONCURRENT_ITEMS');
  }

  /** Returns a promise if the callback must wait before it yields its next result. */
  emit(result: SpiderResult): MaybePromise<void> {
    if (this.isAborted()) return undefined;
    const { journal } = this.#host;
    const routing = result instanceof Request ? this.#routeRequest(result) : this.#routeItem(result, journal);
    return journal ? this.#pauseAfter(routing, journal) : routing;
  }

  /** This and {@link #followRetry} are methods so that their closures are not allocated for every link. */
  #pauseAfter(routing: MaybePromise<void>, journal: Journal): MaybePromise<void> {
    return andThen(routing, () => journal.pause(this.#origin.request));
  }

  #routeRequest(request: Request): MaybePromise<void> {
    const queueing = this.#host.schedule(request, this.#origin.request);
    return request === this.attempt.requestedRetry ? this.#followRetry(request, queueing) : andThen(queueing, ignore);
  }

  /** A retry that the callback asked for takes the place of the request that is being handled. */
  #followRetry(request: Request, queueing: MaybePromise<boolean>): MaybePromise<void> {
    return andThen(queueing, (isQueued) => {
      this.attempt.successor = { request, isQueued };
    });
  }

  #routeItem(result: object, journal: Journal | undefined): MaybePromise<void> {
    if (!isItem(result)) return this.report(notAnItem(result));

    const onProcessed = journal?.admitItem(result, this.#origin.request);
    const isAlreadyHandled = journal && !onProcessed;
    if (isAlreadyHandled) return undefined;
    this.#activeItems++;
    this.#items.process(result, this.#origin, this.attempt).then((isHandled) => {
      onProcessed?.(isHandled);
      this.#activeItems--;
      this.#itemDone.wake();
    });
    return this.#activeItems >= this.#maxActiveItems ? this.#itemDone.next() : undefined;
  }

  /** Logs and counts an error of the spider's. `CloseSpider` stops the crawl instead. */
  async report(error: Error): Promise<void> {
    const { engine, stats, signals, logger } = this.#crawler;
    this.attempt.noteError(error, 'the spider');
    if (error instanceof CloseSpider) return engine.stop(error.reason);
    const ledger = Ledger.of(this.#crawler);
    const isFewRowsSkipped = error instanceof RowsSkipped && error.isMinority;
    if (!isFewRowsSkipped) ledger.run.counts.thrown++;
    if (this.#origin.request === undefined) ledger.countStray(error, 'the spider', 'start()');
    stats.incValue('spider_exceptions/count');
    stats.incValue(`spider_exceptions/${error.name}`);
    logger.child('dragline.scraper').error(`Spider error processing ${describeOrigin(this.#origin)}`, { error });
    await signals.send('spider_error', { error, ...this.#origin });
  }

  isAborted(): boolean {
    return this.#host.isAborted();
  }

  /** Waits for the items to pass the pipelines. */
  async done(): Promise<void> {
    while (this.#activeItems > 0) await this.#itemDone.next();
  }
}

function isItem(value: unknown): value is Item {
  if (typeof value !== 'object' || value === null || isPromise(value)) return false;
  return !(isIterable(value) || value instanceof Response || value instanceof Selector);
}

function isIterable(value: unknown): boolean {
  return typeof value === 'object' && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value);
}

function notAnItem(value: unknown): Error {
  const hint = isIterable(value) ? ' To give each of its entries, write yield*.' : '';
  return new DraglineError(
    'INVALID_OUTPUT',
    `A spider gives items and requests, not ${inspect(value, { depth: 0 })}.${hint}`,
  );
}
