import type { JobStore } from '../store/job-store.js';
import { Uint32Log } from '../store/uint32-log.js';
import { EarlierResults } from './earlier-results.js';
import { type Digest, digestOf, digestWordsOf, withoutClock } from './result-keys.js';

/** Keys are hashed only for a commit, or past this total length. Most callbacks end before either, and hash nothing. */
const MAX_UNHASHED_LENGTH = 2 ** 18;

/**
 * What one callback, or `start()`, has yielded. If it fails, or is committed half way, it runs again later, and the
 * results that it repeats are skipped. They are matched by key and not by position, so nothing is lost if the page or
 * the order of its results has changed.
 */
export class YieldedResults {
  /** What earlier attempts yielded, if any of that was stored. */
  readonly earlier: EarlierResults | undefined;
  /** How many new results this attempt has yielded. */
  added = 0;
  readonly #log: Uint32Log;
  readonly #clockSince: number | undefined;
  #unhashed: string[] = [];
  #unhashedLength = 0;

  /** With `clockSince`, results count as equal if they differ only in timestamps later than that. */
  constructor(store: JobStore, owner: string, isStored: boolean, clockSince?: number) {
    this.#log = new Uint32Log(store, ['given', owner]);
    this.#clockSince = clockSince;
    if (isStored) this.earlier = new EarlierResults([...this.#log.read()]);
  }

  digestOf(key: string): Digest {
    return digestOf(this.#normalize(key));
  }

  add(key: string): void {
    this.added++;
    this.#unhashed.push(key);
    this.#unhashedLength += key.length;
    if (this.#unhashedLength > MAX_UNHASHED_LENGTH) this.#hash();
  }

  /** Writes the results that were added since the last commit. Call it within a commit's transaction. */
  write(): void {
    this.#hash();
    this.#log.write();
  }

  #normalize(key: string): string {
    return this.#clockSince === undefined ? key : withoutClock(key, this.#clockSince);
  }

  #hash(): void {
    for (const key of this.#unhashed) {
      for (const word of digestWordsOf(this.#normalize(key))) this.#log.push(word);
    }
    this.#unhashed = [];
    this.#unhashedLength = 0;
  }
}
