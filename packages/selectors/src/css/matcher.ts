import type { Namespaces, Test } from '../query/filter.js';
import type { NodeId } from '../tree/rows.js';
import type { Tree } from '../tree/tree.js';

/** Where a query runs. `node` is what `:scope` means. */
export interface Scope {
  readonly tree: Tree;
  readonly node: NodeId;
  readonly namespaces: Namespaces;
}

/** A compiled condition on elements. It is bound to a scope once per query, which is when names become keys. */
export type Matcher = (scope: Scope) => Test;

export function allOf(matchers: Matcher[]): Matcher {
  if (matchers.length === 1) return matchers[0];
  return (scope) => {
    const tests = matchers.map((matcher) => matcher(scope));
    return (element) => {
      for (const test of tests) if (!test(element)) return false;
      return true;
    };
  };
}

export function anyOf(matchers: Matcher[]): Matcher {
  return matchers.length === 1 ? matchers[0] : not(allOf(matchers.map(not)));
}

export function not(matcher: Matcher): Matcher {
  return (scope) => {
    const test = matcher(scope);
    return (element) => !test(element);
  };
}
