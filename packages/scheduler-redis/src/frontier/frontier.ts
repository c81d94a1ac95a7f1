import { randomBytes } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { DraglineError, SettingsError, toError } from '@dragline/core';
import type { Connection } from '../connection/connection.js';
import {
  type Finished,
  FORMAT_VERSION,
  type Operation,
  type Refusal,
  type Reply,
  type ResultOf,
} from './operations.js';

const MAX_OPERATIONS = 500;
const HEARTBEAT_MS = 200;
/** A call costs Redis more than an operation does, so a worker that is in no hurry gathers them for this long. */
const GATHER_MS = 20;
/** Takes the place of an operation that is dropped, so that the results keep their order. */
const NOTHING = { type: 'nothing' };

export interface FrontierOptions {
  readonly crawl: string;
  readonly name: string;
  /** In milliseconds. */
  readonly lease: number;
}

/** The worker, as the frontier needs it. */
export interface FrontierListener {
  /** What goes with each call: the hosts of the requests that it has yet to start, and whether it lacks work. */
  describe(): { readonly hosts: readonly string[]; readonly isStarved: boolean };
  /** Whether it has requests at hand for its next downloads, and no other worker lacks any. */
  isSupplied(): boolean;
  replied(reply: Reply): void;
  /** Redis has lost its last writes, and every job that this worker holds is void. */
  rewound(): void;
  /** The crawl has ended without this worker. */
  finished(record: Finished): void;
  failed(error: Error): void;
}

interface Pending {
  readonly operation: Operation;
  readonly answer?: (result: unknown) => void;
  /** This worker's totals, to be stored in the same step. */
  readonly totals?: string | undefined;
}

/**
 * A worker's end of the frontier: the seen set, the hosts' queues and their limits. Operations are sent in order and
 * in groups, one call at a time. Calls are numbered, so a call that is sent twice runs once, and a Redis that has lost
 * writes is noticed. An answer therefore proves that Redis has all that was sent before.
 */
export class Frontier {
  /** Tells this process from any other that has had its name. */
  readonly process: string;
  /** Once it is set, this worker is offered no more requests. */
  isLeaving = false;
  last: Reply | undefined;
  readonly #connection: Connection;
  readonly #options: FrontierOptions;
  readonly #listener: FrontierListener;
  #run: ((call: object) => Promise<Reply | Refusal>) | undefined;
  #pending: Pending[] = [];
  #born: number | undefined;
  #life = 1;
  #calls = 0;
  #timer: NodeJS.Timeout | undefined;
  #calling: Promise<void> | undefined;
  #endGathering: (() => void) | undefined;
  #isUrgent = false;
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

  /** Joins the crawl, or begins it. Gives `false` if it is in format 1, and must be migrated first. */
  async join(join: { arguments: string; retryFailed: boolean }): Promise<boolean> {
    const reply = await this.#exchange([], join);
    if (reply.refusal === 'format' && reply.version < FORMAT_VERSION) {
      this.#calls = 0;
      return false;
    }
    this.#receive(reply, []);
    return true;
  }

  send(operation: Operation): void {
    this.#push({ operation });
  }

  /** As {@link send}, but it waits for the next call that is made anyway. */
  sendLater(operation: Operation): void {
    if (!this.#isOver) this.#pending.push({ operation });
  }

  ask<T extends Operation>(operation: T, totals?: string): Promise<ResultOf<T>> {
    return new Promise((resolve) =>
      this.#push({ operation, totals, answer: (result) => resolve(result as ResultOf<T>) }),
    );
  }

  /** Gives `true` once Redis has all that was sent so far, and `false` if it never will. */
  sync(totals?: string): Promise<boolean> {
    return this.ask({ type: 'commit', endings: [] }, totals);
  }

  close(): void {
    this.#isOver = true;
    clearTimeout(this.#timer);
    for (const { answer } of this.#pending.splice(0)) answer?.(false);
  }

  #push(pending: Pending): void {
    if (this.#isOver) pending.answer?.(false);
    else {
      this.#pending.push(pending);
      this.#callSoon();
    }
  }

  #callSoon(): void {
    this.#isUrgent = true;
    if (this.#endGathering && this.#isInHurry) this.#endGathering();
    this.#calling ??= this.#gather()
      .then(async () => {
        if (this.#isOver) return;
        clearTimeout(this.#timer);
        const group = this.#pending.slice(0, MAX_OPERATIONS);
        this.#isUrgent = this.#pending.length > group.length;
        this.#receive(await this.#exchange(group), group);
      })
      .catch((error) => {
        if (this.#isOver) return;
        this.close();
        this.#listener.failed(toError(error));
      })
      .then(() => {
        this.#calling = undefined;
        if (this.#isUrgent && !this.#isOver) this.#callSoon();
      });
  }

  get #isInHurry(): boolean {
    return this.#pending.length >= MAX_OPERATIONS || !this.#listener.isSupplied();
  }

  async #gather(): Promise<void> {
    if (!this.#isInHurry) {
      await new Promise<void>((resolve) => {
        this.#endGathering = resolve;
        setTimeout(resolve, GATHER_MS);
      });
      this.#endGathering = undefined;
    }
    await nextTurn();
  }

  #exchange(group: readonly Pending[], join?: object): Promise<Reply | Refusal> {
    const connection = this.#connection;
    this.#run ??= connection.script('call');
    const run = this.#run;
    const call = {
      version: FORMAT_VERSION,
      name: this.#options.name,
      lease: this.#options.lease,
      process: this.process,
      worker: `${this.process}/${this.#life}`,
      number: ++this.#calls,
      born: this.#born,
      join,
      isLeaving: this.isLeaving,
      hasLeft: this.#hasLeft,
      totals: group.findLast(({ totals }) => totals !== undefined)?.totals,
      ...this.#listener.describe(),
    };
    const unlessStale = ({ operation }: Pending) =>
      'link' in operation && operation.link !== connection.link ? NOTHING : operation;
    return connection.insist(() => run({ ...call, operations: group.map(unlessStale) }));
  }

  #receive(reply: Reply | Refusal, group: readonly Pending[]): void {
    if (this.#isOver) return;
    if (reply.refusal) {
      this.#refused(reply);
      return;
    }
    this.last = reply;
    this.#born = reply.born;
    this.#hasLeft ||= group.some(({ operation }) => operation.type === 'leave');
    this.#pending.splice(0, group.length);
    for (const [at, { answer }] of group.entries()) answer?.(reply.results[at]);
    if (!this.#hasLeft) this.#callAfter(this.isLeaving ? HEARTBEAT_MS : (reply.dueIn ?? HEARTBEAT_MS));
    this.#listener.replied(reply);
  }

  #callAfter(milliseconds: number): void {
    this.#timer = setTimeout(() => this.#callSoon(), Math.min(Math.max(milliseconds, 1), HEARTBEAT_MS));
  }

  #refused(reply: Refusal): void {
    const { crawl, name } = this.#options;
    if (reply.refusal === 'format') {
      throw new DraglineError(
        'UNKNOWN_FORMAT',
        `The crawl "${crawl}" has format ${reply.version}, from a later Dragline. Upgrade this worker to join it.`,
      );
    }
    if (reply.refusal === 'name taken') {
      throw new SettingsError(
        `The crawl "${crawl}" has already had a worker named "${name}", whose feeds this one could overwrite. ` +
          'Choose another name, or give none.',
      );
    }
    if (reply.refusal === 'lost') {
      throw new DraglineError(
        'CRAWL_LOST',
        `Redis at ${this.#connection.shown} no longer has the crawl "${crawl}". ` +
          'If it was restarted, set appendonly yes in redis.conf so that it keeps its data.',
      );
    }
    if (reply.refusal === 'finished') {
      this.close();
      this.#listener.finished(reply);
      return;
    }

    // The requests that an acknowledged one led to may be among the lost writes, so only new requests are sent again.
    const dropped = this.#pending.filter(({ operation }) => operation.type !== 'add');
    this.#pending = this.#pending.filter(({ operation }) => operation.type === 'add');
    this.#life++;
    this.#calls = 0;
    this.last = undefined;
    this.#listener.rewound();
    for (const { answer } of dropped) answer?.(false);
    this.#callSoon();
  }
}
