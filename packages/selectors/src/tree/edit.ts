import {
  ATTRIBUTE,
  DOCUMENT_NODE,
  DROPPED,
  ELEMENT,
  END,
  NAME,
  NAMESPACE,
  NO_NODE,
  type NodeId,
  PARENT,
  ROW,
  START,
  STOP,
  TEXT,
  TYPE,
  typeOf,
} from './rows.js';
import { Tree } from './tree.js';

/** A node, and the tree that it is in. */
export interface Place {
  readonly tree: Tree;
  readonly node: NodeId;
}

/** Where a node is now: a dropped one lives on in a tree of its own, for the selectors that still hold it. */
export function currentPlace(place: Place): Place {
  let { tree, node } = place;
  if (tree.kind(node) !== DROPPED) return place;
  while (tree.kind(node) === DROPPED) {
    const row = node * ROW;
    node = tree.rows[row + START];
    tree = tree.storage.droppedParts[tree.rows[row + STOP]];
  }
  return { tree, node };
}

/** Takes a node out of its tree. The text on either side of it becomes one node. */
export function dropNode({ tree, node }: Place): void {
  tree.beginEdit();
  const after = tree.nextSibling(node);
  const before = after !== NO_NODE && tree.kind(after) === TEXT ? tree.previousSibling(node) : NO_NODE;
  moveOut(tree, node);
  // Point past any dropped siblings, so that later walks need not step through them one by one.
  if (after !== NO_NODE) tree.rows[node * ROW + END] = after;
  if (before !== NO_NODE && tree.kind(before) === TEXT) {
    tree.setValue(after, tree.value(before) + tree.value(after));
    moveOut(tree, before);
  }
}

/** Moves a subtree to a new tree. Its rows stay, so that no other node's number changes, and point to the copy. */
function moveOut(tree: Tree, root: NodeId): void {
  const size = tree.end(root) - root + 1;
  // In the copy, row 0 is a document node and the root is row 1.
  const shift = root - 1;
  const rows = new Int32Array(size * ROW);
  rows.set(tree.rows.subarray(root * ROW, tree.end(root) * ROW), ROW);
  rows[PARENT] = NO_NODE;
  rows[END] = size;
  const part = tree.storage.droppedParts.push(new Tree(rows, tree.storage)) - 1;

  for (let node = 1; node < size; node++) {
    const kind = tree.kind(node + shift);
    rows[node * ROW + PARENT] = node === 1 ? DOCUMENT_NODE : rows[node * ROW + PARENT] - shift;
    rows[node * ROW + END] -= shift;
    if (kind === ELEMENT) rows[node * ROW + START] -= shift;
    if (kind === DROPPED) continue;

    const row = (node + shift) * ROW;
    tree.rows[row + TYPE] = DROPPED;
    tree.rows[row + START] = node;
    tree.rows[row + STOP] = part;
  }
}

/** Leaves every element and attribute of an XML document with its local name alone. */
export function stripNamespaces(tree: Tree): void {
  if (tree.type !== 'xml') return;
  tree.beginEdit();
  const strip = (node: NodeId, usedNames?: Set<string>) => {
    const { local } = tree.name(node);
    const name = tree.storage.names.intern(local.slice(local.lastIndexOf(':') + 1) || local);
    // Beside `href`, an `xlink:href` keeps its prefix, or one of the two values would be out of reach.
    if (usedNames?.has(name.qualified)) return;
    usedNames?.add(name.qualified);
    tree.rows[node * ROW + TYPE] = typeOf(tree.kind(node), name.key);
    tree.rows[node * ROW + NAME] = name.id;
  };

  const usedNames = new Set<string>();
  for (let element = 0; element < tree.size; element++) {
    if (tree.kind(element) !== ELEMENT) continue;
    strip(element);
    const attributes = attributesOf(tree, element);
    for (const node of attributes) usedNames.add(tree.name(node).qualified);
    for (const node of attributes) strip(node, usedNames);
    if (usedNames.size > 0) usedNames.clear();
  }
  for (let node = 0; node < tree.size; node++) {
    if (tree.kind(node) === NAMESPACE) moveOut(tree, node);
  }
}

function attributesOf(tree: Tree, element: NodeId): NodeId[] {
  const attributes: NodeId[] = [];
  for (let node = element + 1, end = tree.childrenStart(element); node < end; node++) {
    if (tree.kind(node) === ATTRIBUTE) attributes.push(node);
  }
  return attributes;
}
