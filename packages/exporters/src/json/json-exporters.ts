import { BASE_OPTIONS, BaseItemExporter, type ExporterState, type ItemExporterOptions } from '../base-exporter.js';
import { cannotAppend, checkChoice, checkOption } from '../errors.js';
import type { ExportFile, OldExport } from '../export-file.js';
import { JsonEncoder, unicodeEscape } from './json-encoder.js';

export interface JsonExporterOptions extends ItemExporterOptions {
  /** Whether to write all but ASCII as `\uXXXX`. By default, only when no `encoding` is given. */
  ensureAscii?: boolean;
  sortKeys?: boolean;
  /** By default `[', ', ': ']`. The most compact are `[',', ':']`. */
  separators?: readonly [between: string, afterKey: string];
}

const JSON_OPTIONS = [...BASE_OPTIONS, 'ensureAscii', 'sortKeys', 'separators'];

function createEncoder(options: JsonExporterOptions, indent: number | null): JsonEncoder {
  const { ensureAscii = !options.encoding, sortKeys = false, separators } = options;
  checkChoice('ensureAscii', ensureAscii, [true, false]);
  checkChoice('sortKeys', sortKeys, [true, false]);
  const areValid = !separators || (Array.isArray(separators) && /^ *, *\| *: *$/.test(separators.join('|')));
  checkOption('separators', separators, areValid, 'a comma and a colon, with or without spaces');
  return new JsonEncoder({ ensureAscii, sortKeys, separators, indent: indent ?? 0 });
}

/**
 * Writes one JSON object a line.
 *
 * @example
 * ```ts
 * const exporter = new JsonLinesItemExporter(process.stdout);
 * await exporter.startExporting();
 * await exporter.exportItem({ title: 'Dune', price: 9.5 });
 * await exporter.finishExporting();
 * // {"title": "Dune", "price": 9.5}
 * ```
 */
export class JsonLinesItemExporter extends BaseItemExporter {
  static override readonly isAppendOnly: boolean = true;
  static override readonly contentType: string = 'application/jsonl';
  /** @internal */
  protected static override readonly optionNames: readonly string[] = JSON_OPTIONS;
  readonly #encoder: JsonEncoder;

  constructor(file: ExportFile, options: JsonExporterOptions = {}) {
    super(file, options);
    this.#encoder = createEncoder(options, null);
  }

  exportItem(item: object): unknown {
    const json = this.#encoder.encodeFields(this.getSerializedFields(item));
    return this.write(`${this.textEncoding.substitute(json, unicodeEscape)}\n`);
  }

  override async appendExporting(old: OldExport): Promise<void> {
    const text = this.adoptOldText(old, { addsAscii: this.#encoder.ensureAscii });
    if (text && !/^\s*(\{|$)/.test(text.head)) throw cannotAppend('It is not JSON Lines, with one object a line.');
    // If a crash cut the last line short, the next item must not be joined to it.
    if (text && !text.tail.endsWith('\n')) await this.write('\n');
    await this.startExporting();
  }
}

/**
 * Writes one JSON array of objects.
 *
 * @example
 * ```ts
 * const exporter = new JsonItemExporter(process.stdout);
 * await exporter.startExporting();
 * for (const title of ['Dune', 'Emma']) await exporter.exportItem({ title });
 * await exporter.finishExporting();
 * // [
 * // {"title": "Dune"},
 * // {"title": "Emma"}
 * // ]
 * ```
 */
export class JsonItemExporter extends BaseItemExporter {
  static override readonly contentType: string = 'application/json';
  /** @internal */
  protected static override readonly optionNames: readonly string[] = JSON_OPTIONS;
  readonly #encoder: JsonEncoder;
  readonly #newline = this.indent === null ? '' : '\n';
  /** What goes before the next item. */
  #lead = '';

  constructor(file: ExportFile, options: JsonExporterOptions = {}) {
    super(file, options);
    this.#encoder = createEncoder(options, this.indent);
  }

  override startExporting(): unknown {
    return this.write(`[${this.#newline}`);
  }

  exportItem(item: object): unknown {
    const json = this.#encoder.encodeFields(this.getSerializedFields(item));
    const text = this.#lead + this.textEncoding.substitute(json, unicodeEscape);
    this.#lead = `,${this.#newline}`;
    return this.write(text);
  }

  override finishExporting(): unknown {
    return this.write(`${this.#newline}]`);
  }

  override appendExporting(old: OldExport): unknown {
    const text = this.adoptOldText(old, { addsAscii: this.#encoder.ensureAscii });
    if (!text) return this.startExporting();
    const [, last, footer] = /([^ \t\r\n])([ \t\r\n]*\][ \t\r\n]*)$/.exec(text.tail) ?? [];
    if (!/^\s*\[/.test(text.head) || !footer) throw cannotAppend('It is not a whole JSON array.');
    old.truncate(old.size - this.textEncoding.encode(footer).length);
    // No comma is needed in an empty array, or where someone has deleted the last item and left the comma before it.
    const needsComma = last !== '[' && last !== ',';
    this.#lead = needsComma ? `,${this.#newline}` : this.#newline;
    return undefined;
  }

  override checkpoint(): ExporterState {
    return { ...super.checkpoint(), lead: this.#lead };
  }

  override resumeExporting(state: ExporterState): void {
    super.resumeExporting(state);
    this.#lead = String(state.lead);
  }
}
