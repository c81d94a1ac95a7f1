import type { JobStore, StoreKey } from './job-store.js';

const INITIAL_WORDS = 8;
/** A multiple of 4, so that no digest (2 words) or fingerprint (4 words) is split between chunks. */
const MAX_CHUNK_WORDS = 2 ** 16;

/** An append-only list of 32-bit words in the job's store, kept as numbered chunks under one key prefix. */
export class Uint32Log {
  readonly #store: JobStore;
  readonly #prefix: StoreKey;
  /** The words that are not written yet: whole chunks, and then the first `#length` of `#words`. */
  #fullChunks: Uint32Array[] = [];
  #words = new Uint32Array(INITIAL_WORDS);
  #length = 0;
  #storedChunks = 0;

  constructor(store: JobStore, prefix: StoreKey) {
    this.#store = store;
    this.#prefix = prefix;
  }

  /** Yields the chunks that earlier runs stored. Read them all before {@link write}, or it will overwrite them. */
  *read(): Generator<Uint32Array> {
    for (const { value } of this.#store.entries(this.#prefix)) {
      this.#storedChunks++;
      // The bytes are copied, because a Uint32Array must be aligned and LMDB's buffer may not be.
      yield new Uint32Array(new Uint8Array(value).buffer);
    }
  }

  push(word: number): void {
    if (this.#length === this.#words.length) this.#makeRoom();
    this.#words[this.#length++] = word;
  }

  /** Writes the words that were pushed since the last commit. Call it within a commit's transaction. */
  write(): void {
    for (const { buffer, byteLength } of [...this.#fullChunks, this.#words.subarray(0, this.#length)]) {
      if (byteLength === 0) continue;
      this.#store.put([...this.#prefix, this.#storedChunks], Buffer.from(buffer, 0, byteLength));
      this.#storedChunks++;
    }
    this.#fullChunks = [];
    this.#length = 0;
  }

  #makeRoom(): void {
    if (this.#length === MAX_CHUNK_WORDS) {
      this.#fullChunks.push(this.#words);
      this.#words = new Uint32Array(MAX_CHUNK_WORDS);
      this.#length = 0;
    } else {
      const larger = new Uint32Array(this.#length * 2);
      larger.set(this.#words);
      this.#words = larger;
    }
  }
}
