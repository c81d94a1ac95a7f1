import { ownCopy } from '@dragline/selectors/internal';
import { attributeOf, elementsNamed } from '../nodes.js';
import type { Scope } from '../page.js';

const OPEN_GRAPH = /^(?:og|article|book|profile|product|music|video):/i;
const HOLDS_URL = /^og:(?:url|(?:image|video|audio)(?::(?:secure_)?url)?)$/i;

/** The `meta` elements that have content, as pairs of their `property` or `name` and that content. */
function readMetaTags({ tree, node, absolute }: Scope): [name: string, content: string][] {
  return elementsNamed(tree, node, 'meta').flatMap((meta) => {
    const name = (attributeOf(tree, meta, 'property') ?? attributeOf(tree, meta, 'name'))?.trim();
    const content = attributeOf(tree, meta, 'content')?.trim();
    return name && content ? [[name, HOLDS_URL.test(name) ? absolute(content) : ownCopy(content)]] : [];
  });
}

/** The first value of each `meta` element, by its name in lower case. */
export function metaByName(scopes: Scope[]): ReadonlyMap<string, string> {
  return new Map(
    scopes
      .flatMap(readMetaTags)
      .reverse()
      .map(([name, content]) => [name.toLowerCase(), content]),
  );
}

/** The Open Graph properties. If one is repeated, the protocol prefers the first. */
export function readOpenGraph(scopes: Scope[]): Record<string, string> {
  const properties: Record<string, string> = {};
  for (const [name, content] of scopes.flatMap(readMetaTags)) {
    if (OPEN_GRAPH.test(name)) properties[name] ??= content;
  }
  return properties;
}
