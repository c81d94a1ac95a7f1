import { QueryError } from '../errors.js';
import { XHTML_NAMESPACE, XML_NAMESPACE } from '../tree/names.js';
import type { NodeId } from '../tree/rows.js';
import { ANY_NAME, type Tree } from '../tree/tree.js';

/** Namespace URIs by the prefix that queries use. */
export type Namespaces = Readonly<Record<string, string>>;

export type Test = (node: NodeId) => boolean;

/** The nodes that a step wants. The kind and key let the tree find candidates by itself, in a tight loop. */
export interface Filter {
  readonly kind: number;
  readonly key: number;
  readonly test: Test | undefined;
}

/** In place of a kind, this matches nodes of every kind. */
export const ANY_KIND = -1;

/** The namespaces whose elements a page holds under their bare names. */
const PAGE_NAMESPACES = [XHTML_NAMESPACE, 'http://www.w3.org/2000/svg', 'http://www.w3.org/1998/Math/MathML'];

/** Whether a node passes a filter. */
export function passes(tree: Tree, node: NodeId, { kind, key, test }: Filter): boolean {
  return (kind === ANY_KIND || tree.is(node, kind, key)) && (test === undefined || test(node));
}

/** A filter that also asks for `test`. */
export function narrow({ kind, key, test: first }: Filter, test: Test): Filter {
  return { kind, key, test: first ? (node) => first(node) && test(node) : test };
}

/** Finds elements or attributes by name. The prefix and the local name may each be `*`. */
export function byName(
  tree: Tree,
  namespaces: Namespaces,
  kind: number,
  { prefix, local }: { readonly prefix: string | undefined; readonly local: string },
): Filter {
  // An HTML name has no namespace for the prefix `*` to range over.
  const ignoresPrefix = prefix === undefined || (prefix === '*' && (local === '*' || tree.type === 'html'));
  if (ignoresPrefix) {
    return { kind, key: local === '*' ? ANY_NAME : tree.keyFor(local), test: undefined };
  }
  if (prefix === '*') return { kind, key: ANY_NAME, test: (node) => tree.name(node).local === local };

  // HTML has no namespaces: in `fb:like`, the colon is part of the name.
  if (tree.type === 'html') {
    // A query that was written for XHTML as XML, such as `//x:a`, still finds its elements.
    if (PAGE_NAMESPACES.includes(namespaces[prefix])) {
      const keys = [local, `${prefix}:${local}`].map((name) => tree.keyFor(name));
      return { kind, key: ANY_NAME, test: local === '*' ? undefined : (node) => keys.includes(tree.name(node).key) };
    }
    if (local !== '*') return { kind, key: tree.keyFor(`${prefix}:${local}`), test: undefined };
    return { kind, key: ANY_NAME, test: (node) => tree.name(node).qualified.startsWith(`${prefix}:`) };
  }
  const namespace = namespaceOf(namespaces, prefix);
  if (local !== '*') return { kind, key: tree.keyFor(local, namespace), test: undefined };
  return { kind, key: ANY_NAME, test: (node) => tree.name(node).namespace === namespace };
}

function namespaceOf(namespaces: Namespaces, prefix: string): string {
  if (Object.hasOwn(namespaces, prefix)) return namespaces[prefix];
  if (prefix === 'xml') return XML_NAMESPACE;
  throw new QueryError(
    `The namespace prefix "${prefix}" is unknown. Call registerNamespace("${prefix}", uri) first, ` +
      'or call removeNamespaces() and leave the prefix out.',
  );
}
