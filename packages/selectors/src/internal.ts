// What Dragline's own packages share. It is no part of the public API, and may change in any release.

export { startsLikeXhtml, xhtmlToHtml } from './html/xhtml.js';
export { parseInteger } from './json/long-integers.js';
export { checkJsonOptions, closingQuote, parseJson, tryParseJson } from './json/parse.js';
export { stringifyJson } from './json/stringify.js';
export { findJsonWrapper, startsLikeJson } from './json/wrapper.js';
export { ownCopy } from './own-copy.js';
export { compilePattern } from './regex.js';
export { placeOf, wholeText } from './selector.js';
export type { Place } from './tree/edit.js';
export { ATTRIBUTE, ELEMENT, type NodeId, TEXT } from './tree/rows.js';
export type { Tree } from './tree/tree.js';
export { visibleText } from './tree/visible-text.js';
export { type XmlNodeOptions, XmlNodeReader } from './xml/node-reader.js';
export { prefixOf } from './xml/tree-writer.js';
