import { stringifyJson } from '@dragline/selectors/internal';
import { DraglineError } from '../errors.js';
import { Headers } from './headers.js';
import type { RequestOptions } from './request.js';

/** The options of a plain request that sends `data` as JSON. */
export function withJson<K extends object>(data: unknown, options: RequestOptions<K>): RequestOptions<K> {
  if (options.body !== undefined) {
    throw new DraglineError('INVALID_REQUEST', 'Give a JsonRequest either data or body, not both.');
  }
  const headers = new Headers(options.headers);
  headers.setDefault('Content-Type', 'application/json');
  return { ...options, method: options.method ?? 'POST', headers, body: stringifyJson(data, sortKeys) };
}

/** Equal data must produce equal bytes, or the duplicate filter would not see a repeat. */
function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
