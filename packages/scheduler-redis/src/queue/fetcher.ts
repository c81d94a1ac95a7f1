import type { Worker } from '../worker/context.js';
import type { CrawlJob } from './queue-entry.js';

/** What the fetcher needs of the rest of the worker. */
export interface FetcherHost {
  /** How many requests are waiting for the downloader, or in it. */
  load(): number;
  /** Resolves when the job is among them, or is dealt with. `link` is the connection's as it was fetched. */
  receive(job: CrawlJob, link: number): Promise<void>;
}

/**
 * Fetches jobs from BullMQ while the worker has room. When no other worker lacks work, it keeps some more at hand, so that
 * a download can start as soon as another ends, with no round trip to Redis.
 */
export class Fetcher {
  /** Whether it has room for a download, and BullMQ had no job. */
  isStarved = false;
  readonly #worker: Worker;
  readonly #host: FetcherHost;
  readonly #concurrency: number;
  readonly #arriving = new Set<Promise<void>>();
  #running: Promise<void> | undefined;
  #isStopped = false;
  #wake = () => {};

  constructor(worker: Worker, host: FetcherHost) {
    this.#worker = worker;
    this.#host = host;
    this.#concurrency = worker.crawler.settings.get('CONCURRENT_REQUESTS');
  }

  /** Whether most of its reserve is there, beyond what the downloader has room for. */
  get isSupplied(): boolean {
    const load = this.#host.load();
    return this.#worker.frontier.last?.isScarce === false && load >= 1.5 * this.#concurrency && load < Infinity;
  }

  start(): void {
    this.#running = this.#run().catch(this.#worker.fail);
  }

  /** Call it when there may be room. */
  wake(): void {
    this.#wake();
  }

  /** Resolves when every job that has been fetched is dealt with. */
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
      const room = this.#concurrency * (isScarce ? 1 : 2) - this.#load;
      if (room > 0 && this.#isTaking) {
        // Each fetch that finds nothing costs Redis a script.
        const count: number = wasEmpty ? 1 : Math.max(Math.min(room, offered - this.#arriving.size), 1);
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

  async #fetch(block: boolean): Promise<boolean> {
    const { jobs, connection, fail } = this.#worker;
    const { link } = connection;
    const job = await jobs.fetch(block);
    if (job === undefined) return false;
    if (!this.#isTaking) {
      await jobs.release(job);
      return true;
    }
    const arriving = this.#host
      .receive(job, link)
      .catch(fail)
      .then(() => {
        this.#arriving.delete(arriving);
        this.#wake();
      });
    this.#arriving.add(arriving);
    return true;
  }
}
