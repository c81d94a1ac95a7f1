import { DraglineError, toError } from '@dragline/core';
import { counted } from '@dragline/core/internal';
import type { JsonOptions } from '@dragline/selectors';
import { parseJson } from '@dragline/selectors/internal';
import { type DataFile, invalidDataFile } from '../data-file.js';
import { JsonCursor, type TextSink } from './json-cursor.js';
import { detectJsonLayout } from './json-layout.js';

export interface JsonRowOptions extends JsonOptions {
  /** The keys, or array indexes, that lead to the array of rows. */
  readonly itemsPath: readonly string[];
  /** Gets the error for each row that cannot be read, after which reading goes on. */
  onBadRow(error: Error): void;
}

/** A row is parsed whole, and takes several times its length in memory. */
const MAX_ROW_LENGTH = 64_000_000;
const KEYS_SHOWN = 10;

/** Each row of JSON Lines, or each element of an array, with only one of them parsed at a time. */
export function readJsonRows(file: DataFile, options: JsonRowOptions): Generator<unknown> {
  return new JsonRowReader(file, options).rows();
}

class JsonRowReader {
  readonly #file: DataFile;
  readonly #options: JsonRowOptions;
  readonly #cursor: JsonCursor;
  #rowCount = 0;
  #lastRow: unknown;

  constructor(file: DataFile, options: JsonRowOptions) {
    this.#file = file;
    this.#options = options;
    this.#cursor = new JsonCursor(file.chunks);
  }

  *rows(): Generator<unknown> {
    const layout = detectJsonLayout(this.#file.sample);
    const cursor = this.#cursor;
    const hasPath = this.#options.itemsPath.length > 0;
    const isCall = layout.kind === 'values' && layout.isCall;
    if (layout.kind === 'values') cursor.skipWrapper(layout.start);
    if (cursor.peek() === '') this.#file.warn('The data file is empty.');

    let hasArray = hasPath;
    while (cursor.peek() !== '') {
      if (hasPath) {
        yield* this.#followPath(0);
      } else if (layout.kind === 'lines') {
        yield* this.#parse(this.#collectText((sink) => cursor.skipLine(sink)));
      } else if (cursor.peek() !== '[') {
        yield* this.#parse(this.#readValue());
      } else {
        hasArray = true;
        yield* this.#elements();
      }
      if (isCall && cursor.take(')')) cursor.take(';');
      else if (layout.kind === 'values') cursor.take(',');
    }
    if (!hasArray && this.#rowCount === 1) this.#suggestPath();
  }

  /** The rows in the value at the cursor, which the first `depth` steps of the path lead to. */
  *#followPath(depth: number): Generator<unknown> {
    const cursor = this.#cursor;
    const path = this.#options.itemsPath;
    const location = depth === 0 ? 'its top level' : `"${path.slice(0, depth).join('.')}"`;
    const opener = cursor.peek();
    const isEndOfPath = depth === path.length;
    if (isEndOfPath && opener === '[') return yield* this.#elements();
    if (opener === '') throw this.#unexpected();
    if (isEndOfPath || (opener !== '[' && opener !== '{')) {
      // This is how Go and PHP programs write an empty list.
      if (opener === 'n' && this.#readValue() === 'null')
        return this.#file.warn(`The data file has null at ${location}.`);
      throw invalidDataFile(
        `The data file has no ${isEndOfPath ? 'array' : 'object'} at ${location}. Check "itemsPath".`,
      );
    }

    const keys: string[] = [];
    let isFound = false;
    for (const index of this.#members(opener)) {
      const key = opener === '[' ? String(index) : this.#readKey();
      if (keys.length < KEYS_SHOWN) keys.push(key);
      if (key === path[depth]) {
        isFound = true;
        yield* this.#followPath(depth + 1);
      } else {
        this.#skipValue();
      }
    }
    if (!isFound) {
      throw invalidDataFile(
        `The data file has no "${path[depth]}" at ${location}, but ${JSON.stringify(keys)}. Check "itemsPath".`,
      );
    }
  }

  *#elements(): Generator<unknown> {
    for (const _ of this.#members('[')) yield* this.#parse(this.#readValue());
  }

  /**
   * Yields with the cursor at each member of an array or object. The caller must move past the member. A trailing comma
   * is allowed.
   */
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
      throw invalidDataFile(`The data file is damaged: ${JSON.stringify(quoted.slice(0, 100))} is not a key.`);
    }
  }

  #readValue(): string {
    return this.#collectText((sink) => this.#skipValue(sink));
  }

  #skipValue(sink?: TextSink): void {
    const next = this.#cursor.peek();
    const startsValue = next !== '' && !',:]}'.includes(next);
    if (!startsValue || !this.#cursor.skipValue(sink)) throw this.#unexpected();
  }

  #collectText(skip: (sink: TextSink) => void): string {
    let text = '';
    skip((part) => {
      text += part;
      if (text.length <= MAX_ROW_LENGTH) return;
      const advice = 'If it holds the array of rows, name that in "itemsPath".';
      throw invalidDataFile(
        `Row ${this.#rowCount + 1} of the data file is over ${MAX_ROW_LENGTH} characters long. ${advice}`,
      );
    });
    return text;
  }

  /** Returns a list of the one row in a text. If the text is not JSON, that is reported and the list is empty. */
  #parse(text: string): unknown[] {
    this.#rowCount++;
    try {
      this.#lastRow = parseJson(text, this.#options);
      return [this.#lastRow];
    } catch (cause) {
      const shown = JSON.stringify(text.slice(0, 200));
      const message = `Row ${this.#rowCount} is not JSON (${toError(cause).message}): ${shown}`;
      this.#options.onBadRow(new DraglineError('INVALID_ROW', message, { cause }));
      return [];
    }
  }

  #unexpected(): Error {
    const next = this.#cursor.peek();
    const problem = next === '' ? 'is cut short, or has a quote or bracket that is not closed' : `has a stray ${next}`;
    return invalidDataFile(`After ${counted(this.#rowCount, 'row')}, the data file ${problem}.`);
  }

  /** A file of one object is more often a wrapper around the rows than a row. */
  #suggestPath(): void {
    const path = pathToArray(this.#lastRow);
    if (!path) return;
    this.#file.warn(`The data file is one object, so it is one row. For the rows in it, set "itemsPath" to "${path}".`);
  }
}

/** The dotted path to the first array of objects near the top of a value. */
function pathToArray(value: unknown, depth = 0): string | undefined {
  if (typeof value !== 'object' || value === null || depth > 3) return undefined;
  for (const [key, inner] of Object.entries(value)) {
    if (Array.isArray(inner) && typeof inner[0] === 'object') return key;
    const rest = Array.isArray(inner) ? undefined : pathToArray(inner, depth + 1);
    if (rest) return `${key}.${rest}`;
  }
  return undefined;
}
