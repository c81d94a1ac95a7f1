import { isDeepStrictEqual } from 'node:util';

// A class field is a property of the instance, so a base class's `startUrls` field hides a subclass's `get
// startUrls()`. In Python the subclass would win, and authors expect that. These functions make the getter win.

/** A getter, or a method with no parameters, and the class that declares it. */
interface Getter {
  readonly owner: object;
  readonly get: () => unknown;
  readonly set: ((value: unknown) => void) | undefined;
}

/**
 * Replaces fields with a subclass's getters. Call it from a base class's constructor, before the subclass's fields
 * exist.
 */
export function useGetters(spider: object): void {
  for (const name of Object.keys(spider)) {
    const getter = findGetter(spider, name);
    if (getter) install(spider, name, getter);
  }
}

/**
 * Like {@link useGetters}, but for use after all constructors have run, when other base classes have added their
 * fields. A field that the getter's own class or a subclass of it set still wins.
 */
export function useHiddenGetters(spider: object): void {
  for (const [name, field] of Object.entries(Object.getOwnPropertyDescriptors(spider))) {
    const isDataField = 'value' in field && typeof field.value !== 'function';
    const getter = isDataField ? findGetter(spider, name) : undefined;
    if (getter === undefined) continue;
    // If the spider's own class declares the getter, no subclass can have set the field.
    const isFinalGetter = getter.owner === spider.constructor && getter.set === undefined;
    if (isFinalGetter || isInherited(field.value, name, getter.owner)) install(spider, name, getter);
  }
}

function findGetter(spider: object, name: string): Getter | undefined {
  let prototype = Object.getPrototypeOf(spider);
  for (; prototype !== Object.prototype; prototype = Object.getPrototypeOf(prototype)) {
    const member = Object.getOwnPropertyDescriptor(prototype, name);
    if (member === undefined) continue;
    const isMethodWithoutParameters = typeof member.value === 'function' && member.value.length === 0;
    const get = isMethodWithoutParameters ? member.value : member.get;
    return get ? { owner: prototype.constructor, get, set: member.set } : undefined;
  }
  return undefined;
}

/** Whether this is the value that the base class of `owner` sets the field to. */
function isInherited(value: unknown, name: string, owner: object): boolean {
  try {
    const base: object = Reflect.construct(Object.getPrototypeOf(owner), []);
    return Object.hasOwn(base, name) && isDeepStrictEqual(Reflect.get(base, name), value);
  } catch {
    // A base class that needs arguments cannot be constructed here, so the field is left as it is.
    return false;
  }
}

/** Replaces the field with the getter. It can still be assigned, for example by a spider argument. */
function install(spider: object, name: string, { get, set }: Getter): void {
  const attributes = { enumerable: true, configurable: true };
  const replace = (value: unknown) => Object.defineProperty(spider, name, { ...attributes, value, writable: true });
  Object.defineProperty(spider, name, { ...attributes, get, set: set ?? replace });
}
