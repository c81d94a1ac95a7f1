import { QueryError } from '../errors.js';
import { ownCopy } from '../own-copy.js';

const MAX_QUERIES = 1000;

/** Wraps `compile` so that a repeated query is compiled once. Bounded, as queries may be built from scraped text. */
export function cached<T>(compile: (query: string) => T): (query: string) => T {
  const cache = new Map<string, T>();
  return (query) => {
    let compiled = cache.get(query);
    if (compiled === undefined) {
      if (typeof query !== 'string') throw new QueryError(`A query must be a string, but this is ${typeof query}.`);
      const text = ownCopy(query);
      compiled = compile(text);
      if (cache.size === MAX_QUERIES) cache.clear();
      cache.set(text, compiled);
    }
    return compiled;
  };
}
