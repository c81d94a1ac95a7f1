import { compileCss } from './css/compile.js';
import { searchJson } from './json/jmespath.js';
import { type JsonValue, tryParseJson } from './json/parse.js';
import { stringifyJson } from './json/stringify.js';
import { ownCopy } from './own-copy.js';
import type { Namespaces } from './query/filter.js';
import type { Matches } from './query/stages.js';
import { extractMatches } from './regex.js';
import { deferredList, fallbackValue, SelectorList } from './selector-list.js';
import { parseSource, placeOfHtml, type Source, type Target } from './target.js';
import { currentPlace, dropNode, type Place, stripNamespaces } from './tree/edit.js';
import { ATTRIBUTE, DOCUMENT_NODE, ELEMENT, NO_NODE, type NodeId } from './tree/rows.js';
import { serialize } from './tree/serialize.js';
import type { Tree } from './tree/tree.js';
import { visibleText } from './tree/visible-text.js';
import { compileXPath } from './xpath/compile.js';
import { asNodes, type Scalar } from './xpath/values.js';

export interface SelectorOptions {
  /** How to parse the text. By default, a JSON object or array is `json` and all else is `html`. */
  type?: 'html' | 'xml' | 'json';
  /** Namespace URIs by the prefix that queries use. */
  namespaces?: Readonly<Record<string, string>>;
}

export interface XPathOptions {
  /** Values for `$name` in the query. Use these for scraped text, which then needs no quoting. */
  variables?: Readonly<Record<string, string | number | boolean>>;
  /** Namespace URIs by prefix, for this query alone. */
  namespaces?: Readonly<Record<string, string>>;
}

const NONE = {};
/** Passed in place of the options, this tells the constructor that its first argument is a `Target`, not a source. */
const FROM_TARGET: SelectorOptions = {};

/** The node on which a selector's queries start, and its tree. JSON data and computed values have none. */
export let placeOf: (selector: Selector<unknown>) => Place | undefined;

/** All the text inside a node, as written: what `xpath('string()')` returns, at less cost. */
export function wholeText(selector: Selector<unknown>): string {
  const place = placeOf(selector);
  return place ? ownCopy(place.tree.text(place.node)) : '';
}

/** A selector for the root of a tree that is already built. */
export function selectorOfTree(tree: Tree, namespaces: Namespaces): Selector {
  const selector = new Selector({ tree, node: tree.root() } as never, FROM_TARGET);
  for (const prefix in namespaces) selector.registerNamespace(prefix, namespaces[prefix]);
  return selector;
}

/**
 * A document, or one result of a query on it. All selectors of a document share one parsed tree.
 * `Value` is what {@link get} returns: a string, except for the results of JMESPath.
 *
 * @example
 * ```ts
 * const page = new Selector('<h1>Novels</h1><a href="/dune">Dune</a>');
 * page.css('h1').text(); // => 'Novels'
 * page.css('a::attr(href)').get(); // => '/dune'
 * page.xpath('//a/text()').getAll(); // => ['Dune']
 * ```
 */
export class Selector<Value = string> {
  readonly #target: Target;
  #namespaces: Namespaces;

  static {
    placeOf = (selector) => selector.#queryStart();
  }

  /** Bytes must be UTF-8. They are not copied, so do not change them afterwards. */
  constructor(source: string | Uint8Array, options?: SelectorOptions);
  constructor(source: Source | Target, options?: SelectorOptions) {
    this.#target = options === FROM_TARGET ? (source as Target) : parseSource(source as Source, options?.type);
    this.#namespaces = options?.namespaces ?? NONE;
  }

  /** The matches of a CSS query here or below. It may end in `::text` or `::attr(name)`. */
  css(query: string): SelectorList {
    const { first, all } = compileCss(query);
    const place = this.#queryStart();
    if (!place) return new SelectorList();
    const { tree, node } = place;
    const namespaces = this.#namespaces;
    return this.#list(tree, first({ tree, node, namespaces }), (tree) => all({ tree, node, namespaces }));
  }

  /** The results of an XPath 1.0 query. Start it with `.` to stay inside this node. */
  xpath(query: string, options?: XPathOptions): SelectorList {
    const { first, evaluate } = compileXPath(query);
    const place = this.#queryStart();
    if (!place) return new SelectorList();

    const { tree, node } = place;
    const namespaces = options?.namespaces ? { ...this.#namespaces, ...options.namespaces } : this.#namespaces;
    const variables = options ? { ...variablesIn(options) } : NONE;
    const contextIn = (tree: Tree) => ({
      env: { tree, variables, namespaces, memos: undefined },
      node,
      position: 1,
      size: 1,
    });
    const found = first?.(contextIn(tree));
    if (found && found.nodes[0] !== DOCUMENT_NODE) {
      return this.#list(tree, found, (tree) => asNodes(evaluate(contextIn(tree))));
    }

    const value = evaluate(contextIn(tree));
    if (!Array.isArray(value)) return new SelectorList([this.#result({ value: formatScalar(value), isJson: false })]);
    // As in Scrapy, the document node is not a result: `ancestor::node()` ends at the root element.
    const skipsDocument = value[0] === DOCUMENT_NODE && node !== DOCUMENT_NODE;
    return new SelectorList(this.#selectors(tree, skipsDocument ? value.slice(1) : value));
  }

  /** The results of a JMESPath query on JSON, or on text that holds JSON. The type is your claim: it is not checked. */
  jmespath<Result = JsonValue>(query: string): SelectorList<Result> {
    const target = this.#current();
    const content = this.#target.wrappedJson ?? (target.tree ? target.tree.text(target.node) : target.value);
    const data = typeof content === 'string' ? tryParseJson(content) : content;
    // The query runs even on text that is not JSON, so that an invalid query always throws.
    const results = searchJson(data ?? null, query);
    return new SelectorList(data === undefined ? [] : results.map((value) => this.#result({ value, isJson: true })));
  }

  /** An element's markup, or the value of anything else. */
  get(): Value {
    const target = this.#current();
    return (target.tree ? serialize(target.tree, target.node) : target.value) as Value;
  }

  /** {@link get}, in an array. */
  getAll(): Value[] {
    return [this.get()];
  }

  /** Every match of a regular expression in {@link get}, or the matches' groups if it has any. */
  re(pattern: string | RegExp): string[] {
    return [...extractMatches([this.toString()], pattern)];
  }

  /** The first result of {@link re}. */
  reFirst(pattern: string | RegExp): string | undefined;
  reFirst<T>(pattern: string | RegExp, fallback: T): string | T;
  reFirst<T>(pattern: string | RegExp, fallback?: T): string | T | undefined {
    return extractMatches([this.toString()], pattern).next().value ?? fallbackValue(fallback);
  }

  /** The text that a reader sees here, without scripts and styles, and with white space tidied. */
  text(): string {
    const target = this.#current();
    return target.tree ? visibleText(target.tree, target.node) : this.toString().replace(/\s+/g, ' ').trim();
  }

  /** An element's attributes. Empty for anything else. */
  get attrib(): Record<string, string | undefined> {
    const { tree, node } = this.#current();
    if (!tree) return {};
    const entries: [string, string][] = [];
    for (let inner = node + 1, end = tree.childrenStart(node); inner < end; inner++) {
      if (tree.kind(inner) === ATTRIBUTE) entries.push([tree.name(inner).qualified, tree.ownValue(inner)]);
    }
    return Object.fromEntries(entries);
  }

  /** One attribute of an element. This is cheaper than {@link attrib}, which reads them all. */
  attr(name: string): string | undefined {
    const { tree, node } = this.#current();
    if (!tree) return undefined;
    if (tree.type === 'xml' && name.includes(':')) return this.attrib[name];
    const found = tree.attributeNode(node, tree.keyFor(name));
    return found === NO_NODE ? undefined : tree.ownValue(found);
  }

  /** An element's name, or `undefined` if this is not an element. */
  get tagName(): string | undefined {
    const { tree, node } = this.#current();
    return tree && tree.kind(node) === ELEMENT ? tree.name(node).qualified : undefined;
  }

  /** Lets queries on this selector, and on their results, use `prefix` for a namespace. */
  registerNamespace(prefix: string, uri: string): void {
    this.#namespaces = { ...this.#namespaces, [prefix]: uri };
  }

  /** Takes the namespaces out of the whole XML document, so that queries need no prefixes. */
  removeNamespaces(): void {
    const { tree } = this.#current();
    if (tree) stripNamespaces(tree);
  }

  /** Takes this node out of its document, so that later queries do not see it. This selector still can. */
  drop(): void {
    const target = this.#current();
    if (!target.tree) throw new TypeError('Only a node can be dropped, and this is a computed value.');
    const { tree, node } = target;
    // A node that was dropped, alone or with an ancestor, is in another tree now, from which it can be dropped in turn.
    const isInDroppedPart = tree !== this.#target.tree;
    if (!isInDroppedPart && node === tree.root()) throw new TypeError('The root of a document cannot be dropped.');
    const isAlreadyDropped = isInDroppedPart && tree.parent(node) === DOCUMENT_NODE;
    if (node !== DOCUMENT_NODE && !isAlreadyDropped) dropNode(target);
  }

  toString(): string {
    const value = this.get();
    return typeof value === 'string' ? value : stringifyJson(value);
  }

  /** An exported item that holds a selector holds its value. */
  toJSON(): Value {
    return this.get();
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    const data = this.toString();
    return `<Selector ${JSON.stringify(data.length > 60 ? `${data.slice(0, 57)}...` : data)}>`;
  }

  /** The target, followed to its new tree if it has been dropped. */
  #current(): Target {
    return this.#target.tree ? currentPlace(this.#target) : this.#target;
  }

  /** Where CSS and XPath start. A string from JSON is taken for HTML, as APIs often send that. */
  #queryStart(): Place | undefined {
    const target = this.#target;
    return target.tree ? currentPlace(target) : placeOfHtml(target);
  }

  /**
   * The list of a query's matches. If only the first has been found, `findAll` runs when more are needed. It runs on a
   * snapshot, so that an edit in between does not change the results.
   */
  #list(tree: Tree, { nodes, isComplete }: Matches, findAll: (tree: Tree) => NodeId[]): SelectorList {
    if (isComplete) return new SelectorList(this.#selectors(tree, nodes));
    const snapshot = tree.snapshot();
    if (snapshot === undefined) return new SelectorList(this.#selectors(tree, findAll(tree)));
    const namespaces = this.#namespaces;
    return deferredList(this.#result({ tree, node: nodes[0] }), () =>
      this.#selectors(tree, findAll(snapshot.tree), namespaces),
    );
  }

  #selectors(tree: Tree, nodes: NodeId[], namespaces = this.#namespaces): Selector[] {
    return nodes.map((node) => this.#result({ tree, node }, namespaces));
  }

  #result<T = string>(target: Target, namespaces = this.#namespaces): Selector<T> {
    const selector = new Selector<T>(target as never, FROM_TARGET);
    selector.#namespaces = namespaces;
    return selector;
  }
}

/** parsel takes variables as keywords, so they may stand among the options themselves. */
function variablesIn(options: XPathOptions): NonNullable<XPathOptions['variables']> {
  return options.variables ?? (options as NonNullable<XPathOptions['variables']>);
}

/** As Scrapy prints them: `2.0` for a count, `1` and `0` for true and false. */
function formatScalar(value: Scalar): string {
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (typeof value === 'string') return ownCopy(value);
  return Number.isSafeInteger(value) ? value.toFixed(1) : String(value);
}
