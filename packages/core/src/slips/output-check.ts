import { DraglineError } from '../errors.js';
import { Request } from '../messages/request.js';
import type { Response } from '../messages/response.js';
import type { Item, Spider, SpiderResult } from '../spider.js';
import { RequestSlips } from './request-slips.js';
import { slipsOf } from './slips.js';

/** Objects that are no item, by their `Symbol.toStringTag`: to name the global `Request` would load all of fetch. */
const NOT_ITEMS = new Map([
  ['Request', "Node's global Request, which has no callback. Add: import { Request } from 'dragline';"],
  ['Response', 'a Response from fetch(). Yield a Request from Dragline, or an item made from its body.'],
  ['URL', 'a URL. To follow it, yield new Request(url); to export it, yield { url }.'],
]);

/** An error, if the object would be exported as an empty item. */
export function mistakenForItem(result: object): Error | undefined {
  const what = NOT_ITEMS.get((result as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] ?? '');
  return what === undefined ? undefined : new DraglineError('INVALID_OUTPUT', `The spider yielded ${what}`);
}

const OBJECT_AS_TEXT = /\[object (Object|Promise|Generator|AsyncGenerator)\]/;
/** Longer text is a page's own, and is not worth the search. */
const MAX_CHECKED_LENGTH = 500;

/** Looks at what a spider yields for slips that would pass as items or as sound requests. */
export class OutputCheck {
  readonly #spider: Spider;
  readonly #requests: RequestSlips;

  constructor(spider: Spider) {
    this.#spider = spider;
    this.#requests = new RequestSlips(spider);
  }

  /** Reports the slips in a result, and gives an error if it cannot be used at all. */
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
      slipsOf(this.#spider.crawler).report({ kind: 'output', message }, response);
    }
    return undefined;
  }

  /** A generator's return value is not among its results. */
  inspectReturned(value: unknown, response: Response | undefined): void {
    if (typeof value !== 'object' || value === null) return;
    const message = 'A generator returned a value, which is lost. Write yield, or yield* for a list, and then return.';
    slipsOf(this.#spider.crawler).report({ kind: 'output', message }, response);
  }

  #checkFields(item: object, response: Response | undefined): void {
    // The entries of a string or of a list that was yielded whole are no fields, and the engine refuses both.
    if (typeof item !== 'object' || Symbol.iterator in item) return;
    for (const field in item) {
      const value = (item as Item)[field];
      if (typeof value !== 'string' || value.length > MAX_CHECKED_LENGTH) continue;
      const shown = value.includes('[object ') && OBJECT_AS_TEXT.exec(value)?.[0];
      if (!shown) continue;
      const cause = shown === '[object Promise]' ? 'An await is missing.' : 'An object was used where text was meant.';
      const message = `The field "${field}" holds ${shown}. ${cause}`;
      slipsOf(this.#spider.crawler).report({ kind: 'output', message }, response);
    }
  }
}
