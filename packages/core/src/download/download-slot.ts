import { startTimer } from '../util/async.js';

export interface SlotLimits {
  concurrency: number;
  /** Seconds between the starts of two downloads. */
  delay: number;
  randomizeDelay: boolean;
}

interface Waiter {
  resolve(admitted: boolean): void;
  isEssential: boolean;
}

/** One host's limits. A change takes effect from the next download. */
export interface DownloadSlot extends SlotLimits {
  /** How many downloads are running. */
  readonly transferring: number;
  /** Seconds that are left of a pause. */
  readonly pausedFor: number;
  /** Starts no download for this many seconds. */
  pause(seconds: number): void;
  /** Starts no download until the returned function is called, or the crawl stops. */
  suspend(): () => void;
}

/**
 * The limits and the waiting requests of one host.
 *
 * A request uses a slot in two steps. It calls {@link reserve} as it leaves the scheduler, which keeps the scheduler
 * from releasing more requests than the slot can take. After the middlewares it calls {@link enter} and
 * {@link unreserve}, and after the download {@link leave}. Only `enter` counts towards the delay, so a request that the
 * cache answers costs no delay, and robots.txt can be fetched ahead of a request that holds a reservation.
 *
 * An essential request is one that work in progress is waiting for. It is still sent while the crawl is stopping.
 */
export class Slot implements DownloadSlot {
  concurrency: number;
  delay: number;
  randomizeDelay: boolean;
  transferring = 0;
  #reserved = 0;
  #lastStart = -Infinity;
  #jitter = 1;
  #pausedUntil = 0;
  readonly #suspensions = new Set<object>();
  #timer: NodeJS.Timeout | undefined;
  #stopping = false;
  #waiters: Waiter[] = [];
  #freeListeners: (() => void)[] = [];

  constructor({ concurrency, delay, randomizeDelay }: SlotLimits) {
    this.concurrency = concurrency;
    this.delay = delay;
    this.randomizeDelay = randomizeDelay;
  }

  get pausedFor(): number {
    return Math.max(0, this.#pausedUntil - performance.now()) / 1000;
  }

  /** Whether another request may leave the scheduler. */
  get isFree(): boolean {
    if (this.#suspensions.size > 0 || this.#waiters.length > 0) return false;
    // With a delay, the request that holds a reservation will use the next start.
    if (this.delay > 0 && this.#reserved > 0) return false;
    const hasRoom = this.#reserved + this.transferring < this.concurrency;
    return hasRoom && this.#msUntilNextStart() <= 0;
  }

  /** Whether the slot can be forgotten: no download has started since `time`, and nothing uses it or waits for it. */
  isIdleSince(time: number): boolean {
    const isUnused = this.#reserved === 0 && this.transferring === 0 && this.#freeListeners.length === 0;
    return isUnused && this.isFree && this.#lastStart < time;
  }

  pause(seconds: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, performance.now() + seconds * 1000);
  }

  suspend(): () => void {
    const suspension = {};
    if (!this.#stopping) this.#suspensions.add(suspension);
    return () => {
      this.#suspensions.delete(suspension);
      this.#update();
    };
  }

  onceFree(listener: () => void): void {
    if (this.#stopping) return;
    this.#freeListeners.push(listener);
    this.#update();
  }

  reserve(): void {
    this.#reserved++;
  }

  unreserve(): void {
    this.#reserved--;
    this.#update();
  }

  /**
   * Waits until the limits allow a download. Returns `false` if the crawl stops first and the request is turned away.
   */
  enter(isEssential: boolean): boolean | Promise<boolean> {
    if (this.#waiters.length === 0 && this.#mayStart()) {
      this.#start();
      return true;
    }
    if (this.#stopping && !isEssential) return false;
    return new Promise((resolve) => {
      this.#waiters.push({ resolve, isEssential });
      this.#update();
    });
  }

  leave(): void {
    this.transferring--;
    this.#update();
  }

  /** Turns away the waiting requests. Essential ones keep waiting, unless `includingEssential` is set. */
  stop(includingEssential: boolean): void {
    this.#stopping = true;
    this.#freeListeners = [];
    this.#suspensions.clear();
    const keepsWaiting = ({ isEssential }: Waiter) => isEssential && !includingEssential;
    for (const waiter of this.#waiters) {
      if (!keepsWaiting(waiter)) waiter.resolve(false);
    }
    this.#waiters = this.#waiters.filter(keepsWaiting);
    this.#update();
  }

  #msUntilNextStart(): number {
    const delay = this.delay * 1000 * (this.randomizeDelay ? this.#jitter : 1);
    return Math.max(this.#lastStart + delay, this.#pausedUntil) - performance.now();
  }

  #mayStart(): boolean {
    return this.#suspensions.size === 0 && this.transferring < this.concurrency && this.#msUntilNextStart() <= 0;
  }

  #start(): void {
    this.transferring++;
    this.#lastStart = performance.now();
    this.#jitter = 0.5 + Math.random();
  }

  /** Admits the waiters that may start, tells the listeners if the slot is free, and sets a timer for the rest. */
  #update(): void {
    // Read this first: if the delay ran out during the checks below, no timer would be set to wake the waiters.
    const wasDelayed = this.#msUntilNextStart() > 0;
    while (this.#waiters.length > 0 && this.#mayStart()) {
      this.#start();
      this.#waiters.shift()?.resolve(true);
    }
    if (this.#freeListeners.length > 0 && this.isFree) {
      const listeners = this.#freeListeners;
      this.#freeListeners = [];
      for (const listener of listeners) listener();
    }

    clearTimeout(this.#timer);
    const isAwaited = this.#waiters.length > 0 || this.#freeListeners.length > 0;
    if (isAwaited && (wasDelayed || this.#msUntilNextStart() > 0)) {
      this.#timer = startTimer(this.#msUntilNextStart(), () => this.#update());
    }
  }
}
