import { loadEntities } from '../lazy.js';
import type { Name } from './names.js';

/** A node is its position in document order. An element's attributes directly follow it, then its children. */
export type NodeId = number;

export const NO_NODE = -1;
export const DOCUMENT_NODE = 0;

// The kinds of node. Code compares them by order: those up to ELEMENT have children, and those after it have a value;
// those up to INSTRUCTION are content, and those from ATTRIBUTE on are not.
export const DOCUMENT = 0;
export const ELEMENT = 1;
export const TEXT = 2;
export const COMMENT = 3;
export const INSTRUCTION = 4;
export const ATTRIBUTE = 5;
/** An `xmlns` attribute of an XML element. */
export const NAMESPACE = 6;
/** The row that a dropped node leaves behind. `STOP` is its index in `droppedParts`, and `START` its number there. */
export const DROPPED = 7;

// A tree is one Int32Array, with a row of these columns for each node.
/** The name's key, the `VERBATIM` flag and the kind, so that one comparison finds an element or attribute by name. */
export const TYPE = 0;
/** The name's `id`. */
export const NAME = 1;
export const PARENT = 2;
/** The first node after the subtree. Zero while an element is still open. */
export const END = 3;
/** Where the value's bytes start in the source, or `IN_STRINGS`. For an element, where its children start. */
export const START = 4;
/** Where the value's bytes stop, or its index among the strings. For an element, `IMPLIED_BODY` or a form's number. */
export const STOP = 5;
/** The number of columns. */
export const ROW = 6;

export const KIND_MASK = 7;
/** Marks text, such as a script's, in which `&amp;` is not a character reference. */
export const VERBATIM = 8;
/** Marks a value that is among the tree's strings, not in its source. */
export const IN_STRINGS = -1;
/** Marks a `tbody` that the page left out. */
export const IMPLIED_BODY = -1;

/** The `TYPE` column of a node with this kind and this key. */
export const typeOf = (kind: number, key: Name['key']) => (key << 4) | kind;

/** Decodes the bytes of an HTML text, comment or attribute value, with its line ends and character references. */
export function decodeValue(source: Buffer, start: number, stop: number, type: number): string {
  let value = source.toString(undefined, start, stop);
  if (value.includes('\r')) value = value.replace(/\r\n?/g, '\n');
  if (type & VERBATIM || !value.includes('&')) return value;
  const { decodeHTML, decodeHTMLAttribute } = loadEntities();
  return (type & KIND_MASK) === ATTRIBUTE ? decodeHTMLAttribute(value) : decodeHTML(value);
}
