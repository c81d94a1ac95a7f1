import {
  BASE_OPTIONS,
  BaseItemExporter,
  type ExporterState,
  type ItemExporterOptions,
  MAX_COLUMNS,
} from '../base-exporter.js';
import { checkChoice } from '../errors.js';
import type { ExportFile, OldExport } from '../export-file.js';
import { cacheNames } from '../name-cache.js';
import { refuse, toPlain } from '../plain-value.js';
import { type CsvCellOptions, CsvCells } from './csv-cells.js';
import { CsvDialect, type CsvDialectOptions } from './csv-dialect.js';
import { looseHeading, readFirstRow } from './csv-header.js';
import { widenRows } from './csv-widen.js';

export interface CsvExporterOptions extends ItemExporterOptions, CsvCellOptions, CsvDialectOptions {
  /** Whether the first row names the columns. By default it does. */
  includeHeadersLine?: boolean;
}

interface CsvState extends ExporterState {
  readonly columns: readonly string[];
  readonly firstWidth: number | null;
  readonly lineTerminator: string;
  readonly hasOldHeader?: boolean;
}

/**
 * Writes a row for each item. Without `fieldsToExport`, the columns are the first item's fields, and then those that
 * appear later. The later ones need a file that has `rewrite`; in any other they are left out, with a warning.
 *
 * @example
 * ```ts
 * const exporter = new CsvItemExporter(process.stdout, { fieldsToExport: { title: 'Title', price: 'Price' } });
 * await exporter.startExporting();
 * await exporter.exportItem({ title: 'Dune', price: 9.5 });
 * await exporter.finishExporting();
 * // Title,Price
 * // Dune,9.5
 * ```
 */
export class CsvItemExporter extends BaseItemExporter {
  static override readonly contentType: string = 'text/csv';
  /** @internal */
  protected static override readonly optionNames: readonly string[] = [
    ...BASE_OPTIONS,
    ...['dialect', 'delimiter', 'quotechar', 'doublequote', 'escapechar', 'quoting', 'lineterminator'],
    ...['includeHeadersLine', 'joinMultivalued', 'errors', 'escapeFormulae'],
  ];
  readonly #cells: CsvCells;
  readonly #includeHeadersLine: boolean;
  readonly #loosen = cacheNames(looseHeading);
  #lineTerminator: string;
  #columns: string[] = [];
  #positions = new Map<string, number>();
  /** The positions of an old file's headings, which a person may have edited, by their {@link looseHeading}. */
  #oldHeadings: Map<string, number> | undefined;
  /** How many cells the first row has, or `null` before there is one. Columns beyond that were added later. */
  #firstWidth: number | null = null;

  constructor(file: ExportFile, options: CsvExporterOptions = {}) {
    super(file, options);
    const { includeHeadersLine = true } = options;
    checkChoice('includeHeadersLine', includeHeadersLine, [true, false]);
    this.#cells = new CsvCells(options, new CsvDialect(options), this.textEncoding, this.warn);
    this.#includeHeadersLine = includeHeadersLine;
    this.#lineTerminator = this.#cells.dialect.lineterminator;
  }

  exportItem(item: object): unknown {
    const row: string[] = new Array(this.#columns.length).fill(this.#cells.empty);
    let added: string[] | undefined;
    const fields = this.getSerializedFields(item, true);
    for (const [name, value] of fields) {
      let position = this.#positions.get(name) ?? this.#findOldHeading(name, fields);
      if (position === undefined) {
        if (!this.#canAdd(name)) continue;
        if (row.length >= MAX_COLUMNS) throw refuse(name, `would be a column past the limit of ${MAX_COLUMNS}`);
        added ??= [];
        added.push(name);
        position = row.length;
      }
      row[position] = this.#cells.cell(toPlain(value, name), name);
    }

    // The columns are added only after every cell has been made, so that a refused item leaves none behind.
    const headings = added && this.#headings(added);
    if (added) this.#addColumns(added);
    if (this.#firstWidth !== null) return this.write(this.#line(row));
    this.#firstWidth = row.length;
    return this.write((this.#includeHeadersLine ? this.#line(headings ?? []) : '') + this.#line(row));
  }

  override finishExporting(): unknown {
    if (this.#firstWidth === null) {
      const headings = this.#headings(Object.values(this.fieldsToExport ?? []));
      return headings.length > 0 ? this.write(this.#line(headings)) : undefined;
    }
    const firstWidth = this.#firstWidth;
    if (this.#columns.length === firstWidth) return undefined;
    // Only the added columns need headings, since the rewrite keeps those that the file already has.
    const headings = this.#headings(this.#columns.map((name, index) => (index < firstWidth ? '' : name)));
    return this.file.rewrite?.(widenRows(this.#columns.length, headings, this.#cells, this.textEncoding));
  }

  /** Takes the columns and line ending from the old file, so that new values go under the right headings. */
  override appendExporting(old: OldExport): unknown {
    const text = this.adoptOldText(old);
    if (!text) return this.startExporting();
    const hasOldHeader = this.#includeHeadersLine;
    const firstRow = readFirstRow(text, this.#cells.dialect, hasOldHeader);
    const ending = /\r?\n$|\r$/.exec(text.tail)?.[0];
    const lineTerminator = ending ?? /\r\n?|\n/.exec(text.head)?.[0] ?? this.#lineTerminator;
    const columns = hasOldHeader ? firstRow : [];
    const firstWidth = hasOldHeader ? firstRow.length : null;
    this.resumeExporting({ columns, firstWidth, lineTerminator, hasOldHeader });
    return ending ? undefined : this.write(lineTerminator);
  }

  override checkpoint(): ExporterState {
    const state: CsvState = {
      columns: this.#columns,
      firstWidth: this.#firstWidth,
      lineTerminator: this.#lineTerminator,
      hasOldHeader: this.#oldHeadings !== undefined,
    };
    return { ...super.checkpoint(), ...state };
  }

  override resumeExporting(state: ExporterState): void {
    super.resumeExporting(state);
    const { columns, firstWidth, lineTerminator, hasOldHeader } = state as CsvState;
    this.#setColumns([...columns]);
    this.#firstWidth = firstWidth;
    const headings = columns.slice(0, firstWidth ?? 0).map((heading, at) => [looseHeading(heading), at] as const);
    this.#oldHeadings = hasOldHeader ? new Map(headings) : undefined;
    this.#lineTerminator = lineTerminator;
  }

  #setColumns(columns: string[]): void {
    this.#columns = columns;
    this.#positions = new Map(columns.map((name, position) => [name, position]));
  }

  #addColumns(names: readonly string[]): void {
    if (this.#oldHeadings) {
      const oldColumns = this.#columns.slice(0, this.#firstWidth ?? 0);
      const header = JSON.stringify(oldColumns.join(', ').slice(0, 200));
      const outcome = `gets a new column, as the old file's header lacks it: ${header}.`;
      for (const name of names) this.warnOfField(name, outcome);
    }
    this.#setColumns([...this.#columns, ...names]);
  }

  /** The position of an old file's heading that differs from a field's name only as {@link looseHeading} allows. */
  #findOldHeading(name: string, fields: readonly [name: string, value: unknown][]): number | undefined {
    const loose = this.#loosen(name);
    const position = this.#oldHeadings?.get(loose);
    if (position === undefined) return undefined;
    // Two fields of one item must not share a cell.
    const isAmbiguous = fields.some(([other]) => other !== name && this.#loosen(other) === loose);
    return isAmbiguous ? undefined : position;
  }

  #canAdd(name: string): boolean {
    if (this.#firstWidth === null || this.file.rewrite) return true;
    this.warnOfField(
      name,
      'is left out: the CSV header is already written. List the fields to export, or write to a file.',
    );
    return false;
  }

  #headings(names: readonly string[]): string[] {
    return this.#includeHeadersLine ? names.map((name) => this.#cells.cell(name, name)) : [];
  }

  #line(row: string[]): string {
    return this.#cells.dialect.row(row) + this.#lineTerminator;
  }
}
