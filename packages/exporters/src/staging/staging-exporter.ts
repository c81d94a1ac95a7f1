import { randomUUID } from 'node:crypto';
import { appendFileSync, createReadStream, openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BaseItemExporter, type ExporterState } from '../base-exporter.js';
import { cannotAppend } from '../errors.js';
import { encodeFields, type Fields, readStagedRows, STAGING_HEADER, type StagedRow } from './staged-rows.js';

/**
 * An exporter of a format whose layout depends on every row. It stages the rows as they come, and converts them when it
 * finishes. They are staged in the file itself if that has `rewrite`, and otherwise in a temporary file.
 */
export abstract class StagingExporter extends BaseItemExporter {
  static override readonly isWrittenAtEnd: boolean = true;
  /** How many bytes of the file come before the staged rows. */
  #start = 0;
  #temporary: number | undefined;

  /** @internal Makes the finished file. */
  protected abstract convert(batches: AsyncIterable<StagedRow[]>): AsyncIterable<Uint8Array>;

  override startExporting(): unknown {
    return this.startStaging(0);
  }

  override async finishExporting(): Promise<void> {
    const transform = (chunks: AsyncIterable<Buffer>) => this.convert(readStagedRows(chunks, this.#start));
    if (this.file.rewrite) return this.file.rewrite(transform);

    const staged = createReadStream('', { fd: this.#temporaryFile(), start: 0 });
    this.#temporary = undefined;
    try {
      for await (const bytes of transform(staged)) await this.file.write(bytes);
    } finally {
      staged.destroy();
    }
  }

  override checkpoint(): ExporterState {
    // Jobs store this state, so its key cannot change.
    return { journalStart: this.#start };
  }

  override resumeExporting(state: ExporterState): void {
    this.#needRewrite();
    this.#start = state.journalStart as number;
  }

  /** @internal Begins staging after the `start` bytes that the file already holds. Finishing drops those bytes. */
  protected startStaging(start: number): unknown {
    if (start > 0) this.#needRewrite();
    this.#start = start;
    return this.#writeLine(STAGING_HEADER);
  }

  /** @internal */
  protected stageRow(fields: Fields): unknown {
    return this.#writeLine(encodeFields(fields));
  }

  #writeLine(line: string): unknown {
    const bytes = Buffer.from(`${line}\n`);
    return this.file.rewrite ? this.file.write(bytes) : appendFileSync(this.#temporaryFile(), bytes);
  }

  #temporaryFile(): number {
    if (this.#temporary === undefined) {
      const path = join(tmpdir(), `dragline-${randomUUID()}`);
      this.#temporary = openSync(path, 'ax+', 0o600);
      // Once it is unlinked, the system removes the file when the process ends, even if that is killed.
      unlinkSync(path);
    }
    return this.#temporary;
  }

  #needRewrite(): void {
    if (this.file.rewrite) return;
    throw cannotAppend(`${this.constructor.name} can only go on with a file that has rewrite().`);
  }
}
