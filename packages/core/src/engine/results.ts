import type { SpiderOutput, SpiderResult } from '../spider.js';
import { andThen, isPromise, type MaybePromise } from '../util/async.js';

/** A callback's results, one at a time. */
type Results = Iterable<SpiderResult | null | undefined> | AsyncIterable<SpiderResult | null | undefined>;

/** Turns whatever a callback returned (nothing, one result, a list or a generator) into an iterable of results. */
export function toResults(output: Awaited<SpiderOutput>): Results {
  if (output === undefined || output === null) return [];
  // Strings, bytes and maps can be iterated, but are not lists of results.
  const isSingleValue = typeof output !== 'object' || ArrayBuffer.isView(output) || output instanceof Map;
  if (isSingleValue) return [output];
  return Symbol.asyncIterator in output || Symbol.iterator in output ? (output as Results) : [output];
}

/** Runs `produce` when its first result is wanted, so that all its errors surface in one place. */
export async function* lazily(produce: () => SpiderOutput): AsyncGenerator<SpiderResult> {
  for await (const result of toResults(await produce())) {
    if (result !== undefined && result !== null) yield result;
  }
}

/** A callback that yields without end must still let timers, sockets and Ctrl-C through. */
const RESULTS_PER_TURN = 2048;
const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** Hands each result to `take`, waiting only when that returns a promise. Resolves to a generator's return value. */
export async function drain(
  results: Results,
  take: (result: SpiderResult | null | undefined) => MaybePromise<void>,
  isAborted: () => boolean,
): Promise<unknown> {
  let count = 0;
  const step = (result: SpiderResult | null | undefined) =>
    ++count % RESULTS_PER_TURN === 0 ? andThen(take(result), nextTurn) : take(result);

  // A for...of would hide the return value. As it does, this closes the iterator if the loop ends early.
  const isAsync = Symbol.asyncIterator in results;
  const iterator = isAsync ? results[Symbol.asyncIterator]() : results[Symbol.iterator]();
  let mustClose = false;
  try {
    do {
      mustClose = false;
      const next = iterator.next();
      const { done, value } = isPromise(next) ? await next : next;
      if (done) return value;
      mustClose = true;
      // A list may hold promises: `map` with an async function returns such a list.
      const pending = !isAsync && isPromise(value) ? value.then(step) : step(value);
      if (pending) await pending;
    } while (!isAborted());
    return undefined;
  } finally {
    if (mustClose) await iterator.return?.();
  }
}
