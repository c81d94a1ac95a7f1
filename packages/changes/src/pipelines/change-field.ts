import type { Item } from '@dragline/core';

export const CHANGE_FIELD = '_change';

export type Change = 'new' | 'changed' | 'gone';

/** A copy of an item that says how it has changed. The spider may still be using the original. */
export function markItem(item: Item, change: Change): Item {
  const exported: unknown = typeof item.toJSON === 'function' ? item.toJSON() : item;
  return markFields(exported as Item, Object.getPrototypeOf(item), change);
}

/** Makes an item of any class from its fields. They are defined and not assigned, as a class may refuse `_change`. */
export function markFields(fields: Item, prototype: object | null, change: Change): Item {
  const marked = { ...fields, [CHANGE_FIELD]: change };
  if (prototype === Object.prototype) return marked;
  const item: Item = Object.create(prototype, Object.getOwnPropertyDescriptors(marked));
  // The class's own `toJSON` would leave `_change` out.
  if (typeof item.toJSON === 'function') Object.defineProperty(item, 'toJSON', { value: () => marked });
  return item;
}
