/** A batch is limited by size as well as by count, because a row may hold a whole page. */
const MAX_BATCH_BYTES = 8 * 2 ** 20;
const LONGEST_WAIT_MS = 1000;

/** Gathers values into batches, and writes one batch at a time while the next fills. */
export class Batcher<T> {
  readonly #size: number;
  readonly #write: (batch: T[]) => Promise<void>;
  #batch: T[] = [];
  #bytes = 0;
  #timer: NodeJS.Timeout | undefined;
  /** How many batches are being written or waiting to be. */
  #queued = 0;
  #written: Promise<void> = Promise.resolve();
  /** Resolves when only the last batch is left to write. */
  #room: Promise<void> = this.#written;

  /** `write` must not reject. */
  constructor(size: number, write: (batch: T[]) => Promise<void>) {
    this.#size = size;
    this.#write = write;
  }

  /** Returns a promise only if the writing has fallen behind. It never makes the caller wait for a batch to fill. */
  add(value: T, bytes: number): Promise<void> | undefined {
    this.#batch.push(value);
    this.#bytes += bytes;
    if (this.#batch.length >= this.#size || this.#bytes >= MAX_BATCH_BYTES) this.#send();
    else this.#timer ??= setTimeout(() => this.#send(), LONGEST_WAIT_MS);
    return this.#queued > 1 ? this.#room : undefined;
  }

  /** Resolves once all that was added so far is written. */
  flush(): Promise<void> {
    if (this.#batch.length > 0) this.#send();
    return this.#written;
  }

  #send(): void {
    const batch = this.#batch;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#batch = [];
    this.#bytes = 0;
    this.#queued++;
    this.#room = this.#written;
    this.#written = this.#room.then(async () => {
      await this.#write(batch);
      this.#queued--;
    });
  }
}
