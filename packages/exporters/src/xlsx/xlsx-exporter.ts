import { BASE_OPTIONS, type ExporterState, type ItemExporterOptions, MAX_COLUMNS } from '../base-exporter.js';
import { cannotAppend, checkChoice, checkOption } from '../errors.js';
import type { ExportFile, OldExport } from '../export-file.js';
import { refuse } from '../plain-value.js';
import type { StagedRow } from '../staging/staged-rows.js';
import { StagingExporter } from '../staging/staging-exporter.js';
import { type Cell, MAX_CELL_LENGTH, splitText, toCell } from './xlsx-cells.js';
import type { SheetField } from './xlsx-file.js';

export interface XlsxExporterOptions extends ItemExporterOptions {
  /** By default `Items`. Later sheets are `Items (2)` and so on. */
  sheetName?: string;
  /** How many items a sheet takes. By default, as many as fit in Excel's 1,048,576 rows. */
  rowsPerSheet?: number;
  /** Whether the first row of each sheet names the columns. By default it does. */
  includeHeadersLine?: boolean;
  /** What stands between the strings of a list. By default a comma. */
  joinMultivalued?: string;
  /** For text past Excel's 32,767 characters. `split`, the default, goes on in the next columns. */
  longCells?: 'split' | 'truncate' | 'refuse';
}

const MAX_ROWS = 1_048_576;
const SHEET_NAME = /^(?!'|history$)[^\p{Cc}\\/?*:[\]]{1,31}(?<!')$/iu;
/** Leaves room in a heading for the number of a piece. */
const MAX_NAME_LENGTH = MAX_CELL_LENGTH - ` (${MAX_COLUMNS})`.length;
const WIDTH = { least: 8, date: 19, most: 60 };

/** Writes an Excel workbook with a row for each item. Text stays text, whatever it looks like. */
export class XlsxItemExporter extends StagingExporter {
  static override readonly contentType: string = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
  /** @internal */
  protected static override readonly optionNames: readonly string[] = [
    ...BASE_OPTIONS,
    ...['sheetName', 'rowsPerSheet', 'includeHeadersLine', 'joinMultivalued', 'longCells'],
  ];
  readonly #options: Required<Omit<XlsxExporterOptions, keyof ItemExporterOptions>>;
  #fields = new Map<string, SheetField>();
  #columnCount = 0;
  #rowCount = 0;

  constructor(file: ExportFile, options: XlsxExporterOptions = {}) {
    super(file, options);
    const { sheetName = 'Items', includeHeadersLine = true, joinMultivalued = ',', longCells = 'split' } = options;
    const maxRows = MAX_ROWS - (includeHeadersLine ? 1 : 0);
    const { rowsPerSheet = maxRows } = options;
    const isName = typeof sheetName === 'string' && SHEET_NAME.test(sheetName);
    checkOption('sheetName', sheetName, isName, 'a name that Excel allows: up to 31 characters, and none of \\/?*:[]');
    const isCount = Number.isInteger(rowsPerSheet) && rowsPerSheet > 0 && rowsPerSheet <= maxRows;
    checkOption('rowsPerSheet', rowsPerSheet, isCount, `from 1 to ${maxRows}`);
    checkChoice('includeHeadersLine', includeHeadersLine, [true, false]);
    checkOption('joinMultivalued', joinMultivalued, typeof joinMultivalued === 'string', 'a string');
    checkChoice('longCells', longCells, ['split', 'truncate', 'refuse']);

    this.#options = { sheetName, rowsPerSheet, includeHeadersLine, joinMultivalued, longCells };
    this.#makeRoom(Object.values(this.fieldsToExport ?? []).map((name) => [name, null]));
  }

  exportItem(item: object): unknown {
    const cells = this.getSerializedFields(item, true).map(([name, value]) => [name, this.#cell(value, name)] as const);
    this.#makeRoom(cells);
    const written = this.stageRow(cells);
    this.#rowCount++;
    return written;
  }

  /** Always refuses: whoever opened the old workbook may have added what a rewrite would lose. */
  override appendExporting(_old: OldExport): unknown {
    throw cannotAppend('An Excel workbook is only ever written whole.');
  }

  override checkpoint(): ExporterState {
    return { ...super.checkpoint(), fields: [...this.#fields], rowCount: this.#rowCount };
  }

  override resumeExporting(state: ExporterState): void {
    super.resumeExporting(state);
    this.#fields = new Map(state.fields as [string, SheetField][]);
    this.#columnCount = [...this.#fields.values()].reduce((count, { span }) => count + span, 0);
    this.#rowCount = state.rowCount as number;
  }

  /** @internal */
  protected async *convert(batches: AsyncIterable<StagedRow[]>): AsyncIterable<Uint8Array> {
    const { writeWorkbook } = await import('./xlsx-file.js');
    yield* writeWorkbook(batches, { ...this.#options, fields: this.#fields, rowCount: this.#rowCount });
  }

  #cell(value: unknown, name: string): Cell {
    const { joinMultivalued, longCells } = this.#options;
    const cell = toCell(value, name, joinMultivalued);
    if (typeof cell !== 'string' || cell.length <= MAX_CELL_LENGTH) return cell;

    const fault = `is longer than the ${MAX_CELL_LENGTH} characters that a cell holds`;
    if (longCells === 'refuse') throw refuse(name, fault);
    const outcome = longCells === 'split' ? `goes on under ${JSON.stringify(`${name} (2)`)}` : 'is cut short';
    this.warnOfField(name, `${fault}, and ${outcome}.`);
    return longCells === 'split' ? cell : splitText(cell)[0];
  }

  /** Adds and widens columns for a row, or refuses it and changes nothing. */
  #makeRoom(cells: readonly (readonly [name: string, cell: Cell])[]): void {
    const changed: [string, SheetField][] = [];
    let columnCount = this.#columnCount;
    for (const [name, cell] of cells) {
      const known = this.#fields.get(name);
      const length = displayLength(cell);
      const pieces = length > MAX_CELL_LENGTH ? splitText(String(cell)).length : 1;
      const span = Math.max(known?.span ?? 1, pieces);
      const width = Math.min(Math.max(known?.width ?? name.length, WIDTH.least, length), WIDTH.most);
      if (span === known?.span && width === known.width) continue;

      columnCount += span - (known?.span ?? 0);
      if (name.length > MAX_NAME_LENGTH) throw refuse(`${name.slice(0, 40)}...`, 'has a name too long for a cell');
      if (columnCount > MAX_COLUMNS) throw refuse(name, `would be a column past the limit of ${MAX_COLUMNS}`);
      changed.push([name, { span, width }]);
    }
    for (const [name, field] of changed) this.#fields.set(name, field);
    this.#columnCount = columnCount;
  }
}

/** How many characters wide a cell's value is shown. */
function displayLength(cell: Cell): number {
  if (cell === null) return 0;
  return typeof cell === 'object' ? WIDTH.date : String(cell).length;
}
