import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '@dragline/core';
import type { JobsOptions, Queue, Worker } from 'bullmq';
import { RETRY_MS } from '../connection/clients.js';
import type { Connection } from '../connection/connection.js';
import type { Libraries } from '../connection/libraries.js';
import type { Offer } from '../frontier/operations.js';
import { type EntryData, parseMember, type QueueEntry } from './queue-entry.js';

const QUEUE_NAME = 'requests';
/** BullMQ's priorities run from 1, which goes first, to twice this. */
const MIDDLE_PRIORITY = 2 ** 20;
/** BullMQ keeps a delayed entry's time in 41 bits. */
const MAX_DELAY_MS = 2 ** 37;
const MAX_NAME_LENGTH = 500;
const MAX_STALLED_INTERVAL_MS = 5000;
const LOCKS_PER_COMMAND = 500;

export interface BullQueueOptions {
  readonly name: string;
  /** In milliseconds. */
  readonly lease: number;
  readonly logger: Logger;
  fail(error: unknown): void;
}

/**
 * The crawl's BullMQ queue, which owns a request from the moment that its host may be called.
 *
 * Entries are fetched manually rather than by a BullMQ processor function. An entry that waits for its items to be
 * stored would count against a processor's concurrency, and so keep a download from starting.
 */
export class BullQueue {
  readonly #libraries: Libraries;
  readonly #connection: Connection;
  readonly #options: BullQueueOptions;
  readonly #queue: Queue<EntryData>;
  readonly #worker: Worker<EntryData>;
  readonly #token = randomUUID();
  /** The ids of the entries that this worker has locked. */
  readonly #locked = new Set<string>();
  readonly #renewal: NodeJS.Timeout;
  #isRenewing = false;
  /** The connection's epoch at the last fetch. */
  #epoch = 0;

  constructor(libraries: Libraries, connection: Connection, options: BullQueueOptions) {
    const { name, lease } = options;
    const { Queue, Worker } = libraries.bullmq;
    this.#libraries = libraries;
    this.#connection = connection;
    this.#options = options;
    const common = { connection: connection.client, prefix: connection.prefix, skipVersionCheck: true };
    this.#queue = new Queue<EntryData>(QUEUE_NAME, {
      ...common,
      streams: { events: { maxLen: 100 } },
      defaultJobOptions: { removeOnComplete: true },
    }).on('error', this.#handleError);
    this.#worker = new Worker<EntryData>(QUEUE_NAME, null, {
      ...common,
      name,
      lockDuration: lease,
      stalledInterval: Math.ceil(Math.min(lease / 4, MAX_STALLED_INTERVAL_MS)),
      // BullMQ must never fail an entry for stalling, as every entry of a dead worker stalls. See poison-requests.ts.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      drainDelay: 1,
    }).on('error', this.#handleError);
    this.#renewal = setInterval(() => this.#renewLocks(), lease / 4);
  }

  /** Starts, or restarts, BullMQ's periodic check for the entries of dead workers. */
  watchForStalls(): void {
    this.#tryCommand(() => this.#worker.startStalledCheckTimer());
  }

  /** Adds an entry for each offer, and returns whether BullMQ confirmed it. */
  async add(offers: readonly Offer[]): Promise<boolean> {
    const entries = offers.map(([jobId, member]) => {
      const data = parseMember(member);
      const name = data.task ?? this.#options.logger.redact(data.request.url).slice(0, MAX_NAME_LENGTH);
      return { name, data, opts: { jobId, ...optionsOf(data) } };
    });
    return (await this.#tryCommand(() => this.#queue.addBulk(entries))) !== undefined;
  }

  /** Locks the next entry. With `block`, it waits a while for one if there was none the last time. */
  async fetch(block: boolean): Promise<QueueEntry | undefined> {
    // After a broken connection BullMQ would wait for ten seconds, unless it has looked at the queue since.
    const options = { block: block && this.#epoch === this.#connection.epoch };
    this.#epoch = this.#connection.epoch;
    try {
      const entry = (await this.#worker.getNextJob(this.#token, options)) as QueueEntry | undefined;
      if (entry) this.#locked.add(entry.id);
      return entry;
    } catch (error) {
      this.#handleError(error);
      await sleep(RETRY_MS);
      return undefined;
    }
  }

  /** Completes an entry, or moves it to the failed set. The result is `not ours` if its lock had expired. */
  async end(entry: QueueEntry, failure: string | undefined): Promise<'ended' | 'not ours' | 'no answer'> {
    try {
      if (failure === undefined) await entry.moveToCompleted(undefined, this.#token, false);
      else await entry.moveToFailed(this.#errorOf(failure), this.#token, false);
      this.#locked.delete(entry.id);
      return 'ended';
    } catch (error) {
      if (!isStateError(error)) {
        this.#handleError(error);
        return 'no answer';
      }
      this.#locked.delete(entry.id);
      // Its lock has expired. A done entry can be removed, but a failed one is left for the next worker to fail.
      const isRemoved = failure === undefined && (await this.remove(entry.id));
      return isRemoved ? 'ended' : 'not ours';
    }
  }

  /** Unlocks an entry for any worker, now or after `delay`. If that fails, BullMQ finds it stalled. */
  async release(entry: QueueEntry, delay = 0): Promise<void> {
    this.#locked.delete(entry.id);
    await this.#tryCommand<unknown>(() =>
      delay > 0 ? entry.moveToDelayed(Date.now() + delay, this.#token) : entry.moveToWait(this.#token),
    );
  }

  async remove(id: string): Promise<boolean> {
    return (await this.#tryCommand(() => this.#queue.remove(id))) === 1;
  }

  async count(): Promise<{ unfinished: number; failed: number } | undefined> {
    const counts = await this.#tryCommand(() =>
      this.#queue.getJobCounts('failed', 'waiting', 'prioritized', 'delayed', 'active'),
    );
    if (counts === undefined) return undefined;
    const { failed, ...others } = counts;
    return { failed, unfinished: Object.values(others).reduce((sum, count) => sum + count, 0) };
  }

  failedIds(): Promise<string[]> {
    return this.#connection.withRetries(() => this.#queue.getRanges(['failed'], 0, -1, true));
  }

  get(id: string): Promise<QueueEntry | undefined> {
    return this.#connection.withRetries(() => this.#queue.getJob(id) as Promise<QueueEntry | undefined>);
  }

  /** Ends a {@link fetch} that is waiting, and the check for stalled entries. */
  async stopFetching(): Promise<void> {
    clearInterval(this.#renewal);
    const closing = this.#worker.close(true).catch(this.#handleError);
    if (this.#connection.isUp) await closing;
  }

  /** Removes all of BullMQ's keys. */
  async erase(): Promise<void> {
    await this.#tryCommand(() => this.#queue.obliterate({ force: true }));
  }

  close(): void {
    this.#queue.close().catch(this.#handleError);
  }

  async #renewLocks(): Promise<void> {
    if (this.#isRenewing) return;
    this.#isRenewing = true;
    const locked = [...this.#locked];
    for (let at = 0; at < locked.length; at += LOCKS_PER_COMMAND) {
      const ids = locked.slice(at, at + LOCKS_PER_COMMAND);
      const tokens = ids.map(() => this.#token);
      await this.#tryCommand(() => this.#worker.extendJobLocks(ids, tokens, this.#options.lease));
    }
    this.#isRenewing = false;
  }

  /**
   * The failure is also put in the stack. BullMQ keeps the stack when a tool retries the entry, so the worker that
   * takes it next can tell that it failed before, and why.
   */
  #errorOf(failure: string): Error {
    return Object.assign(new this.#libraries.bullmq.UnrecoverableError(failure), { stack: failure });
  }

  /** Runs a command once, and returns `undefined` if it fails. */
  async #tryCommand<T>(command: () => Promise<T>): Promise<T | undefined> {
    try {
      return await command();
    } catch (error) {
      if (!isStateError(error)) this.#handleError(error);
      return undefined;
    }
  }

  /** Only a permanent error fails the crawl here. The frontier's calls notice an outage, and wait for its end. */
  readonly #handleError = (error: unknown): void => {
    try {
      this.#connection.throwIfPermanent(error);
      this.#options.logger.debug(`BullMQ: ${error}`);
    } catch (refusal) {
      this.#options.fail(refusal);
    }
  };
}

function optionsOf(data: EntryData): JobsOptions {
  // An entry without a priority goes before all that have one.
  if (data.task) return {};
  const priority = Math.round(MIDDLE_PRIORITY - (Number(data.request.priority) || 0));
  const delay = Math.ceil(Number(data.request.meta?.not_before) * 1000 - Date.now());
  return {
    priority: Math.min(Math.max(priority, 1), 2 * MIDDLE_PRIORITY - 1),
    ...(delay > 0 && { delay: Math.min(delay, MAX_DELAY_MS) }),
  };
}

/** Whether BullMQ found an entry gone, or no longer locked by this worker. Those errors have a numeric code. */
function isStateError(error: unknown): boolean {
  return typeof Reflect.get(Object(error), 'code') === 'number';
}
