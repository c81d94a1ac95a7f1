import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '@dragline/core';
import type { JobsOptions, Queue, Worker } from 'bullmq';
import { RETRY_MS } from '../connection/clients.js';
import type { Connection } from '../connection/connection.js';
import type { Libraries } from '../connection/libraries.js';
import type { Offer } from '../frontier/operations.js';
import { type CrawlJob, type JobData, readEntry } from './queue-entry.js';

const QUEUE_NAME = 'requests';
/** BullMQ's priorities run from 1, which goes first, to twice this. */
const MIDDLE_PRIORITY = 2 ** 20;
/** BullMQ keeps a delayed job's time in 41 bits. */
const MAX_DELAY_MS = 2 ** 37;
const MAX_NAME_LENGTH = 500;
const MAX_STALLED_INTERVAL_MS = 5000;
const LOCKS_PER_COMMAND = 500;

export interface JobQueueOptions {
  readonly name: string;
  /** In milliseconds. */
  readonly lease: number;
  readonly logger: Logger;
  fail(error: unknown): void;
}

/**
 * The crawl's BullMQ queue, which owns a request from the moment that its host may be called. Jobs are fetched by hand
 * and not by a processor, because one that waits for its items to be stored must not take up a download's place.
 */
export class JobQueue {
  readonly #libraries: Libraries;
  readonly #connection: Connection;
  readonly #options: JobQueueOptions;
  readonly #queue: Queue<JobData>;
  readonly #worker: Worker<JobData>;
  readonly #token = randomUUID();
  /** The ids of the jobs that this worker has locked. */
  readonly #locked = new Set<string>();
  readonly #renewal: NodeJS.Timeout;
  #isRenewing = false;
  /** The connection's link at the last fetch. */
  #link = 0;

  constructor(libraries: Libraries, connection: Connection, options: JobQueueOptions) {
    const { name, lease } = options;
    const { Queue, Worker } = libraries.bullmq;
    this.#libraries = libraries;
    this.#connection = connection;
    this.#options = options;
    const common = { connection: connection.client, prefix: connection.prefix, skipVersionCheck: true };
    this.#queue = new Queue<JobData>(QUEUE_NAME, {
      ...common,
      streams: { events: { maxLen: 100 } },
      defaultJobOptions: { removeOnComplete: true },
    }).on('error', this.#note);
    this.#worker = new Worker<JobData>(QUEUE_NAME, null, {
      ...common,
      name,
      lockDuration: lease,
      stalledInterval: Math.ceil(Math.min(lease / 4, MAX_STALLED_INTERVAL_MS)),
      // Every job of a dead worker stalls, so the count alone cannot tell which one killed it. See suspects.ts.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      drainDelay: 1,
    }).on('error', this.#note);
    this.#renewal = setInterval(() => this.#renewLocks(), lease / 4);
  }

  /** Starts the search for the jobs of dead workers, in place of any that is running. */
  watchForStalls(): void {
    this.#attempt(() => this.#worker.startStalledCheckTimer());
  }

  /** Tells whether BullMQ has them. */
  async add(offers: readonly Offer[]): Promise<boolean> {
    const jobs = offers.map(([jobId, entry]) => {
      const data = readEntry(entry);
      const name = data.task ?? this.#options.logger.redact(data.request.url).slice(0, MAX_NAME_LENGTH);
      return { name, data, opts: { jobId, ...optionsOf(data) } };
    });
    return (await this.#attempt(() => this.#queue.addBulk(jobs))) !== undefined;
  }

  /** Locks the next job. With `block`, it waits a while for one if there was none the last time. */
  async fetch(block: boolean): Promise<CrawlJob | undefined> {
    // After a broken connection BullMQ would wait for ten seconds, unless it has looked at the queue since.
    const options = { block: block && this.#link === this.#connection.link };
    this.#link = this.#connection.link;
    try {
      const job = (await this.#worker.getNextJob(this.#token, options)) as CrawlJob | undefined;
      if (job) this.#locked.add(job.id);
      return job;
    } catch (error) {
      this.#note(error);
      await sleep(RETRY_MS);
      return undefined;
    }
  }

  /** Completes a job, or moves it to the failed set. Tells whether Redis answered, and whether it was still ours. */
  async end(job: CrawlJob, failure: string | undefined): Promise<'ended' | 'not ours' | 'no answer'> {
    try {
      if (failure === undefined) await job.moveToCompleted(undefined, this.#token, false);
      else await job.moveToFailed(this.#errorOf(failure), this.#token, false);
      this.#locked.delete(job.id);
      return 'ended';
    } catch (error) {
      if (!isStateError(error)) {
        this.#note(error);
        return 'no answer';
      }
      this.#locked.delete(job.id);
      // Its lock has run out. A failed job is left for the next worker that fetches it.
      return failure === undefined && (await this.remove(job.id)) ? 'ended' : 'not ours';
    }
  }

  /** Unlocks a job for any worker, now or after `delay`. If that fails, BullMQ finds it stalled. */
  async release(job: CrawlJob, delay = 0): Promise<void> {
    this.#locked.delete(job.id);
    await this.#attempt<unknown>(() =>
      delay > 0 ? job.moveToDelayed(Date.now() + delay, this.#token) : job.moveToWait(this.#token),
    );
  }

  async remove(id: string): Promise<boolean> {
    return (await this.#attempt(() => this.#queue.remove(id))) === 1;
  }

  async count(): Promise<{ unfinished: number; failed: number } | undefined> {
    const counts = await this.#attempt(() =>
      this.#queue.getJobCounts('failed', 'waiting', 'prioritized', 'delayed', 'active'),
    );
    if (counts === undefined) return undefined;
    const { failed, ...others } = counts;
    return { failed, unfinished: Object.values(others).reduce((sum, count) => sum + count, 0) };
  }

  failedIds(): Promise<string[]> {
    return this.#connection.insist(() => this.#queue.getRanges(['failed'], 0, -1, true));
  }

  get(id: string): Promise<CrawlJob | undefined> {
    return this.#connection.insist(() => this.#queue.getJob(id) as Promise<CrawlJob | undefined>);
  }

  /** Ends a {@link fetch} that is waiting, and the search for stalled jobs. */
  async stopFetching(): Promise<void> {
    clearInterval(this.#renewal);
    const closing = this.#worker.close(true).catch(this.#note);
    if (this.#connection.isUp) await closing;
  }

  /** Removes all of BullMQ's keys. */
  async erase(): Promise<void> {
    await this.#attempt(() => this.#queue.obliterate({ force: true }));
  }

  close(): void {
    this.#queue.close().catch(this.#note);
  }

  async #renewLocks(): Promise<void> {
    if (this.#isRenewing) return;
    this.#isRenewing = true;
    const locked = [...this.#locked];
    for (let at = 0; at < locked.length; at += LOCKS_PER_COMMAND) {
      const ids = locked.slice(at, at + LOCKS_PER_COMMAND);
      const tokens = ids.map(() => this.#token);
      await this.#attempt(() => this.#worker.extendJobLocks(ids, tokens, this.#options.lease));
    }
    this.#isRenewing = false;
  }

  /** BullMQ stores the stack, and keeps it when a tool retries the job. Ours would say nothing about the request. */
  #errorOf(failure: string): Error {
    return Object.assign(new this.#libraries.bullmq.UnrecoverableError(failure), { stack: failure });
  }

  async #attempt<T>(command: () => Promise<T>): Promise<T | undefined> {
    try {
      return await command();
    } catch (error) {
      if (!isStateError(error)) this.#note(error);
      return undefined;
    }
  }

  /** The frontier's calls wait for a Redis that is away, so only a lasting refusal needs more than a note. */
  readonly #note = (error: unknown): void => {
    try {
      this.#connection.throwIfLasting(error);
      this.#options.logger.debug(`BullMQ: ${error}`);
    } catch (refusal) {
      this.#options.fail(refusal);
    }
  };
}

function optionsOf(data: JobData): JobsOptions {
  // A job without a priority goes before all that have one.
  if (data.task) return {};
  const priority = Math.round(MIDDLE_PRIORITY - (Number(data.request.priority) || 0));
  const delay = Math.ceil(Number(data.request.meta?.not_before) * 1000 - Date.now());
  return {
    priority: Math.min(Math.max(priority, 1), 2 * MIDDLE_PRIORITY - 1),
    ...(delay > 0 && { delay: Math.min(delay, MAX_DELAY_MS) }),
  };
}

/** Whether BullMQ found a job gone, or no longer locked by this worker. It gives those errors a number. */
function isStateError(error: unknown): boolean {
  return typeof Reflect.get(Object(error), 'code') === 'number';
}
