import { gunzipSync, gzipSync } from 'node:zlib';
import { parquetMetadataAsync, parquetRead, type SchemaElement } from 'hyparquet';
import { ByteWriter, ParquetWriter } from 'hyparquet-writer';
import { cannotAppend, ExportError } from '../errors.js';
import type { OldExport } from '../export-file.js';
import { toJsonText } from '../json/json-encoder.js';
import { isRecord, scalarText, type TypedObject, type TypedValue, toPlain } from '../plain-value.js';
import { type Fields, fieldOf, type StagedRow } from '../staging/staged-rows.js';
import type { Columns, SavedShape, ScalarKind, Shape } from './parquet-shape.js';

export interface ParquetLayout {
  readonly compression: keyof typeof CODECS;
  readonly rowGroupSize: number;
}

const CODECS = { snappy: 'SNAPPY', gzip: 'GZIP', none: 'UNCOMPRESSED' } as const;
const CREATED_BY = 'dragline (hyparquet)';
const METADATA_KEY = 'dragline';
const METADATA_VERSION = 1;
// A row group is put together in memory.
const MAX_GROUP_BYTES = 4 * 2 ** 20;
const MAX_GROUP_CELLS = 2 ** 22;

const STRING = { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } } as const;
const ELEMENTS: Readonly<Record<ScalarKind, Omit<SchemaElement, 'name'>>> = {
  unknown: STRING,
  string: STRING,
  text: STRING,
  integer: { type: 'INT64' },
  long: { type: 'INT64' },
  double: { type: 'DOUBLE' },
  boolean: { type: 'BOOLEAN' },
  bytes: { type: 'BYTE_ARRAY' },
  timestamp: {
    type: 'INT64',
    converted_type: 'TIMESTAMP_MILLIS',
    logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: true, unit: 'MILLIS' },
  },
};

/** The bytes of a Parquet file, a row group at a time. */
export async function* writeParquet(
  batches: AsyncIterable<StagedRow[]>,
  columns: Columns,
  { compression, rowGroupSize }: ParquetLayout,
): AsyncGenerator<Uint8Array> {
  // Readers refuse a file that has no column.
  const shapes: [string, Shape][] = columns.shapes.size > 0 ? [...columns.shapes] : [['_empty', { kind: 'unknown' }]];
  const bytes = new ByteWriter();
  const writer = new ParquetWriter({
    writer: bytes,
    schema: [{ name: 'item', num_children: shapes.length }, ...shapes.flatMap(schemaOf)],
    codec: CODECS[compression],
    createdBy: CREATED_BY,
    compressors: { GZIP: (page) => gzipSync(page) },
    kvMetadata: [{ key: METADATA_KEY, value: JSON.stringify({ version: METADATA_VERSION, columns: columns.save() }) }],
  });
  const takeBytes = () => {
    const taken = Buffer.from(bytes.getBytes());
    bytes.index = 0;
    return taken;
  };

  const maxRows = Math.min(rowGroupSize, Math.ceil(MAX_GROUP_CELLS / shapes.length));
  for await (const rows of inGroups(batches, maxRows)) {
    const columnData = shapes.map(([name, shape]) => ({
      name,
      data: rows.map((row) => toColumnValue(fieldOf(row, name), shape)),
    }));
    await writer.write({ columnData, rowGroupSize: rows.length });
    yield takeBytes();
  }
  await writer.finish();
  yield takeBytes();
}

async function* inGroups(batches: AsyncIterable<StagedRow[]>, maxRows: number): AsyncGenerator<TypedObject[]> {
  const rows: TypedObject[] = [];
  let groupBytes = 0;
  for await (const batch of batches) {
    for (const { row, size } of batch) {
      rows.push(row);
      groupBytes += size;
      if (rows.length < maxRows && groupBytes < MAX_GROUP_BYTES) continue;
      yield rows;
      // The caller is done with the group by now, so the array is used again.
      rows.length = 0;
      groupBytes = 0;
    }
  }
  if (rows.length > 0) yield rows;
}

function schemaOf([name, shape]: [string, Shape]): SchemaElement[] {
  const element = { name, repetition_type: 'OPTIONAL' } as const;
  if (shape.kind === 'list') {
    return [
      { ...element, converted_type: 'LIST', logical_type: { type: 'LIST' }, num_children: 1 },
      { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
      ...schemaOf(['element', shape.element]),
    ];
  }
  if (shape.kind !== 'struct') return [{ ...element, ...ELEMENTS[shape.kind] }];
  // Parquet has no empty struct.
  if (shape.fields.size === 0) return [{ ...element, ...STRING }];
  return [{ ...element, num_children: shape.fields.size }, ...[...shape.fields].flatMap(schemaOf)];
}

/** Converts a value to what the writer takes for its column. The shape must have been widened to hold the value. */
function toColumnValue(value: TypedValue, shape: Shape): unknown {
  if (value === null) return null;
  switch (shape.kind) {
    case 'integer':
    case 'long':
      return BigInt(value as number | bigint);
    case 'double':
      return Number(value);
    case 'timestamp':
      return BigInt((value as Date).getTime());
    case 'text':
      return textOf(value);
    case 'list':
      return (value as TypedValue[]).map((element) => toColumnValue(element, shape.element));
    case 'struct': {
      if (shape.fields.size === 0) return '{}';
      const struct: Record<string, unknown> = {};
      for (const [name, inner] of shape.fields)
        struct[name] = toColumnValue(fieldOf(value as TypedObject, name), inner);
      return struct;
    }
    default:
      return value;
  }
}

function textOf(value: TypedValue): string {
  const plain = toPlain(value, '');
  return Array.isArray(plain) || isRecord(plain) || typeof plain === 'boolean' ? toJsonText(plain) : scalarText(plain);
}

/** Reads back a file that {@link writeParquet} made: its columns, and its rows a group at a time. */
export async function readParquet(
  old: OldExport,
): Promise<{ columns: [string, SavedShape][]; groups: AsyncIterable<Fields[]> }> {
  const byteLength = old.size;
  const file = { byteLength, slice: (start: number, end = byteLength) => new Uint8Array(old.read(start, end)).buffer };
  const metadata = await parquetMetadataAsync(file).catch((cause) => {
    throw new ExportError('CANNOT_APPEND', 'It is not a whole Parquet file.', { cause });
  });
  const note = metadata.key_value_metadata?.find(({ key }) => key === METADATA_KEY)?.value;
  const { version, columns = [] }: { version?: number; columns?: [string, SavedShape][] } = JSON.parse(note ?? '{}');
  // `created_by` is checked too, because another program that rewrites the file may keep our metadata.
  if (version !== METADATA_VERSION || metadata.created_by !== CREATED_BY) {
    throw cannotAppend('Another program wrote it, and its types might not be kept.');
  }

  async function* groups(): AsyncGenerator<Fields[]> {
    const options = { file, metadata, utf8: false, compressors: { GZIP: (page: Uint8Array) => gunzipSync(page) } };
    let rowStart = 0;
    for (const group of metadata.row_groups) {
      const rowEnd = rowStart + Number(group.num_rows);
      let rows: unknown[][] = [];
      await parquetRead({ ...options, rowStart, rowEnd, onComplete: (read) => (rows = read) });
      yield rows.map((row) => columns.map(([name, shape], index) => [name, fromColumnValue(row[index], shape)]));
      rowStart = rowEnd;
    }
  }
  return { columns, groups: groups() };
}

/** Undoes {@link toColumnValue}, on a value that the reader gave. */
function fromColumnValue(value: unknown, shape: SavedShape): TypedValue {
  if (value === null || value === undefined) return null;
  if (typeof shape === 'string') return shape === 'integer' ? Number(value) : (value as TypedValue);
  if ('list' in shape) return (value as unknown[]).map((element) => fromColumnValue(element, shape.list));
  const struct = value as Record<string, unknown>;
  return Object.fromEntries(shape.struct.map(([name, inner]) => [name, fromColumnValue(struct[name], inner)]));
}
