// What scripts/fit-weights.js needs from the build. It is no part of the package's API.
export { scopesOf } from '../page.js';
export { analyzePage } from './analyze-page.js';
export { DRAFT_SIGNALS, draftOf, MARKUP_SIGNALS } from './signals.js';
