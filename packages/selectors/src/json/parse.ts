import { MARKER, mayBeRounded, parseInteger } from './long-integers.js';
import { unwrapJson } from './wrapper.js';

/**
 * Anything that JSON can hold. An integer beyond `Number.MAX_SAFE_INTEGER` comes as a `bigint`: where you expect one,
 * claim it, as in `jmespath<bigint>('id')`.
 */
export type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

export interface JsonOptions {
  /** What an integer beyond `Number.MAX_SAFE_INTEGER` becomes. The default is `bigint`; `number` rounds it. */
  longIntegers?: 'bigint' | 'string' | 'number';
}

const CONVERTERS = { bigint: parseInteger, string: textIfLong, number: Number };

/** The quote that opens a string, or a whole value that `JSON.parse` would round or refuse. */
const QUOTE_OR_NUMBER = /"|(?<![\w.+-])(?:-?[1-9]\d{15,}|NaN|-?Infinity)(?=\s*(?:[,\]}]|$))/g;

/**
 * `JSON.parse`, but long integers keep every digit, and it reads what servers send as JSON: Python's `NaN` and
 * `Infinity`, JSONP, and guards such as `)]}'`. It throws a `SyntaxError`.
 */
export function parseJson(text: string, options?: JsonOptions): JsonValue {
  const convert = converterFor(options);
  try {
    const value = JSON.parse(text);
    if (!mayBeRounded(value)) return value;
  } catch {
    // It may be wrapped or hold a NaN. If not, the same error comes again below.
  }

  // The slow path: quote and mark the numbers that `JSON.parse` cannot read, parse, and convert the marked strings.
  const json = unwrapJson(text);
  const marked = replaceNumbers(json, (number) => `"${MARKER}${number}"`);
  if (marked === json) return JSON.parse(json);
  let value: JsonValue;
  try {
    value = JSON.parse(marked);
  } catch {
    // Throw the same error from a text of the original length, so that it has the true position and quotes no marker.
    return JSON.parse(replaceNumbers(json, (number) => (isInteger(number) ? number : '0'.padEnd(number.length))));
  }
  return reviveMarked(value, (number) => (isInteger(number) ? convert(number) : Number(number)));
}

/** The value of a JSON text, or `undefined` if it is not JSON. */
export function tryParseJson(text: string): JsonValue | undefined {
  try {
    return parseJson(text.trim());
  } catch {
    return undefined;
  }
}

/** Throws a `TypeError` for an option that is not one of the choices. */
export function checkJsonOptions({ longIntegers = 'bigint' }: JsonOptions): void {
  if (Object.hasOwn(CONVERTERS, longIntegers)) return;
  throw new TypeError(`longIntegers is "bigint", "string" or "number", not "${longIntegers}".`);
}

function converterFor(options: JsonOptions = {}): (digits: string) => unknown {
  checkJsonOptions(options);
  return CONVERTERS[options.longIntegers ?? 'bigint'];
}

const isInteger = (number: string) => /\d/.test(number);

function textIfLong(digits: string): string | number {
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : digits;
}

/** Replaces the long integers, `NaN` and `Infinity` that stand outside strings. */
function replaceNumbers(text: string, replace: (number: string) => string): string {
  let result = '';
  let copied = 0;
  QUOTE_OR_NUMBER.lastIndex = 0;
  for (let match = QUOTE_OR_NUMBER.exec(text); match; match = QUOTE_OR_NUMBER.exec(text)) {
    if (match[0] === '"') {
      const closing = closingQuote(text, match.index + 1);
      if (closing < 0) break;
      QUOTE_OR_NUMBER.lastIndex = closing + 1;
    } else {
      result += text.slice(copied, match.index) + replace(match[0]);
      copied = QUOTE_OR_NUMBER.lastIndex;
    }
  }
  return result + text.slice(copied);
}

/** Where the JSON string whose content begins at `from` is closed, or -1. */
export function closingQuote(text: string, from: number): number {
  for (let at = text.indexOf('"', from); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(at - backslashes - 1) === 0x5c) backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return -1;
}

/** Converts the marked strings in place. A reviver of `JSON.parse` is much slower, and overflows on deep data. */
function reviveMarked(value: JsonValue, revive: (number: string) => unknown): JsonValue {
  const root = { value };
  const pending: Record<string, unknown>[] = [root];
  for (let holder = pending.pop(); holder; holder = pending.pop()) {
    for (const key of Array.isArray(holder) ? holder.keys() : Object.keys(holder)) {
      const inner = holder[key];
      if (typeof inner === 'object' && inner !== null) pending.push(inner as Record<string, unknown>);
      else if (typeof inner === 'string' && inner.startsWith(MARKER)) holder[key] = revive(inner.slice(MARKER.length));
    }
  }
  return root.value;
}
