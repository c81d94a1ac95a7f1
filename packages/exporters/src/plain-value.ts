import { inspect, types } from 'node:util';
import { ExportError } from './errors.js';

/** What every value of an item is reduced to before it is written. */
export type PlainValue = string | number | bigint | boolean | null | Uint8Array | PlainValue[] | PlainObject;

export interface PlainObject {
  [name: string]: PlainValue;
}

/** A {@link PlainValue} in which dates are still dates. */
export type TypedValue = Exclude<PlainValue, PlainValue[] | PlainObject> | Date | TypedValue[] | TypedObject;

export interface TypedObject {
  [name: string]: TypedValue;
}

/** A circular value is caught by this limit, because a real search for cycles would slow down every item. */
const MAX_DEPTH = 200;
const HOLDS_NO_DATA = /^\[object (Promise|WeakMap|WeakSet|WeakRef|AsyncGenerator)\]$/;

/** Converts the value of the field `name` to plain data. `unwrap` may replace each nested object first. */
export function toPlain(value: unknown, name: string, unwrap?: (nested: object) => object): PlainValue {
  return reduce(value, name, unwrap, false, 0) as PlainValue;
}

/** Like {@link toPlain}, for the formats that have a type for dates. */
export function toTyped(value: unknown, name: string): TypedValue {
  return reduce(value, name, undefined, true, 0);
}

function reduce(
  value: unknown,
  name: string,
  unwrap: ((nested: object) => object) | undefined,
  keepsDates: boolean,
  depth: number,
): TypedValue {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
  if (value === null || value === undefined) return null;
  if (typeof value === 'bigint') return value;
  if (typeof value !== 'object') throw refuse(name, `holds a ${typeof value}`);
  if (depth > MAX_DEPTH) throw refuse(name, `is circular, or nested more than ${MAX_DEPTH} deep`);

  const plain = (inner: unknown) => reduce(inner, name, unwrap, keepsDates, depth + 1);
  if (Array.isArray(value)) {
    const list: TypedValue[] = [];
    for (const element of value) list.push(plain(element));
    return list;
  }
  if (types.isUint8Array(value)) return value;
  if (keepsDates && types.isDate(value)) return Number.isNaN(value.getTime()) ? null : value;
  const simpler = simplify(unwrap?.(value) ?? value, name);
  if (!isRecord(simpler)) return plain(simpler);
  return Object.fromEntries(Object.entries(simpler).map(([key, inner]) => [key, plain(inner)]));
}

/** Takes one step from an object of a special kind towards a scalar, a list or an object with ordinary fields. */
export function simplify(value: object, name: string): unknown {
  if ('toJSON' in value && typeof value.toJSON === 'function') {
    const json: unknown = value.toJSON();
    return isRecord(json) && json !== value ? simplifyKind(json, name) : json;
  }
  return simplifyKind(value, name);
}

function simplifyKind(value: object, name: string): unknown {
  if (Object.getPrototypeOf(value) === Object.prototype) return value;
  if (types.isDate(value)) return value.toJSON();
  if (types.isMap(value)) return Object.fromEntries([...value].map(([key, inner]) => [keyText(key, name), inner]));
  if (types.isBoxedPrimitive(value)) return value.valueOf();
  if (types.isAnyArrayBuffer(value)) return new Uint8Array(value);
  if (types.isNativeError(value) || types.isRegExp(value)) return String(value);
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)];

  const tag = Object.prototype.toString.call(value);
  const kind = HOLDS_NO_DATA.exec(tag)?.[1];
  if (kind) throw refuse(name, kind === 'Promise' ? 'holds a Promise: an await is missing' : `holds a ${kind}`);
  // An object with only private state, or one that hides its state from logs as a request does, is exported as text.
  const isOpaque = Object.keys(value).length === 0 || inspect.custom in value;
  if (!isOpaque) return value;
  const hasOwnText = typeof value.toString === 'function' && String(value) !== tag;
  return hasOwnText ? String(value) : value;
}

function keyText(key: unknown, name: string): string {
  const plain = toPlain(key, name);
  if (typeof plain === 'object' && plain !== null) throw refuse(name, 'holds a Map whose keys are objects');
  return String(plain);
}

/** Whether a value is an object with named fields, rather than a scalar, bytes or a list. */
export function isRecord(value: PlainValue): value is PlainObject;
export function isRecord(value: unknown): value is Record<string, unknown>;
export function isRecord(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !types.isUint8Array(value);
}

/** The error for a field that cannot be exported. `reason` ends a sentence that begins with the field's name. */
export function refuse(name: string, reason: string): ExportError {
  return new ExportError('UNEXPORTABLE_ITEM', `The field ${JSON.stringify(name)} ${reason}.`);
}

/** A number as Python prints it, so that feeds match Scrapy's. */
export function numberText(value: number): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-4 && size < Infinity)) return String(value);
  if (size < 1e-4) return value.toExponential().replace(/e-(\d)$/, 'e-0$1');
  if (Number.isNaN(value)) return 'nan';
  return value > 0 ? 'inf' : '-inf';
}

/** A value as the formats without types write it. */
export function scalarText(value: Exclude<PlainValue, PlainValue[] | PlainObject>): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return numberText(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'bigint') return String(value);
  return value === null ? '' : Buffer.from(value).toString('base64');
}

/** Converts an item's serialized fields to one plain object. */
export function toPlainObject(fields: readonly (readonly [name: string, value: unknown])[]): PlainObject {
  return Object.fromEntries(fields.map(([name, value]) => [name, toPlain(value, name)]));
}
