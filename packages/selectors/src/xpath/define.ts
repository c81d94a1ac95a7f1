import type { Tree } from '../tree/tree.js';
import type { Context, Value } from './values.js';

/** A function that XPath queries can call. */
export interface XPathFunction {
  readonly arity: readonly [min: number, max: number];
  /** What the arguments are converted to before the call. */
  readonly takes: 'strings' | 'booleans' | 'any';
  readonly returns: 'nodes' | 'string' | 'number' | 'boolean';
  readonly call: (args: Value[], context: Context, tree: Tree) => Value;
}

type Returns = XPathFunction['returns'];

/** Defines a function of `min` to `max` arguments, which it gets unconverted. */
export function define(returns: Returns, min: number, max: number, call: XPathFunction['call']): XPathFunction {
  return { arity: [min, max], takes: 'any', returns, call };
}

/** Defines a function of strings. With no argument, it reads the context node. */
export function ofStrings(
  returns: Returns,
  min: number,
  max: number,
  call: (...args: string[]) => Value,
): XPathFunction {
  return {
    arity: [min, max],
    takes: 'strings',
    returns,
    call: (args, { node }, tree) => (args.length === 0 ? call(tree.text(node)) : call(...(args as string[]))),
  };
}
