import { FUNCTIONS } from './functions.js';
import type { Expression, Step } from './syntax.js';

const ARITHMETIC = new Set(['+', '-', '*', 'div', 'mod']);

/** Whether a predicate's outcome can depend on a node's position, and not on the node alone. */
export function isPositional(predicate: Expression): boolean {
  return mayBeNumber(predicate) || readsPosition(predicate);
}

/** The last position at which a predicate can hold, for the forms `[3]` and `[position() < 4]`. */
export function lastPosition(predicate: Expression): number | undefined {
  if (predicate.type === 'literal') return typeof predicate.value === 'number' ? predicate.value : undefined;
  if (predicate.type !== 'binary' || !['=', '<', '<='].includes(predicate.operator)) return undefined;
  const { left, right } = predicate;
  return isCall(left, 'position') && right.type === 'literal' ? lastPosition(right) : undefined;
}

/** How many nodes at the end of a list can pass a predicate, for the forms `[last()]` and `[last() - 1]`. */
export function countFromEnd(predicate: Expression): number | undefined {
  if (isCall(predicate, 'last')) return 1;
  if (predicate.type !== 'binary') return undefined;
  const { operator, left, right } = predicate;
  if (operator === '=' && isCall(left, 'position')) return mayBeNumber(right) ? countFromEnd(right) : undefined;
  const isLastMinus = operator === '-' && isCall(left, 'last');
  if (isLastMinus && right.type === 'literal' && typeof right.value === 'number') return right.value + 1;
  return undefined;
}

/**
 * The step that `(following::a)[last()]` or `(preceding::a)[last()]` amounts to: `following::a[last()]` or
 * `preceding::a[1]`. Unlike the filter, the step can be evaluated without listing the whole axis.
 */
export function asSingleStep({ source, predicates }: Extract<Expression, { type: 'filter' }>): Step | undefined {
  const count = countFromEnd(predicates[0]);
  if (count === undefined || source.type !== 'path' || source.from !== 'context') return undefined;
  const [step, ...others] = source.steps;
  if (others.length > 0 || !/^(following|preceding)/.test(step.axis)) return undefined;
  const position: Expression = step.axis.startsWith('following') ? predicates[0] : { type: 'literal', value: count };
  return { ...step, predicates: [...step.predicates, position, ...predicates.slice(1)] };
}

const isCall = (expression: Expression, name: string) => expression.type === 'call' && expression.name === name;

function mayBeNumber(expression: Expression): boolean {
  switch (expression.type) {
    case 'literal':
      return typeof expression.value === 'number';
    case 'call':
      return FUNCTIONS[expression.name].returns === 'number';
    case 'binary':
      return ARITHMETIC.has(expression.operator);
    default:
      return expression.type === 'variable' || expression.type === 'negate';
  }
}

function readsPosition(expression: Expression): boolean {
  switch (expression.type) {
    case 'call':
      return expression.name === 'position' || expression.name === 'last' || expression.args.some(readsPosition);
    case 'binary':
      return readsPosition(expression.left) || readsPosition(expression.right);
    case 'negate':
      return readsPosition(expression.operand);
    case 'filter':
      return readsPosition(expression.source);
    case 'path':
      return typeof expression.from !== 'string' && readsPosition(expression.from);
    default:
      return false;
  }
}

/** The name, if the expression is just `@name`. Most predicates ask about one, so it has fast paths. */
export function attributeName(expression: Expression): string | undefined {
  if (expression.type !== 'path' || expression.from !== 'context' || expression.steps.length !== 1) return undefined;
  const [{ axis, test, predicates }] = expression.steps;
  const isPlain = axis === 'attribute' && predicates.length === 0 && test.type === 'name' && test.prefix === undefined;
  return isPlain && test.local !== '*' ? test.local : undefined;
}
