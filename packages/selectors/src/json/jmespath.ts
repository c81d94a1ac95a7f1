import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { QueryError } from '../errors.js';
import { type JsonValue, parseJson } from './parse.js';
import { stringifyJson } from './stringify.js';

type Jmespath = typeof import('jmespath');
type Numeric = number | bigint;

/** Makes a `Math.max` or `Math.min` that takes bigints too. */
function extreme(isBetter: (one: Numeric, other: Numeric) => boolean) {
  return (...values: Numeric[]) => values.reduce((best, value) => (isBetter(value, best) ? value : best));
}

/** Makes a rounding function return a bigint as it is. */
function keepBigint(round: (value: number) => number) {
  return (value: Numeric) => (typeof value === 'bigint' ? value : round(value));
}

/**
 * The library does not support `bigint`, and has no hook for types. It would round a long integer in a query, so that
 * a filter by id matched nothing, and would refuse to sort by one. It handles numbers only through these globals, so
 * it is loaded with versions of them that treat a bigint as a number.
 */
const GLOBALS = {
  JSON: { parse: parseJson, stringify: stringifyJson },
  Object: {
    keys: Object.keys,
    prototype: {
      toString(this: unknown): string {
        return Object.prototype.toString.call(typeof this === 'bigint' ? 0 : this);
      },
    },
  },
  Math: {
    abs: (value: Numeric) => (value < 0 ? -value : value),
    ceil: keepBigint(Math.ceil),
    floor: keepBigint(Math.floor),
    max: extreme((one, other) => one > other),
    min: extreme((one, other) => one < other),
  },
};

let loaded: Jmespath | undefined;

/** The JMESPath library, which loads on first use. */
function loadJmespath(): Jmespath {
  if (loaded) return loaded;
  const filename = createRequire(import.meta.url).resolve('jmespath');
  const run = compileFunction(readFileSync(filename, 'utf8'), ['exports', ...Object.keys(GLOBALS)], { filename });
  const exports = {};
  run(exports, ...Object.values(GLOBALS));
  loaded = exports as Jmespath;
  return loaded;
}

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
