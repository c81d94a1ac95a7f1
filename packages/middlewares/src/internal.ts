// What Dragline's own packages share. It is no part of the public API, and may change in any release.

export { decodeEntry, encodeEntry } from './cache/entry-format.js';
export { cacheKey } from './cache/storage.js';
export { parseHttpDate } from './http-date.js';
