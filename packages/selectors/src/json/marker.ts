/**
 * `JSON.parse` and `JSON.stringify` know no `bigint`, so one passes through them as a string that starts with this.
 * It is random, so that no scraped string can pose as a number.
 */
export const MARKER = `#${Math.random().toString(36).slice(2)}${Math.random().toString(36).slice(2)}#`;
