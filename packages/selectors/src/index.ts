export { QueryError } from './errors.js';
export type { JsonOptions, JsonValue } from './json/parse.js';
export { Selector, type SelectorOptions, type XPathOptions } from './selector.js';
export { SelectorList } from './selector-list.js';
