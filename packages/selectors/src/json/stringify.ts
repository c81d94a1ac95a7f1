import { MARKER } from './long-integers.js';

type Replacer = (this: Record<string, unknown>, key: string, value: unknown) => unknown;

const MARKED_INTEGER = new RegExp(`"${MARKER}(-?\\d+)"`, 'g');

/** `JSON.stringify`, but a `bigint` is written as the integer that it is. */
export function stringifyJson(value: unknown, replacer?: Replacer, indent?: number): string {
  let hasBigint = false;
  const mark: Replacer = function (key, given) {
    const replaced = replacer ? replacer.call(this, key, given) : given;
    if (typeof replaced !== 'bigint') return replaced;
    hasBigint = true;
    return MARKER + replaced;
  };
  const text = JSON.stringify(value, mark, indent);
  return hasBigint ? text.replace(MARKED_INTEGER, '$1') : text;
}
