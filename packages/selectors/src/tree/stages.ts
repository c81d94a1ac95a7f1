import type { NodeId } from './rows.js';

/** One step of an XPath or CSS query. `Scope` is what stays the same while the query runs. */
export interface Stage<Scope> {
  /** Leads from one node-set to the next. */
  readonly advance: (scope: Scope, from: NodeId[]) => NodeId[];
  /** The first `count` nodes that `advance` would give for one node, if they can be found without the others. */
  readonly head?: (scope: Scope, from: NodeId, count: number) => NodeId[];
  /** Whether it can lead to a node that comes before the one that it started from. */
  readonly goesBack?: boolean;
}

/** The results of a query in document order: all of them, or only the first few. */
export interface Matches {
  readonly nodes: NodeId[];
  readonly isComplete: boolean;
}

/** How many times more nodes a stage gives when its last lot was not enough. */
const GROWTH = 8;

export function findAll<Scope>(stages: Stage<Scope>[], scope: Scope, start: NodeId[], firstStage = 0): NodeId[] {
  let nodes = start;
  for (let index = firstStage; index < stages.length; index++) nodes = stages[index].advance(scope, nodes);
  return nodes;
}

/**
 * Finds the first `wanted` results, and stops there if it can. A stage hands on only its first few nodes. If no later
 * stage goes back, the nodes that it withheld lead only to results after those few, so the results up to there are final.
 */
export function findFirst<Scope>(stages: Stage<Scope>[], scope: Scope, start: NodeId[], wanted: number): Matches {
  const lastBack = stages.findLastIndex(goesBack);
  let nodes = start;
  for (let index = 0; index < stages.length; index++) {
    const { advance, head } = stages[index];
    if (head === undefined || nodes.length !== 1 || index < lastBack) {
      nodes = advance(scope, nodes);
      continue;
    }
    const from = nodes[0];
    for (let count = wanted + 1; ; count *= GROWTH) {
      nodes = head(scope, from, count);
      if (nodes.length < count) break;
      const results = findAll(stages, scope, nodes, index + 1);
      const isSettled = results.length >= wanted && results[wanted - 1] <= nodes[count - 1];
      if (isSettled) return { nodes: results.slice(0, wanted), isComplete: false };
    }
  }
  return { nodes, isComplete: true };
}

const goesBack = (stage: { readonly goesBack?: boolean }) => stage.goesBack;
