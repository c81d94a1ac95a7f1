import { DraglineError } from './errors.js';
import type { SignalManager } from './signals.js';
import { isPromise, type MaybePromise } from './util/async.js';

/*
 * When is work safe? These invariants hold for every scheduler that outlives its process.
 *
 * 1. An item is safe once it would survive the death of this process. Only the component that holds it can tell.
 * 2. The barrier resolves when every item that any component received before it is safe. It rejects if one of
 *    them never will be.
 * 3. A request's fate is recorded only after a barrier that was taken after the request ended: a job commits at the
 *    barrier, and a shared crawl acknowledges at it. The memory scheduler records nothing, and takes none.
 * 4. After a barrier has rejected, or the engine was aborted, nothing more is recorded. The work is done again.
 * 5. A job's commit stores the queue, the seen set and every component's state as of one moment, at which no
 *    callback or item is half way. Anything irreversible, such as delivering a file, waits for that commit.
 */

/** A component that holds items, or has state to keep. Its hooks may still be called after its `closeSpider`. */
export interface Checkpointed<State = unknown> {
  /**
   * Resolves when all that it has received so far is safe, and rejects if it never will be. The crawl goes on
   * meanwhile, so it may wait for a batch to fill, but no longer than its own `closeSpider`.
   */
  barrier?(): MaybePromise<unknown>;
  /** A {@link barrier} that writes out what it holds at once. A job passes it no items until it has resolved. */
  flush?(): MaybePromise<unknown>;
  /** What it needs in order to go on from here. It is called after {@link flush}, and stored at the barrier. */
  save?(): State;
  /** Whether it has work left for another run, such as a file to deliver. If so, the job is not finished. */
  isPending?(): boolean;
}

/** Where commits go. A scheduler that keeps its queue between runs provides one. */
export interface CheckpointStore {
  readonly folder: string;
  readonly isResumed: boolean;
  /** The state that was last committed under a name. */
  load(name: string): unknown;
  commit(): Promise<boolean>;
}

/** Keeps components in step with a scheduler that outlives the process: `crawler.checkpoints`. */
export class Checkpoints {
  readonly #parts = new Map<string, Checkpointed>();
  /** The promises from `items_held` signals. One that has rejected is never removed, so every later barrier rejects. */
  readonly #holds = new Set<Promise<void>>();
  #store: CheckpointStore | undefined;

  /** With `JOBDIR`, a private folder for files that go with a component's state. It is emptied when the job finishes. */
  get folder(): string | undefined {
    return this.#store?.folder;
  }

  /** Whether this run goes on from an earlier one. */
  get isResumed(): boolean {
    return this.#store?.isResumed ?? false;
  }

  /** Call it in `openSpider`. Returns the state that was last committed under this name, if the crawl is resumed. */
  register<State>(name: string, part: Checkpointed<State>): State | undefined {
    if (this.#parts.has(name)) {
      throw new DraglineError('CHECKPOINT_NAME_TAKEN', `Two components keep their state under the name "${name}".`);
    }
    this.#parts.set(name, part);
    return this.#store?.load(name) as State | undefined;
  }

  /**
   * Waits for the next commit: `false` if there will be none, as after a failure. Without a store, `true` at once.
   * A commit waits for callbacks and items, so never await this in a callback, a pipeline, a `flush` or a `barrier`.
   */
  async commit(): Promise<boolean> {
    return this.#store?.commit() ?? true;
  }

  /** For a scheduler: the first half of the barrier. It flushes every component, the last to register first. */
  async flush(): Promise<void> {
    for (const part of [...this.#parts.values()].reverse()) await part.flush?.();
  }

  /** For a scheduler: the second half, after {@link flush}. It is `undefined` if every item is safe already. */
  barrier(): Promise<unknown> | undefined {
    const waits: unknown[] = [...this.#holds];
    for (const part of this.#parts.values()) {
      try {
        const wait = part.barrier?.();
        if (isPromise(wait)) waits.push(wait);
      } catch (error) {
        waits.push(Promise.reject(error));
      }
    }
    return waits.length > 0 ? Promise.all(waits) : undefined;
  }

  /** For a scheduler: the components that have registered, by name. */
  get parts(): ReadonlyMap<string, Checkpointed> {
    return this.#parts;
  }

  /** For Dragline's own schedulers, and no part of the API. They call it before any other component opens. */
  attach(store: CheckpointStore): void {
    this.#store = store;
  }

  /**
   * Makes each `items_held` signal part of the barrier.
   * @internal
   */
  listen(signals: SignalManager): void {
    signals.connect('items_held', ({ stored }) => {
      const hold = Promise.resolve(stored).then((isSafe) => {
        if (!isSafe) throw new DraglineError('ITEMS_NOT_STORED', 'A component could not store the items that it held.');
        this.#holds.delete(hold);
      });
      // The next barrier reports it, if any is taken.
      hold.catch(() => {});
      this.#holds.add(hold);
    });
  }
}
