import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { type FileMark, markFile } from '../job/file-record.js';
import { OwnWrites } from '../job/own-writes.js';
import type { Output } from './output.js';
import { SpoolFile } from './spool-file.js';

/** Adds straight to a local file, in a format that is valid after every item. */
export class InPlaceOutput implements Output {
  readonly file: SpoolFile;
  readonly old: SpoolFile | undefined;
  readonly #isNew: boolean;
  readonly #ownWrites: OwnWrites | undefined;

  /** A job gives `notePath`, a file of its own in which each write is noted. */
  constructor(path: string, onFailure: () => void, notePath: string | undefined) {
    this.#isNew = !existsSync(path);
    this.file = new SpoolFile(path, onFailure);
    this.old = this.file.size > 0 ? this.file : undefined;
    if (notePath === undefined) return;
    const ownWrites = new OwnWrites(notePath);
    this.file.beforeWrite = (start, bytes) => ownWrites.note(start, bytes);
    this.#ownWrites = ownWrites;
  }

  settle(): undefined {
    this.file.flush();
    if (this.file.failure) throw this.file.failure;
  }

  mark(): FileMark {
    return { ...markFile(this.file), inPlace: this.file.path, expected: undefined };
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
    // Another crawl may have added to it meanwhile.
    if (this.#isNew && (await stat(this.file.path)).size === 0) await this.file.remove();
  }
}
