import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { parseJson } from './parse.js';
import { stringifyJson } from './stringify.js';

type Jmespath = typeof import('jmespath');
type Numeric = number | bigint;

const extreme = (isBetter: (one: Numeric, other: Numeric) => boolean) => {
  return (...values: Numeric[]) => values.reduce((best, value) => (isBetter(value, best) ? value : best));
};
const keepBigint = (round: (value: number) => number) => {
  return (value: Numeric) => (typeof value === 'bigint' ? value : round(value));
};

/**
 * The library knows no `bigint`, and has no hook for types. It would round a long integer in a query, so that a filter
 * by id matched nothing, and refuse to sort by one. It meets numbers only through these globals, so it gets its own.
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
export function loadJmespath(): Jmespath {
  if (loaded) return loaded;
  const filename = createRequire(import.meta.url).resolve('jmespath');
  const run = compileFunction(readFileSync(filename, 'utf8'), ['exports', ...Object.keys(GLOBALS)], { filename });
  const exports = {};
  run(exports, ...Object.values(GLOBALS));
  loaded = exports as Jmespath;
  return loaded;
}
