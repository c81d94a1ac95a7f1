import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Crawler, DraglineError, toError } from '@dragline/core';
import type { WorkTracker } from './work-tracker.js';

/*
 * The commit protocol. It is how a job keeps the invariants in core's checkpoints.ts. A commit takes these steps:
 *
 * 1. Pause new work, and wait for the running callbacks and items to end. If they do not end soon, try again later.
 * 2. Flush every component. If any work began or ended meanwhile, go back to step 1.
 * 3. In one turn of the event loop, take the barrier and a snapshot of the crawl. Then let work resume.
 * 4. When the barrier resolves, write the snapshot in one transaction.
 *
 * Only one commit is in progress at a time. After any failure no further commit is made, so the store always holds a
 * whole snapshot whose items are safe.
 */

/** After a commit, the crawl runs for at least this many times as long as the commit paused it. */
const MIN_RUN_TO_PAUSE_RATIO = 4;
/**
 * How long a commit waits for the barrier once the engine has stopped. The feeds commit as they close, and a component
 * that closes after them may not resolve its barrier before then, so to wait without a limit would be a deadlock.
 */
const CLOSING_WAIT_MS = 1000;

/**
 * Captures the state of the crawl, and returns the function that writes it.
 * `isDelayed` tells that the crawl will go on before that function is called.
 */
type TakeSnapshot = (isDelayed: boolean) => () => void;

/** Commits a job at intervals, and on request. */
export class Committer {
  readonly #crawler: Crawler;
  readonly #tracker: WorkTracker;
  readonly #takeSnapshot: TakeSnapshot;
  #stopWaitingForBarrier = () => {};
  /** The callers of {@link commit} that have no answer yet, oldest first. */
  #waiting: ((isCommitted: boolean) => void)[] = [];
  #timer: NodeJS.Timeout | undefined;
  #isBusy = false;
  #isOver = false;

  constructor(crawler: Crawler, tracker: WorkTracker, takeSnapshot: TakeSnapshot) {
    this.#crawler = crawler;
    this.#tracker = tracker;
    this.#takeSnapshot = takeSnapshot;
  }

  /**
   * Waits for the next commit, and returns `false` if there will be none. While the engine runs, commits keep to their
   * interval. Before and after that, one begins at once. The first commit starts the interval's timer.
   */
  commit(): Promise<boolean> {
    if (this.#isOver) return Promise.resolve(false);
    const committed = new Promise<boolean>((resolve) => this.#waiting.push(resolve));
    if (this.#crawler.engine.status.state === 'stopped') {
      const timer = setInterval(() => this.#stopWaitingForBarrier(), CLOSING_WAIT_MS);
      committed.then(() => clearInterval(timer));
    }
    if (this.#isUrgent) this.#attempt();
    return committed;
  }

  /** Makes no more commits, which leaves the job at its last one. */
  stop(): void {
    this.#isOver = true;
    clearTimeout(this.#timer);
    this.#tracker.resume();
    for (const resolve of this.#waiting.splice(0)) resolve(false);
  }

  get #isUrgent(): boolean {
    const { state } = this.#crawler.engine.status;
    return this.#waiting.length > 0 && (state === 'starting' || state === 'stopped');
  }

  async #attempt(): Promise<void> {
    if (this.#isBusy) return;
    this.#isBusy = true;
    clearTimeout(this.#timer);
    const pausedAt = performance.now();
    const commit = await this.#beginCommit().catch(this.#fail);
    this.#tracker.resume();
    const pausedMs = performance.now() - pausedAt;
    await commit?.stored.catch(this.#fail);
    this.#isBusy = false;
    if (this.#isOver) return;

    const intervalMs = this.#crawler.settings.get('JOBDIR_COMMIT_INTERVAL') * 1000;
    const delayMs = this.#isUrgent ? 0 : Math.max(intervalMs, MIN_RUN_TO_PAUSE_RATIO * pausedMs);
    this.#timer = setTimeout(() => this.#attempt(), delayMs);
  }

  /**
   * Steps 1 to 3. Returns `undefined` if the running work did not end in time. The promise of step 4 is wrapped in an
   * object, so that the caller can resume work before it awaits that.
   */
  async #beginCommit(): Promise<{ stored: Promise<void> } | undefined> {
    const tracker = this.#tracker;
    while (!this.#isOver && (await tracker.pauseAndDrain())) {
      const changesBeforeFlush = tracker.changes;
      await this.#crawler.checkpoints.flush();
      // `start()` may have counted a result in `spider.state` that is still passing through the middlewares.
      await nextTurn();
      // An item of `start()` or of a slow callback may have reached its component after that one flushed.
      const isStillFlushed = tracker.changes === changesBeforeFlush && tracker.isDrained;
      if (!this.#isOver && isStillFlushed) return { stored: this.#storeAtBarrier() };
    }
    return undefined;
  }

  /** Steps 3 and 4. */
  async #storeAtBarrier(): Promise<void> {
    const { checkpoints, engine } = this.#crawler;
    // Those who ask after the snapshot must wait for the next commit.
    const callersCovered = this.#waiting.length;
    // Before the first item there is nothing to wait for, and a barrier may not resolve until the crawl has begun.
    const barrier = engine.status.state === 'starting' ? undefined : checkpoints.barrier();
    const reached = barrier && this.#waitFor(barrier);
    reached?.catch(this.#fail);
    const write = this.#takeSnapshot(reached !== undefined);
    if (reached) await reached;
    if (this.#isOver) return;
    write();
    for (const resolve of this.#waiting.splice(0, callersCovered)) resolve(true);
  }

  #waitFor(barrier: Promise<unknown>): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#stopWaitingForBarrier = resolve;
      barrier.then(() => resolve(), reject);
    });
  }

  readonly #fail = (thrown: unknown): undefined => {
    if (this.#isOver) return;
    const cause = toError(thrown);
    const advice = 'Once that is put right, the same command goes on from the last commit.';
    const message = `The job could not be saved. ${cause.message.replace(/\.$/, '')}. ${advice}`;
    this.#crawler.fail(new DraglineError('JOB_NOT_SAVED', message, { cause }));
    this.#crawler.engine.stop('job_failed', { abort: true });
    this.stop();
  };
}
