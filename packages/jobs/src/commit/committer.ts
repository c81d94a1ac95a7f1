import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Crawler, DraglineError, toError } from '@dragline/core';
import type { WorkGate } from './work-tracker.js';

/** After a commit the crawl runs for at least this many times as long as it was held. */
const RUN_TO_HOLD = 4;
/** The feeds commit as they close. A component that closes after them may hold its barrier until then. */
const CLOSING_WAIT_MS = 1000;

/** Takes the crawl as it stands, and gives the function that stores it. `isDelayed` if the crawl goes on between. */
type Snapshot = (isDelayed: boolean) => () => void;

/** Decides when to commit: at intervals, at the barrier, and as of a moment with no callback or item half way. */
export class Committer {
  readonly #crawler: Crawler;
  readonly #gate: WorkGate;
  readonly #snapshot: Snapshot;
  #giveUpBarrier = () => {};
  #waiting: ((isCommitted: boolean) => void)[] = [];
  #timer: NodeJS.Timeout | undefined;
  #isBusy = false;
  #isOver = false;

  constructor(crawler: Crawler, gate: WorkGate, snapshot: Snapshot) {
    this.#crawler = crawler;
    this.#gate = gate;
    this.#snapshot = snapshot;
  }

  /** Waits for the next commit, which comes at once unless the engine is running. The first call starts the clock. */
  commit(): Promise<boolean> {
    if (this.#isOver) return Promise.resolve(false);
    const committed = new Promise<boolean>((resolve) => this.#waiting.push(resolve));
    if (this.#crawler.engine.status.state === 'stopped') {
      const timer = setInterval(() => this.#giveUpBarrier(), CLOSING_WAIT_MS);
      committed.then(() => clearInterval(timer));
    }
    if (this.#isUrgent) this.#attempt();
    return committed;
  }

  /** Leaves the job at its last commit. */
  stop(): void {
    this.#isOver = true;
    clearTimeout(this.#timer);
    this.#gate.open();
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
    const began = performance.now();
    const commit = await this.#beginCommit().catch(this.#fail);
    this.#gate.open();
    const heldMs = performance.now() - began;
    await commit?.stored.catch(this.#fail);
    this.#isBusy = false;
    if (this.#isOver) return;
    const interval = this.#crawler.settings.get('JOBDIR_COMMIT_INTERVAL') * 1000;
    this.#timer = setTimeout(() => this.#attempt(), this.#isUrgent ? 0 : Math.max(interval, RUN_TO_HOLD * heldMs));
  }

  /** Holds new work back until there is a quiet moment, if there is one soon, and begins a commit in it. */
  async #beginCommit(): Promise<{ stored: Promise<void> } | undefined> {
    const gate = this.#gate;
    while (!this.#isOver && (await gate.shut())) {
      const { changes } = gate;
      await this.#crawler.checkpoints.flush();
      // By then, a result that `start()` has counted in `spider.state` has come through the middlewares.
      await nextTurn();
      // An item of `start()` or of a slow callback may have come after its component flushed.
      if (!this.#isOver && gate.changes === changes && gate.isQuiet) return { stored: this.#storeAtBarrier() };
    }
    return undefined;
  }

  async #storeAtBarrier(): Promise<void> {
    const { checkpoints, engine } = this.#crawler;
    const answered = this.#waiting.length;
    // Before the first item, a barrier guards nothing, and may be waiting for the crawl to begin.
    const barrier = engine.status.state === 'starting' ? undefined : checkpoints.barrier();
    const reached = barrier && this.#waitFor(barrier);
    reached?.catch(this.#fail);
    const write = this.#snapshot(reached !== undefined);
    if (reached) await reached;
    if (this.#isOver) return;
    write();
    for (const resolve of this.#waiting.splice(0, answered)) resolve(true);
  }

  #waitFor(barrier: Promise<unknown>): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#giveUpBarrier = resolve;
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
