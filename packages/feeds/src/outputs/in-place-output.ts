import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { type FileMark, syncAndMark } from '../job/file-record.js';
import { OwnWrites } from '../job/own-writes.js';
import type { Output } from './output.js';
import { SpoolFile } from './spool-file.js';

/** Appends directly to a local destination. It is for formats whose files are valid after every item. */
export class InPlaceOutput implements Output {
  readonly file: SpoolFile;
  readonly old: SpoolFile | undefined;
  readonly #isNew: boolean;
  readonly #ownWrites: OwnWrites | undefined;

  /** In a job, `notePath` is a file in the job's folder in which each write is noted. See {@link OwnWrites}. */
  constructor(path: string, onFailure: () => void, notePath: string | undefined) {
    this.#isNew = !existsSync(path);
    this.file = new SpoolFile(path, onFailure);
    this.old = this.file.size > 0 ? this.file : undefined;
    if (notePath === undefined) return;
    const ownWrites = new OwnWrites(notePath);
    this.file.beforeWrite = (start, bytes) => ownWrites.note(start, bytes);
    this.#ownWrites = ownWrites;
  }

  drain(): undefined {
    this.file.flush();
    if (this.file.failure) throw this.file.failure;
  }

  mark(): FileMark {
    return { ...syncAndMark(this.file), inPlace: this.file.path, expected: undefined };
  }

  async finish(): Promise<void> {
    this.file.close();
    this.#ownWrites?.close();
  }

  abandon(): void {
    this.file.flush();
    this.file.abandon();
    this.#ownWrites?.close();
  }

  async discard(): Promise<void> {
    this.file.abandon();
    this.#ownWrites?.close();
    // Even a file that this crawl created is removed only if it is empty, as another crawl may have added to it.
    if (this.#isNew && (await stat(this.file.path)).size === 0) await this.file.remove();
  }
}
