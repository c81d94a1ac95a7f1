import { types } from 'node:util';
import { type PlainValue, toJsonText } from '@dragline/exporters';
import { storableText } from './column-names.js';

export const COLUMN_TYPES = ['text', 'number', 'integer', 'boolean', 'timestamp', 'bytes', 'json'] as const;

/** The types that a column can be made with. */
export type SqlColumnType = (typeof COLUMN_TYPES)[number];

/** What a field holds. Dates within lists and objects are already text. */
export type Value = PlainValue | Date;

/** How an existing column takes a value. With `other`, the database makes what it can of the value's text. */
export type ColumnKind = 'text' | 'number' | 'json' | 'bytes' | 'array' | 'other';

/** Why one item cannot be stored, when others can. */
export class RowRefusal extends Error {}

/** Codes and telephone numbers, whose leading `0` or `+` a column of numbers would drop. */
const NOT_A_QUANTITY = /^\s*(0|\+)\d+\s*$/;
/** Matches every escape, so that an escaped backslash is not taken for the start of one. */
const JSON_ESCAPE = /\\(?:(u0000|ud[89a-f][\da-f]{2})|.)/g;

/** The type of column that suits a value. */
export function typeOf(value: NonNullable<Value>): SqlColumnType {
  if (typeof value === 'string') return 'text';
  if (typeof value === 'boolean') return 'boolean';
  // Not `integer`: the price after 10 may be 9.5.
  if (typeof value !== 'object') return 'number';
  if (types.isDate(value)) return 'timestamp';
  return types.isUint8Array(value) ? 'bytes' : 'json';
}

/** Whether a value holds a NUL, which {@link toColumnValue} replaces. */
export function holdsNul(value: Value): boolean {
  if (typeof value === 'string') return value.includes('\0');
  return value !== null && typeOf(value) === 'json' && Object.values(value).some(holdsNul);
}

/** A value in the form that a kind of column takes. */
export function toColumnValue(value: Value, kind: ColumnKind): unknown {
  if (value === null) return null;
  if (kind === 'json') return jsonOf(value);
  if (kind === 'array' && Array.isArray(value)) {
    return value.map((element) => toColumnValue(element, Array.isArray(element) ? 'array' : 'text'));
  }
  if (types.isUint8Array(value) && kind !== 'text') return Buffer.from(value);
  const isNumberOrBoolean = typeof value !== 'object' && typeof value !== 'string';
  if (isNumberOrBoolean && kind !== 'text' && kind !== 'bytes') return value;

  const text = textOf(value);
  if (kind === 'bytes') return Buffer.from(text);
  if (kind === 'number' && NOT_A_QUANTITY.test(text)) {
    throw new RowRefusal(`as a number, ${JSON.stringify(text)} would lose its first character`);
  }
  return storableText(text);
}

function textOf(value: NonNullable<Value>): string {
  if (typeof value !== 'object') return String(value);
  if (types.isDate(value)) return value.toISOString();
  return types.isUint8Array(value) ? Buffer.from(value).toString('base64') : jsonOf(value);
}

function jsonOf(value: Value): string {
  const json = toJsonText(types.isDate(value) ? value.toISOString() : value);
  if (!json.includes('\\u')) return json;
  return json.replace(JSON_ESCAPE, (whole, unstorable) => (unstorable ? '\ufffd' : whole));
}
