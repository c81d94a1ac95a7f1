import type { JobStore } from '../store/job-store.js';
import { WordLog } from '../store/uint32-log.js';
import { type Digest, digestOf, digestWordsOf, withoutClock } from './result-keys.js';

/** Most callbacks end well before they have given this much, and their results are never hashed. */
const MAX_UNHASHED_LENGTH = 2 ** 18;

/** The digests of what earlier attempts gave. Each can be matched once, so what was given twice is a repeat twice. */
export class EarlierResults {
  /** How many have not come again. */
  unmatched: number;
  readonly #inOrder: BigUint64Array;
  readonly #sorted: BigUint64Array;
  /** At the first of each run of equal digests, how many of them have come again. */
  readonly #matched: Uint32Array;

  constructor(chunks: readonly Uint32Array[]) {
    this.#inOrder = new BigUint64Array(chunks.reduce((sum, chunk) => sum + chunk.length / 2, 0));
    let offset = 0;
    for (const chunk of chunks) {
      this.#inOrder.set(new BigUint64Array(chunk.buffer), offset);
      offset += chunk.length / 2;
    }
    this.#sorted = this.#inOrder.toSorted();
    this.#matched = new Uint32Array(this.#sorted.length);
    this.unmatched = this.#sorted.length;
  }

  get size(): number {
    return this.#sorted.length;
  }

  get last(): Digest | undefined {
    return this.#inOrder.at(-1);
  }

  /** The one that is due, if they come again in their order. */
  get next(): Digest | undefined {
    return this.#inOrder[this.size - this.unmatched];
  }

  /** Whether exactly one of them has this digest. */
  isUnique(digest: Digest): boolean {
    const first = this.#firstAt(digest);
    return this.#sorted[first] === digest && this.#sorted[first + 1] !== digest;
  }

  match(digest: Digest): boolean {
    const first = this.#firstAt(digest);
    if (this.#sorted[first + this.#matched[first]] !== digest) return false;
    this.#matched[first]++;
    this.unmatched--;
    return true;
  }

  #firstAt(digest: Digest): number {
    let first = 0;
    for (let end = this.size; first < end; ) {
      const middle = (first + end) >>> 1;
      if (this.#sorted[middle] < digest) first = middle + 1;
      else end = middle;
    }
    return first;
  }
}

/**
 * What one callback, or `start()`, has given. If it fails, or is committed half way, it runs again later, and what it
 * gives again is skipped. That goes by content and not by position, so that a changed order or page loses nothing.
 */
export class GivenResults {
  readonly earlier: EarlierResults | undefined;
  /** How many this attempt has added. */
  added = 0;
  readonly #log: WordLog;
  readonly #clockSince: number | undefined;
  #unhashed: string[] = [];
  #unhashedLength = 0;

  /** With `clockSince`, results that differ only in times later than that count as equal. */
  constructor(store: JobStore, owner: string, isStored: boolean, clockSince?: number) {
    this.#log = new WordLog(store, ['given', owner]);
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
