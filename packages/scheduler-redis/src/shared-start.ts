import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Crawler, DraglineError, Request, type SpiderMiddleware, type SpiderResult } from '@dragline/core';
import { isStopping } from '@dragline/core/internal';
import type { Reply } from './frontier/operations.js';

/** So that a start() that never waits cannot hold up the heartbeat. */
const RESULTS_PER_TURN = 256;

/** The right to read `start()`. */
export interface StartLease {
  /** Tells this reading from any other. */
  readonly id: string;
  /** Whether Redis has lost what was sent under it. */
  isVoid(): boolean;
  complete(gaveItems: boolean): void;
}

const instances = new WeakMap<Crawler, SharedStart>();

/** Lets only the worker that holds the lease read `start()`. The others stand by, in case that one dies. */
export class SharedStart implements SpiderMiddleware {
  readonly #crawler: Crawler;
  readonly #runs = new WeakMap<Request, string>();
  #lease: StartLease | undefined;
  #news: Pick<Reply, 'drained' | 'starts'> = { drained: false, starts: 0 };
  /** Start requests that were sent since the news came, and so are not in it. */
  #sent = 0;
  #isOver = false;
  #wake = () => {};

  /** The scheduler and the spider chain get the same one. */
  static fromCrawler(crawler: Crawler): SharedStart {
    const instance = instances.get(crawler) ?? new this(crawler);
    instances.set(crawler, instance);
    return instance;
  }

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
  }

  /** The reading of `start()` that gave this request, if one did. */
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

  update(news: Pick<Reply, 'drained' | 'starts'>): void {
    this.#news = news;
    this.#sent = 0;
    this.#wake();
  }

  closeSpider(): void {
    this.#wake();
  }

  async *processStart(start: AsyncIterable<SpiderResult>): AsyncGenerator<SpiderResult> {
    while (!isStopping(this.#crawler) && (this.#lease || !this.#news.drained)) {
      const lease = this.#lease;
      this.#lease = undefined;
      if (lease) yield* this.#read(start, lease);
      else await this.#changed();
    }
    this.#isOver = true;
  }

  /** Requests go past the engine's own reader, which would count only those that this worker makes. */
  async *#read(start: AsyncIterable<SpiderResult>, lease: StartLease): AsyncGenerator<SpiderResult> {
    const { engine, settings, logger, failures } = this.#crawler;
    const isCutOff = () => lease.isVoid() || isStopping(this.#crawler);
    logger.info('This worker reads start()');
    let gaveItems = false;
    let count = 0;
    for await (const result of start) {
      if (isCutOff()) return;
      if (result instanceof Request) {
        result.meta.is_start_request = true;
        this.#runs.set(result, lease.id);
        this.#sent++;
        await engine.crawl(result);
      } else {
        gaveItems = true;
        yield result;
      }
      if (++count % RESULTS_PER_TURN === 0) await nextTurn();
      while (this.#news.starts + this.#sent >= settings.get('START_READ_AHEAD') && !isCutOff()) await this.#changed();
    }
    // Leaving gives the lease back, so that a crawl whose start() failed is never taken for finished.
    if (failures.some((failure) => Reflect.get(failure, 'code') === 'START_FAILED')) engine.stop('start_error');
    if (!isCutOff()) lease.complete(gaveItems);
  }

  #changed(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }
}
