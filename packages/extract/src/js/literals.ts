import { ownCopy } from '@dragline/selectors/internal';

const ESCAPE =
  /\\(?:u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|([0-3][0-7]{0,2}|[4-7][0-7]?)|(\r\n|[\s\S]))/g;
const NAMED_ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const LINE_BREAK = /[\r\n\u2028\u2029]/;

/** The value of a string token, quotes included. */
export function stringValue(token: string): string {
  const text = token.slice(1, -1);
  if (!text.includes('\\')) return ownCopy(text);
  return text.replace(ESCAPE, (written, braced?: string, unit?: string, byte?: string, octal?: string, other = '') => {
    const hex = braced ?? unit ?? byte;
    if (hex !== undefined) {
      const codePoint = Number.parseInt(hex, 16);
      return codePoint > 0x10ffff ? written : String.fromCodePoint(codePoint);
    }
    if (octal !== undefined) return String.fromCharCode(Number.parseInt(octal, 8));
    return LINE_BREAK.test(other) ? '' : (NAMED_ESCAPES[other] ?? other);
  });
}

/** The value of a number token. An integer that a number would round is a bigint. */
export function numberValue(token: string): number | bigint {
  const digits = token.replace(/_|n$/g, '');
  const value = Number(digits);
  const isInteger = /^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(digits);
  const needsBigint = token.endsWith('n') || !Number.isSafeInteger(value);
  // An integer beyond the largest number stays `Infinity`, as parsing it as a bigint would take more than linear time.
  return isInteger && needsBigint && Number.isFinite(value) ? BigInt(digits) : value;
}

/** Adds a property as `JSON.parse` does: `__proto__` is a key like any other. */
export function setOwn<Value>(object: Record<string, Value>, key: string, value: Value): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}
