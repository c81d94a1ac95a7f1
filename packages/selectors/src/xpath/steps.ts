import { AXES, type AxisName, NO_LIMIT, walkAll } from '../query/axes.js';
import { FROM_FAR_END, headAlong } from '../query/far-ends.js';
import { ANY_KIND, byName, type Filter, narrow } from '../query/filter.js';
import { inDocumentOrder } from '../query/node-set.js';
import type { Stage } from '../query/stages.js';
import { ATTRIBUTE, COMMENT, ELEMENT, INSTRUCTION, NAMESPACE, type NodeId, TEXT } from '../tree/rows.js';
import { ANY_NAME } from '../tree/tree.js';
import { countFromEnd, isPositional, lastPosition } from './analysis.js';
import { compileNearest } from './nearest.js';
import type { Expression, Step } from './syntax.js';
import type { Context, Environment } from './values.js';

export type Predicate = (context: Context) => boolean;

interface PathStage extends Stage<Environment> {
  /** A quicker `advance` for when it only matters whether there are any nodes. */
  readonly probe?: Advance;
}

type Advance = Stage<Environment>['advance'];
/** Returns nodes along an axis, nearest first. */
type Candidates = (env: Environment, from: NodeId, filter: Filter) => NodeId[];
type MakeFilter = (env: Environment) => Filter;

const BACKWARD_AXES = /^(parent|ancestor|preceding|namespace)/;
const KINDS = { node: ANY_KIND, text: TEXT, comment: COMMENT, 'processing-instruction': INSTRUCTION };

/** The nodes that pass each predicate in turn. Positions count in the order given. */
export function applyPredicates(env: Environment, candidates: NodeId[], predicates: Predicate[]): NodeId[] {
  let nodes = candidates;
  for (const predicate of predicates) {
    const context: Context = { env, node: 0, position: 0, size: nodes.length };
    const kept: NodeId[] = [];
    for (const node of nodes) {
      context.node = node;
      context.position++;
      if (predicate(context)) kept.push(node);
    }
    nodes = kept;
  }
  return nodes;
}

/**
 * Compiles a path's steps. Predicates that look at a node alone become part of the step's filter, so that the step can
 * run on a whole node-set at once. From the first predicate that depends on position, it must go node by node.
 */
export function compileSteps(steps: Step[], compile: (predicate: Expression) => Predicate): PathStage[] {
  const stages: PathStage[] = [];
  for (const [index, step] of steps.entries()) {
    if (isAnyNode(step, 'self') || isFused(step, steps[index + 1])) continue;
    const isAfterDoubleSlash = isFused(steps[index - 1], step);
    const firstPositional = step.predicates.findIndex(isPositional);
    const predicates = step.predicates.map(compile);
    const goesBack = BACKWARD_AXES.test(step.axis);
    if (firstPositional < 0) {
      const axis = isAfterDoubleSlash ? 'descendant' : step.axis;
      stages.push({ ...allAtOnce(axis, compileFilter(step, predicates)), goesBack });
      continue;
    }

    // In `//a[1]`, positions count among each parent's children, so the parents are found first.
    if (isAfterDoubleSlash) stages.push({ advance: parentsOfCandidates(compileFilter(step, [])) });
    const candidates = compileCandidates(step.axis, step.predicates[firstPositional]);
    const makeFilter = compileFilter(step, predicates.slice(0, firstPositional));
    stages.push({ advance: nodeByNode(candidates, makeFilter, predicates.slice(firstPositional)), goesBack });
  }
  return stages;
}

function isAnyNode(step: Step | undefined, axis: AxisName): boolean {
  return step?.axis === axis && step.test.type === 'node' && step.predicates.length === 0;
}

/** Whether two steps are those that `//a` is short for. They run as one, as the first would list every node. */
function isFused(first: Step | undefined, second: Step | undefined): boolean {
  return isAnyNode(first, 'descendant-or-self') && second?.axis === 'child';
}

function parentsOfCandidates(makeFilter: MakeFilter): Advance {
  return (env, from) =>
    inDocumentOrder(walkAll(env.tree, 'descendant', from, makeFilter(env)).map((node) => env.tree.parent(node)));
}

function allAtOnce(axis: AxisName, makeFilter: MakeFilter): PathStage {
  const nearest = compileNearest(axis);
  return {
    advance: (env, from) => walkAll(env.tree, axis, from, makeFilter(env)),
    head: headAlong(axis, makeFilter),
    probe: (env, from) =>
      nearest && from.length === 1
        ? nearest(env, from[0], makeFilter(env))
        : walkAll(env.tree, axis, from, makeFilter(env), 1),
  };
}

/** Walks only the part of an axis in which a predicate such as `[1]` or `[last()]` can hold. */
function compileCandidates(axis: AxisName, predicate: Expression): Candidates {
  const fromEnd = countFromEnd(predicate);
  const walkBack = FROM_FAR_END[axis];
  if (fromEnd !== undefined && walkBack) {
    return ({ tree }, from, filter) => {
      const found: NodeId[] = [];
      walkBack(tree, from, filter, found, fromEnd);
      return found.reverse();
    };
  }

  const limit = lastPosition(predicate) ?? NO_LIMIT;
  const nearest = limit === 1 ? compileNearest(axis) : undefined;
  if (nearest) return nearest;
  const walk = AXES[axis];
  return ({ tree }, from, filter) => {
    const found: NodeId[] = [];
    walk(tree, from, filter, found, limit);
    return found;
  };
}

function nodeByNode(findCandidates: Candidates, makeFilter: MakeFilter, predicates: Predicate[]): Advance {
  return (env, from) => {
    const filter = makeFilter(env);
    const found: NodeId[] = [];
    for (const node of from) {
      const candidates = findCandidates(env, node, filter);
      if (candidates.length === 0) continue;
      for (const match of applyPredicates(env, candidates, predicates)) found.push(match);
    }
    return inDocumentOrder(found);
  };
}

/** The step's node test, with the predicates that look at a node alone. */
function compileFilter(step: Step, predicates: Predicate[]): MakeFilter {
  if (predicates.length === 0) return (env) => nodeFilter(env, step);
  return (env) => {
    const context: Context = { env, node: 0, position: 0, size: 0 };
    return narrow(nodeFilter(env, step), (node) => {
      context.node = node;
      for (const predicate of predicates) if (!predicate(context)) return false;
      return true;
    });
  };
}

function nodeFilter({ tree, namespaces }: Environment, { axis, test }: Step): Filter {
  if (test.type !== 'name') {
    const target = 'target' in test ? test.target : undefined;
    return { kind: KINDS[test.type], key: target === undefined ? ANY_NAME : tree.keyFor(target), test: undefined };
  }
  if (axis === 'namespace') return byName(tree, namespaces, NAMESPACE, { prefix: '*', local: test.local });
  return byName(tree, namespaces, axis === 'attribute' ? ATTRIBUTE : ELEMENT, test);
}
