import { setTimeout as sleep } from 'node:timers/promises';

/** A callback that is running, or an item on its way to the feeds. */
export interface Work {
  readonly since: number;
}

const MIN_DRAIN_TIMEOUT_MS = 100;
const POLL_MS = 2;

/**
 * Tracks the work in progress, so that a commit can pause new work and wait for a moment at which none is half done.
 *
 * Work that has run for longer than `JOBDIR_SLOW_CALLBACK` is called slow. Commits do not wait for it: the journal
 * stores what it has yielded so far instead.
 */
export class WorkTracker {
  /** Goes up whenever work begins or ends, so two equal readings prove that nothing happened between them. */
  changes = 0;
  readonly #slowMs: number;
  /** Oldest first. */
  readonly #running = new Set<Work>();
  /** The longest time that any work took, slow work aside, since the last successful drain. */
  #longestMs = 0;
  #resumed: Promise<void> | undefined;
  #resolveResumed = () => {};

  constructor(slowMs: number) {
    this.#slowMs = slowMs;
  }

  /** While new work is paused, a promise that resolves when it may go on. Otherwise `undefined`. */
  get resumed(): Promise<void> | undefined {
    return this.#resumed;
  }

  /** Whether no work is running but slow work. */
  get isDrained(): boolean {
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
   * Pauses new work, and returns whether the running work ended in time. Either way, call {@link resume} afterwards.
   *
   * The timeout is twice the longest recent piece of work. So a crawl whose callbacks are all long is waited for, but
   * a single callback that hangs does not stall the others.
   */
  async pauseAndDrain(): Promise<boolean> {
    this.#resumed ??= new Promise((resolve) => {
      this.#resolveResumed = resolve;
    });
    for (let work = this.#oldestAwaited(); work; work = this.#oldestAwaited()) {
      const timeoutMs = Math.max(2 * this.#longestMs, MIN_DRAIN_TIMEOUT_MS);
      if (performance.now() - work.since > timeoutMs) return false;
      await sleep(POLL_MS);
    }
    this.#longestMs = 0;
    return true;
  }

  resume(): void {
    this.#resumed = undefined;
    this.#resolveResumed();
  }

  #oldestAwaited(): Work | undefined {
    for (const work of this.#running) {
      if (!this.isSlow(work)) return work;
    }
    return undefined;
  }
}
