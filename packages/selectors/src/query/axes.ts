import { ATTRIBUTE, DROPPED, ELEMENT, NO_NODE, type NodeId } from '../tree/rows.js';
import { namespacesAt } from '../tree/serialize.js';
import type { Tree } from '../tree/tree.js';
import { ANY_KIND, type Filter, passes } from './filter.js';
import { inDocumentOrder } from './node-set.js';

/** Appends the nodes along an axis that pass a filter to `found`, nearest first, until it holds `limit` nodes. */
export type Walk = (tree: Tree, from: NodeId, filter: Filter, found: NodeId[], limit: number) => void;

/** Larger than any node-set, yet a small integer to V8, which `Infinity` is not. */
export const NO_LIMIT = 2 ** 30 - 1;

/** The axes that are walked by repeating one step, each with that step. */
export const CHAINS = {
  ancestor: (tree: Tree, node: NodeId) => tree.parent(node),
  'following-sibling': (tree: Tree, node: NodeId) => tree.nextSibling(node),
  'preceding-sibling': (tree: Tree, node: NodeId) => tree.previousSibling(node),
};

function chain(next: (tree: Tree, node: NodeId) => NodeId): Walk {
  return (tree, from, filter, found, limit) => {
    for (let node = next(tree, from); node !== NO_NODE && found.length < limit; node = next(tree, node)) {
      if (passes(tree, node, filter)) found.push(node);
    }
  };
}

/** As a {@link Walk}, over the nodes from `start` up to `end`. */
export function walkRange(
  tree: Tree,
  start: NodeId,
  end: NodeId,
  filter: Filter,
  found: NodeId[],
  limit: number,
): void {
  const { kind, key, test } = filter;
  for (let node = start; node < end && found.length < limit; node++) {
    if (kind !== ANY_KIND) node = tree.find(node, end, kind, key);
    else if (!tree.isContent(node)) continue;
    if (node < end && (test === undefined || test(node))) found.push(node);
  }
}

const self: Walk = (tree, from, filter, found) => {
  if (passes(tree, from, filter)) found.push(from);
};

function withSelf(walk: Walk): Walk {
  return (tree, from, filter, found, limit) => {
    self(tree, from, filter, found, limit);
    walk(tree, from, filter, found, limit);
  };
}

const descendant: Walk = (tree, from, filter, found, limit) =>
  walkRange(tree, from + 1, tree.end(from), filter, found, limit);

const child: Walk = (tree, from, filter, found, limit) => {
  for (let node = tree.childrenStart(from), end = tree.end(from); node < end; node = tree.end(node)) {
    if (found.length >= limit) return;
    if (tree.kind(node) === DROPPED) continue;
    if (passes(tree, node, filter)) found.push(node);
    // A step that does not want an implied tbody looks through it: `table/tr`.
    else if (tree.isImpliedBody(node)) child(tree, node, filter, found, limit);
  }
};

const parent: Walk = (tree, from, filter, found, limit) => {
  const node = tree.parent(from);
  if (node === NO_NODE) return;
  if (passes(tree, node, filter)) found.push(node);
  else if (tree.isImpliedBody(node)) parent(tree, node, filter, found, limit);
};

const attribute: Walk = (tree, from, filter, found) => {
  for (let node = from + 1, end = tree.childrenStart(from); node < end; node++) {
    if (tree.kind(node) === ATTRIBUTE && passes(tree, node, filter)) found.push(node);
  }
};

/** The tree has no namespace nodes, so the `xmlns` declarations in force at an element stand in for them. */
const namespace: Walk = (tree, from, filter, found) => {
  if (tree.kind(from) !== ELEMENT) return;
  for (const node of namespacesAt(tree, from)) if (passes(tree, node, filter)) found.push(node);
};

const preceding: Walk = (tree, from, filter, found, limit) => {
  for (let node = from - 1; node >= 0 && found.length < limit; node--) {
    const isAncestor = tree.end(node) > from;
    if (!isAncestor && tree.isContent(node) && passes(tree, node, filter)) found.push(node);
  }
};

/** The walk along each of XPath's axes. CSS combinators use them too. */
export const AXES = {
  self,
  child,
  parent,
  attribute,
  namespace,
  descendant,
  preceding,
  following: (tree, from, filter, found, limit) => walkRange(tree, tree.end(from), tree.size, filter, found, limit),
  ancestor: chain(CHAINS.ancestor),
  'descendant-or-self': withSelf(descendant),
  'ancestor-or-self': withSelf(chain(CHAINS.ancestor)),
  'following-sibling': chain(CHAINS['following-sibling']),
  'preceding-sibling': chain(CHAINS['preceding-sibling']),
} satisfies Record<string, Walk>;

export type AxisName = keyof typeof AXES;

export function isAxisName(name: string): name is AxisName {
  return Object.hasOwn(AXES, name);
}

/**
 * The nodes along an axis from any node of a sorted set, in document order. Where the walks from several nodes
 * overlap, the overlap is walked once. With a `limit` it may stop early, so the result only tells whether any exist.
 */
export function walkAll(tree: Tree, axis: AxisName, from: NodeId[], filter: Filter, limit = NO_LIMIT): NodeId[] {
  const found: NodeId[] = [];
  if (from.length > 1 && (axis === 'ancestor' || axis === 'ancestor-or-self')) {
    // An ancestor that comes before the previous start is an ancestor of that start too, so it has been visited.
    let previous = 0;
    for (const start of from) {
      for (let node = axis === 'ancestor' ? tree.parent(start) : start; node >= previous; node = tree.parent(node)) {
        if (passes(tree, node, filter)) found.push(node);
      }
      previous = start;
    }
  } else {
    const walk = AXES[axis];
    for (const start of from.length > 1 ? withoutRedundantStarts(tree, axis, from) : from) {
      walk(tree, start, filter, found, limit);
      if (found.length >= limit) break;
    }
  }
  return inDocumentOrder(found);
}

/** Leaves out the nodes from which an axis reaches nothing new. */
function withoutRedundantStarts(tree: Tree, axis: AxisName, from: NodeId[]): NodeId[] {
  switch (axis) {
    case 'descendant':
    case 'descendant-or-self': {
      // A node within the previous subtree adds nothing, unless it is an attribute, which no descendant walk visits.
      let end = 0;
      return from.filter((node) => {
        if (node < end) return !tree.isContent(node);
        end = tree.end(node);
        return true;
      });
    }
    case 'following':
      return [from.reduce((first, node) => (tree.end(node) < tree.end(first) ? node : first))];
    case 'preceding':
      return from.slice(-1);
    case 'following-sibling':
    case 'preceding-sibling': {
      // Of the children of one parent, the first reaches all following siblings, and the last all preceding ones.
      const byParent = new Map<NodeId, NodeId>();
      for (const node of axis === 'following-sibling' ? from.toReversed() : from) {
        if (tree.isContent(node)) byParent.set(tree.parent(node), node);
      }
      return [...byParent.values()].sort((a, b) => a - b);
    }
    default:
      return from;
  }
}
