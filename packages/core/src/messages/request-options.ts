import { DraglineError } from '../errors.js';

export const OPTION_NAMES: ReadonlySet<string> = new Set([
  ...['method', 'headers', 'body', 'cookies', 'meta', 'priority'],
  ...['dontFilter', 'callback', 'errback', 'cbKwargs', 'flags'],
]);

/** Refuses what a habit of Scrapy's leads to. */
export function checkOptions(options: object): void {
  if (typeof options === 'function' || typeof options === 'string') {
    throw new DraglineError('INVALID_REQUEST', 'A callback goes in the options: { callback: this.parseItem }.');
  }
  if ('dont_filter' in options || 'cb_kwargs' in options) {
    throw new DraglineError('INVALID_REQUEST', "A request's options are spelt dontFilter and cbKwargs.");
  }
}

/**
 * The options that will do nothing: those that a request does not have, and a callback or errback that is there but
 * `undefined`, as `this.detial` is. Every link comes this way, so options with no fault allocate nothing.
 */
export function faultyOptions(options: object): string[] | undefined {
  let faulty: string[] | undefined;
  for (const name in options) {
    const isGiven = (options as Record<string, unknown>)[name] !== undefined;
    const isMethod = name === 'callback' || name === 'errback';
    if (isMethod ? isGiven || isCopy(options) : !isGiven || OPTION_NAMES.has(name)) continue;
    faulty ??= [];
    faulty.push(name);
  }
  return faulty;
}

/** Code that copies a request names each of its parts, whether or not it has them. */
function isCopy(options: object): boolean {
  return 'callback' in options && 'errback' in options && 'body' in options && typeof options.body !== 'string';
}

export function checkFunction<F>(name: string, value: F | undefined): F | undefined {
  if (value === undefined || typeof value === 'function') return value;
  throw new DraglineError('INVALID_REQUEST', `A request's ${name} must be a function, such as this.parseItem.`);
}
