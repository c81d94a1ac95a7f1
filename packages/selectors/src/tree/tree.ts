import { ownCopy } from '../own-copy.js';
import type { DocumentType, Name, NameTable } from './names.js';
import * as layout from './rows.js';
import {
  ATTRIBUTE,
  DOCUMENT_NODE,
  DROPPED,
  decodeValue,
  ELEMENT,
  IN_STRINGS,
  INSTRUCTION,
  NO_NODE,
  type NodeId,
  TEXT,
  typeOf,
} from './rows.js';

// V8 folds a module's own constants into compiled code, but reads imported ones each time.
const { END, IMPLIED_BODY, KIND_MASK, NAME, PARENT, ROW, START, STOP, TYPE } = layout;

/** In place of a key, this matches every name. */
export const ANY_NAME = -1;

/** An edit after a snapshot copies the rows, so a tree that is edited again and again stops taking snapshots. */
const MAX_SNAPSHOTS = 8;

/** What a document shares with the parts that are dropped from it. */
export interface Storage {
  readonly names: NameTable;
  /** The page as UTF-8. Values stay there until they are asked for. */
  readonly source: Buffer;
  /** The values that have been decoded, or that never were in `source`. */
  readonly strings: string[];
  /** The subtrees that have been dropped, for the selectors that still hold their nodes. */
  readonly droppedParts: Tree[];
}

/**
 * A parsed document, stored as one row of integers for each node (see rows.ts). Queries read it through these methods
 * alone, whichever parser made it.
 */
export class Tree {
  readonly type: DocumentType;
  readonly size: number;
  readonly rows: Int32Array;
  readonly storage: Storage;
  #memos: WeakMap<object, unknown> | undefined;
  #nodesReadForText = 0;
  #snapshot: { tree: Tree } | undefined;
  #snapshotsLeft = MAX_SNAPSHOTS;

  constructor(rows: Int32Array, storage: Storage) {
    this.type = storage.names.type;
    this.size = rows.length / ROW;
    this.rows = rows;
    this.storage = storage;
  }

  kind(node: NodeId): number {
    return this.rows[node * ROW + TYPE] & KIND_MASK;
  }

  /** Whether a node is an element, text, comment or instruction: something that can be a child. */
  isContent(node: NodeId): boolean {
    return this.kind(node) <= INSTRUCTION;
  }

  parent(node: NodeId): NodeId {
    return this.rows[node * ROW + PARENT];
  }

  /** The first node after this one's subtree. */
  end(node: NodeId): NodeId {
    return this.rows[node * ROW + END];
  }

  name(node: NodeId): Name {
    return this.storage.names.byId[this.rows[node * ROW + NAME]];
  }

  /** The key that nodes with this name have. */
  keyFor(local: string, namespace = ''): number {
    return this.storage.names.intern(local, namespace).key;
  }

  /** Whether a node has this kind, and a name with this key. */
  is(node: NodeId, kind: number, key: number): boolean {
    return key === ANY_NAME ? this.kind(node) === kind : this.rows[node * ROW + TYPE] === typeOf(kind, key);
  }

  /** The first node from `start` on that {@link is} as given, or `end` if there is none before that. */
  find(start: NodeId, end: NodeId, kind: number, key: number): NodeId {
    const { rows } = this;
    const mask = key === ANY_NAME ? KIND_MASK : -1;
    const wanted = typeOf(kind, key) & mask;
    let node = start;
    while (node < end && (rows[node * ROW + TYPE] & mask) !== wanted) node++;
    return node;
  }

  /** The content of a text, attribute, comment or instruction node. It is decoded once. */
  value(node: NodeId): string {
    if (this.rows[node * ROW + START] === IN_STRINGS) return this.storage.strings[this.rows[node * ROW + STOP]];
    const value = this.ownValue(node);
    this.setValue(node, value);
    return value;
  }

  /** {@link value}, as a string that does not keep the document alive. */
  ownValue(node: NodeId): string {
    const { rows, storage } = this;
    const row = node * ROW;
    if (rows[row + START] === IN_STRINGS) return ownCopy(storage.strings[rows[row + STOP]]);
    return decodeValue(storage.source, rows[row + START], rows[row + STOP], rows[row + TYPE]);
  }

  setValue(node: NodeId, value: string): void {
    this.rows[node * ROW + START] = IN_STRINGS;
    this.rows[node * ROW + STOP] = this.storage.strings.push(value) - 1;
  }

  /** XPath's string-value: for an element, all the text inside it. */
  text(node: NodeId): string {
    if (this.kind(node) > ELEMENT) return this.value(node);
    const end = this.end(node);
    // Nested elements share their text. Once that has cost as much as joining it all, join it and hand out slices.
    this.#nodesReadForText += end - node;
    if (this.#nodesReadForText > 2 * this.size) {
      const { text, offsets } = this.memo(joinText);
      return text.slice(offsets[node], offsets[end]);
    }

    let text = '';
    for (let inner = node + 1; inner < end; inner++) {
      if (this.kind(inner) === TEXT) text += this.value(inner);
    }
    return text;
  }

  /** Where a node's attributes end and its children, if any, begin. */
  childrenStart(node: NodeId): NodeId {
    return this.kind(node) === ELEMENT ? this.rows[node * ROW + START] : node + 1;
  }

  /** An element's attribute with this key, or `NO_NODE`. */
  attributeNode(node: NodeId, key: number): NodeId {
    const end = this.childrenStart(node);
    const found = this.find(node + 1, end, ATTRIBUTE, key);
    return found < end ? found : NO_NODE;
  }

  /** The value of an element's attribute with this key. */
  attribute(node: NodeId, key: number): string | undefined {
    const found = this.attributeNode(node, key);
    return found === NO_NODE ? undefined : this.value(found);
  }

  nextSibling(node: NodeId): NodeId {
    if (node === DOCUMENT_NODE || !this.isContent(node)) return NO_NODE;
    const end = this.end(this.parent(node));
    let next = this.end(node);
    while (next < end && this.kind(next) === DROPPED) next = this.end(next);
    return next < end ? next : NO_NODE;
  }

  previousSibling(node: NodeId): NodeId {
    return node === DOCUMENT_NODE ? NO_NODE : this.#childBefore(this.parent(node), node);
  }

  lastChild(node: NodeId): NodeId {
    return this.#childBefore(node, this.end(node));
  }

  /** Whether a node is a `tbody` that the parser added. Queries look through it, so `table > tr` works as written. */
  isImpliedBody(node: NodeId): boolean {
    return this.kind(node) === ELEMENT && this.rows[node * ROW + STOP] === IMPLIED_BODY;
  }

  /** Forms are numbered from 1 as they are parsed. A control has the number of the form that was open then, or 0. */
  formNumber(element: NodeId): number {
    return this.isImpliedBody(element) ? 0 : this.rows[element * ROW + STOP];
  }

  /** The outermost element, or the document node if there is not exactly one. */
  root(): NodeId {
    const first = this.find(0, this.size, ELEMENT, ANY_NAME);
    const isAlone = first < this.size && this.find(this.end(first), this.size, ELEMENT, ANY_NAME) === this.size;
    return isAlone ? first : DOCUMENT_NODE;
  }

  /** What `compute` makes of this tree, computed once. */
  memo<T>(compute: (tree: Tree) => T): T {
    this.#memos ??= new WeakMap();
    if (!this.#memos.has(compute)) this.#memos.set(compute, compute(this));
    return this.#memos.get(compute) as T;
  }

  /**
   * The tree as it is now, for a query that is finished later. Nodes have the same numbers in both. The rows are copied
   * only if an edit follows. After {@link MAX_SNAPSHOTS} there is no snapshot, and the query must finish at once.
   */
  snapshot(): { readonly tree: Tree } | undefined {
    if (this.#snapshot === undefined && this.#snapshotsLeft > 0) {
      this.#snapshotsLeft--;
      this.#snapshot = { tree: this };
    }
    return this.#snapshot;
  }

  /** To be called before the rows are changed. */
  beginEdit(): void {
    if (this.#snapshot) this.#snapshot.tree = new Tree(this.rows.slice(), this.storage);
    this.#snapshot = undefined;
    this.#memos = undefined;
    this.#nodesReadForText = 0;
  }

  /** The last child of `parent` that begins before the row `end`, skipping dropped ones. */
  #childBefore(parent: NodeId, end: NodeId): NodeId {
    const first = this.childrenStart(parent);
    for (let before = end - 1; before >= first; before--) {
      while (this.parent(before) !== parent) before = this.parent(before);
      if (this.kind(before) !== DROPPED) return before;
    }
    return NO_NODE;
  }
}

/** All the text of a document, and the offset in it at which each node starts. */
function joinText(tree: Tree): { text: string; offsets: Int32Array } {
  const offsets = new Int32Array(tree.size + 1);
  let text = '';
  for (let node = 0; node < tree.size; node++) {
    if (tree.kind(node) === TEXT) text += tree.value(node);
    offsets[node + 1] = text.length;
  }
  return { text, offsets };
}
