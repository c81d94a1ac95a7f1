import { hash } from 'node:crypto';
import { inspect } from 'node:util';
import { type Item, Request } from '@dragline/core';
import { identityOf } from '@dragline/core/internal';

/** 64 bits that stand for a result. Jobs store them, so the same result must give the same digest in every release. */
export type Digest = bigint;

/** An ISO date with its time, or a Unix time in seconds or milliseconds. */
const TIMESTAMP = /\b(?:\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)?|\d{10}(?:\d{3}|\.\d+)?\b)/g;
/** Timestamps are often rounded to the second. */
const ROUNDING_MS = 1000;

/** A digest as it is stored. Only those that are compared need the slower bigint. */
export function digestWordsOf(text: string): [low: number, high: number] {
  const hex = hash('sha1', text);
  return [Number.parseInt(hex.slice(0, 8), 16), Number.parseInt(hex.slice(8, 16), 16)];
}

export function digestOf(text: string): Digest {
  const [low, high] = digestWordsOf(text);
  return (BigInt(high) << 32n) | BigInt(low);
}

/** An item's JSON, or a request's method, URL and body. Format 1 knew every result by this. */
export function contentOf(result: Item | Request): string {
  if (result instanceof Request) return `${result.method} ${result.url}\n${result.body.toString('latin1')}`;
  return textOf(result);
}

/** What a result of `start()` is known by. Its requests may differ in nothing but a cookie or an argument. */
export function startKeyOf(result: Item | Request): string {
  if (!(result instanceof Request)) return contentOf(result);
  const { is_start_request, depth, ...meta } = result.meta;
  const parts = [result.headers.toJSON(), result.cookies ?? {}, result.cbKwargs, meta];
  const isPlain = parts.every((part) => Object.keys(part).length === 0);
  return isPlain ? contentOf(result) : `${contentOf(result)}\n${textOf(parts)}`;
}

/** What a result of a callback is known by. */
export function callbackKeyOf(result: Item | Request): string {
  return identityOf(result) ?? contentOf(result);
}

/** Blanks the times from `since` to now: they tell when a result was made, and not what it is. */
export function withoutClock(key: string, since: number): string {
  return key.replace(TIMESTAMP, (written) => {
    const time = parseTimestamp(written);
    return time >= since - ROUNDING_MS && time <= Date.now() + ROUNDING_MS ? '<now>' : written;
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
    // It holds a bigint, or itself.
    return inspect(value, { depth: 10, maxArrayLength: null, maxStringLength: null });
  }
}
