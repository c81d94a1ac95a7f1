import { hash } from 'node:crypto';
import { inspect } from 'node:util';
import { type Item, Request } from '@dragline/core';
import { identityOf } from '@dragline/core/internal';

/*
 * A key is the text by which a job recognizes a result when the code that yielded it runs again. Jobs store the digests
 * of keys, so the same result must have the same key and digest in every release.
 */

/** The first 64 bits of a key's SHA-1 hash. */
export type Digest = bigint;

/** An ISO date with its time, or a Unix time in seconds or milliseconds. */
const TIMESTAMP = /\b(?:\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)?|\d{10}(?:\d{3}|\.\d+)?\b)/g;
/** Timestamps are often rounded to the second. */
const ROUNDING_MS = 1000;

/** A digest as the two 32-bit words that are stored. A bigint is slower to make, and is needed only to compare. */
export function digestWordsOf(text: string): [low: number, high: number] {
  const hex = hash('sha1', text);
  return [Number.parseInt(hex.slice(0, 8), 16), Number.parseInt(hex.slice(8, 16), 16)];
}

export function digestOf(text: string): Digest {
  const [low, high] = digestWordsOf(text);
  return (BigInt(high) << 32n) | BigInt(low);
}

/** An item's JSON, or a request's method, URL and body. In format 1, this was the key of every result. */
export function contentOf(result: Item | Request): string {
  if (result instanceof Request) return `${result.method} ${result.url}\n${result.body.toString('latin1')}`;
  return textOf(result);
}

/** The key of a result of `start()`, whose requests may differ in nothing but a header, a cookie or an argument. */
export function startKeyOf(result: Item | Request): string {
  if (!(result instanceof Request)) return contentOf(result);
  const { is_start_request, depth, ...meta } = result.meta;
  const parts = [result.headers.toJSON(), result.cookies ?? {}, result.cbKwargs, meta];
  const isPlain = parts.every((part) => Object.keys(part).length === 0);
  return isPlain ? contentOf(result) : `${contentOf(result)}\n${textOf(parts)}`;
}

/** The key of a result of a callback. */
export function callbackKeyOf(result: Item | Request): string {
  return identityOf(result) ?? contentOf(result);
}

/** Masks the timestamps between `since` and now. They tell when a result was made, and not which result it is. */
export function withoutClock(key: string, since: number): string {
  return key.replace(TIMESTAMP, (written) => {
    const time = parseTimestamp(written);
    const isRecent = time >= since - ROUNDING_MS && time <= Date.now() + ROUNDING_MS;
    return isRecent ? '<now>' : written;
  });
}

function parseTimestamp(written: string): number {
  if (written.includes('-')) return Date.parse(written);
  return /^\d{13}$/.test(written) ? Number(written) : Number(written) * 1000;
}

function textOf(value: object): string {
  try {
    return JSON.stringify(value) ?? '';
  } catch {
    // JSON cannot hold a bigint or a circular reference.
    return inspect(value, { depth: 10, maxArrayLength: null, maxStringLength: null });
  }
}
