import { closingQuote } from '@dragline/selectors/internal';

/** The record separator of RFC 7464, and the Ctrl-Z with which DOS programs end a file, count as white space. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they stand between the values of such files.
const NOT_SPACE = /[^\s\x1e\x1a]/g;
const QUOTE_OR_BRACKET = /["[\]{}]/g;
const END_OF_SCALAR = /[\s,:"[\]{}]/g;
const END_OF_LINE = /[\r\n]/g;

/** Receives the text that the cursor skips, one part at a time. */
export type TextSink = (part: string) => void;

/**
 * A position in JSON text that comes in chunks. It finds where values end without parsing them, and holds one chunk at
 * a time, so it can step over a value of any size.
 *
 * Handing each row to `JSON.parse` is about twice as quick as @streamparser/json, which also cannot go on after a
 * damaged row.
 */
export class JsonCursor {
  readonly #chunks: Iterator<string>;
  #text = '';
  #at = 0;
  /** Where, in the current chunk, the text that has not yet been passed to the sink begins. */
  #start = 0;

  constructor(chunks: Iterable<string>) {
    this.#chunks = withWholeEscapes(chunks);
  }

  /** Moves to the next character that is not white space, and returns it. Empty at the end of the text. */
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
    for (let left = length; left > 0; left--) {
      if (this.#at >= this.#text.length && !this.#nextChunk()) return;
      this.#at++;
    }
  }

  /** Moves past the rest of the line. */
  skipLine(sink: TextSink): void {
    this.#start = this.#at;
    this.#seek(END_OF_LINE, sink);
    sink(this.#text.slice(this.#start, this.#at));
  }

  /** Moves past the next value, and returns whether it ended before the text did. */
  skipValue(sink?: TextSink): boolean {
    const first = this.peek();
    this.#start = this.#at;
    let isWhole = false;
    if (first === '"' || first === '[' || first === '{') isWhole = this.#skipNested(sink);
    else if (first !== '') isWhole = this.#seek(END_OF_SCALAR, sink);
    sink?.(this.#text.slice(this.#start, this.#at));
    return isWhole;
  }

  /** Moves past a string, an array or an object. */
  #skipNested(sink?: TextSink): boolean {
    let depth = 0;
    do {
      if (!this.#seek(QUOTE_OR_BRACKET, sink)) return false;
      const sign = this.#text[this.#at++];
      if (sign === '[' || sign === '{') depth++;
      else if (sign === ']' || sign === '}') depth--;
      else if (!this.#skipString(sink)) return false;
    } while (depth > 0);
    return true;
  }

  #skipString(sink?: TextSink): boolean {
    do {
      const closing = closingQuote(this.#text, this.#at);
      if (closing >= 0) {
        this.#at = closing + 1;
        return true;
      }
    } while (this.#nextChunk(sink));
    return false;
  }

  /** Moves to the next character that matches, or else to the end of the text. */
  #seek(pattern: RegExp, sink?: TextSink): boolean {
    do {
      pattern.lastIndex = this.#at;
      if (pattern.test(this.#text)) {
        this.#at = pattern.lastIndex - 1;
        return true;
      }
    } while (this.#nextChunk(sink));
    return false;
  }

  #nextChunk(sink?: TextSink): boolean {
    sink?.(this.#text.slice(this.#start));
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
