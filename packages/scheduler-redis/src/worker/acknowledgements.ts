import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Ending, type Request, toError } from '@dragline/core';
import { describeFailure } from '../queue/failed-requests.js';
import type { HeldEntries } from '../queue/held-entries.js';
import type { QueueEntry } from '../queue/queue-entry.js';
import type { WorkerContext } from './context.js';

/** Components that buffer items, as the SQL pipeline does, are flushed for many requests at a time. */
const FLUSH_MS = 250;
const ENTRIES_PER_OPERATION = 500;

/** An entry whose work is over. A task has no request. */
interface Done {
  readonly entry: QueueEntry;
  readonly request?: Request;
  readonly ending?: Ending | undefined;
}

/**
 * Acknowledges entries once their items are safe, as invariants 3 and 4 in core's checkpoints.ts require.
 *
 * It works in rounds. A round collects the entries whose callbacks have ended, flushes the components, takes one
 * barrier, and commits the entries when that resolves. A request that yielded no item does not wait for the barrier.
 */
export class Acknowledgements {
  readonly #worker: WorkerContext;
  readonly #held: HeldEntries;
  readonly #requestsWithItems = new WeakSet<Request>();
  readonly #waiting: Done[] = [];
  readonly #waitingForClose: Done[] = [];
  readonly #barriers = new Set<Promise<unknown>>();
  /** Rounds take their barriers one after another. */
  #lastRound: Promise<void> = Promise.resolve();
  #cancelRound: (() => void) | undefined;
  #isOver = false;

  constructor(worker: WorkerContext, held: HeldEntries) {
    this.#worker = worker;
    this.#held = held;
    // Dropped and failed items count too, because an earlier pipeline may still hold them.
    for (const signal of ['item_scraped', 'item_dropped', 'item_error'] as const) {
      worker.crawler.signals.connect(signal, ({ request }) => {
        if (request) this.#requestsWithItems.add(request);
      });
    }
  }

  /** Adds an entry to the next round, and schedules that round. */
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

  /** Holds an entry until the worker closes. It is for `start()`, as the engine does not tell when its items end. */
  addAtClose(entry: QueueEntry): void {
    this.#waitingForClose.push({ entry });
    this.#keep([{ entry }]);
  }

  /** Commits an entry that yielded no items, with no barrier. */
  commitNow(done: Done): void {
    this.#commit([done]);
  }

  /** Resolves when the round has taken its barrier. With no entry, it only publishes this worker's totals. */
  round(): Promise<void> {
    this.#cancelRound?.();
    this.#cancelRound = undefined;
    this.#lastRound = this.#lastRound.then(() => this.#takeRound()).catch((error) => this.#flushFailed(error));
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

    const hasItems = ({ request }: Done) => request === undefined || this.#requestsWithItems.has(request);
    const kept = all.filter(hasItems);
    // This publishes the totals, which must be there before the crawl can look drained.
    this.#commit(all.filter((done) => !hasItems(done)));
    this.#keep(kept);
    const committed = barrier.then(
      () => {
        this.#barriers.delete(committed);
        totals.markSafe(counted);
        this.#commit(kept);
      },
      // A feed whose barrier rejects reports its own failure, at the latest when it closes.
      () => this.#barrierFailed(),
    );
    this.#barriers.add(committed);
  }

  /** Tells the frontier that these entries wait only for their items, so that the crawl can drain without them. */
  #keep(all: readonly Done[]): void {
    const ids = all.filter(({ entry }) => this.#held.has(entry)).map(({ entry }) => entry.id);
    if (ids.length > 0) this.#worker.frontier.send({ type: 'keep', ids });
  }

  #commit(all: readonly Done[]): void {
    if (this.#isOver) return;
    const { totals, logger } = this.#worker;
    const held = all.filter(({ entry }) => this.#held.has(entry));
    if (held.length === 0 && totals.isPublished) return;
    // The loop runs once even with no entry, to publish the totals.
    do {
      const group = held.splice(0, ENTRIES_PER_OPERATION);
      for (const { request, ending } of group) {
        if (request && ending) totals.countCommitted(request, ending);
      }
      const endings = group.map(({ entry, ending }) => ({
        entry,
        failure: ending?.fate === 'failed' ? describeFailure(ending.cause, logger) : undefined,
      }));
      this.#held.commit(endings, totals.publish());
    } while (held.length > 0);
  }

  #flushFailed(error: unknown): void {
    const { crawler } = this.#worker;
    this.#isOver = true;
    if (!crawler.failures.includes(toError(error))) crawler.fail(toError(error));
    this.#barrierFailed();
  }

  /** Nothing more is recorded, and the entries go back to the queue when the worker closes. */
  #barrierFailed(): void {
    this.#isOver = true;
    this.#worker.crawler.engine.stop('items_not_stored');
  }
}
