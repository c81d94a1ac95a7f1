import type { JsonValue } from './json/parse.js';
import { extractMatches } from './regex.js';
import type { Selector, XPathOptions } from './selector.js';

/** Makes a list whose first result is known. `findAll` returns all the results, and runs only if more are needed. */
export let deferredList: <Value>(first: Selector<Value>, findAll: () => Selector<Value>[]) => SelectorList<Value>;

/**
 * The results of a query. It has a selector's methods, applied to each result in turn.
 *
 * @example
 * ```ts
 * const books = new Selector('<ul><li><b>Dune</b> £9<li><b>Emma</b> £4</ul>').css('li');
 * books.css('b::text').get(); // => 'Dune'
 * books.css('b::text').getAll(); // => ['Dune', 'Emma']
 * books.map((book) => book.reFirst(/£(\d+)/)); // => ['9', '4']
 * ```
 */
export class SelectorList<Value = string> implements Iterable<Selector<Value>> {
  /** All the results, or only the first while there is a `#findAll`. */
  #found: readonly Selector<Value>[];
  #findAll: (() => Selector<Value>[]) | undefined;

  static {
    deferredList = (first, findAll) => {
      const list = new SelectorList([first]);
      list.#findAll = findAll;
      return list;
    };
  }

  constructor(selectors: readonly Selector<Value>[] = []) {
    this.#found = selectors;
  }

  get length(): number {
    return this.#selectors.length;
  }

  [Symbol.iterator](): Iterator<Selector<Value>> {
    return this.#selectors[Symbol.iterator]();
  }

  /** Whether the query found anything. An empty list is not falsy, as it is in Python. */
  exists(): boolean {
    return this.#found.length > 0;
  }

  /** Each result with its index, like Python's `enumerate`. */
  entries(): IterableIterator<[number, Selector<Value>]> {
    return this.#selectors.entries();
  }

  forEach(visit: (selector: Selector<Value>, index: number) => unknown): void {
    for (const [index, selector] of this.entries()) visit(selector, index);
  }

  /** The result at `index`; a negative one counts from the end. */
  at(index: number): Selector<Value> | undefined {
    return index === 0 ? this.#found[0] : this.#selectors.at(index);
  }

  slice(start?: number, end?: number): SelectorList<Value> {
    return new SelectorList(this.#selectors.slice(start, end));
  }

  filter(keep: (selector: Selector<Value>, index: number) => unknown): SelectorList<Value> {
    return new SelectorList(this.#selectors.filter(keep));
  }

  map<T>(transform: (selector: Selector<Value>, index: number) => T): T[] {
    return this.#selectors.map(transform);
  }

  /** Runs a CSS query on each result. */
  css(query: string): SelectorList {
    return this.#flatMap((selector) => selector.css(query));
  }

  /** Runs an XPath query on each result. */
  xpath(query: string, options?: XPathOptions): SelectorList {
    return this.#flatMap((selector) => selector.xpath(query, options));
  }

  /** Runs a JMESPath query on each result. */
  jmespath<Result = JsonValue>(query: string): SelectorList<Result> {
    return this.#flatMap((selector) => selector.jmespath<Result>(query));
  }

  /** The first result's value, or `fallback` if there is no result. */
  get(): Value | undefined;
  get<T>(fallback: T): Value | T;
  get<T>(fallback?: T): Value | T | undefined {
    return this.exists() ? this.#found[0].get() : fallbackValue(fallback);
  }

  /** Every result's value. */
  getAll(): Value[] {
    return this.map((selector) => selector.get());
  }

  /** Every match of a regular expression in every result. */
  re(pattern: string | RegExp): string[] {
    return [...extractMatches(this.#strings(), pattern)];
  }

  /** The first result of {@link re}, or `fallback` if there is none. */
  reFirst(pattern: string | RegExp): string | undefined;
  reFirst<T>(pattern: string | RegExp, fallback: T): string | T;
  reFirst<T>(pattern: string | RegExp, fallback?: T): string | T | undefined {
    return extractMatches(this.#strings(), pattern).next().value ?? fallbackValue(fallback);
  }

  /** The first result's visible text, or `fallback` if there is no result. */
  text(): string | undefined;
  text<T>(fallback: T): string | T;
  text<T>(fallback?: T): string | T | undefined {
    return this.at(0)?.text() ?? fallbackValue(fallback);
  }

  /** The first result's attributes. */
  get attrib(): Record<string, string | undefined> {
    return this.at(0)?.attrib ?? {};
  }

  /** One attribute of the first result. */
  attr(name: string): string | undefined {
    return this.at(0)?.attr(name);
  }

  /** Takes every result out of its document. */
  drop(): void {
    for (const selector of this.#selectors) selector.drop();
  }

  /** The first result as text, or an empty string. It is what a template string shows. */
  toString(): string {
    return this.at(0)?.toString() ?? '';
  }

  /** `Number('')` is 0, which must not pass for a price that was found. */
  [Symbol.toPrimitive](hint: string): string | number {
    return hint === 'number' && !this.exists() ? Number.NaN : this.toString();
  }

  /** An exported item that holds a list holds its values. */
  toJSON(): Value[] {
    return this.getAll();
  }

  [Symbol.for('nodejs.util.inspect.custom')](): readonly Selector<Value>[] {
    return this.#selectors;
  }

  get #selectors(): readonly Selector<Value>[] {
    if (this.#findAll) {
      // The first selector may have been handed out already, so it stays the same object.
      this.#found = this.#findAll().with(0, this.#found[0]);
      this.#findAll = undefined;
    }
    return this.#found;
  }

  *#strings(): Generator<string> {
    for (const selector of this.#selectors) yield selector.toString();
  }

  #flatMap<Result>(query: (selector: Selector<Value>) => SelectorList<Result>): SelectorList<Result> {
    if (this.length === 1) return query(this.#selectors[0]);
    const lists = this.#selectors.map(query);
    const first = lists.find((list) => list.exists())?.at(0);
    if (first === undefined) return new SelectorList();
    return deferredList(first, () => {
      const results: Selector<Result>[] = [];
      for (const list of lists) for (const result of list.#selectors) results.push(result);
      return results;
    });
  }
}

const PARSEL_KEYWORDS = ['default', 'replace_entities'];

/** The value that a fallback stands for. Python's `get(default='')` is often ported as `get({ default: '' })`. */
export function fallbackValue<T>(fallback: T): T {
  if (typeof fallback !== 'object' || fallback === null) return fallback;
  const keys = Object.keys(fallback);
  const isKeywords = keys.length > 0 && keys.every((key) => PARSEL_KEYWORDS.includes(key));
  return isKeywords ? (fallback as unknown as { default: T }).default : fallback;
}

// Code ported from parsel may run with no type check, and `list[0]` would then be `undefined` in every item. So reading
// one of parsel's names, or an index from -5 to 15, throws an error that says what to write.
const INDEXES = Array.from({ length: 21 }, (_, at) => at - 5);
const PARSEL_NAMES = {
  ...Object.fromEntries(INDEXES.map((index) => [index, `at(${index})`])),
  getall: 'getAll()',
  extract: 'getAll()',
  extract_first: 'get()',
  re_first: 'reFirst()',
};
for (const [name, meant] of Object.entries(PARSEL_NAMES)) {
  const written = /\d/.test(name) ? `[${name}]` : `${name}()`;
  Object.defineProperty(SelectorList.prototype, name, {
    get() {
      throw new TypeError(`A selector list has no ${written}. Use ${meant}.`);
    },
  });
}
