import type { NodeId } from '../tree/rows.js';
import type { Tree } from '../tree/tree.js';
import type { Comparison } from './syntax.js';
import { asBoolean, asNumber, type Environment, isNodes, remember, type Scalar, type Value } from './values.js';

const ORDERS = {
  '<': (a: number, b: number) => a < b,
  '<=': (a: number, b: number) => a <= b,
  '>': (a: number, b: number) => a > b,
  '>=': (a: number, b: number) => a >= b,
};
/** The texts of a larger node-set are cached. Those of a smaller one are quicker to read again. */
const MANY_NODES = 16;

/** XPath's comparison: a node-set matches if any one of its nodes does. */
export function compare(env: Environment, operator: Comparison, left: Value, right: Value): boolean {
  const { tree } = env;
  if (typeof left === 'boolean' || typeof right === 'boolean') {
    const [a, b] = [left, right].map((value) => (isNodes(value) ? value.length > 0 : value));
    return compareScalars(tree, operator, a, b);
  }
  const text = typeof left === 'string' ? left : right;
  const nodes = typeof left === 'string' ? right : left;
  if (operator === '=' && typeof text === 'string' && isNodes(nodes) && nodes.length > MANY_NODES) {
    return textsOf(env, nodes).has(text);
  }
  if (!isNodes(left)) {
    if (!isNodes(right)) return compareScalars(tree, operator, left, right);
    return right.some((node) => compareScalars(tree, operator, left, tree.text(node)));
  }
  if (!isNodes(right)) return left.some((node) => compareScalars(tree, operator, tree.text(node), right));
  return compareSets(tree, operator, textsOf(env, left), textsOf(env, right));
}

const newTextSets = () => new WeakMap<NodeId[], Set<string>>();

/** The texts of a node-set. They are cached because in `//a[@href = //b/@href]`, the same set comes for every `a`. */
function textsOf(env: Environment, nodes: NodeId[]): Set<string> {
  const known = nodes.length > MANY_NODES ? remember(env, newTextSets) : undefined;
  const texts = known?.get(nodes) ?? new Set(nodes.map((node) => env.tree.text(node)));
  known?.set(nodes, texts);
  return texts;
}

/** Whether the comparison holds for any pair of texts, without trying every pair. */
function compareSets(tree: Tree, operator: Comparison, left: Set<string>, right: Set<string>): boolean {
  if (operator === '=' || operator === '!=') {
    const [few, many] = left.size < right.size ? [left, right] : [right, left];
    if (operator === '=') return [...few].some((text) => many.has(text));
    // If there are two different texts, any text differs from one of them.
    return [...few].some((text) => many.size > 1 || !many.has(text));
  }
  const holds = ORDERS[operator];
  // Only the left number that is most likely to satisfy the order matters: for `<`, the smallest.
  let best = Number.NaN;
  for (const text of left) {
    const number = asNumber(tree, text);
    if (Number.isNaN(best) || holds(number, best)) best = number;
  }
  return [...right].some((text) => holds(best, asNumber(tree, text)));
}

function compareScalars(tree: Tree, operator: Comparison, a: Scalar, b: Scalar): boolean {
  if (operator === '=' || operator === '!=') return equals(tree, a, b) === (operator === '=');
  return ORDERS[operator](asNumber(tree, a), asNumber(tree, b));
}

function equals(tree: Tree, a: Scalar, b: Scalar): boolean {
  if (typeof a === typeof b) return a === b;
  if (typeof a === 'boolean' || typeof b === 'boolean') return asBoolean(a) === asBoolean(b);
  return asNumber(tree, a) === asNumber(tree, b);
}
