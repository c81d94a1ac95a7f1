import { types } from 'node:util';
import { cacheNames } from '../name-cache.js';
import type { TypedObject, TypedValue } from '../plain-value.js';

// A journal is JSON Lines, so that what a killed crawl leaves behind can be read. What JSON lacks is written as an
// object with one key that begins with `$`, and an item's own keys that begin so have the sign doubled.

/** The first line of every journal. */
export const JOURNAL_HEADER = '{"$journal":1}';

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
export interface JournalEntry {
  readonly row: TypedObject;
  readonly size: number;
}

const keyText = cacheNames((name) => `${JSON.stringify(name.startsWith('$') ? `$${name}` : name)}:`);

/** A row as a line of the journal, without its line break. */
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
  if (entries.length === 1 && Object.hasOwn(REVIVERS, entries[0][0])) return REVIVERS[entries[0][0]](entries[0][1]);
  return Object.fromEntries(entries.map(([key, inner]) => [key.startsWith('$') ? key.slice(1) : key, revive(inner)]));
}

/** The rows of the journal that begins at byte `start` of a file, a few at a time. */
export async function* readJournal(chunks: AsyncIterable<Buffer>, start: number): AsyncGenerator<JournalEntry[]> {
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
    if (isFirst && lines.shift() !== JOURNAL_HEADER) {
      throw new Error('Its rows were kept by another version of Dragline');
    }
    isFirst = false;
    yield lines.map((line) => ({
      row: line.includes('"$') ? revive(JSON.parse(line)) : JSON.parse(line),
      size: line.length,
    }));
  }
}

/** A row's value for a name, which may be one that every object inherits. */
export function fieldOf(row: TypedObject, name: string): TypedValue {
  return Object.hasOwn(row, name) ? row[name] : null;
}
