import { randomBytes } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { toError } from '@dragline/core';
import type { Connection } from '../connection/connection.js';
import {
  type FinishedCrawl,
  FORMAT_VERSION,
  type Operation,
  type Refusal,
  type Reply,
  type ResultOf,
} from './operations.js';
import { explainRefusal } from './refusals.js';

const MAX_OPERATIONS = 500;
const HEARTBEAT_MS = 200;
/** A call costs Redis more than an operation does, so a worker that has enough to do batches them for this long. */
const BATCH_WAIT_MS = 20;
/** Sent instead of an operation that is dropped, so that the results keep their positions. */
const NOTHING = { type: 'nothing' };

export interface FrontierOptions {
  readonly crawl: string;
  readonly name: string;
  /** In milliseconds. */
  readonly lease: number;
}

/** The worker, as the frontier needs it. */
export interface FrontierListener {
  /** What is sent with each call: the hosts of the requests that it has yet to start, and whether it lacks work. */
  describe(): { readonly hosts: readonly string[]; readonly isStarved: boolean };
  /** Whether it has prefetched requests for its next downloads, and no other worker lacks any. */
  hasPrefetched(): boolean;
  replied(reply: Reply): void;
  /** Redis has lost its last writes, so this worker must abandon every entry that it holds. */
  rewound(): void;
  /** The crawl has ended without this worker. */
  finished(record: FinishedCrawl): void;
  failed(error: Error): void;
}

interface Pending {
  readonly operation: Operation;
  readonly answer?: (result: unknown) => void;
  /** This worker's totals, to be stored in the same step. */
  readonly totals?: string | undefined;
}

/**
 * A worker's client for the frontier, which holds the seen set, the hosts' queues and their limits.
 *
 * Operations are sent in order and in batches, with one call in flight at a time. Each call is also the worker's
 * heartbeat. Calls are numbered, so Redis executes a call that is sent twice only once, and notices if it has lost an
 * earlier one. An answer therefore proves that Redis has everything that this worker sent before.
 */
export class Frontier {
  /** Distinguishes this process from any other that has had its name. */
  readonly process: string;
  /** Once it is set, this worker is offered no more requests. */
  isLeaving = false;
  /** The latest reply, which describes the state of the whole crawl. */
  last: Reply | undefined;
  readonly #connection: Connection;
  readonly #options: FrontierOptions;
  readonly #listener: FrontierListener;
  #run: ((call: object) => Promise<Reply | Refusal>) | undefined;
  /** The operations that have no answer yet, including those of the call in flight. */
  #pending: Pending[] = [];
  /** Sent with each call, so that Redis can tell if the crawl that it has is not the one that this worker joined. */
  #crawlStartedAt: number | undefined;
  /** Goes up when Redis has lost writes. The worker then goes on under a new id, as if the old one had died. */
  #incarnation = 1;
  #callNumber = 0;
  #timer: NodeJS.Timeout | undefined;
  #calling: Promise<void> | undefined;
  #endBatchWait: (() => void) | undefined;
  #isCallWanted = false;
  #hasLeft = false;
  #isOver = false;

  constructor(connection: Connection, options: FrontierOptions, listener: FrontierListener) {
    this.process = `${options.name}/${randomBytes(4).toString('hex')}`;
    this.#connection = connection;
    this.#options = options;
    this.#listener = listener;
  }

  /** Whether Redis has every operation. */
  get isSettled(): boolean {
    return this.#pending.length === 0;
  }

  /** Resolves when there is room for more operations, if there is none now. */
  get backlog(): Promise<void> | undefined {
    return this.#pending.length >= 2 * MAX_OPERATIONS ? this.#calling : undefined;
  }

  /** Joins the crawl, or begins it. Returns `false` if it is in format 1, and must be migrated first. */
  async join(join: { arguments: string; retryFailed: boolean }): Promise<boolean> {
    const reply = await this.#exchange([], join);
    if (reply.refusal === 'format' && reply.version < FORMAT_VERSION) {
      this.#callNumber = 0;
      return false;
    }
    this.#receive(reply, []);
    return true;
  }

  /** Sends an operation whose result is not needed. */
  send(operation: Operation): void {
    this.#push({ operation });
  }

  /** As {@link send}, but it causes no call of its own, and goes with the next one. */
  sendLater(operation: Operation): void {
    if (!this.#isOver) this.#pending.push({ operation });
  }

  /** Sends an operation and returns its result. `totals` are stored in the same atomic step. */
  ask<T extends Operation>(operation: T, totals?: string): Promise<ResultOf<T>> {
    return new Promise((resolve) =>
      this.#push({ operation, totals, answer: (result) => resolve(result as ResultOf<T>) }),
    );
  }

  /** Resolves to `true` once Redis has all that was sent so far, and `false` if it never will. */
  sync(totals?: string): Promise<boolean> {
    return this.ask({ type: 'commit', endings: [] }, totals);
  }

  close(): void {
    this.#isOver = true;
    clearTimeout(this.#timer);
    for (const { answer } of this.#pending.splice(0)) answer?.(false);
  }

  #push(pending: Pending): void {
    if (this.#isOver) {
      pending.answer?.(false);
      return;
    }
    this.#pending.push(pending);
    this.#callSoon();
  }

  /** Starts a call. If one is in flight, the next starts when that one has been answered. */
  #callSoon(): void {
    this.#isCallWanted = true;
    if (this.#endBatchWait && this.#mustCallNow) this.#endBatchWait();
    this.#calling ??= this.#waitForBatch()
      .then(() => this.#sendBatch())
      .catch((error) => {
        if (this.#isOver) return;
        this.close();
        this.#listener.failed(toError(error));
      })
      .then(() => {
        this.#calling = undefined;
        if (this.#isCallWanted && !this.#isOver) this.#callSoon();
      });
  }

  async #sendBatch(): Promise<void> {
    if (this.#isOver) return;
    clearTimeout(this.#timer);
    const batch = this.#pending.slice(0, MAX_OPERATIONS);
    this.#isCallWanted = this.#pending.length > batch.length;
    this.#receive(await this.#exchange(batch), batch);
  }

  get #mustCallNow(): boolean {
    return this.#pending.length >= MAX_OPERATIONS || !this.#listener.hasPrefetched();
  }

  async #waitForBatch(): Promise<void> {
    if (!this.#mustCallNow) {
      await new Promise<void>((resolve) => {
        this.#endBatchWait = resolve;
        setTimeout(resolve, BATCH_WAIT_MS);
      });
      this.#endBatchWait = undefined;
    }
    await nextTurn();
  }

  #exchange(batch: readonly Pending[], join?: object): Promise<Reply | Refusal> {
    const connection = this.#connection;
    this.#run ??= connection.script('call');
    const run = this.#run;
    const call = {
      version: FORMAT_VERSION,
      name: this.#options.name,
      lease: this.#options.lease,
      process: this.process,
      worker: `${this.process}/${this.#incarnation}`,
      number: ++this.#callNumber,
      born: this.#crawlStartedAt,
      join,
      isLeaving: this.isLeaving,
      hasLeft: this.#hasLeft,
      totals: batch.findLast(({ totals }) => totals !== undefined)?.totals,
      ...this.#listener.describe(),
    };
    // This is checked again for each retry, since the retry itself means that the connection has broken.
    const unlessStale = ({ operation }: Pending) => {
      const isStale = 'link' in operation && operation.link !== connection.epoch;
      return isStale ? NOTHING : operation;
    };
    return connection.withRetries(() => run({ ...call, operations: batch.map(unlessStale) }));
  }

  #receive(reply: Reply | Refusal, batch: readonly Pending[]): void {
    if (this.#isOver) return;
    if (reply.refusal) {
      this.#refused(reply);
      return;
    }
    this.last = reply;
    this.#crawlStartedAt = reply.born;
    this.#hasLeft ||= batch.some(({ operation }) => operation.type === 'leave');
    this.#pending.splice(0, batch.length);
    for (const [at, { answer }] of batch.entries()) answer?.(reply.results[at]);
    if (!this.#hasLeft) this.#scheduleHeartbeat(reply);
    this.#listener.replied(reply);
  }

  /** The heartbeat comes early if a host is due before then, so that its next request is offered on time. */
  #scheduleHeartbeat({ dueIn = HEARTBEAT_MS }: Reply): void {
    const delayMs = this.isLeaving ? HEARTBEAT_MS : Math.min(Math.max(dueIn, 1), HEARTBEAT_MS);
    this.#timer = setTimeout(() => this.#callSoon(), delayMs);
  }

  #refused(reply: Refusal): void {
    if (reply.refusal === 'finished') {
      this.close();
      this.#listener.finished(reply);
    } else if (reply.refusal === 'rewound' || reply.refusal === 'stale') {
      this.#recoverFromLostWrites();
    } else {
      throw explainRefusal(reply, this.#options, this.#connection.displayUrl);
    }
  }

  /**
   * Only new requests are sent again. To commit a request now could lose work, because the requests that its callback
   * yielded may be among the lost writes.
   */
  #recoverFromLostWrites(): void {
    const dropped = this.#pending.filter(({ operation }) => operation.type !== 'add');
    this.#pending = this.#pending.filter(({ operation }) => operation.type === 'add');
    this.#incarnation++;
    this.#callNumber = 0;
    this.last = undefined;
    this.#listener.rewound();
    for (const { answer } of dropped) answer?.(false);
    this.#callSoon();
  }
}
