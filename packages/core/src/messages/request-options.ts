import { DraglineError } from '../errors.js';

export const OPTION_NAMES: ReadonlySet<string> = new Set([
  ...['method', 'headers', 'body', 'cookies', 'meta', 'priority'],
  ...['dontFilter', 'callback', 'errback', 'cbKwargs', 'flags'],
]);

/** Throws for two habits from Scrapy: a callback in place of the options, and options spelt in snake case. */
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
 * `undefined`, as `this.detial` is. Every link comes this way, so correct options allocate nothing.
 */
export function faultyOptions(options: object): string[] | undefined {
  let faulty: string[] | undefined;
  for (const name in options) {
    if (!isFaulty(options, name)) continue;
    faulty ??= [];
    faulty.push(name);
  }
  return faulty;
}

function isFaulty(options: object, name: string): boolean {
  const hasValue = (options as Record<string, unknown>)[name] !== undefined;
  if (name === 'callback' || name === 'errback') return !hasValue && !isCopy(options);
  return hasValue && !OPTION_NAMES.has(name);
}

/** Whether the options seem copied from another request. Such code names every part, even those that are undefined. */
function isCopy(options: object): boolean {
  return 'callback' in options && 'errback' in options && 'body' in options && typeof options.body !== 'string';
}

/** Returns a callback or errback, and throws if it is set to anything but a function. */
export function checkFunction<F>(name: string, value: F | undefined): F | undefined {
  if (value === undefined || typeof value === 'function') return value;
  throw new DraglineError('INVALID_REQUEST', `A request's ${name} must be a function, such as this.parseItem.`);
}
