import { setTimeout as sleep } from 'node:timers/promises';
import { type Crawler, type Request, toError } from '@dragline/core';

const FLUSH_MS = 250;

/** Tells when the items of a request would survive the death of this worker. */
export class ItemSafety {
  /** Tells, when the feeds and pipelines have closed, whether every item is safe. */
  readonly whenClosed: Promise<boolean>;
  #close = () => {};
  readonly #crawler: Crawler;
  readonly #gaveItems = new WeakSet<Request>();
  readonly #pending = new Set<Promise<boolean>>();
  #nextFlush: Promise<unknown> | undefined;

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
    this.whenClosed = new Promise<void>((resolve) => {
      this.#close = resolve;
    }).then(() => this.barrier() ?? true);
    crawler.signals.connect('item_scraped', ({ request }) => request && this.#gaveItems.add(request));
  }

  /** For a request that is done: `undefined` if its items are safe already, and else tells in time if they are. */
  check(request: Request): Promise<boolean> | undefined {
    return this.#gaveItems.has(request) ? this.barrier() : undefined;
  }

  /** As {@link check}, for every item so far. */
  barrier(): Promise<boolean> | undefined {
    const { checkpoints, engine } = this.#crawler;
    const mustFlush = [...checkpoints.parts.values()].some((part) => part.flush);
    const barrier = mustFlush ? this.#flushSoon() : checkpoints.barrier();
    const stored = barrier?.then(
      () => true,
      () => {
        engine.stop('items_not_stored');
        return false;
      },
    );
    if (stored) this.#pending.add(stored);
    stored?.then(() => this.#pending.delete(stored));
    return stored;
  }

  /** Call it when every other component has closed. A barrier that has not been reached by then never will be. */
  async close(): Promise<void> {
    this.#close();
    await this.#crawler.checkpoints.flush().catch(() => {});
    await this.#nextFlush?.catch(() => {});
    await Promise.race([Promise.all(this.#pending), sleep(FLUSH_MS)]);
  }

  /** Components that buffer items, as the SQL pipeline does, are flushed for many requests at a time. */
  async #flushSoon(): Promise<unknown> {
    const { checkpoints } = this.#crawler;
    this.#nextFlush ??= sleep(FLUSH_MS).then(() => {
      this.#nextFlush = undefined;
      return checkpoints.flush().catch((error) => {
        if (!this.#crawler.failures.includes(error)) this.#crawler.fail(toError(error));
        throw error;
      });
    });
    await this.#nextFlush;
    return checkpoints.barrier();
  }
}
