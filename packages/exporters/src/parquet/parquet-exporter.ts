import { BASE_OPTIONS, type ExporterState, type ItemExporterOptions, MAX_COLUMNS } from '../base-exporter.js';
import { checkChoice, checkOption } from '../errors.js';
import type { ExportFile, OldExport } from '../export-file.js';
import { refuse, toTyped } from '../plain-value.js';
import type { StagedRow } from '../staging/staged-rows.js';
import { StagingExporter } from '../staging/staging-exporter.js';
import type { ParquetLayout } from './parquet-file.js';
import { Columns, declaredShape, type ParquetColumnType, type SavedShape } from './parquet-shape.js';

export interface ParquetExporterOptions extends ItemExporterOptions {
  /** By default `snappy`. */
  compression?: 'snappy' | 'gzip' | 'none';
  /** The most rows in a row group, by default 100,000. A group also ends at 4 MB of values. */
  rowGroupSize?: number;
  /** The types that columns begin with, so that every file of a feed has the same. They still widen to hold a value. */
  columnTypes?: Readonly<Record<string, ParquetColumnType>>;
}

/** Writes Apache Parquet. Each column has the narrowest type that holds all of its values, lists and objects included. */
export class ParquetItemExporter extends StagingExporter {
  static override readonly contentType: string = 'application/vnd.apache.parquet';
  /** @internal */
  protected static override readonly optionNames: readonly string[] = [
    ...BASE_OPTIONS,
    ...['compression', 'rowGroupSize', 'columnTypes'],
  ];
  readonly #layout: ParquetLayout;
  readonly #columns = new Columns((column, reason) =>
    this.warnOfField(column, `${reason}, so Parquet gets them as strings.`),
  );

  constructor(file: ExportFile, options: ParquetExporterOptions = {}) {
    super(file, options);
    const { compression = 'snappy', rowGroupSize = 100_000, columnTypes = {} } = options;
    checkChoice('compression', compression, ['snappy', 'gzip', 'none']);
    checkOption('rowGroupSize', rowGroupSize, Number.isInteger(rowGroupSize) && rowGroupSize > 0, '1 or more');
    const shape = declaredShape(columnTypes);
    const declared = typeof shape === 'object' && 'struct' in shape ? shape.struct : undefined;
    const types = 'string, integer, double, boolean, timestamp, bytes, [type] or { name: type }';
    checkOption('columnTypes', columnTypes, declared !== undefined, `an object whose values are ${types}`);

    this.#layout = { compression, rowGroupSize };
    const listed = Object.values(this.fieldsToExport ?? []).map((name): [string, SavedShape] => [name, 'unknown']);
    this.#columns.restore([...listed, ...(declared ?? [])]);
  }

  exportItem(item: object): unknown {
    const fields = this.getSerializedFields(item, true).map(([name, value]) => [name, toTyped(value, name)] as const);
    const { shapes } = this.#columns;
    if (shapes.size + fields.length > MAX_COLUMNS) {
      const excess = fields.filter(([name]) => !shapes.has(name)).at(MAX_COLUMNS - shapes.size);
      if (excess) throw refuse(excess[0], `would be a column past the limit of ${MAX_COLUMNS}`);
    }
    for (const [name, value] of fields) this.#columns.widenFor(name, value);
    return this.stageRow(fields);
  }

  /** Stages the rows of a file that this exporter wrote, and continues with its column types. */
  override async appendExporting(old: OldExport): Promise<void> {
    const { readParquet } = await import('./parquet-file.js');
    const { columns, groups } = await readParquet(old);
    this.#columns.restore(columns);
    await this.startStaging(old.size);
    for await (const rows of groups) {
      for (const fields of rows) await this.stageRow(fields);
    }
  }

  override checkpoint(): ExporterState {
    return { ...super.checkpoint(), columns: this.#columns.save() };
  }

  override resumeExporting(state: ExporterState): void {
    super.resumeExporting(state);
    this.#columns.restore(state.columns as [string, SavedShape][]);
  }

  /** @internal */
  protected async *convert(batches: AsyncIterable<StagedRow[]>): AsyncIterable<Uint8Array> {
    const { writeParquet } = await import('./parquet-file.js');
    yield* writeParquet(batches, this.#columns, this.#layout);
  }
}
