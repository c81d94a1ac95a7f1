import { checkText } from '../errors.js';
import { type Page, type PageOptions, type Scope, scopesOf } from '../page.js';
import { readJsonLd } from './json-ld.js';
import { readMicrodata } from './microdata.js';
import { readOpenGraph } from './open-graph.js';
import { SchemaGraph } from './schema-graph.js';
import type { SchemaObject } from './values.js';

export interface StructuredData {
  /** The objects of the page's JSON-LD scripts, with arrays and `@graph` flattened. */
  jsonLd: SchemaObject[];
  /** The outermost items, in the shape of JSON-LD: `{ '@type': 'Product', name: 'Lamp' }`. */
  microdata: SchemaObject[];
  /** The first value of each property, keyed as written: `'og:title'`. */
  openGraph: Record<string, string>;
}

/**
 * A page's JSON-LD, microdata and Open Graph properties. To look for one type, use {@link findSchema}.
 *
 * @example
 * ```ts
 * const { jsonLd, openGraph } = structuredData(new Selector('<meta property="og:title" content="Lamp">'));
 * openGraph['og:title']; // => 'Lamp'
 * jsonLd; // => []
 * ```
 */
export function structuredData(page: Page, options?: PageOptions): StructuredData {
  const scopes = scopesOf(page, options);
  return {
    jsonLd: scopes.flatMap(readJsonLd),
    microdata: scopes.flatMap(readMicrodata),
    openGraph: readOpenGraph(scopes),
  };
}

/**
 * The schema.org objects of a type or its subtypes, from JSON-LD and microdata, outermost first. A reference by `@id`
 * is replaced by its object, unless that would make a cycle. The type parameter is your claim: it is not checked.
 *
 * @example
 * ```ts
 * const page = new Selector('<script type="application/ld+json">{"@type": "Product", "name": "Lamp"}</script>');
 * const [product] = findSchema<{ name: string }>(page, 'Product');
 * product.name; // => 'Lamp'
 * ```
 */
export function findSchema<T = SchemaObject>(page: Page, type: string, options?: PageOptions): T[] {
  checkText(type, "findSchema()'s type");
  return graphOf(scopesOf(page, options)).find(type) as T[];
}

/** The graph of the scopes' JSON-LD and microdata together. */
export function graphOf(scopes: Scope[]): SchemaGraph {
  return new SchemaGraph(
    [...scopes.flatMap(readJsonLd), ...scopes.flatMap(readMicrodata)],
    scopes[0]?.absolute ?? String,
  );
}
