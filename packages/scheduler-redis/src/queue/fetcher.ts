import type { WorkerContext } from '../worker/context.js';
import type { QueueEntry } from './queue-entry.js';

/** What the fetcher needs of the rest of the worker. */
export interface FetcherHost {
  /** How many requests are waiting for the downloader, or in it. */
  load(): number;
  /** Resolves when the entry is among them, or is dealt with. `epoch` is the connection's when it was fetched. */
  receive(entry: QueueEntry, epoch: number): Promise<void>;
}

/**
 * Fetches entries from BullMQ while the worker has room for them. Unless another worker lacks work, it prefetches as
 * many again, so that a download can start as soon as another ends, with no round trip to Redis.
 */
export class Fetcher {
  /** Whether it has room for a download, and BullMQ had no entry. */
  isStarved = false;
  readonly #worker: WorkerContext;
  readonly #host: FetcherHost;
  readonly #concurrency: number;
  /** One promise for each entry that has been fetched, and that the frontier has not answered for yet. */
  readonly #arriving = new Set<Promise<void>>();
  #running: Promise<void> | undefined;
  #isStopped = false;
  #wake = () => {};

  constructor(worker: WorkerContext, host: FetcherHost) {
    this.#worker = worker;
    this.#host = host;
    this.#concurrency = worker.crawler.settings.get('CONCURRENT_REQUESTS');
  }

  /** Whether at least half of the entries to prefetch are there. */
  get hasPrefetched(): boolean {
    const load = this.#host.load();
    const isIsolating = load === Infinity;
    const mayPrefetch = this.#worker.frontier.last?.isScarce === false;
    return mayPrefetch && !isIsolating && load >= 1.5 * this.#concurrency;
  }

  start(): void {
    this.#running = this.#run().catch(this.#worker.fail);
  }

  /** Call it when there may be room. */
  wake(): void {
    this.#wake();
  }

  /** Resolves when every entry that has been fetched is dealt with. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#wake();
    await Promise.all(this.#arriving);
  }

  /** Resolves when the last fetch has ended, which closing BullMQ's worker brings about. */
  async ended(): Promise<void> {
    await this.#running;
  }

  get #isTaking(): boolean {
    return !this.#isStopped && this.#worker.crawler.engine.status.state === 'running';
  }

  get #load(): number {
    return this.#host.load() + this.#arriving.size;
  }

  async #run(): Promise<void> {
    const { frontier } = this.#worker;
    let wasEmpty = false;
    while (!this.#isStopped) {
      const { isScarce = true, offered = 0 } = frontier.last ?? {};
      const capacity = isScarce ? this.#concurrency : 2 * this.#concurrency;
      const room = capacity - this.#load;
      if (room > 0 && this.#isTaking) {
        // Each fetch costs Redis a script even if it finds nothing, so make only as many as are likely to succeed.
        const available = offered - this.#arriving.size;
        const count: number = wasEmpty ? 1 : Math.max(Math.min(room, available), 1);
        const found = await Promise.all(Array.from({ length: count }, () => this.#fetch(count === 1)));
        wasEmpty = found.includes(false);
        this.isStarved = wasEmpty && this.#load < this.#concurrency;
      } else {
        this.isStarved = false;
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
    }
  }

  /** Returns whether BullMQ had an entry. */
  async #fetch(block: boolean): Promise<boolean> {
    const { queue, connection, fail } = this.#worker;
    const { epoch } = connection;
    const entry = await queue.fetch(block);
    if (entry === undefined) return false;
    if (!this.#isTaking) {
      await queue.release(entry);
      return true;
    }
    const arriving = this.#host
      .receive(entry, epoch)
      .catch(fail)
      .then(() => {
        this.#arriving.delete(arriving);
        this.#wake();
      });
    this.#arriving.add(arriving);
    return true;
  }
}
