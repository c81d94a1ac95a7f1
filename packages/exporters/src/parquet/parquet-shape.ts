import { types } from 'node:util';
import type { TypedValue } from '../plain-value.js';

const SCALARS = ['string', 'integer', 'double', 'boolean', 'timestamp', 'bytes'] as const;

/** A scalar type, `[type]` for a list, or `{ name: type }` for a struct. */
export type ParquetColumnType =
  (typeof SCALARS)[number] | readonly [ParquetColumnType] | { readonly [name: string]: ParquetColumnType };

/**
 * `unknown` is a column that has had only nulls, and `long` an integer that a double would round. `text` is the
 * fallback for mixed types: it is written as strings, and so can hold anything.
 */
export type ScalarKind = (typeof SCALARS)[number] | 'unknown' | 'long' | 'text';

/** The narrowest type that holds every value seen in one column, or in one nested field. */
export type Shape =
  | { readonly kind: ScalarKind }
  | { readonly kind: 'list'; element: Shape }
  | { readonly kind: 'struct'; readonly fields: Map<string, Shape> };

/** A {@link Shape} that survives `JSON.stringify`. */
export type SavedShape = ScalarKind | { list: SavedShape } | { struct: [name: string, shape: SavedShape][] };

const UNKNOWN: Shape = { kind: 'unknown' };
const TEXT: Shape = { kind: 'text' };
/** Readers limit the depth of a schema, in which a list takes two levels. */
const MAX_DEPTH = 16;
/** Each nested field is a column of its own in the file, and the keys of an object may be scraped text. */
const MAX_STRUCT_FIELDS = 500;
const MAX_NESTED_FIELDS = 10_000;

/** The columns of a Parquet file, whose types widen to hold each value that comes. */
export class Columns {
  readonly shapes = new Map<string, Shape>();
  readonly #onText: (column: string, reason: string) => void;
  #nestedFields = 0;

  constructor(onText: (column: string, reason: string) => void) {
    this.#onText = onText;
  }

  widenFor(column: string, value: TypedValue): void {
    const shape = this.shapes.get(column);
    const wider = this.#widen(shape ?? UNKNOWN, value, column, 0);
    if (wider !== shape) this.shapes.set(column, wider);
  }

  save(): [string, SavedShape][] {
    return saveFields(this.shapes);
  }

  /** Puts these columns first, in place of any with the same names. */
  restore(saved: readonly [string, SavedShape][]): void {
    const others = [...this.shapes];
    this.shapes.clear();
    for (const [name, shape] of saved) this.shapes.set(name, this.#restore(shape));
    for (const [name, shape] of others) {
      if (!this.shapes.has(name)) this.shapes.set(name, shape);
    }
  }

  #restore(saved: SavedShape): Shape {
    if (typeof saved === 'string') return { kind: saved };
    if ('list' in saved) return { kind: 'list', element: this.#restore(saved.list) };
    this.#nestedFields += saved.struct.length;
    return { kind: 'struct', fields: new Map(saved.struct.map(([name, inner]) => [name, this.#restore(inner)])) };
  }

  /** Returns the narrowest shape that holds both `shape` and `value`. Lists and structs are widened in place. */
  #widen(shape: Shape, value: TypedValue, column: string, depth: number): Shape {
    if (value === null || shape.kind === 'text') return shape;
    const kind = kindOf(value);
    if (kind === 'text') return this.#toText(column, 'holds an integer of more than 64 bits');
    if (shape.kind !== kind && shape.kind !== 'unknown') {
      if (kind === 'integer' && (shape.kind === 'double' || shape.kind === 'long')) return shape;
      if (shape.kind === 'integer' && (kind === 'double' || kind === 'long')) return { kind };
      return this.#toText(column, `holds both ${shape.kind} and ${kind} values`);
    }
    if (kind !== 'list' && kind !== 'struct') return shape.kind === kind ? shape : { kind };
    if (depth >= MAX_DEPTH) return this.#toText(column, `is nested more than ${MAX_DEPTH} deep`);

    if (Array.isArray(value)) {
      const list: Shape = shape.kind === 'list' ? shape : { kind: 'list', element: UNKNOWN };
      for (const element of value) list.element = this.#widen(list.element, element, column, depth + 1);
      return list;
    }
    const struct: Shape = shape.kind === 'struct' ? shape : { kind: 'struct', fields: new Map() };
    for (const [name, inner] of Object.entries(value)) {
      const known = struct.fields.get(name);
      if (!known && !this.#addNestedField(struct.fields.size)) {
        return this.#toText(column, 'holds objects with too many different keys');
      }
      // Readers in JavaScript, ours included, would lose this field of a struct.
      if (name === '__proto__') return this.#toText(column, 'holds the key __proto__');
      struct.fields.set(name, this.#widen(known ?? UNKNOWN, inner, column, depth + 1));
    }
    return struct;
  }

  /** Counts a new field of a struct that has `structSize` fields so far. Returns `false` if there is no room for it. */
  #addNestedField(structSize: number): boolean {
    if (structSize >= MAX_STRUCT_FIELDS) return false;
    this.#nestedFields++;
    return this.#nestedFields <= MAX_NESTED_FIELDS;
  }

  #toText(column: string, reason: string): Shape {
    this.#onText(column, reason);
    return TEXT;
  }
}

function kindOf(value: NonNullable<TypedValue>): Shape['kind'] {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'integer' : 'double';
  if (typeof value === 'bigint') {
    if (Number.isSafeInteger(Number(value))) return 'integer';
    return BigInt.asIntN(64, value) === value ? 'long' : 'text';
  }
  if (Array.isArray(value)) return 'list';
  if (types.isDate(value)) return 'timestamp';
  return types.isUint8Array(value) ? 'bytes' : 'struct';
}

function saveFields(fields: ReadonlyMap<string, Shape>): [string, SavedShape][] {
  return [...fields].map(([name, shape]) => [name, saveShape(shape)]);
}

function saveShape(shape: Shape): SavedShape {
  if (shape.kind === 'list') return { list: saveShape(shape.element) };
  return shape.kind === 'struct' ? { struct: saveFields(shape.fields) } : shape.kind;
}

/** The shape that a declared type stands for, or `undefined` if it is no {@link ParquetColumnType}. */
export function declaredShape(type: unknown): SavedShape | undefined {
  if (typeof type !== 'object' || type === null) return SCALARS.find((name) => name === type);
  if (Array.isArray(type)) {
    const list = type.length === 1 ? declaredShape(type[0]) : undefined;
    return list && { list };
  }
  const struct: [string, SavedShape][] = [];
  for (const [name, inner] of Object.entries(type)) {
    const shape = declaredShape(inner);
    if (!shape) return undefined;
    struct.push([name, shape]);
  }
  return { struct };
}
