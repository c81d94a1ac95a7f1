import type { NodeId } from '../tree/rows.js';

/** Sorts nodes into document order and drops repeats. A list that is in order, as most are, is returned as it is. */
export function inDocumentOrder(nodes: NodeId[]): NodeId[] {
  let index = 1;
  while (index < nodes.length && nodes[index - 1] < nodes[index]) index++;
  if (index >= nodes.length) return nodes;

  const unique: NodeId[] = [];
  for (const node of new Int32Array(nodes).sort()) {
    if (unique.length === 0 || node !== unique[unique.length - 1]) unique.push(node);
  }
  return unique;
}
