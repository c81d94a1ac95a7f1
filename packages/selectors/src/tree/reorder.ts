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

/**
 * Copies rows into document order, going by their parents alone. An element's attributes come first. Its children
 * keep the order of their rows, but for those in `ranks`, which count as if they had that row's number.
 */
export function reorder(rows: Int32Array, ranks: ReadonlyMap<NodeId, number>): Int32Array {
  const kindOf = (node: NodeId) => rows[node * ROW + TYPE] & KIND_MASK;
  const rankOf = (node: NodeId) => (kindOf(node) === ATTRIBUTE ? 0 : (ranks.get(node) ?? node));
  const size = rows.length / ROW;
  const contents = new Array<NodeId[] | undefined>(size);
  for (let node = 1; node < size; node++) {
    const parent = rows[node * ROW + PARENT];
    contents[parent] ??= [];
    contents[parent].push(node);
  }

  const ordered = new Int32Array(rows.length);
  let count = 0;
  const copy = (node: NodeId, parent: NodeId) => {
    const place = count++;
    const row = place * ROW;
    for (let column = 0; column < ROW; column++) ordered[row + column] = rows[node * ROW + column];
    ordered[row + PARENT] = parent;
    if (kindOf(node) === ELEMENT) ordered[row + START] = count;
    if (kindOf(node) === ATTRIBUTE) ordered[parent * ROW + START] = count;
    for (const inner of contents[node]?.sort((a, b) => rankOf(a) - rankOf(b)) ?? []) copy(inner, place);
    ordered[row + END] = count;
  };
  copy(DOCUMENT_NODE, NO_NODE);
  return ordered;
}
