/**
 * `JSON.parse` and `JSON.stringify` do not support `bigint`, so one passes through them as a string that starts with
 * this. It is random, so that no scraped string can pose as a number.
 */
export const MARKER = `#${Math.random().toString(36).slice(2)}${Math.random().toString(36).slice(2)}#`;

/** Deeper data is assumed to hold a long integer, as searching it could overflow the stack. */
const MAX_DEPTH = 500;

/** An integer from its digits: a `bigint` if a number could not tell it from its neighbours. */
export function parseInteger(digits: string): number | bigint {
  const number = Number(digits);
  return Number.isSafeInteger(number) ? number : BigInt(digits);
}

/**
 * Whether `JSON.parse` may have rounded an integer in its result. Most JSON has no long integer and must not pay for
 * the search, and going over the values is several times quicker than going over the text.
 */
export function mayBeRounded(value: unknown): boolean {
  return searchArray([value], 0);
}

// Arrays and objects have a function each, with the same test written out in both: one for both is up to twice as slow.
function searchArray(values: readonly unknown[], depth: number): boolean {
  for (let index = 0; index < values.length; index++) {
    // With `values[index]`, V8 would convert each array of plain doubles to one of boxed numbers.
    const value = values.at(index);
    if (typeof value === 'number' ? isLong(value) : typeof value === 'object' && search(value, depth)) return true;
  }
  return false;
}

function searchObject(fields: Record<string, unknown> | null, depth: number): boolean {
  for (const key in fields) {
    const value = fields[key];
    if (typeof value === 'number' ? isLong(value) : typeof value === 'object' && search(value, depth)) return true;
  }
  return false;
}

function search(value: object | null, depth: number): boolean {
  if (depth > MAX_DEPTH) return true;
  return Array.isArray(value)
    ? searchArray(value, depth + 1)
    : searchObject(value as Record<string, unknown>, depth + 1);
}

const isLong = (value: number) => Math.abs(value) > Number.MAX_SAFE_INTEGER;
