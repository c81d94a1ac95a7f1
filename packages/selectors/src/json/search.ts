import { QueryError } from '../errors.js';
import { loadJmespath } from './jmespath.js';
import type { JsonValue } from './parse.js';

/** The results of a JMESPath query: a list's members, nothing for null, or else the one value. */
export function searchJson(data: JsonValue, query: string): JsonValue[] {
  let result: JsonValue;
  try {
    result = loadJmespath().search(data, query);
  } catch (cause) {
    throw new QueryError(`Invalid JMESPath query "${query}": ${(cause as Error).message}`, { cause });
  }
  // The library finds inherited members, such as `constructor`.
  if (result === null || result === undefined || typeof result === 'function') return [];
  return Array.isArray(result) ? result : [result];
}
