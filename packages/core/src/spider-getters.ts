import { isDeepStrictEqual } from 'node:util';

// A field is a property of the instance, so that of a base class hides a subclass's `get startUrls()`. In Python the
// subclass wins, and these functions make it so.

/** A getter, or a method with no parameters, and the class that declares it. */
interface Getter {
  readonly owner: object;
  readonly get: () => unknown;
  readonly set: ((value: unknown) => void) | undefined;
}

/** Lets a subclass's getters stand for the fields that `spider` has so far, which must all be its base classes'. */
export function useGetters(spider: object): void {
  for (const name of Object.keys(spider)) {
    const getter = findGetter(spider, name);
    if (getter) install(spider, name, getter);
  }
}

/** As {@link useGetters}, once all constructors have run. A field that was set after its getter's class still wins. */
export function useHiddenGetters(spider: object): void {
  for (const [name, field] of Object.entries(Object.getOwnPropertyDescriptors(spider))) {
    const getter = 'value' in field && typeof field.value !== 'function' ? findGetter(spider, name) : undefined;
    if (getter === undefined) continue;
    const isLastWord = getter.owner === spider.constructor && getter.set === undefined;
    if (isLastWord || isInherited(field.value, name, getter.owner)) install(spider, name, getter);
  }
}

function findGetter(spider: object, name: string): Getter | undefined {
  for (let at = Object.getPrototypeOf(spider); at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    const member = Object.getOwnPropertyDescriptor(at, name);
    if (member === undefined) continue;
    const get = member.get ?? (typeof member.value === 'function' && member.value.length === 0 && member.value);
    return get ? { owner: at.constructor, get, set: member.set } : undefined;
  }
  return undefined;
}

/** Whether the base class of `owner` gives the field this value. */
function isInherited(value: unknown, name: string, owner: object): boolean {
  try {
    const base: object = Reflect.construct(Object.getPrototypeOf(owner), []);
    return Object.hasOwn(base, name) && isDeepStrictEqual(Reflect.get(base, name), value);
  } catch {
    // A base class that needs arguments cannot be asked, and the field stays.
    return false;
  }
}

/** The field can still be assigned, as by a spider argument. */
function install(spider: object, name: string, { get, set }: Getter): void {
  const traits = { enumerable: true, configurable: true };
  const replace = (value: unknown) => Object.defineProperty(spider, name, { ...traits, value, writable: true });
  Object.defineProperty(spider, name, { ...traits, get, set: set ?? replace });
}
