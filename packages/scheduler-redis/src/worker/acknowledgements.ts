import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Ending, type Request, toError } from '@dragline/core';
import { describeFailure } from '../queue/failed-requests.js';
import type { HeldJobs } from '../queue/held-entries.js';
import type { CrawlJob } from '../queue/queue-entry.js';
import type { Worker } from './context.js';

/** Components that buffer items, as the SQL pipeline does, are flushed for many requests at a time. */
const FLUSH_MS = 250;
const JOBS_PER_OPERATION = 500;

/** A job whose work is over. A task has no request. */
interface Done {
  readonly job: CrawlJob;
  readonly request?: Request;
  readonly ending?: Ending | undefined;
}

/**
 * Ends jobs at the barrier. They go in rounds: each takes one barrier, after all of its requests have ended, and
 * commits them when that resolves. A request that gave no item has nothing to wait for.
 */
export class Acknowledgements {
  readonly #worker: Worker;
  readonly #held: HeldJobs;
  readonly #gaveItems = new WeakSet<Request>();
  readonly #waiting: Done[] = [];
  readonly #waitingForClose: Done[] = [];
  readonly #barriers = new Set<Promise<unknown>>();
  /** Rounds take their barriers one after another. */
  #lastRound: Promise<void> = Promise.resolve();
  #cancelRound: (() => void) | undefined;
  #isOver = false;

  constructor(worker: Worker, held: HeldJobs) {
    this.#worker = worker;
    this.#held = held;
    // An item that a pipeline refused may be held by an earlier one.
    for (const signal of ['item_scraped', 'item_dropped', 'item_error'] as const) {
      worker.crawler.signals.connect(signal, ({ request }) => void (request && this.#gaveItems.add(request)));
    }
  }

  add(done: Done): void {
    this.#waiting.push(done);
    if (this.#cancelRound) return;
    if (this.#mustFlush) {
      const timer = setTimeout(() => this.round(), FLUSH_MS);
      this.#cancelRound = () => clearTimeout(timer);
    } else {
      const immediate = setImmediate(() => this.round());
      this.#cancelRound = () => clearImmediate(immediate);
    }
  }

  /** For `start()`, whose items the engine does not follow to the feeds. */
  addAtClose(job: CrawlJob): void {
    this.#waitingForClose.push({ job });
    this.#keep([{ job }]);
  }

  /** For a job that gave no items. */
  commitNow(done: Done): void {
    this.#commit([done]);
  }

  /** Resolves when the round has taken its barrier. With no job, it only publishes this worker's totals. */
  round(): Promise<void> {
    this.#cancelRound?.();
    this.#cancelRound = undefined;
    this.#lastRound = this.#lastRound.then(() => this.#takeRound()).catch((error) => this.#barrierFailed(error, true));
    return this.#lastRound;
  }

  /** Call it when every other component has closed. A barrier that is still pending then is never waited for. */
  async close(): Promise<void> {
    this.#waiting.push(...this.#waitingForClose.splice(0));
    await this.round();
    await Promise.race([Promise.all(this.#barriers), nextTurn()]);
    this.#isOver = true;
  }

  get #mustFlush(): boolean {
    return [...this.#worker.crawler.checkpoints.parts.values()].some((part) => part.flush);
  }

  async #takeRound(): Promise<void> {
    if (this.#isOver) return;
    const { crawler, totals } = this.#worker;
    const all = this.#waiting.splice(0);
    const counted = totals.snapshot();
    if (this.#mustFlush) await crawler.checkpoints.flush();
    const barrier = crawler.checkpoints.barrier();
    if (barrier === undefined) {
      totals.markSafe(counted);
      return this.#commit(all);
    }

    const hasItems = ({ request }: Done) => request === undefined || this.#gaveItems.has(request);
    const kept = all.filter(hasItems);
    // This publishes the totals, which must be there before the crawl can look drained.
    this.#commit(all.filter((done) => !hasItems(done)));
    this.#keep(kept);
    const passing = barrier.then(
      () => {
        this.#barriers.delete(passing);
        totals.markSafe(counted);
        this.#commit(kept);
      },
      (error) => this.#barrierFailed(error, false),
    );
    this.#barriers.add(passing);
  }

  #keep(all: readonly Done[]): void {
    const ids = all.flatMap(({ job }) => (this.#held.has(job) ? job.id : []));
    if (ids.length > 0) this.#worker.frontier.send({ type: 'keep', ids });
  }

  #commit(all: readonly Done[]): void {
    if (this.#isOver) return;
    const { totals, logger } = this.#worker;
    const held = all.filter(({ job }) => this.#held.has(job));
    if (held.length === 0 && totals.isPublished) return;
    do {
      const group = held.splice(0, JOBS_PER_OPERATION);
      for (const { request, ending } of group) if (request && ending) totals.countCommitted(request, ending);
      const endings = group.map(({ job, ending }) => ({
        job,
        failure: ending?.fate === 'failed' ? describeFailure(ending.cause, logger) : undefined,
      }));
      this.#held.commit(endings, totals.publish());
    } while (held.length > 0);
  }

  /** Nothing more is recorded, and the jobs go back to the queue when the worker closes. */
  #barrierFailed(error: unknown, isFlush: boolean): void {
    const { crawler } = this.#worker;
    this.#isOver = true;
    // A feed reports its own failure, at the latest when it closes.
    if (isFlush && !crawler.failures.includes(toError(error))) crawler.fail(toError(error));
    crawler.engine.stop('items_not_stored');
  }
}
