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
import { Intake } from './frontier/enqueuer.js';
import { Frontier } from './frontier/frontier.js';
import { migrate } from './frontier/migration.js';
import type { Finished, Reply } from './frontier/operations.js';
import { createRequestCodec, type RequestCodec } from './frontier/request-codec.js';
import { JobQueue } from './queue/bull-queue.js';
import { SharedStart } from './shared-start.js';
import { SharedTotals, totalsOfFormat1 } from './totals/shared-totals.js';
import type { Worker } from './worker/context.js';
import { Work } from './worker/entry-processor.js';
import { adviseRetry, leave } from './worker/leave-crawl.js';
import { Upkeep } from './worker/maintenance.js';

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
  readonly #intake: Intake;
  readonly #start: SharedStart;
  readonly #totals: SharedTotals;
  #joined: { readonly worker: Worker; readonly work: Work; readonly upkeep: Upkeep } | undefined;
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
          hosts: this.#joined?.work.claims.hosts ?? [],
          isStarved: this.#joined?.work.fetcher.isStarved ?? false,
        }),
        isSupplied: () => this.#joined?.work.fetcher.isSupplied ?? false,
        replied: (reply) => this.#replied(reply),
        rewound: () => this.#rewound(),
        finished: (record) => this.#finished(record),
        failed: this.#fail,
      },
    );
    this.#intake = new Intake(crawler, this.#frontier, codec);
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
    this.#logger.info(`Worker ${this.#name} has joined the crawl "${this.#crawl}" at ${this.#connection.shown}`);
    this.#connection.patience = this.#crawler.settings.get('SCHEDULER_OUTAGE_TIMEOUT') * 1000;
    await this.#beginWork();
  }

  enqueueRequest(request: Request, parent: Request | undefined): MaybePromise<boolean> {
    return !this.#isFinished && this.#intake.add(request, parent);
  }

  nextRequest(): Request | undefined {
    const request = this.#joined?.work.claims.next();
    if (request) this.#crawler.stats.incValue('scheduler/dequeued/redis');
    return request;
  }

  requestDone(request: Request, ending?: Ending): void {
    this.#joined?.work.done(request, ending);
  }

  hasPendingRequests(): boolean {
    return !this.#isFinished && !(this.#frontier.last?.drained && this.#frontier.isSettled);
  }

  async gatherTotals(): Promise<void> {
    const { patience } = this.#connection;
    this.#shortenPatience();
    await this.#joined?.work.acknowledgements.round();
    await this.#joined?.upkeep.gatherTotals();
    // Delivering the feeds may take long.
    this.#connection.patience = patience;
  }

  async closeSpider(): Promise<void> {
    if (this.#joined === undefined) return;
    const { worker, work, upkeep } = this.#joined;
    this.#shortenPatience();
    try {
      upkeep.close();
      await work.close();
      upkeep.shareStats();
      await leave(worker, this.#crawl);
    } finally {
      this.#frontier.close();
      worker.jobs.close();
      this.#connection.close();
    }
  }

  /** For a worker that is stopping. After a lease the others have taken over, and there is little left to tell Redis. */
  #shortenPatience(): void {
    this.#connection.patience = Math.min(this.#connection.patience, this.#lease);
  }

  async #join(): Promise<void> {
    // Each worker has its own name, and on the job server its own job.
    const { worker, [JOB_ID_ARGUMENT]: jobId, ...shared } = this.#crawler.args;
    const own = JSON.stringify(hashArguments(shared));
    const request = { arguments: own, retryFailed: this.#crawler.settings.get('SCHEDULER_RETRY_FAILED') };
    const migrateCrawl = () => migrate(this.#connection, this.#crawl, this.#lease, this.#logger);
    while (!(await this.#frontier.join(request))) await migrateCrawl();
    // Ends the run before any feed is opened.
    if (this.#isFinished) throw new CloseSpider('finished');

    const differing = differingArguments(JSON.parse(this.#frontier.last?.arguments ?? own), JSON.parse(own));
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
    const [crawler, connection, frontier, logger] = [this.#crawler, this.#connection, this.#frontier, this.#logger];
    const fail = this.#fail;
    const jobs = new JobQueue(this.#libraries, connection, { name: this.#name, lease: this.#lease, logger, fail });
    const worker = { crawler, logger, connection, frontier, jobs, codec: this.#codec, totals: this.#totals, fail };
    const work = new Work(worker, this.#intake);
    const upkeep = new Upkeep(worker, work, this.#lease);
    this.#joined = { worker, work, upkeep };
    if (frontier.last) this.#replied(frontier.last);
    upkeep.start();
    work.fetcher.start();
    // The engine runs only once this signal's handlers have returned.
    crawler.signals.connect('engine_started', () => void setImmediate(() => work.fetcher.wake()));
    await upkeep.gatherTotals();
  }

  #replied(reply: Reply): void {
    const { engine, stats } = this.#crawler;
    stats.setValue('scheduler/waiting', reply.waiting);
    this.#joined?.work.replied(reply);
    this.#joined?.upkeep.replied(reply);
    this.#start.update(reply);
    if (reply.drained) engine.wake();
  }

  #rewound(): void {
    this.#logger.warning('Redis has lost its last writes, so some requests will be made again');
    this.#joined?.work.voidAll();
    this.#intake.forget();
  }

  #finished({ finishedAt, failed, totals, stats }: Finished): void {
    this.#isFinished = true;
    if (this.#frontier.isLeaving) return;
    this.#logger.warning(
      `The crawl "${this.#crawl}" finished at ${new Date(finishedAt).toISOString()}, so there is nothing to do. ` +
        `${failed ? `${adviseRetry(failed)} ` : ''}` +
        'To crawl again, give the workers a new name for it: -s SCHEDULER_CRAWL=NAME',
    );
    this.#totals.gather(totals ?? { 'format 1': { text: totalsOfFormat1(stats) } }, this.#frontier.process, 0);
    this.#joined?.work.voidAll();
    this.#start.update({ drained: true, starts: 0 });
    this.#crawler.engine.wake();
  }

  /** What follows the first failure is mostly its echo. */
  readonly #fail = (thrown: unknown): void => {
    const cause = toError(thrown);
    // A worker that Redis refuses cannot hand its jobs back. BullMQ passes them on when their locks run out.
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

/** Gives the spider the field `worker`, which feed URIs name, unless the user has. */
function nameWorker({ spider }: Crawler): string {
  const name: unknown =
    Reflect.get(spider, 'worker') || `${hostname().replace(/[^\w-].*/, '')}-${randomBytes(4).toString('hex')}`;
  if ((typeof name !== 'string' && typeof name !== 'number') || !/^[\w.-]+$/.test(String(name))) {
    throw new SettingsError("The spider's field worker names this worker. Use letters, digits, dots and dashes only.");
  }
  Reflect.set(spider, 'worker', name);
  return String(name);
}
