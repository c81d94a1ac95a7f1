import { QueryError } from '../errors.js';
import { cached } from '../query/cache.js';
import { inDocumentOrder } from '../query/node-set.js';
import { findAll, findFirst, type Matches } from '../query/stages.js';
import { DOCUMENT_NODE, NO_NODE, type NodeId } from '../tree/rows.js';
import { asSingleStep, attributeName, isPositional, lastPosition } from './analysis.js';
import { compare } from './compare.js';
import { FUNCTIONS } from './functions.js';
import { parseXPath } from './parse.js';
import { applyPredicates, compileSteps, type Predicate } from './steps.js';
import type { Arithmetic, Expression } from './syntax.js';
import {
  asBoolean,
  asNodes,
  asNumber,
  asString,
  type Context,
  type Environment,
  remember,
  type Value,
} from './values.js';

type Evaluate<T = Value> = (context: Context) => T;
type Of<Type> = Extract<Expression, { type: Type }>;

const ARITHMETIC: Record<Arithmetic, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
};

interface XPathQuery {
  readonly evaluate: Evaluate;
  /** For a path: finds its first result, and the others only if that costs no more. */
  readonly first: Evaluate<Matches> | undefined;
}

/** Compiles an XPath 1.0 query to functions that can run on any tree. */
export const compileXPath = cached((query): XPathQuery => {
  const expression = parseXPath(query);
  return { evaluate: compile(expression), first: expression.type === 'path' ? compileFirst(expression, 1) : undefined };
});

function compile(expression: Expression): Evaluate {
  switch (expression.type) {
    case 'literal':
      return () => expression.value;
    case 'variable':
      return ({ env }) => variable(env, expression.name);
    case 'call': {
      const { call, takes } = FUNCTIONS[expression.name];
      const compileArgument = { strings: compileString, booleans: compileBoolean, any: compile }[takes];
      const args = expression.args.map(compileArgument);
      return (context) => {
        const values = args.map((arg) => arg(context));
        return call(values, context, context.env.tree);
      };
    }
    case 'negate': {
      const operand = compile(expression.operand);
      return (context) => -asNumber(context.env.tree, operand(context));
    }
    case 'binary':
      return compileBinary(expression);
    case 'filter':
      return compileFilter(expression);
    case 'path': {
      const stages = compileSteps(expression.steps, compilePredicate);
      return fromStart(expression, (env, start) => findAll(stages, env, start));
    }
  }
}

function variable({ variables }: Environment, name: string): Value {
  const value = Object.hasOwn(variables, name) ? variables[name] : undefined;
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
  throw new QueryError(`The XPath variable $${name} needs a string, number or boolean in the "variables" option.`);
}

/** Evaluates `follow` on the nodes where a path starts. */
function fromStart<T>({ from }: Of<'path'>, follow: (env: Environment, start: NodeId[]) => T): Evaluate<T> {
  if (from === 'context') return ({ env, node }) => follow(env, [node]);
  if (from === 'root') {
    // In a predicate, this is evaluated for every node with the same result, so it is cached.
    const fromRoot = (env: Environment) => follow(env, [DOCUMENT_NODE]);
    return ({ env }) => remember(env, fromRoot);
  }
  const start = compile(from);
  return (context) => follow(context.env, asNodes(start(context)));
}

function compileFirst(path: Of<'path'>, wanted: number): Evaluate<Matches> {
  const stages = compileSteps(path.steps, compilePredicate);
  return fromStart(path, (env, start) => findFirst(stages, env, start, wanted));
}

/** Compiles an expression of which only the first `wanted` nodes matter. The result may hold more. */
function compileFirstNodes(expression: Expression, wanted: number): Evaluate {
  if (expression.type !== 'path') return compile(expression);
  const first = compileFirst(expression, wanted);
  return (context) => first(context).nodes;
}

/** Compiles a path of which it only matters whether it finds anything, so that its last step can stop early. */
function compileExists(path: Of<'path'>): Evaluate<boolean> {
  const stages = compileSteps(path.steps, compilePredicate);
  const last = stages.at(-1);
  if (last?.probe) stages[stages.length - 1] = { advance: last.probe };
  return fromStart(path, (env, start) => findAll(stages, env, start).length > 0);
}

function compileFilter(filter: Of<'filter'>): Evaluate {
  const step = asSingleStep(filter);
  if (step) return compile({ type: 'path', from: 'context', steps: [step] });
  const { source, predicates } = filter;
  const wanted = lastPosition(predicates[0]);
  const candidates =
    wanted === undefined ? compile(source) : compileFirstNodes(source, Math.max(1, Math.floor(wanted)));
  const tests = predicates.map(compilePredicate);
  return (context) => applyPredicates(context.env, asNodes(candidates(context)), tests);
}

function compilePredicate(expression: Expression): Predicate {
  if (!isPositional(expression)) return compileBoolean(expression);
  const evaluate = compile(expression);
  return (context) => {
    const result = evaluate(context);
    return typeof result === 'number' ? result === context.position : asBoolean(result);
  };
}

function compileBoolean(expression: Expression): Evaluate<boolean> {
  const name = attributeName(expression);
  if (name !== undefined) return ({ env: { tree }, node }) => tree.attributeNode(node, tree.keyFor(name)) !== NO_NODE;
  if (expression.type === 'path') return compileExists(expression);
  const evaluate = compile(expression);
  return (context) => asBoolean(evaluate(context));
}

function compileString(expression: Expression): Evaluate<string> {
  const name = attributeName(expression);
  if (name !== undefined) return ({ env: { tree }, node }) => tree.attribute(node, tree.keyFor(name)) ?? '';
  const evaluate = compileFirstNodes(expression, 1);
  return (context) => asString(context.env.tree, evaluate(context));
}

function compileBinary(expression: Of<'binary'>): Evaluate {
  const { operator } = expression;
  if (operator === 'or' || operator === 'and') {
    const [left, right] = [expression.left, expression.right].map(compileBoolean);
    if (operator === 'or') return (context) => left(context) || right(context);
    return (context) => left(context) && right(context);
  }

  // The fast path for `@name = "text"`.
  const name = attributeName(expression.left);
  if (operator === '=' && name !== undefined && expression.right.type === 'literal') {
    const { value } = expression.right;
    if (typeof value === 'string') {
      return ({ env: { tree }, node }) => tree.attribute(node, tree.keyFor(name)) === value;
    }
  }

  const [left, right] = [expression.left, expression.right].map(compile);
  switch (operator) {
    case '|':
      return (context) => inDocumentOrder(asNodes(left(context)).concat(asNodes(right(context))));
    case '+':
    case '-':
    case '*':
    case 'div':
    case 'mod': {
      const apply = ARITHMETIC[operator];
      return (context) => apply(asNumber(context.env.tree, left(context)), asNumber(context.env.tree, right(context)));
    }
    default:
      return (context) => compare(context.env, operator, left(context), right(context));
  }
}
