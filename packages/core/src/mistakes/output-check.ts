import { DraglineError } from '../errors.js';
import { Request } from '../messages/request.js';
import type { Response } from '../messages/response.js';
import type { Item, Spider, SpiderResult } from '../spider.js';
import { mistakesOf } from './mistakes.js';
import { RequestCheck } from './request-check.js';

/**
 * Objects that are not items, by their `Symbol.toStringTag`. They are not tested with `instanceof`, because merely
 * reading the global `Request` makes Node load all of fetch.
 */
const NOT_ITEMS = new Map([
  ['Request', "Node's global Request, which has no callback. Add: import { Request } from 'dragline';"],
  ['Response', 'a Response from fetch(). Yield a Request from Dragline, or an item made from its body.'],
  ['URL', 'a URL. To follow it, yield new Request(url); to export it, yield { url }.'],
]);

/** Returns an error for an object that is not an item, and that would otherwise be exported as an empty one. */
export function mistakenForItem(result: object): Error | undefined {
  const tag = (result as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  const what = tag === undefined ? undefined : NOT_ITEMS.get(tag);
  return what === undefined ? undefined : new DraglineError('INVALID_OUTPUT', `The spider yielded ${what}`);
}

const OBJECT_AS_TEXT = /\[object (Object|Promise|Generator|AsyncGenerator)\]/;
/** Longer text most likely comes from the page itself, and is not worth searching. */
const MAX_CHECKED_LENGTH = 500;

/** Checks what a spider yields for mistakes that would otherwise pass as valid items or requests. */
export class OutputCheck {
  readonly #spider: Spider;
  readonly #requests: RequestCheck;

  constructor(spider: Spider) {
    this.#spider = spider;
    this.#requests = new RequestCheck(spider);
  }

  /** Reports the mistakes in a result, and returns an error if it cannot be used at all. */
  inspect(result: SpiderResult, response: Response | undefined): Error | undefined {
    if (result instanceof Request) {
      this.#requests.check(result);
      return undefined;
    }
    const error = mistakenForItem(result);
    if (error) return error;
    this.#checkFields(result, response);
    if (typeof (result as Item).callback === 'function') {
      const message =
        'An object with a callback is exported as an item. To follow it, yield new Request(url, options).';
      mistakesOf(this.#spider.crawler).report({ kind: 'output', message }, response);
    }
    return undefined;
  }

  /** Warns if a generator returned a value, because only what it yields is used. */
  inspectReturned(value: unknown, response: Response | undefined): void {
    if (typeof value !== 'object' || value === null) return;
    const message = 'A generator returned a value, which is lost. Write yield, or yield* for a list, and then return.';
    mistakesOf(this.#spider.crawler).report({ kind: 'output', message }, response);
  }

  #checkFields(item: object, response: Response | undefined): void {
    // A string or a list that was yielded whole has no fields to check. The engine rejects both.
    if (typeof item !== 'object' || Symbol.iterator in item) return;
    for (const field in item) {
      const value = (item as Item)[field];
      if (typeof value !== 'string' || value.length > MAX_CHECKED_LENGTH) continue;
      if (!value.includes('[object ')) continue;
      const shown = OBJECT_AS_TEXT.exec(value)?.[0];
      if (shown === undefined) continue;
      const cause = shown === '[object Promise]' ? 'An await is missing.' : 'An object was used where text was meant.';
      const message = `The field "${field}" holds ${shown}. ${cause}`;
      mistakesOf(this.#spider.crawler).report({ kind: 'output', message }, response);
    }
  }
}
