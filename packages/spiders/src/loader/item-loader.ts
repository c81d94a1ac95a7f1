import { DraglineError, type Field, type Item, type Response, suggestName } from '@dragline/core';
import { Selector, type SelectorList } from '@dragline/selectors';
import { refuseUnknown } from '../options.js';
import { listOf, type OneOrMany, type Pattern } from '../patterns.js';
import { Identity, type LoaderContext, type Processor, runProcessor, toValues } from './processors.js';

export interface ItemLoaderOptions<T extends object = Item> {
  /** The item to fill. Its values count as already added. The default comes from `defaultItemClass`. */
  item?: T;
  /** What queries run on. It is also in the context. */
  response?: Response;
  /** What queries run on, in place of the whole response. */
  selector?: Selector | SelectorList;
  context?: LoaderContext;
}

/** What happens to values before the field's input processor: `re` picks its matches, then the processors run in order. */
export type LoaderStep = Processor | { readonly re: Pattern };

/** A field, or `null` for a value that is an object and fills several. */
type Target<T> = (keyof T & string) | null;

/** The state that a loader shares with its nested loaders. */
interface Shared<T> {
  readonly root: ItemLoader<T & object>;
  item: T | undefined;
  values: Map<string, unknown[]> | undefined;
}

/** The default processor. Finding this very function in a field shows that no subclass has replaced it. */
const IDENTITY = Identity();

/** The members that have a default, and their names in Python. */
const DEFAULTS = {
  defaultItemClass: 'default_item_class',
  defaultInputProcessor: 'default_input_processor',
  defaultOutputProcessor: 'default_output_processor',
};

/**
 * Collects values for an item's fields, and cleans them on the way. A subclass declares a field's processors
 * as `priceIn` and `priceOut`; they win over the field's own, which win over the defaults.
 *
 * @example
 * ```ts
 * class ProductLoader extends ItemLoader {
 *   defaultOutputProcessor = TakeFirst();
 *   priceIn = MapCompose(Number);
 * }
 *
 * const response = new Response('https://shop.example/', { body: '<h1>Lamp</h1><p class="price">EUR 12.5</p>' });
 * const loader = new ProductLoader({ response });
 * loader.addCss('name', 'h1::text');
 * loader.addCss('price', '.price::text', { re: /[\d.]+/ });
 * loader.loadItem(); // => { name: 'Lamp', price: 12.5 }
 * ```
 */
export class ItemLoader<T extends object = Item> {
  /** Makes the item when none is given. The default is a plain object. */
  defaultItemClass: (new () => T) | undefined = undefined;
  defaultInputProcessor: Processor = IDENTITY;
  defaultOutputProcessor: Processor = IDENTITY;
  /** The second argument of every processor. */
  readonly context: LoaderContext;
  #shared: Shared<T>;

  constructor(options: ItemLoaderOptions<T> = {}) {
    refuseUnknown('ItemLoader', options, ['item', 'response', 'selector', 'context']);
    const { item, response, selector, context } = options;
    this.context = { ...context, ...(response && { response }), ...(selector && { selector }) };
    this.#shared = { root: this, item, values: undefined };
    // These fields would hide a subclass's getter or method of the same name.
    for (const name of Object.keys(DEFAULTS)) {
      if (name in new.target.prototype) Reflect.deleteProperty(this, name);
    }
  }

  /** The item that {@link loadItem} fills. */
  get item(): T {
    // The item is created on first use, because the constructor runs before a subclass has set `defaultItemClass`.
    const type = findMember<new () => T>(this.#shared.root, 'defaultItemClass', DEFAULTS.defaultItemClass);
    this.#shared.item ??= type ? new type() : ({} as T);
    return this.#shared.item;
  }

  /** What queries run on: the selector that was given, or else the response's. */
  get selector(): Selector | SelectorList | undefined {
    return this.context.selector ?? this.context.response?.selector;
  }

  /** Adds a value, or a list of them, to a field. */
  addValue(field: Target<T>, value: unknown, ...steps: LoaderStep[]): this {
    return this.#store(field, this.getValue(value, ...steps), false);
  }

  /** Adds what CSS queries match. */
  addCss(field: Target<T>, queries: OneOrMany<string>, ...steps: LoaderStep[]): this {
    return this.addValue(field, this.#query('css', queries), ...steps);
  }

  /** Adds what XPath queries match. */
  addXpath(field: Target<T>, queries: OneOrMany<string>, ...steps: LoaderStep[]): this {
    return this.addValue(field, this.#query('xpath', queries), ...steps);
  }

  /** Adds what JMESPath queries return. */
  addJmes(field: Target<T>, queries: OneOrMany<string>, ...steps: LoaderStep[]): this {
    return this.addValue(field, this.#query('jmespath', queries), ...steps);
  }

  /** As {@link addValue}, in place of what the field has. With `null` or `undefined`, nothing changes. */
  replaceValue(field: Target<T>, value: unknown, ...steps: LoaderStep[]): this {
    return this.#store(field, this.getValue(value, ...steps), true);
  }

  /** As {@link addCss}, in place of what the field has. */
  replaceCss(field: Target<T>, queries: OneOrMany<string>, ...steps: LoaderStep[]): this {
    return this.replaceValue(field, this.#query('css', queries), ...steps);
  }

  /** As {@link addXpath}, in place of what the field has. */
  replaceXpath(field: Target<T>, queries: OneOrMany<string>, ...steps: LoaderStep[]): this {
    return this.replaceValue(field, this.#query('xpath', queries), ...steps);
  }

  /** As {@link addJmes}, in place of what the field has. */
  replaceJmes(field: Target<T>, queries: OneOrMany<string>, ...steps: LoaderStep[]): this {
    return this.replaceValue(field, this.#query('jmespath', queries), ...steps);
  }

  /** Takes a value through steps, and adds it to no field. */
  getValue(value: unknown, ...steps: LoaderStep[]): unknown {
    // Every `re` step runs before any processor, whatever their order in the arguments.
    let result = value;
    for (const step of steps) {
      if (typeof step === 'function') continue;
      if (step?.re === undefined) throw new DraglineError('INVALID_PROCESSOR', 'A step is a function, or { re }.');
      result = toValues(result).flatMap((text) => matchesIn(String(text), step.re));
    }
    for (const step of steps) {
      if (result === undefined || result === null) break;
      if (typeof step === 'function') result = this.#run(step, result, 'A processor');
    }
    return result;
  }

  /** {@link getValue} of what CSS queries match. */
  getCss(queries: OneOrMany<string>, ...steps: LoaderStep[]): unknown {
    return this.getValue(this.#query('css', queries), ...steps);
  }

  /** {@link getValue} of what XPath queries match. */
  getXpath(queries: OneOrMany<string>, ...steps: LoaderStep[]): unknown {
    return this.getValue(this.#query('xpath', queries), ...steps);
  }

  /** {@link getValue} of what JMESPath queries return. */
  getJmes(queries: OneOrMany<string>, ...steps: LoaderStep[]): unknown {
    return this.getValue(this.#query('jmespath', queries), ...steps);
  }

  /** A loader for the same item, with the same processors, whose queries start from what this one matches. */
  nestedCss(query: string, context?: LoaderContext): ItemLoader<T> {
    return this.#nest(this.#source().css(query), context);
  }

  /** As {@link nestedCss}, by XPath. */
  nestedXpath(query: string, context?: LoaderContext): ItemLoader<T> {
    return this.#nest(this.#source().xpath(query), context);
  }

  /** What a field has so far, after its input processor. */
  getCollectedValues(field: keyof T & string): unknown[] {
    return [...(this.#values().get(field) ?? [])];
  }

  /** What {@link loadItem} would set a field to. */
  getOutputValue(field: keyof T & string): unknown {
    return this.#run(
      this.#processor(field, 'Out'),
      this.getCollectedValues(field),
      `The output processor of "${field}"`,
    );
  }

  /** Sets each field that has values to the result of its output processor, and returns the item. */
  loadItem(): T {
    for (const field of [...this.#values().keys()]) {
      const value = this.getOutputValue(field as keyof T & string);
      if (value === undefined || value === null) continue;
      // Defined rather than assigned, as a scraped name may be __proto__.
      Object.defineProperty(this.item, field, { value, writable: true, enumerable: true, configurable: true });
    }
    return this.item;
  }

  #values(): Map<string, unknown[]> {
    this.#shared.values ??= new Map(Object.entries(this.item).map(([field, value]) => [field, toValues(value)]));
    return this.#shared.values;
  }

  #store(field: string | null, value: unknown, replace: boolean): this {
    if (value === undefined || value === null) return this;
    if (field === null) {
      for (const fields of toValues(value)) {
        if (typeof fields !== 'object') {
          throw new DraglineError('INVALID_ITEM', 'With no field, a value must be an object.');
        }
        for (const [name, inner] of Object.entries(fields ?? {})) this.#store(name, inner, replace);
      }
      return this;
    }
    const processor = this.#processor(field, 'In');
    const added = toValues(this.#run(processor, toValues(value), `The input processor of "${field}"`));
    const values = this.#values();
    const all = replace ? added : (values.get(field) ?? []).concat(added);
    if (all.length > 0) {
      values.set(field, all);
    } else if (values.has(field)) {
      // The field was replaced with nothing, so a value that the item already holds goes too.
      values.delete(field);
      Reflect.deleteProperty(this.item, field);
    }
    return this;
  }

  /** A field's processor: the loader's own (`priceIn`), or else the item field's, or else the loader's default. */
  #processor(field: string, side: 'In' | 'Out'): Processor {
    const { root } = this.#shared;
    const declared = this.#fieldOf(field);
    const camelCaseField = field.replace(/_+(.)/g, (_, letter: string) => letter.toUpperCase());
    const own = findMember<Processor>(root, camelCaseField + side, `${field}_${side.toLowerCase()}`);
    const ofField = side === 'In' ? declared?.inputProcessor : declared?.outputProcessor;
    if (own === undefined && ofField) return ofField;
    const fallback = side === 'In' ? 'defaultInputProcessor' : 'defaultOutputProcessor';
    const processor = own ?? findMember<Processor>(root, fallback, DEFAULTS[fallback]) ?? root[fallback];
    // A method is bound to its loader. A processor in a field is not, so that `runProcessor` can still recognise a
    // factory such as `TakeFirst` that was given without its brackets.
    const isField = Object.values(root).includes(processor);
    return isField ? processor : processor.bind(root);
  }

  /** The field's declaration, if the item's class has declared fields. Throws for a name that is not among them. */
  #fieldOf(field: string): Field | undefined {
    const { name, fields }: { name?: string; fields?: Record<string, Field> } =
      Object.getPrototypeOf(this.item)?.constructor ?? {};
    if (fields === undefined) return undefined;
    if (Object.hasOwn(fields, field)) return fields[field];
    const meant = suggestName(field, Object.keys(fields));
    const hint = meant ? ` Did you mean "${meant}"?` : '';
    throw new DraglineError('UNKNOWN_FIELD', `${name} has no field "${field}".${hint}`);
  }

  #run(processor: Processor, values: unknown, role: string): unknown {
    this.context.item = this.item;
    return runProcessor(processor, values, this.context, role);
  }

  #source(): Response | Selector | SelectorList {
    const source = this.context.selector ?? this.context.response;
    if (source) return source;
    throw new DraglineError('NO_SELECTOR', `To run queries, ${this.constructor.name} needs a response or a selector.`);
  }

  #query(language: 'css' | 'xpath' | 'jmespath', queries: OneOrMany<string>): unknown[] {
    return listOf(queries).flatMap((query): unknown[] => this.#source()[language](query).getAll());
  }

  #nest(selector: SelectorList, context: LoaderContext | undefined): ItemLoader<T> {
    const nested = new ItemLoader<T>({ selector, context: { ...this.context, ...context } });
    nested.#shared = this.#shared;
    return nested;
  }
}

/** Finds a subclass's function, even if it is `static` or in snake case, as in a class that was ported from Python. */
function findMember<F>(loader: object, name: string, pythonName: string): F | undefined {
  for (const owner of [loader, loader.constructor]) {
    const given: unknown = Reflect.get(owner, name);
    const member: unknown = given === undefined || given === IDENTITY ? Reflect.get(owner, pythonName) : given;
    if (typeof member === 'function') return member as F;
  }
  return undefined;
}

/** Matches as a selector's `re()` does, by making the text a selector's value. */
function matchesIn(text: string, pattern: Pattern): string[] {
  return new Selector('<a/>', { type: 'xml' }).xpath('$text', { variables: { text } }).re(pattern);
}
