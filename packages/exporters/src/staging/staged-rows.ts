import { types } from 'node:util';
import { cacheNames } from '../name-cache.js';
import type { TypedObject, TypedValue } from '../plain-value.js';

// Rows are staged as JSON Lines, so that what a killed crawl leaves behind can be read. A value that JSON lacks is
// written as an object with one key that begins with `$`. An item's own key that begins with `$` has it doubled.

/** The line before the first staged row, with the version of the format. Jobs store it, so its key cannot change. */
export const STAGING_HEADER = '{"$journal":1}';

const LF = 10;

const REVIVERS: Readonly<Record<string, (text: string) => TypedValue>> = {
  $number: Number,
  $bigint: BigInt,
  $date: (text) => new Date(text),
  $bytes: (text) => Buffer.from(text, 'base64'),
};

/** The names and values of one row. */
export type Fields = readonly (readonly [name: string, value: TypedValue])[];

/** A row that was read back, and the length of its line. */
export interface StagedRow {
  readonly row: TypedObject;
  readonly size: number;
}

const keyText = cacheNames((name) => `${JSON.stringify(name.startsWith('$') ? `$${name}` : name)}:`);

/** Encodes a row as one line, without its line break. */
export function encodeFields(fields: Fields): string {
  let text = '';
  for (const [name, value] of fields) text += (text ? ',' : '') + keyText(name) + encode(value);
  return `{${text}}`;
}

function encode(value: TypedValue): string {
  if (typeof value === 'number' && !Number.isFinite(value)) return `{"$number":"${value}"}`;
  if (typeof value === 'bigint') return `{"$bigint":"${value}"}`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(encode).join(',')}]`;
  if (types.isDate(value)) return `{"$date":"${value.toISOString()}"}`;
  if (types.isUint8Array(value)) return `{"$bytes":"${Buffer.from(value).toString('base64')}"}`;
  return encodeFields(Object.entries(value));
}

function revive(value: TypedValue): TypedValue {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(revive);
  const entries = Object.entries(value);
  if (entries.length === 1) {
    const [[tag, text]] = entries;
    if (Object.hasOwn(REVIVERS, tag)) return REVIVERS[tag](text);
  }
  return Object.fromEntries(entries.map(([key, inner]) => [key.startsWith('$') ? key.slice(1) : key, revive(inner)]));
}

/** Reads the rows that were staged from byte `start` of a file on. It yields them in batches, one for each chunk. */
export async function* readStagedRows(chunks: AsyncIterable<Buffer>, start: number): AsyncGenerator<StagedRow[]> {
  let toSkip = start;
  let unfinished: Buffer[] = [];
  let isFirst = true;
  for await (const whole of chunks) {
    const chunk = whole.subarray(toSkip);
    toSkip = Math.max(0, toSkip - whole.length);
    const end = chunk.lastIndexOf(LF);
    if (end < 0) {
      if (chunk.length > 0) unfinished.push(chunk);
      continue;
    }
    const lines = Buffer.concat([...unfinished, chunk.subarray(0, end)])
      .toString()
      .split('\n');
    unfinished = [chunk.subarray(end + 1)];
    if (isFirst && lines.shift() !== STAGING_HEADER) {
      throw new Error('Its rows were kept by another version of Dragline');
    }
    isFirst = false;
    yield lines.map((line) => ({
      // Most lines have no key that begins with `$`, and need no second pass.
      row: line.includes('"$') ? revive(JSON.parse(line)) : JSON.parse(line),
      size: line.length,
    }));
  }
}

/** A row's value for a name, or `null`. It is safe for names that every object inherits, such as `constructor`. */
export function fieldOf(row: TypedObject, name: string): TypedValue {
  return Object.hasOwn(row, name) ? row[name] : null;
}
