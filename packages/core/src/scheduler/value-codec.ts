import { types } from 'node:util';
import { DraglineError } from '../errors.js';
import { itemClassOf } from '../items/define-item.js';

type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** A class whose instances are stored as their own enumerable fields, and come back without its constructor running. */
export interface StorableClass {
  readonly name: string;
  readonly prototype: object;
}

export interface ValueCodecOptions {
  /** The classes to restore instances to, by name. An item's class is also known once an instance has been encoded. */
  classes?: readonly StorableClass[];
  /**
   * Called once for each item class, or subclass of a built-in, that is encoded but is not in `classes`. A process that
   * does not know the class decodes its instances as plain objects, or as the built-in.
   */
  onUnlistedItem?: (name: string) => void;
}

/** The key that marks what JSON has no form for: `{ "$": ["Date", 0] }`. */
const TAG = '$';
const MAX_DEPTH = 200;

/** Thrown from within a value. Each object that it passes on its way out adds its key to `path`. */
class Unstorable extends Error {
  readonly path: string[] = [];
}

/** Turns the data that spiders keep in `meta`, `cbKwargs` and `state` into JSON and back. Stored jobs depend on it. */
export class ValueCodec {
  readonly #classes: Map<string, StorableClass>;
  readonly #onUnlistedItem: ValueCodecOptions['onUnlistedItem'];

  constructor({ classes = [], onUnlistedItem }: ValueCodecOptions = {}) {
    this.#classes = new Map(classes.map((type) => [type.name, type]));
    this.#onUnlistedItem = onUnlistedItem;
  }

  /** Throws for what would not come back the same. `owner` is the value's name in that error. */
  encode(value: unknown, owner: { toString(): string }): string {
    try {
      return JSON.stringify(this.#pack(value, 0));
    } catch (error) {
      if (!(error instanceof Unstorable)) throw error;
      const where = error.path.slice(0, 6).join('.') || 'it';
      const advice = 'Use plain data, dates, bytes, URLs, maps, sets and items.';
      throw new DraglineError('NOT_STORABLE', `${owner} cannot be stored: ${where} ${error.message}. ${advice}`);
    }
  }

  decode(text: string): unknown {
    const json: Json = JSON.parse(text);
    return text.includes(`{"${TAG}":`) ? this.#unpack(json) : json;
  }

  #pack(value: unknown, depth: number): Json {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number') return Number.isFinite(value) ? value : tag('Number', String(value));
    if (typeof value === 'bigint') return tag('BigInt', String(value));
    if (value === undefined) return tag('undefined');
    if (typeof value !== 'object') throw new Unstorable(`is a ${typeof value}`);
    if (depth > MAX_DEPTH) throw new Unstorable(`holds itself, or is over ${MAX_DEPTH} levels deep`);

    const packChild = (child: unknown) => this.#pack(child, depth + 1);
    if (isPlainObject(value)) {
      // As ordinary fields, these keys would be read back as a tag, or would set the prototype.
      const hasReservedKey = Object.hasOwn(value, TAG) || Object.hasOwn(value, '__proto__');
      return hasReservedKey ? tag('Object', packChild(Object.entries(value))) : this.#packFields(value, depth);
    }
    const builtIn = packBuiltIn(value, packChild);
    if (builtIn === undefined) return tag('Instance', this.#register(value, 'Instance'), packChild({ ...value }));
    if (BUILT_IN_NAMES.has(value.constructor.name)) return builtIn;

    // A subclass of Map, say: the built-in's content, and the fields that the class has added.
    const fields = Object.entries(value).filter(([key]) => !/^\d+$/.test(key));
    return tag('Subclass', this.#register(value, 'Subclass'), [builtIn, packChild(Object.fromEntries(fields))]);
  }

  #packFields(value: object, depth: number): Json {
    const fields: Record<string, Json> = {};
    for (const key of Object.keys(value)) {
      try {
        fields[key] = this.#pack(Reflect.get(value, key), depth + 1);
      } catch (error) {
        if (error instanceof Unstorable) error.path.unshift(key);
        throw error;
      }
    }
    return fields;
  }

  /** Makes the class of an instance known, and returns the name to store it under. */
  #register(instance: object, kind: 'Instance' | 'Subclass'): string {
    const type = instance.constructor;
    const known = this.#classes.get(type.name);
    if (known === type) return type.name;
    // A subclass whose name is taken is stored with no name, and comes back as the built-in. Released versions stored
    // every subclass that way, so it must not become an error.
    if (known && kind === 'Subclass') return '';
    if (known) throw new Unstorable(`is of one of two classes named ${type.name}, which cannot be told apart`);
    if (kind === 'Instance' && !itemClassOf(instance)) {
      throw new Unstorable(`is an instance of ${type.name || 'a class with no name'}`);
    }
    this.#classes.set(type.name, type);
    this.#onUnlistedItem?.(type.name);
    return type.name;
  }

  #unpack(json: Json): unknown {
    if (typeof json !== 'object' || json === null) return json;
    if (Array.isArray(json)) return json.map((child) => this.#unpack(child));
    if (!Object.hasOwn(json, TAG)) {
      return Object.fromEntries(Object.entries(json).map(([key, child]) => [key, this.#unpack(child)]));
    }
    const [kind, first, second] = this.#unpack(json[TAG]) as [string, never, never];
    if (kind === 'Instance') return this.#reviveInstance(first, second);
    if (kind === 'Subclass') return this.#reviveSubclass(first, second);
    return REVIVERS[kind](first, second);
  }

  #reviveInstance(className: string, fields: object): object {
    const prototype = this.#classes.get(className)?.prototype ?? Object.prototype;
    return Object.create(prototype, Object.getOwnPropertyDescriptors(fields));
  }

  #reviveSubclass(className: string, [builtIn, fields]: [object, object]): object {
    const known = this.#classes.get(className);
    if (known) Object.setPrototypeOf(builtIn, known.prototype);
    return Object.defineProperties(builtIn, Object.getOwnPropertyDescriptors(fields));
  }
}

/** It does not compare with `Object.prototype`, so that it also holds for the plain objects of another realm. */
function isPlainObject(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

const BUILT_IN_NAMES = new Set(['Array', 'Date', 'Uint8Array', 'Buffer', 'Map', 'Set', 'RegExp', 'URL']);

function packBuiltIn(value: object, packChild: (child: unknown) => Json): Json | undefined {
  if (Array.isArray(value)) return Array.from(value, packChild);
  if (types.isDate(value)) return tag('Date', packChild(value.getTime()));
  if (types.isUint8Array(value)) return tag('Buffer', Buffer.from(value).toString('base64'));
  if (types.isMap(value)) return tag('Map', packChild([...value]));
  if (types.isSet(value)) return tag('Set', packChild([...value]));
  if (types.isRegExp(value)) return tag('RegExp', value.source, value.flags);
  return value instanceof URL ? tag('URL', value.href) : undefined;
}

const tag = (kind: string, ...parts: Json[]): Json => ({ [TAG]: [kind, ...parts] });

const REVIVERS: Readonly<Record<string, (first: never, second: never) => unknown>> = {
  undefined: () => undefined,
  Number,
  BigInt,
  Object: Object.fromEntries,
  Date: (time: number) => new Date(time),
  Buffer: (base64: string) => Buffer.from(base64, 'base64'),
  Map: (entries: [unknown, unknown][]) => new Map(entries),
  Set: (values: unknown[]) => new Set(values),
  RegExp: (source: string, flags: string) => new RegExp(source, flags),
  URL: (href: string) => new URL(href),
};
