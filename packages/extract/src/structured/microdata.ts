import { ATTRIBUTE, type NodeId, ownCopy, type Tree, visibleText } from '@dragline/selectors/internal';
import { Budget, ExtractError } from '../errors.js';
import { setOwn } from '../js/literals.js';
import { attributeOf, tagOf, walk } from '../nodes.js';
import type { Scope } from '../page.js';
import { type SchemaObject, type SchemaValue, shortName } from './values.js';

const MAX_DEPTH = 100;
/** `itemref` and nested properties read a node more than once. A page may be read this many times over. */
const MAX_READS = 10;

/** The attribute that holds a property's value, by element, as the HTML standard lists them under "Values". */
const VALUE_ATTRIBUTES = new Map(
  Object.entries({
    src: 'audio embed iframe img source track video',
    href: 'a area link',
    data: 'object',
    value: 'data meter',
    datetime: 'time',
  }).flatMap(([attribute, tags]) => tags.split(' ').map((tag) => [tag, attribute] as const)),
);
const URL_ATTRIBUTES = ['src', 'href', 'data'];

const wordsOf = (list: string | undefined) => [...new Set(list?.match(/\S+/g))];

/** The top-level items, in the shape of JSON-LD. */
export function readMicrodata(scope: Scope): SchemaObject[] {
  const items = elementsWith(scope.tree, scope.node, 'itemscope');
  if (items.length === 0) return [];
  const reader = new ItemReader(scope);
  const isProperty = (item: NodeId) => wordsOf(attributeOf(scope.tree, item, 'itemprop')).length > 0;
  const found = new Map(items.filter((item) => !isProperty(item)).map((item) => [item, reader.read(item)]));
  // Some pages mark their main item as a property, such as `mainEntity`, without any item around it.
  for (const item of items) {
    if (!reader.seen.has(item)) found.set(item, reader.read(item));
  }
  return items.map((item) => found.get(item)).filter((item) => item !== undefined);
}

class ItemReader {
  readonly seen = new Set<NodeId>();
  readonly #scope: Scope;
  readonly #budget: Budget;
  /** The items that are being read. An `itemref` that leads back to one is a cycle. */
  readonly #open = new Set<NodeId>();

  constructor(scope: Scope) {
    this.#scope = scope;
    const size = scope.tree.memo(sizeInCharacters);
    const refusal = `This page's microdata repeats its content more than ${MAX_READS} times. Select the part that you need.`;
    this.#budget = new Budget(size * MAX_READS + 1_000_000, refusal);
  }

  read(element: NodeId): SchemaObject {
    const { tree, absolute } = this.#scope;
    if (this.#open.size === MAX_DEPTH) {
      throw new ExtractError(
        'EXTRACT_LIMIT',
        `This page's microdata nests more than ${MAX_DEPTH} items deep. Select the part that you need.`,
      );
    }
    this.seen.add(element);
    this.#open.add(element);

    const properties = new Map<string, SchemaValue[]>();
    const types = wordsOf(this.#attribute(element, 'itemtype')).map(shortName);
    if (types.length > 0) properties.set('@type', types);
    const id = this.#attribute(element, 'itemid');
    if (id) properties.set('@id', [absolute(id)]);

    for (const property of this.#propertiesOf(element)) {
      const isItem = attributeOf(tree, property, 'itemscope') !== undefined;
      if (isItem && this.#open.has(property)) continue;
      for (const name of wordsOf(this.#attribute(property, 'itemprop')).map(shortName)) {
        const values = properties.get(name) ?? [];
        values.push(isItem ? this.read(property) : this.#valueOf(property));
        properties.set(name, values);
      }
    }

    this.#open.delete(element);
    const item: SchemaObject = {};
    for (const [name, values] of properties) setOwn(item, name, values.length === 1 ? values[0] : values);
    return item;
  }

  /** "The properties of an item": those inside it and inside what it refers to, but not inside another item. */
  #propertiesOf(item: NodeId): NodeId[] {
    const { tree } = this.#scope;
    const referred = wordsOf(this.#attribute(item, 'itemref')).flatMap((id) => tree.memo(elementsById).get(id) ?? []);
    const properties = new Set<NodeId>();
    for (const root of [item, ...referred]) {
      walk(tree, root, {
        enter: (element) => {
          this.#budget.spend(tree.childrenStart(element) - element);
          if (element === item) return root === item;
          if (attributeOf(tree, element, 'itemprop')) properties.add(element);
          return attributeOf(tree, element, 'itemscope') === undefined;
        },
        leave() {},
        text() {},
      });
    }
    return [...properties].sort((a, b) => a - b);
  }

  #valueOf(element: NodeId): string {
    const { tree, absolute } = this.#scope;
    // The standard has `content` on `meta` alone, but search engines read it anywhere, and so pages write it.
    const content = this.#attribute(element, 'content');
    if (content !== undefined) return content;
    const name = VALUE_ATTRIBUTES.get(tagOf(tree, element));
    const value = name && this.#attribute(element, name);
    if (name && value) return URL_ATTRIBUTES.includes(name) ? absolute(value) : value;

    this.#budget.spend(tree.end(element) - element + tree.text(element).length);
    return visibleText(tree, element);
  }

  #attribute(element: NodeId, name: string): string | undefined {
    const value = attributeOf(this.#scope.tree, element, name);
    this.#budget.spend(value?.length ?? 0);
    return value && ownCopy(value.trim());
  }
}

function elementsWith(tree: Tree, root: NodeId, attribute: string): NodeId[] {
  const key = tree.keyFor(attribute);
  const end = tree.end(root);
  const found: NodeId[] = [];
  for (let node = tree.find(root, end, ATTRIBUTE, key); node < end; node = tree.find(node + 1, end, ATTRIBUTE, key)) {
    found.push(tree.parent(node));
  }
  return found;
}

/** The first element with each id. The list is reversed because a `Map` keeps the last entry for a key. */
function elementsById(tree: Tree): Map<string | undefined, NodeId> {
  return new Map(
    elementsWith(tree, 0, 'id')
      .reverse()
      .map((element) => [attributeOf(tree, element, 'id'), element]),
  );
}

/** The parser keeps a page's values either as its bytes or as strings. */
function sizeInCharacters({ size, storage }: Tree): number {
  return storage.strings.reduce((sum, value) => sum + value.length, size + storage.source.length);
}
