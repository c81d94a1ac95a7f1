// A value cannot tell how it was written: `this.detial` is only `undefined`. The source of its class can.

const sources = new WeakMap<object, string>();

/** The source of an object's class and of the classes that it extends. */
export function classSourceOf(instance: object): string {
  let source = sources.get(instance.constructor);
  if (source === undefined) {
    source = '';
    for (let type = instance.constructor; type.prototype; type = Object.getPrototypeOf(type)) source += `${type}\n`;
    sources.set(instance.constructor, source);
  }
  return source;
}

/**
 * Whether the object's code seems to read a property `name`, which is then its author's own and no slip.
 * `owner` is the source of a pattern for what it is read from.
 */
export function isReadByClass(instance: object, name: string, owner = ''): boolean {
  if (!/^\w+$/.test(name)) return false;
  const asProperty = `${owner}\\.${name}\\b(?!\\s*=[^=])`;
  const destructured = `[{,]\\s*${name}\\b[^;{}]*\\}\\s*=\\s*(?![=>\\s])${owner}`;
  // A compiler writes a field as `define(this, "name", value)`.
  const quoted = `(?<!this, )["']${name}["'](?!\\s*:|\\]\\s*=[^=])`;
  return new RegExp(`${asProperty}|${destructured}|${quoted}`).test(classSourceOf(instance));
}

/** The names of an object's properties and methods, inherited ones too. */
export function memberNames(object: object | null): string[] {
  return object === null ? [] : [...Object.getOwnPropertyNames(object), ...memberNames(Object.getPrototypeOf(object))];
}
