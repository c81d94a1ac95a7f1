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
  /** Its live entry among the hosts that await a turn. Older entries are skipped when they come up. */
  turn: Turn<T> | undefined;
  /** Whether it is out of the rotation until its slot is free. */
  parked: boolean;
}

interface Turn<T> {
  readonly host: Host<T>;
  readonly priority: number;
}

/**
 * A priority queue per host, from which a value leaves only when its host may be called.
 * Among such hosts the highest priority wins, and equals take turns. A busy host costs nothing until it is free.
 */
export class HostQueues<T> {
  readonly #engine: Pick<Engine, 'slots' | 'wake'>;
  readonly #hosts = new Map<string, Host<T>>();
  readonly #turns = new PriorityQueue<Turn<T>>();
  /** One for each value that is held back, with its key. */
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
    // Start requests keep the order that they were given in.
    return { key, priority, order: meta.is_start_request ? 'fifo' : order, notBefore: meta.not_before };
  }

  push(value: T, placement: Placement): void {
    this.#size++;
    this.#placeWhenDue(value, placement);
  }

  pop(): T | undefined {
    for (let turn = this.#turns.pop(); turn; turn = this.#turns.pop()) {
      const { host } = turn;
      if (host.turn !== turn) continue;
      host.turn = undefined;
      if (!this.#engine.slots.isFree(host.key)) {
        this.#park(host);
        continue;
      }

      const value = host.queue.pop();
      this.#size--;
      if (host.queue.topPriority === undefined) this.#hosts.delete(host.key);
      else this.#offerTurn(host);
      return value;
    }
    return undefined;
  }

  /** Stops the timers of values that are held back. */
  close(): void {
    for (const timer of this.#timers.keys()) clearTimeout(timer);
  }

  #placeWhenDue(value: T, placement: Placement): void {
    const { key, priority, order, notBefore } = placement;
    if (notBefore !== undefined && notBefore * 1000 > Date.now()) {
      const timer = startTimer(notBefore * 1000 - Date.now(), () => {
        this.#timers.delete(timer);
        this.#placeWhenDue(value, placement);
        this.#engine.wake();
      });
      this.#timers.set(timer, key);
      return;
    }

    let host = this.#hosts.get(key);
    if (host === undefined) {
      host = { key, queue: new PriorityQueue(), turn: undefined, parked: false };
      this.#hosts.set(key, host);
    }
    host.queue.push(value, priority, order);
    this.#offerTurn(host);
  }

  #offerTurn(host: Host<T>): void {
    const priority = host.queue.topPriority;
    if (host.parked || priority === undefined || host.turn?.priority === priority) return;
    host.turn = { host, priority };
    this.#turns.push(host.turn, priority, 'fifo');
  }

  #park(host: Host<T>): void {
    host.parked = true;
    this.#engine.slots.onceFree(host.key, () => {
      host.parked = false;
      this.#offerTurn(host);
      this.#engine.wake();
    });
  }
}
