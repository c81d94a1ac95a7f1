import { startTimer } from '../util/async.js';

export interface SlotLimits {
  concurrency: number;
  /** Seconds between the starts of two downloads. */
  delay: number;
  randomizeDelay: boolean;
}

/** One host's limits. A change takes effect from the next download. */
export interface DownloadSlot extends SlotLimits {
  /** How many downloads are running. */
  readonly transferring: number;
  /** Seconds that are left of a pause. */
  readonly pausedFor: number;
  /** Starts no download for this many seconds. */
  pause(seconds: number): void;
  /** Starts no download until the function that it gives is called, or the crawl stops. */
  suspend(): () => void;
}

/**
 * A request passes a slot twice. It *reserves* a place as it leaves the scheduler, and *enters* when it has got through
 * the middlewares. In between, a cache may answer it at no cost in delay, or robots.txt may be fetched ahead of it.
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
  #entering: { resolve(admitted: boolean): void; insists: boolean }[] = [];
  #watchers: (() => void)[] = [];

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
    if (this.#suspensions.size > 0 || this.#entering.length > 0 || (this.delay > 0 && this.#reserved > 0)) return false;
    return this.#reserved + this.transferring < this.concurrency && this.#wait() <= 0;
  }

  /** Whether nothing has used the slot, or will be held up by it, since the given time. */
  isIdleSince(time: number): boolean {
    return this.isFree && this.#reserved + this.transferring + this.#watchers.length === 0 && this.#lastStart < time;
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
    this.#watchers.push(listener);
    this.#update();
  }

  reserve(): void {
    this.#reserved++;
  }

  unreserve(): void {
    this.#reserved--;
    this.#update();
  }

  /** Waits for the limits to allow a download. Unless the caller insists, gives `false` if the crawl stops first. */
  enter(insists: boolean): boolean | Promise<boolean> {
    if (this.#entering.length === 0 && this.#mayStart()) {
      this.#start();
      return true;
    }
    if (this.#stopping && !insists) return false;
    return new Promise((resolve) => {
      this.#entering.push({ resolve, insists });
      this.#update();
    });
  }

  leave(): void {
    this.transferring--;
    this.#update();
  }

  /** Turns away those who wait without insisting, or with `everyone` all of them. */
  stop(everyone: boolean): void {
    this.#stopping = true;
    this.#watchers = [];
    this.#suspensions.clear();
    const stays = ({ insists }: { insists: boolean }) => insists && !everyone;
    for (const waiter of this.#entering) if (!stays(waiter)) waiter.resolve(false);
    this.#entering = this.#entering.filter(stays);
    this.#update();
  }

  #wait(): number {
    const delay = this.delay * 1000 * (this.randomizeDelay ? this.#jitter : 1);
    return Math.max(this.#lastStart + delay, this.#pausedUntil) - performance.now();
  }

  #mayStart(): boolean {
    return this.#suspensions.size === 0 && this.transferring < this.concurrency && this.#wait() <= 0;
  }

  #start(): void {
    this.transferring++;
    this.#lastStart = performance.now();
    this.#jitter = 0.5 + Math.random();
  }

  #update(): void {
    // Read first: were the wait to run out during the checks below, nobody would be woken.
    const wait = this.#wait();
    while (this.#entering.length > 0 && this.#mayStart()) {
      this.#start();
      this.#entering.shift()?.resolve(true);
    }
    if (this.#watchers.length > 0 && this.isFree) {
      const watchers = this.#watchers;
      this.#watchers = [];
      for (const watcher of watchers) watcher();
    }

    clearTimeout(this.#timer);
    if (this.#entering.length + this.#watchers.length > 0 && (wait > 0 || this.#wait() > 0)) {
      this.#timer = startTimer(this.#wait(), () => this.#update());
    }
  }
}
