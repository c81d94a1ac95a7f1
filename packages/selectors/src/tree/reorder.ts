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

/** The rows that are being read, each node's first inner node and next sibling, and the rows that are being written. */
interface Copying {
  readonly rows: Int32Array;
  readonly firsts: Int32Array;
  readonly nexts: Int32Array;
  readonly ordered: Int32Array;
}

/**
 * Copies rows into document order, going by their parents alone. An element's attributes come first. Its children
 * keep the order of their rows, but for those in `ranks`, which count as if they had that row's number.
 */
export function reorder(rows: Int32Array, ranks: ReadonlyMap<NodeId, number>): Int32Array {
  const size = rows.length / ROW;
  const firsts = new Int32Array(size).fill(NO_NODE);
  const nexts = new Int32Array(size);
  const copying = { rows, firsts, nexts, ordered: new Int32Array(rows.length) };

  const moved = [...ranks].sort(([, a], [, b]) => a - b);
  for (let node = size - 1; node > DOCUMENT_NODE; node--) {
    while (moved.length > 0 && moved[moved.length - 1][1] > node) {
      prepend(copying, moved[moved.length - 1][0]);
      moved.pop();
    }
    if (!ranks.has(node) && kindOf(rows, node) !== ATTRIBUTE) prepend(copying, node);
  }
  for (let node = size - 1; node > DOCUMENT_NODE; node--) if (kindOf(rows, node) === ATTRIBUTE) prepend(copying, node);
  copy(copying, DOCUMENT_NODE, NO_NODE, DOCUMENT_NODE);
  return copying.ordered;
}

const kindOf = (rows: Int32Array, node: NodeId) => rows[node * ROW + TYPE] & KIND_MASK;

function prepend({ rows, firsts, nexts }: Copying, node: NodeId): void {
  const parent = rows[node * ROW + PARENT];
  nexts[node] = firsts[parent];
  firsts[parent] = node;
}

/** Writes a node and all in it from the row `place` on, and gives the next free row. */
function copy(copying: Copying, node: NodeId, parent: NodeId, place: NodeId): NodeId {
  const { rows, firsts, nexts, ordered } = copying;
  const row = place * ROW;
  for (let column = 0; column < ROW; column++) ordered[row + column] = rows[node * ROW + column];
  ordered[row + PARENT] = parent;

  let free = place + 1;
  const kind = kindOf(rows, node);
  if (kind === ELEMENT) ordered[row + START] = free;
  if (kind === ATTRIBUTE) ordered[parent * ROW + START] = free;
  for (let inner = firsts[node]; inner !== NO_NODE; inner = nexts[inner]) free = copy(copying, inner, place, free);
  ordered[row + END] = free;
  return free;
}
