import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import {
  CloseSpider,
  type Crawler,
  DraglineError,
  type Ending,
  type Logger,
  type MaybePromise,
  type Request,
  type Scheduler,
  SettingsError,
  toError,
} from '@dragline/core';
import { differingArguments, hashArguments, JOB_ID_ARGUMENT } from '@dragline/core/internal';
import { Connection } from './connection/connection.js';
import { type Libraries, loadLibraries } from './connection/libraries.js';
import { Enqueuer } from './frontier/enqueuer.js';
import { Frontier } from './frontier/frontier.js';
import { migrate } from './frontier/migration.js';
import type { FinishedCrawl, Reply } from './frontier/operations.js';
import { createRequestCodec, type RequestCodec } from './frontier/request-codec.js';
import { BullQueue } from './queue/bull-queue.js';
import { SharedStart } from './shared-start.js';
import { SharedTotals, totalsOfFormat1 } from './totals/shared-totals.js';
import type { WorkerContext } from './worker/context.js';
import { EntryProcessor } from './worker/entry-processor.js';
import { adviseRetry, leave } from './worker/leave-crawl.js';
import { Maintenance } from './worker/maintenance.js';

/*
 * A shared crawl has two parts in Redis. The frontier (frontier/, and the scripts in ../lua) holds the seen set, each
 * host's waiting requests and the hosts' limits. BullMQ (queue/) holds a queue entry for each request that may be made
 * now, and passes on the entries of a worker that dies. A request takes these steps:
 *
 * 1. `add`: the Enqueuer sends it to the frontier, which drops it if it has been seen.
 * 2. When its host has a free slot, the frontier offers it to the calling worker, which adds an entry to BullMQ and
 *    confirms that with `handed`. Until then the frontier keeps it in an outbox, and offers it again.
 * 3. `take`: a worker's Fetcher locks the entry, and asks the frontier whether to make the request.
 * 4. `advance`: Claims hands it to the engine, and reports the download's start and end, which frees the slot.
 * 5. `commit`: once its items are safe, Acknowledgements records its fate in the frontier. HeldEntries then completes
 *    or fails the entry in BullMQ, and tells the frontier to `forget` it.
 *
 * These invariants keep work from being lost:
 *
 * - A worker's operations reach Redis in order, and each is applied once. So the requests that a callback yielded are
 *   in the frontier before its own request is committed.
 * - An entry is ended in the frontier first, and in BullMQ only after the frontier has answered. If the worker dies in
 *   between, the next one to take the entry is told that it has ended, and does not repeat the request.
 * - What BullMQ said or did is reported to the frontier only if the connection has not broken since, because Redis
 *   may have lost writes in a restart or a failover. See `Connection.epoch`.
 * - A worker that finds that Redis has lost writes abandons all its entries, and their requests are made again.
 */

/** One worker of a crawl that is shared through Redis. */
export class RedisScheduler implements Scheduler {
  readonly isShared = true;
  readonly #crawler: Crawler;
  readonly #logger: Logger;
  readonly #crawl: string;
  readonly #name: string;
  /** In milliseconds. */
  readonly #lease: number;
  readonly #libraries: Libraries;
  readonly #codec: RequestCodec;
  readonly #connection: Connection;
  readonly #frontier: Frontier;
  readonly #enqueuer: Enqueuer;
  readonly #start: SharedStart;
  readonly #totals: SharedTotals;
  #joined:
    | { readonly worker: WorkerContext; readonly processor: EntryProcessor; readonly maintenance: Maintenance }
    | undefined;
  #isFinished = false;
  #hasFailed = false;

  static async fromCrawler(crawler: Crawler): Promise<RedisScheduler> {
    return new this(crawler, await loadLibraries(), await createRequestCodec(crawler));
  }

  constructor(crawler: Crawler, libraries: Libraries, codec: RequestCodec) {
    const { settings, spider } = crawler;
    this.#crawler = crawler;
    this.#logger = crawler.logger.child('dragline.redis');
    this.#crawl = settings.get('SCHEDULER_CRAWL') ?? spider.name;
    this.#name = nameWorker(crawler);
    this.#lease = Math.round(settings.get('SCHEDULER_LEASE') * 1000);
    this.#libraries = libraries;
    this.#codec = codec;
    this.#connection = new Connection(libraries, settings, this.#crawl, this.#logger);
    this.#frontier = new Frontier(
      this.#connection,
      { crawl: this.#crawl, name: this.#name, lease: this.#lease },
      {
        describe: () => ({
          hosts: this.#joined?.processor.claims.hosts ?? [],
          isStarved: this.#joined?.processor.fetcher.isStarved ?? false,
        }),
        hasPrefetched: () => this.#joined?.processor.fetcher.hasPrefetched ?? false,
        replied: (reply) => this.#replied(reply),
        rewound: () => this.#rewound(),
        finished: (record) => this.#finished(record),
        failed: this.#fail,
      },
    );
    this.#enqueuer = new Enqueuer(crawler, this.#frontier, codec);
    this.#start = SharedStart.fromCrawler(crawler);
    this.#totals = new SharedTotals(crawler);
  }

  async openSpider(): Promise<void> {
    try {
      await this.#connection.open();
      await this.#join();
    } catch (error) {
      this.#frontier.close();
      this.#connection.close();
      throw error;
    }
    this.#logger.info(`Worker ${this.#name} has joined the crawl "${this.#crawl}" at ${this.#connection.displayUrl}`);
    this.#connection.outageTimeoutMs = this.#crawler.settings.get('SCHEDULER_OUTAGE_TIMEOUT') * 1000;
    await this.#beginWork();
  }

  enqueueRequest(request: Request, parent: Request | undefined): MaybePromise<boolean> {
    return !this.#isFinished && this.#enqueuer.add(request, parent);
  }

  nextRequest(): Request | undefined {
    const request = this.#joined?.processor.claims.next();
    if (request) this.#crawler.stats.incValue('scheduler/dequeued/redis');
    return request;
  }

  requestDone(request: Request, ending?: Ending): void {
    this.#joined?.processor.done(request, ending);
  }

  hasPendingRequests(): boolean {
    return !this.#isFinished && !(this.#frontier.last?.drained && this.#frontier.isSettled);
  }

  async gatherTotals(): Promise<void> {
    const { outageTimeoutMs } = this.#connection;
    this.#shortenOutageTimeout();
    await this.#joined?.processor.acknowledgements.round();
    await this.#joined?.maintenance.gatherTotals();
    // The feeds are delivered next, which may take long, so an outage gets the full timeout again until the close.
    this.#connection.outageTimeoutMs = outageTimeoutMs;
  }

  async closeSpider(): Promise<void> {
    if (this.#joined === undefined) return;
    const { worker, processor, maintenance } = this.#joined;
    this.#shortenOutageTimeout();
    try {
      maintenance.close();
      await processor.close();
      maintenance.shareStats();
      await leave(worker, this.#crawl);
    } finally {
      this.#frontier.close();
      worker.queue.close();
      this.#connection.close();
    }
  }

  /** A worker that is stopping waits for Redis for one lease at most. By then, others have taken over its entries. */
  #shortenOutageTimeout(): void {
    this.#connection.outageTimeoutMs = Math.min(this.#connection.outageTimeoutMs, this.#lease);
  }

  async #join(): Promise<void> {
    // These two arguments are expected to differ: each worker has its own name, and on the job server its own job.
    const { worker, [JOB_ID_ARGUMENT]: jobId, ...shared } = this.#crawler.args;
    const ownArguments = JSON.stringify(hashArguments(shared));
    const request = { arguments: ownArguments, retryFailed: this.#crawler.settings.get('SCHEDULER_RETRY_FAILED') };
    const migrateCrawl = () => migrate(this.#connection, this.#crawl, this.#lease, this.#logger);
    while (!(await this.#frontier.join(request))) await migrateCrawl();
    // Ends the run before any feed is opened.
    if (this.#isFinished) throw new CloseSpider('finished');

    const firstArguments = this.#frontier.last?.arguments ?? ownArguments;
    const differing = differingArguments(JSON.parse(firstArguments), JSON.parse(ownArguments));
    if (differing.length > 0) {
      this.#logger.warning(
        `The crawl "${this.#crawl}" began with another value of the argument ${differing.join(' and ')}. This worker ` +
          'gets requests that come from that value. For a crawl of its own, give it -s SCHEDULER_CRAWL=NAME',
      );
    }
    // The worker that began the migration may have died.
    if (this.#frontier.last?.isMigrating) await migrateCrawl();
  }

  async #beginWork(): Promise<void> {
    const crawler = this.#crawler;
    const connection = this.#connection;
    const frontier = this.#frontier;
    const logger = this.#logger;
    const fail = this.#fail;
    const queue = new BullQueue(this.#libraries, connection, { name: this.#name, lease: this.#lease, logger, fail });
    const worker = { crawler, logger, connection, frontier, queue, codec: this.#codec, totals: this.#totals, fail };
    const processor = new EntryProcessor(worker, this.#enqueuer);
    const maintenance = new Maintenance(worker, processor, this.#lease);
    this.#joined = { worker, processor, maintenance };
    if (frontier.last) this.#replied(frontier.last);
    maintenance.start();
    processor.fetcher.start();
    // The engine runs only once this signal's handlers have returned.
    crawler.signals.connect('engine_started', () => void setImmediate(() => processor.fetcher.wake()));
    await maintenance.gatherTotals();
  }

  #replied(reply: Reply): void {
    const { engine, stats } = this.#crawler;
    stats.setValue('scheduler/waiting', reply.waiting);
    this.#joined?.processor.replied(reply);
    this.#joined?.maintenance.replied(reply);
    this.#start.update(reply);
    if (reply.drained) engine.wake();
  }

  #rewound(): void {
    this.#logger.warning('Redis has lost its last writes, so some requests will be made again');
    this.#joined?.processor.abandonAll();
    this.#enqueuer.forgetRecent();
  }

  #finished({ finishedAt, failed, totals, stats }: FinishedCrawl): void {
    this.#isFinished = true;
    if (this.#frontier.isLeaving) return;
    this.#logger.warning(
      `The crawl "${this.#crawl}" finished at ${new Date(finishedAt).toISOString()}, so there is nothing to do. ` +
        `${failed ? `${adviseRetry(failed)} ` : ''}` +
        'To crawl again, give the workers a new name for it: -s SCHEDULER_CRAWL=NAME',
    );
    this.#totals.gather(totals ?? { 'format 1': { text: totalsOfFormat1(stats) } }, this.#frontier.process, 0);
    this.#joined?.processor.abandonAll();
    this.#start.update({ drained: true, starts: 0 });
    this.#crawler.engine.wake();
  }

  /** Stops the crawl as failed. Only the first error is reported, as later ones are mostly its consequences. */
  readonly #fail = (thrown: unknown): void => {
    const cause = toError(thrown);
    // A worker that Redis refuses cannot hand its entries back. BullMQ passes them on when their locks run out.
    if (Reflect.get(cause, 'code') === 'REDIS_FAILED') this.#frontier.close();
    if (this.#hasFailed) return;
    this.#hasFailed = true;
    const message = `The scheduler failed: ${cause.message}`;
    this.#crawler.fail(
      cause instanceof DraglineError ? cause : new DraglineError('SCHEDULER_FAILED', message, { cause }),
    );
    this.#crawler.engine.stop('scheduler_error', { abort: true });
  };
}

/** Returns this worker's name: the spider's field `worker`, which feed URIs use. If it is unset, one is made up. */
function nameWorker({ spider }: Crawler): string {
  const shortHostname = hostname().replace(/[^\w-].*/, '');
  const name: unknown = Reflect.get(spider, 'worker') || `${shortHostname}-${randomBytes(4).toString('hex')}`;
  const isTextOrNumber = typeof name === 'string' || typeof name === 'number';
  if (!isTextOrNumber || !/^[\w.-]+$/.test(String(name))) {
    throw new SettingsError("The spider's field worker names this worker. Use letters, digits, dots and dashes only.");
  }
  Reflect.set(spider, 'worker', name);
  return String(name);
}
