import type { JobStore, StoreKey } from './job-store.js';

const FIRST_WORDS = 8;
const MAX_WORDS = 2 ** 16;

/** A list of 32-bit words that only grows, and is stored in chunks. Records of 2 or 4 words never span two. */
export class WordLog {
  readonly #store: JobStore;
  readonly #prefix: StoreKey;
  #full: Uint32Array[] = [];
  #words = new Uint32Array(FIRST_WORDS);
  #length = 0;
  #storedChunks = 0;

  constructor(store: JobStore, prefix: StoreKey) {
    this.#store = store;
    this.#prefix = prefix;
  }

  /** The chunks that earlier runs stored. If there may be any, read them all before {@link write}. */
  *read(): Generator<Uint32Array> {
    for (const { value } of this.#store.entries(this.#prefix)) {
      this.#storedChunks++;
      // A copy, as words must be aligned.
      yield new Uint32Array(new Uint8Array(value).buffer);
    }
  }

  push(word: number): void {
    if (this.#length === this.#words.length) {
      const next = new Uint32Array(Math.min(this.#length * 2, MAX_WORDS));
      if (this.#length < MAX_WORDS) next.set(this.#words);
      else {
        this.#full.push(this.#words);
        this.#length = 0;
      }
      this.#words = next;
    }
    this.#words[this.#length++] = word;
  }

  /** Puts the words that were pushed since the last time, within a transaction. */
  write(): void {
    for (const { buffer, byteLength } of [...this.#full, this.#words.subarray(0, this.#length)]) {
      if (byteLength > 0) this.#store.put([...this.#prefix, this.#storedChunks++], Buffer.from(buffer, 0, byteLength));
    }
    this.#full = [];
    this.#length = 0;
  }
}
