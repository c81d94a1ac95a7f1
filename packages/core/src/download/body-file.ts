import { createHash, randomBytes } from 'node:crypto';
import { createWriteStream, mkdirSync, openSync, rmSync, statSync, type WriteStream } from 'node:fs';
import { readdir, rename, rm } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { finished } from 'node:stream/promises';
import { toError } from '../errors.js';
import { Wakeup } from '../util/async.js';
import { DownloadError } from './download-error.js';

const BUFFER_BYTES = 1024 * 1024;
/** Only a download of this size looks for older partial files. Doing so after every small file would be quadratic. */
const CLEAN_UP_FROM_BYTES = 1024 * 1024;

const shortHash = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 16);

/** Streams a body to disk. It is written to a hidden partial file beside its path, and renamed once it is complete. */
export class BodyFile {
  readonly #path: string;
  /** The prefix of this path's partial files. It holds a hash, because the name itself may be of the maximum length. */
  readonly #prefix: string;
  readonly #partial: string;
  readonly #resumable: boolean;
  readonly #drained = new Wakeup();
  #stream: WriteStream | undefined;

  /** With a `version`, what a failed download wrote is kept for the next download of that version. */
  constructor(path: string, version?: string) {
    this.#path = resolve(path);
    this.#prefix = `.dragline-${shortHash(basename(path))}-`;
    this.#resumable = version !== undefined;
    const suffix = version === undefined ? randomBytes(8).toString('hex') : shortHash(version);
    this.#partial = join(dirname(this.#path), `${this.#prefix}${suffix}.part`);
  }

  /** How many bytes an earlier download of this version left. */
  get partialSize(): number {
    try {
      return statSync(this.#partial).size;
    } catch {
      return 0;
    }
  }

  /** Whether the download is waiting for the disk. */
  get isBehind(): boolean {
    return this.#stream?.writableNeedDrain ?? false;
  }

  /**
   * Opens the partial file. This is synchronous, so that a download that fails at once cannot race its own clean-up.
   */
  open(append: boolean, onError: (error: DownloadError) => void): void {
    try {
      mkdirSync(dirname(this.#path), { recursive: true });
      const fd = openSync(this.#partial, append ? 'a' : 'w');
      this.#stream = createWriteStream(this.#partial, { fd, highWaterMark: BUFFER_BYTES })
        .on('error', (error) => onError(this.#writeError(error)))
        .on('drain', () => this.#drained.wake())
        .on('close', () => this.#drained.wake());
    } catch (error) {
      onError(this.#writeError(error));
    }
  }

  /** Returns a promise if the write buffer is full. It resolves when there is room again, and never rejects. */
  write(data: Buffer): Promise<void> | undefined {
    return this.#stream?.write(data) === false ? this.#drained.next() : undefined;
  }

  /** Closes the partial file and renames it to its path. */
  async commit(): Promise<void> {
    try {
      if (this.#stream) await finished(this.#stream.end());
      await rename(this.#partial, this.#path);
    } catch (error) {
      await this.abandon(false);
      throw this.#writeError(error);
    }
    if (this.#resumable && (this.#stream?.bytesWritten ?? 0) >= CLEAN_UP_FROM_BYTES) await this.#removeOlderPartials();
  }

  /** Closes the partial file, and removes it unless it is resumable and `worthKeeping`. Never rejects. */
  async abandon(worthKeeping: boolean): Promise<void> {
    if (this.#stream === undefined) return;
    try {
      // Removed first, as the process may be about to exit.
      if (!(this.#resumable && worthKeeping)) rmSync(this.#partial, { force: true });
      await finished(this.#stream.end());
    } catch {
      // The download's own error is the one to report.
      this.#stream.destroy();
    }
  }

  /** Removes the partial files of older versions. Errors are ignored, as the download itself has succeeded. */
  async #removeOlderPartials(): Promise<void> {
    const folder = dirname(this.#path);
    const names = await readdir(folder).catch(() => []);
    await Promise.allSettled(
      names.filter((name) => name.startsWith(this.#prefix)).map((name) => rm(join(folder, name))),
    );
  }

  #writeError(thrown: unknown): DownloadError {
    const cause = toError(thrown);
    return new DownloadError('WRITE_FAILED', `the body cannot be saved as ${this.#path} (${cause.message})`, { cause });
  }
}
