import { type DocumentType, type Name, NameTable, NO_NAME } from './names.js';
import { reorder } from './reorder.js';
import * as layout from './rows.js';
import {
  ATTRIBUTE,
  DOCUMENT,
  DOCUMENT_NODE,
  decodeValue,
  ELEMENT,
  IN_STRINGS,
  NO_NODE,
  type NodeId,
  TEXT,
  typeOf,
} from './rows.js';
import { Tree } from './tree.js';

// V8 folds a module's own constants into compiled code, but reads imported ones each time.
const { END, IMPLIED_BODY, KIND_MASK, NAME, PARENT, ROW, START, STOP, TYPE } = layout;

const NO_SOURCE = Buffer.alloc(0);
/** A larger scratch array is not kept for the next document. */
const MAX_KEPT_ROWS = 1 << 18;

/** Parsing is synchronous, so every builder writes here, and a page allocates only the rows that it needs. */
let scratch = new Int32Array(1024 * ROW);

/**
 * Takes a document's nodes in order and makes a {@link Tree} of them. The few that HTML's error recovery adds or moves
 * out of order are sorted into place at the end.
 */
export class TreeBuilder {
  readonly names: NameTable;
  readonly #source: Buffer;
  readonly #strings: string[] = [];
  #rows = scratch;
  #size = 0;
  /** The innermost open element, which is the parent of the next node. */
  #open: NodeId = NO_NODE;
  /** Set once the rows are out of order: see {@link reorder}. */
  #ranks: Map<NodeId, number> | undefined;

  constructor(type: DocumentType, source: Buffer = NO_SOURCE) {
    this.names = NameTable.for(type);
    this.#source = source;
    this.#open = this.#add(DOCUMENT, NO_NAME, 0, 0);
  }

  /** Opens an element. `isImpliedBody` tells that it is a `tbody` which the page left out. */
  openElement(name: Name, isImpliedBody = false): NodeId {
    const node = this.#add(ELEMENT, name, this.#size + 1, isImpliedBody ? IMPLIED_BODY : 0);
    this.#rows[node * ROW + END] = 0;
    this.#open = node;
    return node;
  }

  /** See {@link Tree.formNumber}. */
  setFormNumber(element: NodeId, number: number): void {
    this.#rows[element * ROW + STOP] = number;
  }

  closeElement(): void {
    this.#rows[this.#open * ROW + END] = this.#size;
    this.#open = this.#rows[this.#open * ROW + PARENT];
  }

  isOpen(element: NodeId): boolean {
    return this.#rows[element * ROW + END] === 0;
  }

  /** Adds a node of any kind but an element. Text joins the text before it. */
  addString(kind: number, name: Name, value: string): void {
    if (kind === TEXT && this.#endsInText()) this.#extendText(value);
    else if (kind !== TEXT || value !== '') this.#add(kind, name, IN_STRINGS, this.#strings.push(value) - 1);
  }

  /** As {@link addString}, for a value that stays in the source. The kind may carry the `VERBATIM` flag. */
  addBytes(kind: number, name: Name, start: number, stop: number): void {
    const isText = (kind & KIND_MASK) === TEXT;
    if (isText && this.#endsInText()) this.#extendText(decodeValue(this.#source, start, stop, kind));
    else if (!isText || start < stop) this.#add(kind, name, start, stop);
  }

  attributeNames(element: NodeId): Name[] {
    const names: Name[] = [];
    for (let node = element + 1; node < this.#rows[element * ROW + START]; node++) {
      names.push(this.names.byId[this.#rows[node * ROW + NAME]]);
    }
    return names;
  }

  /** Copies the attributes of an earlier element to the open one, and returns their number. */
  copyAttributes(element: NodeId): number {
    const names = this.attributeNames(element);
    for (const [index, name] of names.entries()) {
      const row = (element + 1 + index) * ROW;
      this.#add(ATTRIBUTE, name, this.#rows[row + START], this.#rows[row + STOP]);
    }
    return names.length;
  }

  /** Adds an attribute to an earlier element. Call it only at the end of a parse. */
  addLateAttribute(element: NodeId, name: Name, start: number, stop: number): void {
    const open = this.#open;
    this.#open = element;
    this.#add(ATTRIBUTE, name, start, stop);
    this.#open = open;
    this.#ranks ??= new Map();
  }

  /** Moves a closed element, with its content, to the end of the open one, and opens it again. */
  reopenElement(element: NodeId): void {
    this.#rows[element * ROW + PARENT] = this.#open;
    this.#rows[element * ROW + END] = 0;
    this.#open = element;
    this.#ranks ??= new Map();
    // This rank sorts it after every row so far, and before the next one.
    this.#ranks.set(element, this.#size - 0.5);
  }

  /** Makes the siblings of the element that has just been opened its children. Its parent must have been reopened. */
  adoptSiblings(): void {
    const rows = this.#rows;
    const parent = rows[this.#open * ROW + PARENT];
    for (let node = rows[parent * ROW + START]; node < this.#open; node++) {
      if (rows[node * ROW + PARENT] === parent) rows[node * ROW + PARENT] = this.#open;
    }
  }

  finish(): Tree {
    while (this.#open >= DOCUMENT_NODE) this.closeElement();
    const storage = { names: this.names, source: this.#source, strings: this.#strings, droppedParts: [] };
    const length = this.#size * ROW;
    const rows = this.#ranks ? reorder(this.#rows.subarray(0, length), this.#ranks) : this.#rows.slice(0, length);
    return new Tree(rows, storage);
  }

  #add(kind: number, name: Name, start: number, stop: number): NodeId {
    const node = this.#size++;
    const row = node * ROW;
    if (row === this.#rows.length) this.#grow();
    const rows = this.#rows;
    rows[row + TYPE] = typeOf(kind, name.key);
    rows[row + NAME] = name.id;
    rows[row + PARENT] = this.#open;
    rows[row + END] = node + 1;
    rows[row + START] = start;
    rows[row + STOP] = stop;
    // An element's children start after its last attribute or namespace declaration.
    if ((kind & KIND_MASK) >= ATTRIBUTE) rows[this.#open * ROW + START] = node + 1;
    return node;
  }

  #grow(): void {
    const larger = new Int32Array(this.#rows.length * 2);
    larger.set(this.#rows);
    this.#rows = larger;
    if (larger.length <= MAX_KEPT_ROWS * ROW) scratch = larger;
  }

  #endsInText(): boolean {
    const row = (this.#size - 1) * ROW;
    return (this.#rows[row + TYPE] & KIND_MASK) === TEXT && this.#rows[row + PARENT] === this.#open;
  }

  #extendText(more: string): void {
    const rows = this.#rows;
    const row = (this.#size - 1) * ROW;
    if (rows[row + START] !== IN_STRINGS) {
      const text = decodeValue(this.#source, rows[row + START], rows[row + STOP], rows[row + TYPE]);
      rows[row + START] = IN_STRINGS;
      rows[row + STOP] = this.#strings.push(text) - 1;
    }
    this.#strings[rows[row + STOP]] += more;
  }
}
