type HeaderValue = string | number | readonly string[];

/** Headers as an object or as pairs. An `undefined` value is left out; `null` also keeps defaults from filling it. */
export type HeadersInit =
  | Readonly<Record<string, HeaderValue | null | undefined>>
  | Iterable<readonly [string, HeaderValue | null | undefined]>;

interface Entry {
  readonly name: string;
  readonly values: readonly string[];
}

function toValues(value: HeaderValue | null): readonly string[] {
  if (value === null) return [];
  return Array.isArray(value) ? value : [String(value)];
}

function isHeaderValue(value: unknown): boolean {
  return value === null || Array.isArray(value) || (typeof value !== 'object' && typeof value !== 'function');
}

/** Header names match in any case and keep their spelling. A name may have several values. */
export class Headers implements Iterable<[string, string]> {
  readonly #entries: Map<string, Entry>;

  constructor(init?: HeadersInit) {
    this.#entries = new Map(init instanceof Headers ? init.#entries : undefined);
    if (init === undefined || init instanceof Headers) return;
    const pairs = Symbol.iterator in init ? init : Object.entries(init);
    for (const [name, value] of pairs) {
      if (value !== undefined) this.append(name, value);
    }
  }

  static {
    // Scrapy's headers are a dict, so people write `request.headers['X'] = 'y'` by habit. This proxy makes that work.
    // It stands behind the class's prototype, so only names that are not methods reach it, and methods cost no more.
    const isHeader = (name: string | symbol, receiver: object): name is string =>
      typeof name === 'string' &&
      !(name in Object.prototype) &&
      #entries in receiver &&
      receiver.constructor === Headers;
    const byName: ProxyHandler<object> = {
      get: (target, name, headers) =>
        isHeader(name, headers) ? headers.get(name) : Reflect.get(target, name, headers),
      set(target, name, value, headers) {
        if (!isHeader(name, headers) || !isHeaderValue(value)) return Reflect.set(target, name, value, headers);
        if (value === undefined) headers.delete(name);
        else headers.set(name, value);
        return true;
      },
    };
    Object.setPrototypeOf(Headers.prototype, new Proxy({}, byName));
  }

  /** The header's last value. */
  get(name: string): string | undefined {
    return this.#entries.get(name.toLowerCase())?.values.at(-1);
  }

  getAll(name: string): string[] {
    return [...(this.#entries.get(name.toLowerCase())?.values ?? [])];
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  /** Replaces the header. With `null` it is not sent, and {@link setDefault} leaves it so. */
  set(name: string, value: HeaderValue | null): void {
    this.#entries.set(name.toLowerCase(), { name, values: toValues(value) });
  }

  /** Sets the header unless it has been set. */
  setDefault(name: string, value: HeaderValue | null): void {
    if (!this.#entries.has(name.toLowerCase())) this.set(name, value);
  }

  append(name: string, value: HeaderValue | null): void {
    const entry = this.#entries.get(name.toLowerCase());
    this.set(entry?.name ?? name, entry ? [...entry.values, ...toValues(value)] : value);
  }

  delete(name: string): void {
    this.#entries.delete(name.toLowerCase());
  }

  /** One pair per value. */
  *[Symbol.iterator](): Iterator<[string, string]> {
    for (const { name, values } of this.#entries.values()) {
      for (const value of values) yield [name, value];
    }
  }

  /** Each header's values by name, in a form that the constructor takes back. */
  toJSON(): Record<string, string[]> {
    return Object.fromEntries([...this.#entries.values()].map(({ name, values }) => [name, [...values]]));
  }

  [Symbol.for('nodejs.util.inspect.custom')](): Record<string, string[]> {
    const shown = this.toJSON();
    for (const name of Object.keys(shown)) {
      if (/authorization|cookie/i.test(name)) shown[name] = ['***'];
    }
    return shown;
  }
}
