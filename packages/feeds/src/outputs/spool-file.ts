import {
  closeSync,
  createReadStream,
  createWriteStream,
  fdatasyncSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readSync,
  writeSync,
} from 'node:fs';
import { rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type { FileTransform, OldExport } from '@dragline/exporters';
import { BufferedFile } from './buffered-file.js';

/**
 * A local file that is only appended to. Writes are synchronous, so after a flush its size and its exporter's
 * checkpoint describe it exactly. A rewrite makes a new file and leaves this one alone, so a job can finish it again.
 */
export class SpoolFile extends BufferedFile implements OldExport {
  readonly path: string;
  /** Called before each write is made. */
  beforeWrite: ((start: number, bytes: Buffer) => void) | undefined;
  readonly #rewrites: string[] = [];
  #fd: number | undefined;
  #syncedSize = -1;

  constructor(path: string, onFailure: () => void) {
    super(onFailure);
    this.path = path;
    this.#fd = openSync(path, 'a+');
    this.size = fstatSync(this.#fd).size;
  }

  /** The file after every {@link rewrite} so far. */
  get latestPath(): string {
    return this.#rewrites.at(-1) ?? this.path;
  }

  read(start: number, end: number): Buffer {
    const bytes = Buffer.alloc(Math.min(end, this.size) - start);
    return bytes.subarray(0, readSync(this.#descriptor, bytes, 0, bytes.length, start));
  }

  truncate(size: number): void {
    ftruncateSync(this.#descriptor, size);
    this.size = size;
  }

  /** Flushes, and syncs the file to the disk. Throws if any write has failed. */
  sync(): void {
    this.flush();
    if (this.failure) throw this.failure;
    if (this.#syncedSize !== this.size) fdatasyncSync(this.#descriptor);
    this.#syncedSize = this.size;
  }

  /** Closes the file, and writes its transformed content to a new {@link latestPath}. */
  async rewrite(transform: FileTransform): Promise<void> {
    this.close();
    const next = `${this.latestPath}.next`;
    try {
      const { mode } = await stat(this.path);
      await pipeline(transform(createReadStream(this.latestPath)), createWriteStream(next, { mode }));
    } catch (error) {
      await rm(next, { force: true });
      throw error;
    }
    this.#rewrites.push(next);
  }

  /** Flushes and closes the file. Throws if any write has failed. */
  close(): void {
    this.flush();
    this.abandon();
    if (this.failure) throw this.failure;
  }

  /** Closes the file, and drops what has not been flushed. */
  abandon(): void {
    this.dropBuffered();
    if (this.#fd !== undefined) closeSync(this.#fd);
    this.#fd = undefined;
  }

  /** Removes the file and its rewrites. */
  async remove(): Promise<void> {
    this.abandon();
    await Promise.all([this.path, ...this.#rewrites].map((path) => rm(path, { force: true })));
  }

  protected send(bytes: Buffer): void {
    const fd = this.#descriptor;
    this.beforeWrite?.(this.size - bytes.length, bytes);
    let written = 0;
    try {
      while (written < bytes.length) written += writeSync(fd, bytes, written);
    } catch (error) {
      // A full disk may have taken part of the write. That is undone, so that the file does not end in half an item.
      ftruncateSync(fd, fstatSync(fd).size - written);
      throw error;
    }
  }

  get #descriptor(): number {
    if (this.#fd === undefined) throw new Error(`${this.path} is closed`);
    return this.#fd;
  }
}
