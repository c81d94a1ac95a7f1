import { AsyncLocalStorage } from 'node:async_hooks';
import type { Spider } from '@dragline/core';
import type { Digest } from './result-keys.js';
import type { EarlierResults } from './yielded-results.js';

/**
 * Tells which results of a `start()` that runs again are repeats.
 *
 * Most begin again from the top, and their repeats are known by content. One that keeps its position in `spider.state`
 * goes on where it was, and a result that equals an earlier one is then new all the same. It shows itself by changing
 * the state and giving something else than the result that would be due from the top.
 */
export class StartReplay {
  /** Whether `start()` goes on from a position of its own. */
  hasOwnPosition = false;
  readonly #spider: Spider;
  readonly #earlier: EarlierResults;
  readonly #encode: (state: unknown) => string;
  readonly #wasAtYield: boolean;
  readonly #insideStart = new AsyncLocalStorage<true>();
  /** The state as `start()` found it, once it has looked. */
  #stateFound: string | undefined;
  #usesState = false;
  #isWatching = false;

  /** `wasAtYield` tells that it was stopped at a `yield`, and so may not have noted its last result in the state. */
  constructor(spider: Spider, earlier: EarlierResults, encode: (state: unknown) => string, wasAtYield: boolean) {
    this.#spider = spider;
    this.#earlier = earlier;
    this.#encode = encode;
    this.#wasAtYield = wasAtYield;
  }

  /** Runs `read`, and notices when the code that it calls uses `spider.state`. Callbacks may use it meanwhile. */
  async watch(read: () => Promise<void>): Promise<void> {
    let { state } = this.#spider;
    const notice = () => {
      if (this.#insideStart.getStore()) this.#stateFound ??= this.#encode(state);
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

  /** `digests` are those that an earlier run may have stored for one result. */
  isRepeat(digests: readonly Digest[]): boolean {
    const earlier = this.#earlier;
    if (this.hasOwnPosition) return false;
    const hasMoved = this.#isWatching && this.#hasChangedState();
    const isDueFromTop = digests.some((digest) => digest === earlier.next && earlier.isUnique(digest));
    if (hasMoved || (this.#usesState && isDueFromTop)) {
      // One that only counts its results in the state gives them from the top all the same.
      this.hasOwnPosition = hasMoved && !isDueFromTop;
      this.#usesState = false;
      this.#stopWatching();
      if (this.hasOwnPosition) return false;
    }

    const isRepeat = digests.some((digest) => this.#isCertain(digest) && earlier.match(digest));
    if (earlier.unmatched === 0) this.#stopWatching();
    return isRepeat;
  }

  /** While it is open whether `start()` has a position, of equal results only the last one given can be a repeat. */
  #isCertain(digest: Digest): boolean {
    const earlier = this.#earlier;
    return !this.#usesState || earlier.isUnique(digest) || (this.#wasAtYield && digest === earlier.last);
  }

  #hasChangedState(): boolean {
    this.#usesState ||= this.#stateFound !== undefined;
    return this.#usesState && this.#stateFound !== this.#encode(this.#spider.state);
  }

  #stopWatching(): void {
    if (!this.#isWatching) return;
    this.#isWatching = false;
    // It slows every promise of the process while it is on.
    this.#insideStart.disable();
    Object.defineProperty(this.#spider, 'state', { value: this.#spider.state, writable: true });
  }
}
