import { closingQuote } from '@dragline/selectors/internal';

/** The record separator of RFC 7464, and the Ctrl-Z with which DOS programs end a file, count as white space. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they stand between the values of such files.
const NOT_SPACE = /[^\s\x1e\x1a]/g;
const QUOTE_OR_BRACKET = /["[\]{}]/g;
const END_OF_SCALAR = /[\s,:"[\]{}]/g;
const END_OF_LINE = /[\r\n]/g;

/** Is given the parts of a value's text, in order. */
export type Keep = (part: string) => void;

/**
 * A place in JSON text that comes in chunks. It finds where values end without parsing them, and holds one chunk at a
 * time, so it can step over a value of any size.
 *
 * Handing each row to `JSON.parse` is about twice as quick as @streamparser/json, which also cannot go on after a
 * damaged row.
 */
export class JsonCursor {
  readonly #chunks: Iterator<string>;
  #text = '';
  #at = 0;
  /** Where the part of the value in hand begins in this chunk. */
  #start = 0;

  constructor(chunks: Iterable<string>) {
    this.#chunks = withWholeEscapes(chunks);
  }

  /** Moves to the next character that is not white space, and gives it. Empty at the end of the text. */
  peek(): string {
    return this.#seek(NOT_SPACE) ? this.#text[this.#at] : '';
  }

  /** Moves past the next character that is not white space, if it is this one. */
  take(character: string): boolean {
    const isNext = this.peek() === character;
    if (isNext) this.#at++;
    return isNext;
  }

  /** Moves past the text that stands before the first object or array. */
  skipWrapper(length: number): void {
    for (let left = length; left > 0 && (this.#at < this.#text.length || this.#nextChunk()); left--) this.#at++;
  }

  /** Moves past the rest of the line. */
  passLine(keep: Keep): void {
    this.#start = this.#at;
    this.#seek(END_OF_LINE, keep);
    keep(this.#text.slice(this.#start, this.#at));
  }

  /** Moves past the next value, and tells whether it ended before the text did. */
  passValue(keep?: Keep): boolean {
    const first = this.peek();
    this.#start = this.#at;
    const isWhole = first !== '' && ('"[{'.includes(first) ? this.#passNested(keep) : this.#seek(END_OF_SCALAR, keep));
    keep?.(this.#text.slice(this.#start, this.#at));
    return isWhole;
  }

  #passNested(keep?: Keep): boolean {
    let depth = 0;
    do {
      if (!this.#seek(QUOTE_OR_BRACKET, keep)) return false;
      const sign = this.#text[this.#at++];
      if (sign !== '"') depth += sign === '[' || sign === '{' ? 1 : -1;
      else if (!this.#passString(keep)) return false;
    } while (depth > 0);
    return true;
  }

  #passString(keep?: Keep): boolean {
    do {
      const closing = closingQuote(this.#text, this.#at);
      if (closing >= 0) {
        this.#at = closing + 1;
        return true;
      }
    } while (this.#nextChunk(keep));
    return false;
  }

  /** Moves to the next character that matches, or else to the end of the text. */
  #seek(pattern: RegExp, keep?: Keep): boolean {
    do {
      pattern.lastIndex = this.#at;
      if (pattern.test(this.#text)) {
        this.#at = pattern.lastIndex - 1;
        return true;
      }
    } while (this.#nextChunk(keep));
    return false;
  }

  #nextChunk(keep?: Keep): boolean {
    keep?.(this.#text.slice(this.#start));
    const { done, value } = this.#chunks.next();
    this.#text = done ? '' : value;
    this.#at = 0;
    this.#start = 0;
    return !done;
  }
}

/** The same text, in chunks that are not empty and never end between a backslash and what it escapes. */
function* withWholeEscapes(chunks: Iterable<string>): Generator<string> {
  let carried = '';
  for (const chunk of chunks) {
    const text = carried + chunk;
    let backslashes = 0;
    while (text[text.length - backslashes - 1] === '\\') backslashes++;
    carried = backslashes % 2 === 1 ? '\\' : '';
    if (text.length > carried.length) yield carried ? text.slice(0, -1) : text;
  }
  if (carried) yield carried;
}
