import {
  type Callback,
  DraglineError,
  type Item,
  Request,
  type Response,
  Spider,
  type SpiderOutput,
  suggestName,
} from '@dragline/core';
import { memberNames, mistakenForItem } from '@dragline/core/internal';

/** The names of a spider's methods that can be callbacks. */
export type CallbackName<S extends Spider> =
  | 'parse'
  | {
      [K in Exclude<keyof S, keyof Spider | 'contracts'>]: S[K] extends Callback<never> ? K : never;
    }[Exclude<keyof S, keyof Spider | 'contracts'>];

/** All that one call of a callback yielded. */
export interface CallbackOutput<T extends object = Item> {
  readonly items: T[];
  readonly requests: Request[];
}

/** A spider's callback by name. In a generic spider with no `parse` of its own, that name means its default. */
export function callbackNamed(spider: Spider, name: string): Callback<never> {
  const method: unknown = Reflect.get(spider, name);
  if (method === Spider.prototype.parse) return spider.defaultCallback;
  if (typeof method === 'function') return method as Callback<never>;

  const meant = suggestName(name, memberNames(spider));
  const hint = meant ? ` Did you mean "${meant}"?` : '';
  throw new DraglineError('BAD_USAGE', `The spider ${spider.name} has no method "${name}".${hint}`);
}

/** Calls a callback as the engine would, and collects its items and requests, whether it returns or yields them. */
export async function callCallback(spider: Spider, callback: Callback<never>, response: Response) {
  const output: CallbackOutput = { items: [], requests: [] };
  const returned = await callback.call(spider, response, response.request.cbKwargs as never);
  for await (const result of toIterable(returned)) {
    if (result === undefined || result === null) continue;
    if (typeof result !== 'object') throw invalidOutput(`a ${typeof result}`);
    const mistake = mistakenForItem(result);
    if (mistake) throw mistake;

    if (result instanceof Request) output.requests.push(result);
    else if (Symbol.iterator in result) throw invalidOutput('a list: write yield* to give its entries');
    else output.items.push(result as Item);
  }
  return output;
}

function invalidOutput(what: string): DraglineError {
  return new DraglineError('INVALID_OUTPUT', `A spider gives items and requests, not ${what}.`);
}

function toIterable(output: Awaited<SpiderOutput>): Iterable<unknown> | AsyncIterable<unknown> {
  const isMany = typeof output === 'object' && output && (Symbol.iterator in output || Symbol.asyncIterator in output);
  return isMany ? (output as Iterable<unknown> | AsyncIterable<unknown>) : [output];
}
