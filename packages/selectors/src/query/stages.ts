import type { NodeId } from '../tree/rows.js';

/** One step of an XPath or CSS query. `Scope` is what stays the same while the query runs. */
export interface Stage<Scope> {
  /** Leads from one node-set to the next. */
  readonly advance: (scope: Scope, from: NodeId[]) => NodeId[];
  /** The first `count` nodes that `advance` would return for one node, if they can be found without the others. */
  readonly head?: (scope: Scope, from: NodeId, count: number) => NodeId[];
  /** Whether it can lead to a node that comes before the one that it started from. */
  readonly goesBack?: boolean;
}

/** The results of a query in document order: all of them, or only the first few. */
export interface Matches {
  readonly nodes: NodeId[];
  readonly isComplete: boolean;
}

/** The factor by which a stage's `head` is asked for more nodes when the last batch was not enough. */
const GROWTH = 8;

/** Runs the stages from `firstStage` on, and returns every result. */
export function findAll<Scope>(stages: Stage<Scope>[], scope: Scope, start: NodeId[], firstStage = 0): NodeId[] {
  let nodes = start;
  for (let index = firstStage; index < stages.length; index++) nodes = stages[index].advance(scope, nodes);
  return nodes;
}

/**
 * Finds the first `wanted` results, without finding the others if it can. A stage passes on only a batch of its first
 * nodes. If no later stage goes back, the nodes that were left out can only lead to results after the batch's last
 * node. So the results up to that node are final, and if they are too few, a larger batch is tried.
 */
export function findFirst<Scope>(stages: Stage<Scope>[], scope: Scope, start: NodeId[], wanted: number): Matches {
  const lastBackwardStage = stages.findLastIndex(goesBack);
  let nodes = start;
  for (let index = 0; index < stages.length; index++) {
    const { advance, head } = stages[index];
    if (head === undefined || nodes.length !== 1 || index < lastBackwardStage) {
      nodes = advance(scope, nodes);
      continue;
    }
    const from = nodes[0];
    for (let count = wanted + 1; ; count *= GROWTH) {
      nodes = head(scope, from, count);
      // A short batch is all that the stage has, so the next stage goes on from it.
      if (nodes.length < count) break;
      const results = findAll(stages, scope, nodes, index + 1);
      const isFinal = results.length >= wanted && results[wanted - 1] <= nodes[count - 1];
      if (isFinal) return { nodes: results.slice(0, wanted), isComplete: false };
    }
  }
  return { nodes, isComplete: true };
}

const goesBack = (stage: { readonly goesBack?: boolean }) => stage.goesBack;
