// At run time, a misspelt `this.detial` is just `undefined`. To name such a mistake, or to rule one out, these
// functions search the source text of the object's class.

const sources = new WeakMap<object, string>();

/** The source of an object's class and of the classes that it extends. */
export function classSourceOf(instance: object): string {
  let source = sources.get(instance.constructor);
  if (source === undefined) {
    source = '';
    for (let type = instance.constructor; type.prototype; type = Object.getPrototypeOf(type)) {
      source += `${type}\n`;
    }
    sources.set(instance.constructor, source);
  }
  return source;
}

/**
 * Whether the object's class seems to read a property called `name`. If it does, the author means the property for
 * their own use, and it is not a mistake. `owner` is a regular expression, as text, for the object that it is read
 * from.
 */
export function isReadByClass(instance: object, name: string, owner = ''): boolean {
  if (!/^\w+$/.test(name)) return false;
  // `owner.name`, unless it is being assigned.
  const asProperty = `${owner}\\.${name}\\b(?!\\s*=[^=])`;
  // `const { name } = owner`
  const destructured = `[{,]\\s*${name}\\b[^;{}]*\\}\\s*=\\s*(?![=>\\s])${owner}`;
  // `'name'`, unless it is a key, is being assigned, or is in a compiler's `define(this, "name", value)` for a field.
  const quoted = `(?<!this, )["']${name}["'](?!\\s*:|\\]\\s*=[^=])`;
  return new RegExp(`${asProperty}|${destructured}|${quoted}`).test(classSourceOf(instance));
}

/** The names of an object's properties and methods, inherited ones too. */
export function memberNames(object: object | null): string[] {
  if (object === null) return [];
  return [...Object.getOwnPropertyNames(object), ...memberNames(Object.getPrototypeOf(object))];
}
