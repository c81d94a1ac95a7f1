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
  isAbandoned(): boolean;
}

const ignore = () => undefined;

/** Routes what one callback gives: requests to the scheduler, items to the pipelines, errors to the log. */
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

  /** Gives a promise when the callback must wait before it gives more. */
  emit(result: SpiderResult): MaybePromise<void> {
    if (this.isAbandoned()) return undefined;
    const { journal } = this.#host;
    const routing = result instanceof Request ? this.#routeRequest(result) : this.#routeItem(result, journal);
    return journal ? this.#pauseAfter(routing, journal) : routing;
  }

  #pauseAfter(routing: MaybePromise<void>, journal: Journal): MaybePromise<void> {
    return andThen(routing, () => journal.pause(this.#origin.request));
  }

  #routeRequest(request: Request): MaybePromise<void> {
    const queueing = this.#host.schedule(request, this.#origin.request);
    return request === this.attempt.ownRetry ? this.#followRetry(request, queueing) : andThen(queueing, ignore);
  }

  /** A retry that the callback asked for takes the place of the request that is being handled. */
  #followRetry(request: Request, queueing: MaybePromise<boolean>): MaybePromise<void> {
    return andThen(queueing, (isQueued) => {
      this.attempt.successor = { request, isQueued };
    });
  }

  #routeItem(result: object, journal: Journal | undefined): MaybePromise<void> {
    if (!isItem(result)) return this.report(notAnItem(result));

    const arrived = journal?.admitItem(result, this.#origin.request);
    if (journal && !arrived) return undefined;
    this.#activeItems++;
    this.#items.process(result, this.#origin, this.attempt).then((isGiven) => {
      arrived?.(isGiven);
      this.#activeItems--;
      this.#itemDone.wake();
    });
    return this.#activeItems >= this.#maxActiveItems ? this.#itemDone.next() : undefined;
  }

  async report(error: Error): Promise<void> {
    const { engine, stats, signals, logger } = this.#crawler;
    this.attempt.noteError(error, 'the spider');
    if (error instanceof CloseSpider) return engine.stop(error.reason);
    const ledger = Ledger.of(this.#crawler);
    if (!(error instanceof RowsSkipped && error.isMinority)) ledger.run.counts.thrown++;
    if (this.#origin.request === undefined) ledger.countStray(error, 'the spider', 'start()');
    stats.incValue('spider_exceptions/count');
    stats.incValue(`spider_exceptions/${error.name}`);
    logger.child('dragline.scraper').error(`Spider error processing ${describeOrigin(this.#origin)}`, { error });
    await signals.send('spider_error', { error, ...this.#origin });
  }

  isAbandoned(): boolean {
    return this.#host.isAbandoned();
  }

  /** Waits for the items to pass the pipelines. */
  async done(): Promise<void> {
    while (this.#activeItems > 0) await this.#itemDone.next();
  }
}

function isItem(value: unknown): value is Item {
  if (typeof value !== 'object' || value === null || isPromise(value)) return false;
  return !(
    Symbol.iterator in value ||
    Symbol.asyncIterator in value ||
    value instanceof Response ||
    value instanceof Selector
  );
}

function notAnItem(value: unknown): Error {
  const isList =
    typeof value === 'object' && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value);
  const hint = isList ? ' To give each of its entries, write yield*.' : '';
  return new DraglineError(
    'INVALID_OUTPUT',
    `A spider gives items and requests, not ${inspect(value, { depth: 0 })}.${hint}`,
  );
}
