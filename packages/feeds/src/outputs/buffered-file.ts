import { toError } from '@dragline/core';
import type { ExportFile } from '@dragline/exporters';

const FLUSH_BYTES = 64 * 1024;

/** Buffers an exporter's writes, and sends them on as one by the end of each turn of the event loop. */
export abstract class BufferedFile implements ExportFile {
  /** Bytes written, whether or not they have been passed on yet. */
  size = 0;
  /** The first error in sending. Every later write throws it. */
  failure: Error | undefined;
  readonly #onFailure: () => void;
  #chunks: Uint8Array[] = [];
  #bufferedBytes = 0;
  #scheduled: NodeJS.Immediate | undefined;

  constructor(onFailure: () => void) {
    this.#onFailure = onFailure;
  }

  /** Returns a promise only if the writer should wait. */
  write(data: Uint8Array | string): Promise<void> | undefined {
    if (this.failure) throw this.failure;
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    this.#chunks.push(bytes);
    this.#bufferedBytes += bytes.length;
    this.size += bytes.length;
    if (this.#bufferedBytes >= FLUSH_BYTES) this.flush();
    else this.#scheduled ??= setImmediate(() => this.flush());
    return this.backpressure();
  }

  /** Sends what is buffered. It never throws: an error is kept in {@link failure}. */
  flush(): void {
    const bytes = Buffer.concat(this.#chunks, this.#bufferedBytes);
    this.dropBuffered();
    try {
      if (bytes.length > 0 && !this.failure) this.send(bytes);
    } catch (error) {
      this.fail(error);
    }
  }

  protected abstract send(bytes: Buffer): void;

  /** Resolves once the destination has room again, if it has none now. */
  protected backpressure(): Promise<void> | undefined {
    return undefined;
  }

  protected dropBuffered(): void {
    clearImmediate(this.#scheduled);
    this.#scheduled = undefined;
    this.#chunks = [];
    this.#bufferedBytes = 0;
  }

  protected fail(error: unknown): void {
    if (this.failure) return;
    this.failure = toError(error);
    this.#onFailure();
  }
}
