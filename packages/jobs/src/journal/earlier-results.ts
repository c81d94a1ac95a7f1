import type { Digest } from './result-keys.js';

/**
 * The digests of what the earlier attempts of one callback, or of `start()`, yielded. It is a multiset: each digest can
 * be matched once, so a result that was yielded twice is skipped twice.
 */
export class EarlierResults {
  /** How many of them this attempt has not yielded again. */
  unmatched: number;
  readonly #inOrder: BigUint64Array;
  readonly #sorted: BigUint64Array;
  /** How often each digest has been matched, at the index of its first copy in `#sorted`. */
  readonly #matchCounts: Uint32Array;

  /** Each chunk holds two words for each digest. */
  constructor(chunks: readonly Uint32Array[]) {
    this.#inOrder = new BigUint64Array(chunks.reduce((sum, chunk) => sum + chunk.length / 2, 0));
    let offset = 0;
    for (const chunk of chunks) {
      this.#inOrder.set(new BigUint64Array(chunk.buffer), offset);
      offset += chunk.length / 2;
    }
    this.#sorted = this.#inOrder.toSorted();
    this.#matchCounts = new Uint32Array(this.#sorted.length);
    this.unmatched = this.#sorted.length;
  }

  get last(): Digest | undefined {
    return this.#inOrder.at(-1);
  }

  /** The digest to expect next, if this attempt yields the same results in the same order. */
  get next(): Digest | undefined {
    return this.#inOrder[this.#inOrder.length - this.unmatched];
  }

  /** Whether exactly one of them has this digest. */
  isUnique(digest: Digest): boolean {
    const first = this.#lowerBound(digest);
    return this.#sorted[first] === digest && this.#sorted[first + 1] !== digest;
  }

  /** Uses up one unmatched copy of a digest. Returns `false` if there is none. */
  match(digest: Digest): boolean {
    const first = this.#lowerBound(digest);
    const firstUnmatched = first + this.#matchCounts[first];
    if (this.#sorted[firstUnmatched] !== digest) return false;
    this.#matchCounts[first]++;
    this.unmatched--;
    return true;
  }

  /** A binary search for the first index whose digest is not less than this one. */
  #lowerBound(digest: Digest): number {
    let low = 0;
    let high = this.#sorted.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#sorted[middle] < digest) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
