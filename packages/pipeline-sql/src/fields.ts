import { types } from 'node:util';
import { type ExportedField, PlainItemExporter } from '@dragline/exporters';
import type { Value } from './schema/column-values.js';

/** A copy of an item's fields after their serializers, which later changes to the item do not affect. */
export type Fields = ReadonlyMap<string, Value>;

/** Reads items as an exporter does, but leaves a field that is a date as a date, and leaves out those with `sql: false`. */
export class FieldReader extends PlainItemExporter {
  /** The current item's dates by field. The exporter turns them into text, and `read` turns that back. */
  readonly #dates = new Map<string, Date>();

  read(item: object): Fields {
    this.#dates.clear();
    const declared: Record<string, ExportedField> | undefined = Object.getPrototypeOf(item)?.constructor?.fields;
    const fields = new Map<string, Value>();
    for (const [name, value] of Object.entries(this.exportItem(item))) {
      if (declared?.[name]?.sql === false) continue;
      const date = this.#dates.get(name);
      const isDate = value !== null && date !== undefined && date.toJSON() === value;
      if (isDate) fields.set(name, new Date(value));
      else if (types.isUint8Array(value)) fields.set(name, Buffer.from(value));
      else fields.set(name, Number.isNaN(value) ? null : value);
    }
    return fields;
  }

  override serializeField(field: ExportedField, name: string, value: unknown): unknown {
    if (field.sql === false) return null;
    const serialized = super.serializeField(field, name, value);
    if (types.isDate(serialized)) this.#dates.set(name, serialized);
    return serialized;
  }
}

/** Roughly, the bytes that a value takes. */
export function sizeOf(value: Value): number {
  if (typeof value === 'string' || types.isUint8Array(value)) return value.length;
  if (typeof value !== 'object' || value === null) return 8;
  return Object.values(value).reduce((size: number, inner) => size + sizeOf(inner), 8);
}
