import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Crawler, DraglineError, Request, type SpiderMiddleware, type SpiderResult } from '@dragline/core';
import { isStopping } from '@dragline/core/internal';
import type { Reply } from './frontier/operations.js';

/** Yielding to the event loop this often keeps a `start()` that never awaits from blocking the heartbeat. */
const RESULTS_PER_TURN = 256;

/** The right to run `start()`, which a worker gets by taking the queue entry of the task `start`. */
export interface StartLease {
  /** Identifies this run of `start()`. */
  readonly id: string;
  /** Whether the worker has lost the entry, as it does when Redis loses writes. */
  isRevoked(): boolean;
  complete(hasYieldedItems: boolean): void;
}

const instances = new WeakMap<Crawler, SharedStart>();

/** Lets only the worker that holds the lease read `start()`. The others stand by, in case that one dies. */
export class SharedStart implements SpiderMiddleware {
  readonly #crawler: Crawler;
  readonly #runs = new WeakMap<Request, string>();
  #lease: StartLease | undefined;
  #progress: Pick<Reply, 'drained' | 'starts'> = { drained: false, starts: 0 };
  /** How many start requests this worker has sent since `#progress` arrived, and so are not counted in it. */
  #sent = 0;
  #isOver = false;
  #wake = () => {};

  /** Returns the crawler's one instance, which the scheduler and the spider middleware chain share. */
  static fromCrawler(crawler: Crawler): SharedStart {
    const instance = instances.get(crawler) ?? new this(crawler);
    instances.set(crawler, instance);
    return instance;
  }

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
  }

  /** The id of the run of `start()` that yielded this request, if one did. */
  runOf(request: Request): string | undefined {
    return this.#runs.get(request);
  }

  grant(lease: StartLease): void {
    if (this.#isOver) {
      throw new DraglineError(
        'START_LOST',
        'The worker that read start() died after the crawl seemed done. Start a worker again to finish it.',
      );
    }
    this.#lease = lease;
    this.#wake();
  }

  update(progress: Pick<Reply, 'drained' | 'starts'>): void {
    this.#progress = progress;
    this.#sent = 0;
    this.#wake();
  }

  closeSpider(): void {
    this.#wake();
  }

  async *processStart(start: AsyncIterable<SpiderResult>): AsyncGenerator<SpiderResult> {
    while (!isStopping(this.#crawler) && (this.#lease || !this.#progress.drained)) {
      const lease = this.#lease;
      this.#lease = undefined;
      if (lease) yield* this.#read(start, lease);
      else await this.#changed();
    }
    this.#isOver = true;
  }

  /**
   * Passes on the items of `start()`, but queues its requests directly. The engine's own read-ahead limit would wait
   * for them to be made by this worker, while any worker may make them.
   */
  async *#read(start: AsyncIterable<SpiderResult>, lease: StartLease): AsyncGenerator<SpiderResult> {
    const { engine, settings, logger, failures } = this.#crawler;
    const isCutOff = () => lease.isRevoked() || isStopping(this.#crawler);
    const isTooFarAhead = () => this.#progress.starts + this.#sent >= settings.get('START_READ_AHEAD');
    logger.info('This worker reads start()');
    let hasYieldedItems = false;
    let count = 0;
    for await (const result of start) {
      if (isCutOff()) return;
      if (result instanceof Request) {
        result.meta.is_start_request = true;
        this.#runs.set(result, lease.id);
        this.#sent++;
        await engine.crawl(result);
      } else {
        hasYieldedItems = true;
        yield result;
      }
      count++;
      if (count % RESULTS_PER_TURN === 0) await nextTurn();
      while (isTooFarAhead() && !isCutOff()) await this.#changed();
    }
    // Stopping returns the lease, so that a crawl whose start() failed never counts as finished.
    if (failures.some((failure) => Reflect.get(failure, 'code') === 'START_FAILED')) engine.stop('start_error');
    if (!isCutOff()) lease.complete(hasYieldedItems);
  }

  #changed(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }
}
