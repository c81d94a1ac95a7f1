import { randomUUID } from 'node:crypto';
import { appendFileSync, createReadStream, openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BaseItemExporter, type ExporterState } from '../base-exporter.js';
import { cannotAppend } from '../errors.js';
import { encodeFields, type Fields, JOURNAL_HEADER, type JournalEntry, readJournal } from './staged-rows.js';

/**
 * An exporter of a format whose layout depends on every row. It writes the rows to a journal as they come, and converts
 * that when it finishes. The journal is the file itself if that has `rewrite`, and otherwise a temporary file.
 */
export abstract class JournaledExporter extends BaseItemExporter {
  static override readonly isWrittenAtEnd: boolean = true;
  /** How many bytes of the file come before the journal. */
  #start = 0;
  #temporary: number | undefined;

  /** @internal Makes the finished file. */
  protected abstract convert(entries: AsyncIterable<JournalEntry[]>): AsyncIterable<Uint8Array>;

  override startExporting(): unknown {
    return this.startJournal(0);
  }

  override async finishExporting(): Promise<void> {
    const transform = (chunks: AsyncIterable<Buffer>) => this.convert(readJournal(chunks, this.#start));
    if (this.file.rewrite) return this.file.rewrite(transform);

    const journal = createReadStream('', { fd: this.#temporaryFile(), start: 0 });
    this.#temporary = undefined;
    try {
      for await (const bytes of transform(journal)) await this.file.write(bytes);
    } finally {
      journal.destroy();
    }
  }

  override checkpoint(): ExporterState {
    return { journalStart: this.#start };
  }

  override resumeExporting(state: ExporterState): void {
    this.#needRewrite();
    this.#start = state.journalStart as number;
  }

  /** @internal Begins the journal after the `start` bytes that the file already holds, which finishing drops. */
  protected startJournal(start: number): unknown {
    if (start > 0) this.#needRewrite();
    this.#start = start;
    return this.#writeLine(JOURNAL_HEADER);
  }

  /** @internal */
  protected writeRow(fields: Fields): unknown {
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
      // With no name, it goes when the process does, however that ends.
      unlinkSync(path);
    }
    return this.#temporary;
  }

  #needRewrite(): void {
    if (this.file.rewrite) return;
    throw cannotAppend(`${this.constructor.name} can only go on with a file that has rewrite().`);
  }
}
