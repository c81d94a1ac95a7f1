// What Dragline's own packages share. It is no part of the public API, and may change in any release.

export { startsLikeXhtml, xhtmlToHtml } from './html/xhtml.js';
export { parseInteger } from './json/long-integers.js';
export { checkJsonOptions, closingQuote, parseJson, tryParseJson } from './json/parse.js';
export { stringifyJson } from './json/stringify.js';
export { findJsonWrapper, startsLikeJson } from './json/wrapper.js';
export { compilePattern } from './regex.js';
export { type XmlNodeOptions, XmlNodeReader } from './xml/node-reader.js';
export { prefixOf } from './xml/tree-writer.js';
