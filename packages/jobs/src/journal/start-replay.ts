import { AsyncLocalStorage } from 'node:async_hooks';
import type { Spider } from '@dragline/core';
import type { EarlierResults } from './earlier-results.js';
import type { Digest } from './result-keys.js';

/**
 * Tells which results of a `start()` that runs again are repeats.
 *
 * Most `start()` methods begin again from the top, and their repeats are recognized by key. But one that keeps its
 * position in `spider.state` continues where it stopped, and then a result is new even if it equals an earlier one.
 * Such a method is recognized by two signs together: it changes the state, and it yields a result other than the one
 * that would come next from the top. Until that is decided, its use of `spider.state` is watched.
 */
export class StartReplay {
  /** Whether `start()` goes on from a position of its own. */
  hasOwnPosition = false;
  readonly #spider: Spider;
  readonly #earlier: EarlierResults;
  readonly #encode: (state: unknown) => string;
  readonly #wasAtYield: boolean;
  readonly #insideStart = new AsyncLocalStorage<true>();
  /** The encoded state at the moment when `start()` first read or set it. */
  #initialState: string | undefined;
  #usesState = false;
  #isWatching = false;

  /** If it was stopped at a `yield` (`wasAtYield`), it may not have recorded its last result in the state. */
  constructor(spider: Spider, earlier: EarlierResults, encode: (state: unknown) => string, wasAtYield: boolean) {
    this.#spider = spider;
    this.#earlier = earlier;
    this.#encode = encode;
    this.#wasAtYield = wasAtYield;
  }

  /** Runs `read`, and notices when the code that it calls uses `spider.state`. Uses by callbacks are ignored. */
  async watch(read: () => Promise<void>): Promise<void> {
    let { state } = this.#spider;
    const notice = () => {
      if (this.#insideStart.getStore()) this.#initialState ??= this.#encode(state);
    };
    Object.defineProperty(this.#spider, 'state', {
      get: () => {
        notice();
        return state;
      },
      set: (value) => {
        notice();
        state = value;
      },
    });
    this.#isWatching = true;
    await this.#insideStart.run(true, read).finally(() => this.#stopWatching());
  }

  /** `digests` are the forms in which an earlier run may have stored one result: one for each format. */
  isRepeat(digests: readonly Digest[]): boolean {
    const earlier = this.#earlier;
    if (this.hasOwnPosition) return false;
    const hasChangedState = this.#isWatching && this.#hasChangedState();
    const isNextFromTop = digests.some((digest) => digest === earlier.next && earlier.isUnique(digest));
    const isDecided = hasChangedState || (this.#usesState && isNextFromTop);
    if (isDecided) {
      // A method that merely counts its results in the state changes it too, but still begins from the top.
      this.hasOwnPosition = hasChangedState && !isNextFromTop;
      this.#usesState = false;
      this.#stopWatching();
      if (this.hasOwnPosition) return false;
    }

    const isRepeat = digests.some((digest) => this.#maySkip(digest) && earlier.match(digest));
    if (earlier.unmatched === 0) this.#stopWatching();
    return isRepeat;
  }

  /**
   * While it is undecided whether `start()` has its own position, a result that it yielded several times may be a new
   * one. Such a result is skipped only if it is the very one at whose `yield` the last run stopped.
   */
  #maySkip(digest: Digest): boolean {
    if (!this.#usesState) return true;
    const earlier = this.#earlier;
    return earlier.isUnique(digest) || (this.#wasAtYield && digest === earlier.last);
  }

  #hasChangedState(): boolean {
    if (this.#initialState !== undefined) this.#usesState = true;
    return this.#usesState && this.#initialState !== this.#encode(this.#spider.state);
  }

  #stopWatching(): void {
    if (!this.#isWatching) return;
    this.#isWatching = false;
    // An enabled AsyncLocalStorage slows down every promise in the process.
    this.#insideStart.disable();
    Object.defineProperty(this.#spider, 'state', { value: this.#spider.state, writable: true });
  }
}
