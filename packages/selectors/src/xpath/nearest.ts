import { type AxisName, CHAINS, walkRange } from '../query/axes.js';
import { type Filter, passes } from '../query/filter.js';
import { NO_NODE, type NodeId } from '../tree/rows.js';
import { type Environment, remember } from './values.js';

/** Returns the nearest node along an axis that passes a filter, if there is one. */
type Nearest = (env: Environment, from: NodeId, filter: Filter) => NodeId[];

/** The nodes from `start` up to `end`, which an earlier search has shown to hold no match. */
interface Searched {
  start: NodeId;
  end: NodeId;
}

/** The result of a longer walk is cached. A shorter one is quicker to repeat. */
const LONG_WALK = 32;

/**
 * Compiles steps such as `preceding::h2[1]` and `[ancestor::nav]`. They may run for every row of a page, so each
 * remembers where it has found no match, or the query would take quadratic time. `remember` keys its cache by the
 * function that it is passed, so each step makes a function of its own.
 */
export function compileNearest(axis: AxisName): Nearest | undefined {
  if (axis === 'descendant' || axis === 'following') return forward(axis);
  if (axis === 'preceding') return backward();
  return Object.hasOwn(CHAINS, axis) ? alongChain(axis as keyof typeof CHAINS) : undefined;
}

/** Caches, for each node that a long walk has visited, the match that the walk ended at. */
function alongChain(axis: keyof typeof CHAINS): Nearest {
  const next = CHAINS[axis];
  const newAnswers = () => new Map<NodeId, NodeId>();
  return (env, from, filter) => {
    const visited: NodeId[] = [];
    let answers: Map<NodeId, NodeId> | undefined;
    let node = next(env.tree, from);
    for (let steps = 1; node !== NO_NODE && !passes(env.tree, node, filter); steps++) {
      if (steps === LONG_WALK) answers = remember(env, newAnswers);
      if (answers) visited.push(node);
      node = answers?.get(node) ?? next(env.tree, node);
    }
    for (const start of visited) answers?.set(start, node);
    return node === NO_NODE ? [] : [node];
  };
}

function forward(axis: 'descendant' | 'following'): Nearest {
  const newSearched = (): Searched => ({ start: 0, end: 0 });
  return (env, from, filter) => {
    const { tree } = env;
    const start = axis === 'descendant' ? from + 1 : tree.end(from);
    const end = axis === 'descendant' ? tree.end(from) : tree.size;
    const searched = remember(env, newSearched);
    const found: NodeId[] = [];
    const meetsSearched = start <= searched.end && searched.start < end;
    walkRange(tree, start, meetsSearched ? searched.start : end, filter, found, 1);
    if (meetsSearched && found.length === 0) walkRange(tree, searched.end, end, filter, found, 1);

    // There is no match from `start` up to `stop`. Merge that with the known range, or move on to it if it lies ahead.
    const stop = found[0] ?? end;
    if (meetsSearched && stop >= searched.start) {
      searched.start = Math.min(searched.start, start);
      searched.end = Math.max(searched.end, stop);
    } else if (start > searched.end) {
      searched.start = start;
      searched.end = Math.max(searched.end, stop);
    }
    return found;
  };
}

function backward(): Nearest {
  const newSearched = (): Searched => ({ start: 0, end: 0 });
  return (env, from, filter) => {
    const { tree } = env;
    const searched = remember(env, newSearched);
    const isMatch = (node: NodeId) => tree.isContent(node) && passes(tree, node, filter);
    let node = from - 1;
    while (node >= 0 && !isMatch(node)) {
      const isInSearched = node >= searched.start && node < searched.end;
      node = isInSearched ? searched.start - 1 : node - 1;
    }
    searched.start = node + 1;
    searched.end = from;

    // An ancestor does not count as preceding.
    while (node >= 0 && (tree.end(node) > from || !isMatch(node))) node--;
    return node < 0 ? [] : [node];
  };
}
