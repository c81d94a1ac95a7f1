import {
  ATTRIBUTE,
  DOCUMENT_NODE,
  ELEMENT,
  END,
  KIND_MASK,
  NO_NODE,
  type NodeId,
  PARENT,
  ROW,
  START,
  TYPE,
} from './rows.js';

interface Copying {
  /** The rows that are being read. */
  readonly rows: Int32Array;
  /** For each node, its first attribute or child. With `nextSibling`, this makes a linked list for each parent. */
  readonly firstInner: Int32Array;
  readonly nextSibling: Int32Array;
  /** The rows that are being written. */
  readonly ordered: Int32Array;
}

/**
 * Copies rows into document order, going by their parents alone. An element's attributes come first. Its children
 * keep the order of their rows, except those in `ranks`, which are sorted as if their rank were their row's number.
 */
export function reorder(rows: Int32Array, ranks: ReadonlyMap<NodeId, number>): Int32Array {
  const size = rows.length / ROW;
  const firstInner = new Int32Array(size).fill(NO_NODE);
  const nextSibling = new Int32Array(size);
  const copying = { rows, firstInner, nextSibling, ordered: new Int32Array(rows.length) };

  // The lists are built from back to front: first the children, and then the attributes, which so end up before them.
  const moved = [...ranks].sort(([, a], [, b]) => a - b);
  for (let node = size - 1; node > DOCUMENT_NODE; node--) {
    while (moved.length > 0 && moved[moved.length - 1][1] > node) {
      prepend(copying, moved[moved.length - 1][0]);
      moved.pop();
    }
    if (!ranks.has(node) && kindOf(rows, node) !== ATTRIBUTE) prepend(copying, node);
  }
  for (let node = size - 1; node > DOCUMENT_NODE; node--) {
    if (kindOf(rows, node) === ATTRIBUTE) prepend(copying, node);
  }
  copy(copying, DOCUMENT_NODE, NO_NODE, DOCUMENT_NODE);
  return copying.ordered;
}

const kindOf = (rows: Int32Array, node: NodeId) => rows[node * ROW + TYPE] & KIND_MASK;

function prepend({ rows, firstInner, nextSibling }: Copying, node: NodeId): void {
  const parent = rows[node * ROW + PARENT];
  nextSibling[node] = firstInner[parent];
  firstInner[parent] = node;
}

/** Writes a node and its subtree from the row `target` on, and returns the next free row. */
function copy(copying: Copying, node: NodeId, parent: NodeId, target: NodeId): NodeId {
  const { rows, firstInner, nextSibling, ordered } = copying;
  const row = target * ROW;
  for (let column = 0; column < ROW; column++) ordered[row + column] = rows[node * ROW + column];
  ordered[row + PARENT] = parent;

  let free = target + 1;
  const kind = kindOf(rows, node);
  if (kind === ELEMENT) ordered[row + START] = free;
  if (kind === ATTRIBUTE) ordered[parent * ROW + START] = free;
  for (let inner = firstInner[node]; inner !== NO_NODE; inner = nextSibling[inner])
    free = copy(copying, inner, target, free);
  ordered[row + END] = free;
  return free;
}
