import { Response, toError } from '@dragline/core';
import { UsageError } from '../usage-error.js';

type SelectorList = ReturnType<Response['css']>;

/** A response or a selector. */
export type Queryable = Pick<Response, 'css' | 'xpath'>;

/** A compiled CSS or XPath query. */
export type Query = (within: Queryable) => SelectorList;

/** The beginnings that only XPath has: `/`, `./`, `..`, a lone `.`, `@`, `(` or a function such as `count(`. */
const XPATH = /^\s*([/@(]|\.(\/|\.|\s*$)|[a-z-]+\()/;

/** A CSS or XPath query, told apart by how it begins. `flag` names it in the error if it is neither. */
export function compileQuery(text: string, flag: string): Query {
  const query: Query = XPATH.test(text) ? (within) => within.xpath(text) : (within) => within.css(text);
  try {
    query(new Response('about:blank', { body: '<p>' }));
  } catch (error) {
    throw new UsageError(`${flag}: ${toError(error).message}`);
  }
  return query;
}

/** One `--field`. */
export interface Field {
  readonly name: string;
  readonly source: string;
  read(within: Queryable, response: Response): string | string[] | null;
}

/** Reads `NAME=QUERY` or `NAME[]=QUERY`. */
export function parseField(text: string, absoluteUrls = false): Field {
  const [, name, isList, source] = /^([^=[\]]+)(\[\])?=(.+)$/s.exec(text) ?? [];
  if (name === undefined) throw new UsageError(`--field ${text}: write it as NAME=QUERY, such as title='h3::text'.`);
  const query = compileQuery(source, `--field ${name}`);
  const isUrl = absoluteUrls && /(::attr\(\s*['"]?|@)(href|src)['"]?\s*\)?\s*$/.test(source);

  return {
    name,
    source,
    read(within, response) {
      const found = query(within).map((match) => (match.tagName ? match.text() : match.get().trim()));
      // The text between tags is often only the page's indentation.
      const values = found.filter(Boolean).map((value) => (isUrl ? absolute(value, response) : value));
      return isList ? values : (values[0] ?? found[0] ?? null);
    },
  };
}

function absolute(href: string, response: Response): string {
  return URL.canParse(href, response.url) ? response.urljoin(href) : href;
}
