import { QueryError } from '../errors.js';
import type { Namespaces } from '../query/filter.js';
import type { NodeId } from '../tree/rows.js';
import type { Tree } from '../tree/tree.js';

export type Scalar = string | number | boolean;
/** An array is a node-set, in document order. */
export type Value = Scalar | NodeId[];

/** What stays the same while one query runs. */
export interface Environment {
  readonly tree: Tree;
  readonly variables: Readonly<Record<string, Scalar>>;
  readonly namespaces: Namespaces;
  memos: Map<object, unknown> | undefined;
}

/** The node that an expression is evaluated at, and its position among the nodes being filtered. */
export interface Context {
  readonly env: Environment;
  node: NodeId;
  position: number;
  size: number;
}

const NUMERAL = /^[ \t\r\n]*-?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?[ \t\r\n]*$/;

export const isNodes = (value: Value): value is NodeId[] => typeof value === 'object';

// The conversions of XPath 1.0, section 4.

export function asBoolean(value: Value): boolean {
  return isNodes(value) ? value.length > 0 : !!value;
}

export function asString(tree: Tree, value: Value): string {
  if (isNodes(value)) return value.length > 0 ? tree.text(value[0]) : '';
  const text = `${value}`;
  if (typeof value !== 'number' || !text.includes('e')) return text;
  // XPath writes no exponents.
  return value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 21 });
}

export function asNumber(tree: Tree, value: Value): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  const text = asString(tree, value);
  return NUMERAL.test(text) ? Number(text) : Number.NaN;
}

export function asNodes(value: Value): NodeId[] {
  if (isNodes(value)) return value;
  throw new QueryError(`Invalid XPath query: nodes are needed where it has the ${typeof value} "${value}".`);
}

/** The result of `compute`, which is called once while a query runs. The function itself is the cache's key. */
export function remember<T>(env: Environment, compute: (env: Environment) => T): T {
  env.memos ??= new Map();
  if (!env.memos.has(compute)) env.memos.set(compute, compute(env));
  return env.memos.get(compute) as T;
}
