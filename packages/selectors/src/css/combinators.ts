import { type AxisName, CHAINS, walkAll } from '../query/axes.js';
import { headAlong } from '../query/far-ends.js';
import { type Filter, passes } from '../query/filter.js';
import { inDocumentOrder } from '../query/node-set.js';
import type { Stage } from '../query/stages.js';
import { ELEMENT, NO_NODE, type NodeId } from '../tree/rows.js';
import type { Tree } from '../tree/tree.js';
import type { Scope } from './matcher.js';
import type { Combinator } from './syntax.js';

/** Moves from one sorted set of elements to the next, visiting no node twice. */
type Move = (tree: Tree, from: NodeId[], filter: Filter) => NodeId[];

/** The move of the combinator `+`, to the nearest sibling that is an element. */
function adjacent(axis: 'following-sibling' | 'preceding-sibling'): Move {
  const next = CHAINS[axis];
  return (tree, from, filter) => {
    const found: NodeId[] = [];
    for (const start of from) {
      let node = next(tree, start);
      while (node !== NO_NODE && tree.kind(node) !== ELEMENT) node = next(tree, node);
      if (node !== NO_NODE && passes(tree, node, filter)) found.push(node);
    }
    return inDocumentOrder(found);
  };
}

const AXIS_OF = { ' ': 'descendant', '>': 'child', '~': 'following-sibling' } as const;
const nextElement = adjacent('following-sibling');

/** The stage that finds the nodes along an axis that pass a filter. */
export function along(axis: AxisName, makeFilter: (scope: Scope) => Filter): Stage<Scope> {
  return {
    advance: (scope, from) => walkAll(scope.tree, axis, from, makeFilter(scope)),
    head: headAlong(axis, makeFilter),
  };
}

/** The stage that leads from the left side of a combinator to its right. */
export function forward(combinator: Combinator, makeFilter: (scope: Scope) => Filter): Stage<Scope> {
  if (combinator !== '+') return along(AXIS_OF[combinator], makeFilter);
  return { advance: (scope, from) => nextElement(scope.tree, from, makeFilter(scope)) };
}

/** The moves from the right side of each combinator to its left, as `:has()` needs. */
export const BACKWARD: Record<Combinator, Move> = {
  ' ': (tree, from, filter) => walkAll(tree, 'ancestor', from, filter),
  '>': (tree, from, filter) => {
    const parents = from.map((node) => tree.parent(node));
    // `table > tr` looks through a `tbody` that the parser added, so the table counts as a parent too.
    const tables = parents.filter((node) => tree.isImpliedBody(node)).map((node) => tree.parent(node));
    return walkAll(tree, 'self', inDocumentOrder(parents.concat(tables)), filter);
  },
  '~': (tree, from, filter) => walkAll(tree, 'preceding-sibling', from, filter),
  '+': adjacent('preceding-sibling'),
};
