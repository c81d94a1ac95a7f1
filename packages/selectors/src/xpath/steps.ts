import { ANY_KIND, byName, type Filter, narrow } from '../filter.js';
import { AXES, type AxisName, NO_LIMIT, walkAll } from '../tree/axes.js';
import { FROM_FAR_END, headAlong } from '../tree/far-ends.js';
import { inDocumentOrder } from '../tree/node-set.js';
import { ATTRIBUTE, COMMENT, ELEMENT, INSTRUCTION, NAMESPACE, type NodeId, TEXT } from '../tree/rows.js';
import type { Stage } from '../tree/stages.js';
import { ANY_NAME } from '../tree/tree.js';
import { countFromEnd, isPositional, lastPosition } from './analysis.js';
import { compileNearest } from './nearest.js';
import type { Expression, Step } from './syntax.js';
import type { Context, Environment } from './values.js';

export type Predicate = (context: Context) => boolean;

interface PathStage extends Stage<Environment> {
  /** As `advance`, where it need only tell whether there are any nodes. */
  readonly probe?: Advance;
}

type Advance = Stage<Environment>['advance'];
/** Gives nodes along an axis, nearest first. */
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

/** Compiles a path's steps. */
export function compileSteps(steps: Step[], compile: (predicate: Expression) => Predicate): PathStage[] {
  const stages: PathStage[] = [];
  for (const [index, step] of steps.entries()) {
    if (isAnyNode(step, 'self') || isFused(step, steps[index + 1])) continue;
    const isAfterSlashes = isFused(steps[index - 1], step);
    const positional = step.predicates.findIndex(isPositional);
    const predicates = step.predicates.map(compile);
    const makeFilter = compileFilter(step, positional < 0 ? predicates : predicates.slice(0, positional));

    const goesBack = BACKWARD_AXES.test(step.axis);
    if (positional < 0) stages.push({ ...allAtOnce(isAfterSlashes ? 'descendant' : step.axis, makeFilter), goesBack });
    else {
      if (isAfterSlashes) stages.push({ advance: parentsOfCandidates(compileFilter(step, [])) });
      const candidates = compileCandidates(step.axis, step.predicates[positional]);
      stages.push({ advance: nodeByNode(candidates, makeFilter, predicates.slice(positional)), goesBack });
    }
  }
  return stages;
}

function isAnyNode(step: Step | undefined, axis: AxisName): boolean {
  return step?.axis === axis && step.test.type === 'node' && step.predicates.length === 0;
}

/** `//a` is short for two steps, the first of which lists every node. That list is never made. */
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
