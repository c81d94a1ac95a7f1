import type { Engine } from '../engine/engine.js';
import type { Request } from '../messages/request.js';
import { startTimer } from '../util/async.js';
import { PriorityQueue } from './priority-queue.js';

/** Where a value goes in {@link HostQueues}. */
export interface Placement {
  /** The download slot's key. */
  readonly key: string;
  readonly priority: number;
  readonly order: 'lifo' | 'fifo';
  /** A Unix time in seconds, before which the value is held back. */
  readonly notBefore?: number | undefined;
}

interface Host<T> {
  readonly key: string;
  readonly queue: PriorityQueue<T>;
  /** Its current entry in the queue of turns. A change of priority makes a new one, and `pop` skips the old one. */
  turn: Turn<T> | undefined;
  /** Whether it is out of the rotation until its slot is free. */
  isParked: boolean;
}

/** A host's entry in the rotation, with the priority of the host's next value. */
interface Turn<T> {
  readonly host: Host<T>;
  readonly priority: number;
}

/**
 * A priority queue per host, from which a value leaves only when its host's download slot is free.
 * Among such hosts the highest priority wins, and equals take turns. A busy host is parked: it leaves the rotation,
 * and costs nothing, until its slot is free.
 */
export class HostQueues<T> {
  readonly #engine: Pick<Engine, 'slots' | 'wake'>;
  readonly #hosts = new Map<string, Host<T>>();
  readonly #turns = new PriorityQueue<Turn<T>>();
  /** A timer for each value that is held back by `notBefore`, with the key of its slot. */
  readonly #timers = new Map<NodeJS.Timeout, string>();
  #size = 0;

  constructor(engine: Pick<Engine, 'slots' | 'wake'>) {
    this.#engine = engine;
  }

  get size(): number {
    return this.#size;
  }

  /** How many values there are, by key. */
  sizes(): Map<string, number> {
    const sizes = new Map([...this.#hosts].map(([key, { queue }]) => [key, queue.size]));
    for (const key of this.#timers.values()) sizes.set(key, (sizes.get(key) ?? 0) + 1);
    return sizes;
  }

  /** Where a request belongs, if requests in general leave in the given order. */
  placementOf(request: Request, order: Placement['order']): Placement {
    const { priority, meta } = request;
    const key = this.#engine.slots.keyOf(request);
    // Start requests keep the order in which they were yielded.
    return { key, priority, order: meta.is_start_request ? 'fifo' : order, notBefore: meta.not_before };
  }

  push(value: T, placement: Placement): void {
    this.#size++;
    this.#enqueueWhenDue(value, placement);
  }

  /** Removes and returns the next value, or `undefined` if none may leave now. */
  pop(): T | undefined {
    for (let turn = this.#turns.pop(); turn; turn = this.#turns.pop()) {
      const { host } = turn;
      const isStale = host.turn !== turn;
      if (isStale) continue;
      host.turn = undefined;
      if (!this.#engine.slots.isFree(host.key)) {
        this.#park(host);
        continue;
      }

      const value = host.queue.pop();
      this.#size--;
      if (host.queue.topPriority === undefined) this.#hosts.delete(host.key);
      else this.#queueTurn(host);
      return value;
    }
    return undefined;
  }

  /** Stops the timers of values that are held back. */
  close(): void {
    for (const timer of this.#timers.keys()) clearTimeout(timer);
  }

  #enqueueWhenDue(value: T, placement: Placement): void {
    const { key, priority, order, notBefore } = placement;
    if (notBefore !== undefined && notBefore * 1000 > Date.now()) {
      const timer = startTimer(notBefore * 1000 - Date.now(), () => {
        this.#timers.delete(timer);
        this.#enqueueWhenDue(value, placement);
        this.#engine.wake();
      });
      this.#timers.set(timer, key);
      return;
    }

    let host = this.#hosts.get(key);
    if (host === undefined) {
      host = { key, queue: new PriorityQueue(), turn: undefined, isParked: false };
      this.#hosts.set(key, host);
    }
    host.queue.push(value, priority, order);
    this.#queueTurn(host);
  }

  /** Puts a host in the rotation at the priority of its next value, unless it is there already. */
  #queueTurn(host: Host<T>): void {
    const priority = host.queue.topPriority;
    if (host.isParked || priority === undefined || host.turn?.priority === priority) return;
    host.turn = { host, priority };
    this.#turns.push(host.turn, priority, 'fifo');
  }

  #park(host: Host<T>): void {
    host.isParked = true;
    this.#engine.slots.onceFree(host.key, () => {
      host.isParked = false;
      this.#queueTurn(host);
      this.#engine.wake();
    });
  }
}
