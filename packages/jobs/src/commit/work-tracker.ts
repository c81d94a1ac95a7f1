import { setTimeout as sleep } from 'node:timers/promises';

/** A callback that is running, or an item on its way to the feeds. */
export interface Work {
  readonly since: number;
}

const MIN_PATIENCE_MS = 100;
const POLL_MS = 2;

/** Holds back new work until what is under way has ended, which makes a moment at which nothing is half done. */
export class WorkGate {
  /** Goes up whenever work begins or ends. */
  changes = 0;
  readonly #slowMs: number;
  /** Oldest first. */
  readonly #running = new Set<Work>();
  #longestMs = 0;
  #opening: Promise<void> | undefined;
  #open = () => {};

  /** Work that has gone on for `slowMs` is no longer waited for. */
  constructor(slowMs: number) {
    this.#slowMs = slowMs;
  }

  /** While the gate is shut, a promise that it opens. */
  get opening(): Promise<void> | undefined {
    return this.#opening;
  }

  get isQuiet(): boolean {
    return this.#oldestAwaited() === undefined;
  }

  isSlow({ since }: Work): boolean {
    return performance.now() - since >= this.#slowMs;
  }

  begin(): Work {
    const work = { since: performance.now() };
    this.#running.add(work);
    this.changes++;
    return work;
  }

  end(work: Work): void {
    this.#running.delete(work);
    this.changes++;
    if (!this.isSlow(work)) this.#longestMs = Math.max(this.#longestMs, performance.now() - work.since);
  }

  /**
   * Shuts the gate and waits for quiet. It gives up as soon as some work has taken twice as long as any that ended
   * lately: a crawl of steadily long callbacks is waited for, and a single one that hangs is not.
   */
  async shut(): Promise<boolean> {
    this.#opening ??= new Promise((resolve) => {
      this.#open = resolve;
    });
    for (let work = this.#oldestAwaited(); work; work = this.#oldestAwaited()) {
      if (performance.now() - work.since > Math.max(2 * this.#longestMs, MIN_PATIENCE_MS)) return false;
      await sleep(POLL_MS);
    }
    this.#longestMs = 0;
    return true;
  }

  open(): void {
    this.#opening = undefined;
    this.#open();
  }

  #oldestAwaited(): Work | undefined {
    for (const work of this.#running) if (!this.isSlow(work)) return work;
    return undefined;
  }
}
