import { setOwn } from '../js/literals.js';
import type { Scope } from '../page.js';
import { subtypeTest } from './subtypes.js';
import { isObject, type SchemaObject, type SchemaValue, shortName, valuesOf } from './values.js';

/** How many references in a row are followed. */
const MAX_HOPS = 5;
/** Objects that refer to each other can multiply without end. Past this many copied values, references stay. */
const MAX_COPIED_VALUES = 500_000;

const URL_PROPERTIES = new Set(['url', 'image', 'logo', 'contentUrl', 'thumbnailUrl', 'embedUrl', 'sameAs', 'item']);

/** A relative URL: no scheme, no space, and a slash or a dot. Those properties may also hold plain text. */
const RELATIVE_URL = /^(?![a-z]+:)(?=.*[/.])\S+$/i;

/** The objects of a page's structured data, in which any may refer to another by its `@id`. */
export class SchemaGraph {
  /** Every object, outermost first, with one for all that share an `@id`. */
  readonly #objects: SchemaObject[] = [];
  readonly #byId = new Map<string, SchemaObject>();
  readonly #absolute: Scope['absolute'];
  #copiesLeft = MAX_COPIED_VALUES;

  constructor(roots: SchemaObject[], absolute: Scope['absolute']) {
    this.#absolute = absolute;
    const queue: (SchemaValue | undefined)[] = [...roots];
    // The queue grows as it is read, which makes this a breadth-first walk.
    for (const value of queue) {
      if (isObject(value)) this.#add(value);
      if (typeof value !== 'object' || value === null) continue;
      for (const inner of Object.values(value)) queue.push(inner);
    }
  }

  /** The objects of a type or its subtypes, as copies with their references resolved. */
  find(type: string): SchemaObject[] {
    const isWanted = subtypeTest(shortName(type));
    return this.#objects
      .filter((object) =>
        valuesOf(object['@type']).some((name) => typeof name === 'string' && isWanted(shortName(name))),
      )
      .map((object) => this.#copyObject(object, new Set(), 0));
  }

  #add(object: SchemaObject): void {
    const id = this.#idOf(object);
    if (id === undefined) {
      this.#objects.push(object);
      return;
    }
    const known = this.#byId.get(id);
    if (known === undefined) {
      // This is a copy because later objects with the same id are merged into it.
      const entry = { ...object };
      this.#byId.set(id, entry);
      this.#objects.push(entry);
    } else if (contradicts(known, object)) {
      // Shops give each variant the `@id` of the page, so objects that contradict each other are kept apart.
      this.#objects.push(object);
    } else {
      for (const [key, value] of Object.entries(object)) {
        if (!Object.hasOwn(known, key)) setOwn(known, key, value);
      }
    }
  }

  #idOf({ '@id': id }: SchemaObject): string | undefined {
    return typeof id === 'string' && id !== '' ? this.#absolute(id) : undefined;
  }

  /** `openIds` are those of the objects around this value. A reference to one of them is a cycle, and stays. */
  #copy(value: SchemaValue, property: string, openIds: Set<string>, hops: number): SchemaValue {
    // A string counts as one more value for each 256 characters.
    this.#copiesLeft -= typeof value === 'string' ? 1 + Math.floor(value.length / 256) : 1;
    if (Array.isArray(value)) return value.map((member) => this.#copy(member, property, openIds, hops));
    if (typeof value === 'string') {
      if (property === '@type') return shortName(value);
      return URL_PROPERTIES.has(property) && RELATIVE_URL.test(value) ? this.#absolute(value) : value;
    }
    if (!isObject(value)) return value;

    const id = this.#idOf(value);
    const mayFollow = id !== undefined && !openIds.has(id) && hops < MAX_HOPS && this.#copiesLeft > 0;
    const target = mayFollow ? this.#byId.get(id) : undefined;
    if (!target || contradicts(target, value)) return this.#copyObject(value, openIds, hops);
    return this.#copyObject({ ...target, ...value }, openIds, hops + 1);
  }

  #copyObject(object: SchemaObject, openIds: Set<string>, hops: number): SchemaObject {
    const id = this.#idOf(object);
    const opensId = id !== undefined && !openIds.has(id);
    if (opensId) openIds.add(id);
    const copy: SchemaObject = {};
    for (const [key, value] of Object.entries(object)) {
      const property = shortName(key);
      if (key !== '@context') setOwn(copy, property, this.#copy(value ?? null, property, openIds, hops));
    }
    if (opensId) openIds.delete(id);
    return copy;
  }
}

function contradicts(a: SchemaObject, b: SchemaObject): boolean {
  const differs = (key: string) => typeof a[key] === 'string' && typeof b[key] === 'string' && a[key] !== b[key];
  return ['name', 'sku', 'price'].some(differs);
}
