import { DROPPED, NO_NODE, type NodeId } from '../tree/rows.js';
import type { Tree } from '../tree/tree.js';
import { AXES, type AxisName, type Walk, walkRange } from './axes.js';
import { type Filter, narrow, passes } from './filter.js';

/** The long axes, walked from their far end towards the node. That is where `[last()]` is found. */
export const FROM_FAR_END: Partial<Record<AxisName, Walk>> = {
  following(tree, from, filter, found, limit) {
    for (let node = tree.size - 1; node >= tree.end(from) && found.length < limit; node--) {
      if (tree.isContent(node) && passes(tree, node, filter)) found.push(node);
    }
  },
  'following-sibling'(tree, from, filter, found, limit) {
    if (tree.nextSibling(from) === NO_NODE) return;
    const last = tree.lastChild(tree.parent(from));
    for (let node = last; node > from && found.length < limit; node = tree.previousSibling(node)) {
      if (passes(tree, node, filter)) found.push(node);
    }
  },
  preceding(tree, from, filter, found, limit) {
    const isNoAncestor = (node: NodeId) => tree.end(node) <= from;
    walkRange(tree, 0, from, narrow(filter, isNoAncestor), found, limit);
  },
  'preceding-sibling'(tree, from, filter, found, limit) {
    if (tree.previousSibling(from) === NO_NODE) return;
    for (let node = tree.childrenStart(tree.parent(from)); node < from && found.length < limit; node = tree.end(node)) {
      if (tree.kind(node) !== DROPPED && passes(tree, node, filter)) found.push(node);
    }
  },
};

/** The axes that can hold many nodes, each with the walk that finds them in document order. */
const IN_DOCUMENT_ORDER: Partial<Record<AxisName, Walk>> = {
  child: AXES.child,
  descendant: AXES.descendant,
  'descendant-or-self': AXES['descendant-or-self'],
  following: AXES.following,
  'following-sibling': AXES['following-sibling'],
  preceding: FROM_FAR_END.preceding,
  'preceding-sibling': FROM_FAR_END['preceding-sibling'],
};

/** Makes a stage's `head` for an axis. An axis that is always short needs none. */
export function headAlong<Scope extends { readonly tree: Tree }>(axis: AxisName, makeFilter: (scope: Scope) => Filter) {
  const walk = IN_DOCUMENT_ORDER[axis];
  if (walk === undefined) return undefined;
  return (scope: Scope, from: NodeId, count: number) => {
    const found: NodeId[] = [];
    walk(scope.tree, from, makeFilter(scope), found, count);
    return found;
  };
}
