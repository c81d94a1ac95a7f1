import { DraglineError } from '../errors.js';
import { suggestName } from '../util/suggest.js';
import type { Field } from './field.js';
import type { StandardSchema } from './standard-schema.js';

type Fields = Readonly<Record<string, Field>>;

/** An item's values. Each is optional, as items are often filled in over several callbacks. */
export type ItemValues<F extends Fields> = { -readonly [K in keyof F]?: F[K] extends Field<infer T> ? T : never };

export interface ItemOptions {
  /** Names the class in logs and errors. `class Product extends defineItem(...)` needs none. */
  name?: string;
  /** Checks the whole item when it is scraped, after the schemas of its fields. */
  schema?: StandardSchema;
}

/** What `defineItem` returns. */
export interface ItemClass<F extends Fields = Fields> {
  new (values?: ItemValues<F>): ItemValues<F>;
  /** Each field's metadata, in the order of declaration. */
  readonly fields: F;
  readonly schema: StandardSchema | undefined;
  /** A subclass with more fields. One that is declared again replaces the original. */
  extend<More extends Fields>(fields: More, options?: ItemOptions): ItemClass<Omit<F, keyof More> & More>;
}

/** Names that would hide an item's class. */
const RESERVED = ['constructor', '__proto__'];

class DefinedItem {
  static fields: Fields = {};
  static schema: StandardSchema | undefined;

  constructor(values?: object) {
    if (values !== undefined && (typeof values !== 'object' || Array.isArray(values))) {
      throw new DraglineError('INVALID_ITEM', `${new.target.name} is made from an object that holds its values.`);
    }
    for (const [name, value] of Object.entries(values ?? {})) setField(this, name, value);
  }

  static extend(fields: Fields, { name = this.name, schema = this.schema }: ItemOptions = {}): typeof DefinedItem {
    for (const [key, metadata] of Object.entries(fields)) checkField(key, metadata);
    checkSchema(name, schema);
    const subclass = class extends this {};
    subclass.fields = Object.freeze({ ...this.fields, ...fields });
    subclass.schema = schema;
    return Object.defineProperty(subclass, 'name', { value: name });
  }
}

// This proxy rejects fields that were not declared. It sits at the top of the prototype chain, which only the first
// assignment to a name reaches. The items themselves stay ordinary objects, and are read at full speed.
Object.setPrototypeOf(
  DefinedItem.prototype,
  new Proxy({}, { set: (_, name, value, item) => setField(item, name, value) }),
);

function setField(item: object, name: string | symbol, value: unknown): boolean {
  const type = item.constructor as typeof DefinedItem;
  // An assignment to a class's prototype reaches the proxy too, and only instances are checked.
  if (typeof name === 'string' && item instanceof type && !Object.hasOwn(type.fields, name)) {
    const known = Object.keys(type.fields);
    const meant = suggestName(name, known);
    const hint = meant ? `Did you mean "${meant}"?` : `Its fields are ${known.join(', ')}.`;
    throw new DraglineError('UNKNOWN_FIELD', `${type.name} has no field "${name}". ${hint}`);
  }
  return Reflect.defineProperty(item, name, { value, writable: true, enumerable: true, configurable: true });
}

function checkField(name: string, metadata: Field): void {
  if (RESERVED.includes(name)) throw new DraglineError('INVALID_FIELD', `A field cannot be named "${name}".`);
  if (typeof metadata !== 'object' || metadata === null || '~standard' in metadata) {
    throw new DraglineError('INVALID_FIELD', `Declare "${name}" as field(), or as field({ schema }) to validate it.`);
  }
  checkSchema(`"${name}"`, metadata.schema);
}

function checkSchema(owner: string, schema: StandardSchema | undefined): void {
  if (schema === undefined || typeof schema?.['~standard']?.validate === 'function') return;
  throw new DraglineError('INVALID_FIELD', `The schema of ${owner} must be a Standard Schema, as zod's or valibot's.`);
}

/**
 * Makes a class of items with known fields. Its instances hold their values as plain objects do,
 * but setting a field that was not declared is an error.
 *
 * @example
 * ```ts
 * class Product extends defineItem({ name: field<string>(), price: field<number>() }) {}
 *
 * const product = new Product({ name: 'Lamp' });
 * product.price = 12.5;
 * JSON.stringify(product); // => '{"name":"Lamp","price":12.5}'
 * ```
 */
export function defineItem<F extends Fields>(fields: F, options?: ItemOptions): ItemClass<F> {
  return DefinedItem.extend(fields, { name: 'Item', ...options }) as unknown as ItemClass<F>;
}

/** The class of an item, if it came from {@link defineItem}. */
export function itemClassOf(value: unknown): ItemClass | undefined {
  return value instanceof DefinedItem ? (value.constructor as unknown as ItemClass) : undefined;
}
