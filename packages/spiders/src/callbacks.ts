import { SettingsError, type Spider, type SpiderOutput, type SpiderResult, suggestName } from '@dragline/core';
import { isPromise, memberNames, toResults } from '@dragline/core/internal';

type Optional = SpiderResult | null | undefined;

/**
 * A callback's results, followed by `more`. The result is synchronous if the callback is, which saves several promises
 * for each link.
 */
export function followedBy(output: SpiderOutput, more: Iterable<SpiderResult>): SpiderOutput {
  if (isPromise(output)) return output.then((settled) => followedBy(settled, more));
  const results = toResults(output);
  return Symbol.asyncIterator in results ? joinAsync(results, more) : join(results, more);
}

// Both of these pass on the callback's return value, so that a value returned by mistake can still be reported.
function* join(first: Iterable<Optional>, second: Iterable<SpiderResult>): Generator<Optional> {
  const returned = yield* first;
  yield* second;
  return returned;
}

async function* joinAsync(first: AsyncIterable<Optional>, second: Iterable<SpiderResult>): AsyncGenerator<Optional> {
  const returned = yield* first;
  yield* second;
  return returned;
}

/**
 * Returns `given` if it is a function, or else the spider's method of that name. `where` names the rule in an error.
 */
export function resolveMethod<F>(spider: Spider, given: F | string, where: string): F {
  const method: unknown = typeof given === 'string' ? Reflect.get(spider, given) : given;
  if (typeof method === 'function') return method as F;
  if (typeof given !== 'string') {
    throw new SettingsError(`${where} must be a method, such as this.parseItem, or its name; it is ${given}.`);
  }
  const meant = suggestName(given, memberNames(spider));
  const hint = meant ? ` Did you mean "${meant}"?` : '';
  throw new SettingsError(`${where} is "${given}", but ${spider.constructor.name} has no such method.${hint}`);
}
