import type { SpiderOutput, SpiderResult } from '../spider.js';
import { andThen, isPromise, type MaybePromise } from '../util/async.js';

/** A callback's results, one at a time. */
type Results = Iterable<SpiderResult | null | undefined> | AsyncIterable<SpiderResult | null | undefined>;

/** Brings whatever a callback returned to one form. */
export function toResults(output: Awaited<SpiderOutput>): Results {
  if (output === undefined || output === null) return [];
  if (typeof output !== 'object' || ArrayBuffer.isView(output) || output instanceof Map) return [output];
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

/** Hands each result to `take`, waiting only when it returns a promise. Gives what a generator returned. */
export async function drain(
  results: Results,
  take: (result: SpiderResult | null | undefined) => MaybePromise<void>,
  isAbandoned: () => boolean,
): Promise<unknown> {
  let count = 0;
  const step = (result: SpiderResult | null | undefined) =>
    ++count % RESULTS_PER_TURN === 0 ? andThen(take(result), nextTurn) : take(result);

  // Not a for...of, which hides the return value.
  const isAsync = Symbol.asyncIterator in results;
  const iterator = isAsync ? results[Symbol.asyncIterator]() : results[Symbol.iterator]();
  let mustClose = false;
  try {
    do {
      mustClose = false;
      const coming = iterator.next();
      const { done, value } = isPromise(coming) ? await coming : coming;
      if (done) return value;
      mustClose = true;
      // An array of promises is what `map` gives with an async function.
      const pending = !isAsync && isPromise(value) ? value.then(step) : step(value);
      if (pending) await pending;
    } while (!isAbandoned());
    return undefined;
  } finally {
    if (mustClose) await iterator.return?.();
  }
}
