import { hash } from 'node:crypto';
import { types } from 'node:util';
import { DraglineError, type Item, suggestName } from '@dragline/core';
import { ValueCodec } from '@dragline/core/internal';
import { PlainItemExporter, type PlainObject, type PlainValue } from '@dragline/exporters';
import { CHANGE_FIELD } from './pipelines/change-field.js';
import type { StoredKey } from './state/format.js';

/** An LMDB key has under 2,000 bytes, and a character may take three. */
const MAX_ID_LENGTH = 300;
/** 132 bits, in base64. */
const DIGEST_LENGTH = 22;

/** What an item is compared by. Ids and digests are stored, so they must be the same in every release. */
export interface ItemFingerprint {
  /** Its key as text, so that 7 and "7" are one item. */
  readonly id: string;
  readonly digest: string;
  readonly key: StoredKey;
}

/** Reads items as a feed would, after their serializers, and can rebuild a gone item from its stored key. */
export class ItemReader {
  readonly #keyFields: readonly string[];
  readonly #ignored: ReadonlySet<string>;
  readonly #exporter = new PlainItemExporter();
  readonly #codec = new ValueCodec();
  /** By name, the classes of the items that this process has read. */
  readonly #prototypes = new Map<string, object>([['', Object.prototype]]);

  constructor(keyFields: readonly string[], ignored: readonly string[]) {
    this.#keyFields = keyFields;
    this.#ignored = new Set([...ignored, CHANGE_FIELD]);
  }

  /** Throws if the item has no key, or cannot be exported. */
  read(item: Item): ItemFingerprint {
    const plain = this.#exporter.exportItem(item);
    const names = this.#keyFields.toSorted();
    const id = JSON.stringify(names.map((name) => keyText(plain, name)));
    // A gone item will pass through its class's serializers, so its key is stored as it was before them, if it can be.
    const keyValueOf = (name: string) => (isScalar(item[name]) && !hasToJson(item) ? item[name] : plain[name]);
    const values = Object.fromEntries(this.#keyFields.map((name) => [name, keyValueOf(name)]));
    return {
      id: id.length > MAX_ID_LENGTH ? hash('sha256', id) : id,
      digest: hash('sha256', canonicalText(plain, this.#ignored), 'base64').slice(0, DIGEST_LENGTH),
      key: [this.#rememberClass(item), this.#codec.encode(values, 'The key')],
    };
  }

  knowsClassOf([className]: StoredKey): boolean {
    return this.#prototypes.has(className);
  }

  /** The key fields of a gone item, and the prototype that it had, by which feeds and tables choose their items. */
  restore([className, fields]: StoredKey): { fields: Item; prototype: object } {
    const prototype = this.#prototypes.get(className) ?? Object.prototype;
    return { fields: this.#codec.decode(fields) as Item, prototype };
  }

  /** Returns the name of an item's class, which is empty for a plain object. */
  #rememberClass(item: Item): string {
    const prototype = Object.getPrototypeOf(item);
    const name: string = prototype?.constructor?.name ?? 'Object';
    if (name === 'Object') return '';
    if (!this.#prototypes.has(name)) this.#prototypes.set(name, prototype);
    return name;
  }
}

const hasToJson = (item: Item) => typeof item.toJSON === 'function';
const isScalar = (value: unknown) => ['string', 'number', 'bigint'].includes(typeof value) || types.isDate(value);

function keyText(item: PlainObject, name: string): string {
  const isField = Object.hasOwn(item, name);
  const value = isField ? item[name] : null;
  const text = typeof value === 'object' ? canonicalText(value, new Set()) : String(value);
  const isEmptyList = Array.isArray(value) && value.length === 0;
  const isEmpty = value === null || Number.isNaN(value) || text.trim() === '' || isEmptyList;
  if (!isEmpty) return text;
  const meant = !isField && suggestName(name, Object.keys(item));
  const hint = meant ? ` Did you mean ${meant}?` : '';
  throw new DraglineError('ITEM_WITHOUT_KEY', `The item has no ${name}, which CHANGES_KEY names.${hint}`);
}

/** The same text for the same data, whatever the order of the fields. `path` leads to the value, as in `offers.`. */
function canonicalText(value: PlainValue, ignored: ReadonlySet<string>, path = ''): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (types.isUint8Array(value)) return `<${hash('sha256', value)}>`;
  if (Array.isArray(value)) return `[${value.map((element) => canonicalText(element, ignored, path))}]`;
  const names = Object.keys(value).filter((name) => !ignored.has(path + name));
  const field = (name: string) => `${JSON.stringify(name)}:${canonicalText(value[name], ignored, `${path}${name}.`)}`;
  return `{${names.sort().map(field)}}`;
}
