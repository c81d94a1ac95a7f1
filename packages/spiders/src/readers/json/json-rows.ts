import { DraglineError, toError } from '@dragline/core';
import type { JsonOptions } from '@dragline/selectors';
import { parseJson } from '@dragline/selectors/internal';
import { type FeedText, invalidFeed } from '../feed-text.js';
import { JsonCursor, type Keep } from './json-cursor.js';
import { detectJsonLayout } from './json-layout.js';

export interface JsonRowOptions extends JsonOptions {
  /** The keys, or places in arrays, that lead to the array of rows. */
  readonly itemsPath: readonly string[];
  /** Gets the error for each row that cannot be read, after which reading goes on. */
  onBadRow(error: Error): void;
}

/** A row is parsed whole, and takes several times its length in memory. */
const MAX_ROW_LENGTH = 64_000_000;
const KEYS_SHOWN = 10;

/** Each row of JSON Lines, or each element of an array, with only one of them parsed at a time. */
export function readJsonRows(feed: FeedText, options: JsonRowOptions): Generator<unknown> {
  return new JsonRowReader(feed, options).rows();
}

class JsonRowReader {
  readonly #feed: FeedText;
  readonly #options: JsonRowOptions;
  readonly #cursor: JsonCursor;
  #rowCount = 0;
  #lastRow: unknown;

  constructor(feed: FeedText, options: JsonRowOptions) {
    this.#feed = feed;
    this.#options = options;
    this.#cursor = new JsonCursor(feed.chunks);
  }

  *rows(): Generator<unknown> {
    const layout = detectJsonLayout(this.#feed.sample);
    const cursor = this.#cursor;
    const hasPath = this.#options.itemsPath.length > 0;
    const isCall = layout.kind === 'values' && layout.isCall;
    if (layout.kind === 'values') cursor.skipWrapper(layout.start);
    if (cursor.peek() === '') this.#feed.warn('The feed is empty.');

    let hasArray = hasPath;
    while (cursor.peek() !== '') {
      if (hasPath) yield* this.#follow(0);
      else if (layout.kind === 'lines') yield* this.#parse(this.#keepText((keep) => cursor.passLine(keep)));
      else if (cursor.peek() !== '[') yield* this.#parse(this.#readValue());
      else {
        hasArray = true;
        yield* this.#elements();
      }
      if (isCall && cursor.take(')')) cursor.take(';');
      else if (layout.kind === 'values') cursor.take(',');
    }
    if (!hasArray && this.#rowCount === 1) this.#suggestPath();
  }

  /** The rows in the value at the cursor, which the first `depth` steps of the path lead to. */
  *#follow(depth: number): Generator<unknown> {
    const cursor = this.#cursor;
    const path = this.#options.itemsPath;
    const place = depth === 0 ? 'its top level' : `"${path.slice(0, depth).join('.')}"`;
    const opener = cursor.peek();
    if (depth === path.length && opener === '[') return yield* this.#elements();
    if (opener === '') throw this.#unexpected();
    if (depth === path.length || !'[{'.includes(opener)) {
      // This is how Go and PHP programs write an empty list.
      if (opener === 'n' && this.#readValue() === 'null') return this.#feed.warn(`The feed has null at ${place}.`);
      throw invalidFeed(
        `The feed has no ${depth === path.length ? 'array' : 'object'} at ${place}. Check "itemsPath".`,
      );
    }

    const keys: string[] = [];
    let isFound = false;
    for (const index of this.#members(opener)) {
      const key = opener === '[' ? String(index) : this.#readKey();
      if (keys.length < KEYS_SHOWN) keys.push(key);
      isFound ||= key === path[depth];
      if (key === path[depth]) yield* this.#follow(depth + 1);
      else this.#passValue();
    }
    if (!isFound) {
      throw invalidFeed(
        `The feed has no "${path[depth]}" at ${place}, but ${JSON.stringify(keys)}. Check "itemsPath".`,
      );
    }
  }

  *#elements(): Generator<unknown> {
    for (const _ of this.#members('[')) yield* this.#parse(this.#readValue());
  }

  /** Stops at each member of the array or object at the cursor, for the caller to move past. A last comma is allowed. */
  *#members(opener: string): Generator<number> {
    const cursor = this.#cursor;
    const closer = opener === '[' ? ']' : '}';
    cursor.take(opener);
    for (let index = 0; !cursor.take(closer); index++) {
      yield index;
      if (!cursor.take(',') && cursor.peek() !== closer) throw this.#unexpected();
    }
  }

  #readKey(): string {
    if (this.#cursor.peek() !== '"') throw this.#unexpected();
    const quoted = this.#readValue();
    if (!this.#cursor.take(':')) throw this.#unexpected();
    try {
      return parseJson(quoted) as string;
    } catch {
      throw invalidFeed(`The feed is damaged: ${JSON.stringify(quoted.slice(0, 100))} is not a key.`);
    }
  }

  #readValue(): string {
    return this.#keepText((keep) => this.#passValue(keep));
  }

  #passValue(keep?: Keep): void {
    if (',:]}'.includes(this.#cursor.peek()) || !this.#cursor.passValue(keep)) throw this.#unexpected();
  }

  #keepText(pass: (keep: Keep) => void): string {
    let text = '';
    pass((part) => {
      text += part;
      if (text.length <= MAX_ROW_LENGTH) return;
      const advice = 'If it holds the array of rows, name that in "itemsPath".';
      throw invalidFeed(`Row ${this.#rowCount + 1} of the feed is over ${MAX_ROW_LENGTH} characters long. ${advice}`);
    });
    return text;
  }

  /** The row in a text, or nothing if it is not JSON. */
  #parse(text: string): unknown[] {
    this.#rowCount++;
    try {
      this.#lastRow = parseJson(text, this.#options);
      return [this.#lastRow];
    } catch (cause) {
      const message = `Row ${this.#rowCount} is not JSON (${toError(cause).message}): ${JSON.stringify(text.slice(0, 200))}`;
      this.#options.onBadRow(new DraglineError('INVALID_ROW', message, { cause }));
      return [];
    }
  }

  #unexpected(): Error {
    const next = this.#cursor.peek();
    const problem = next === '' ? 'is cut short, or has a quote or bracket that is not closed' : `has a stray ${next}`;
    return invalidFeed(`After ${this.#rowCount} rows, the feed ${problem}.`);
  }

  /** A file of one object is more often a wrapper around the rows than a row. */
  #suggestPath(): void {
    const path = pathToArray(this.#lastRow);
    if (path)
      this.#feed.warn(`The feed is one object, so it is one row. For the rows in it, set "itemsPath" to "${path}".`);
  }
}

function pathToArray(value: unknown, depth = 0): string | undefined {
  if (typeof value !== 'object' || value === null || depth > 3) return undefined;
  for (const [key, inner] of Object.entries(value)) {
    if (Array.isArray(inner) && typeof inner[0] === 'object') return key;
    const rest = Array.isArray(inner) ? undefined : pathToArray(inner, depth + 1);
    if (rest) return `${key}.${rest}`;
  }
  return undefined;
}
