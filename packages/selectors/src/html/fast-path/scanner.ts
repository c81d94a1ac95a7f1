import type { Name } from '../../tree/names.js';
import { NAME_BYTES, spells, type Tag, type Tags } from './tags.js';
import { giveUp } from './unsupported.js';

export type TokenType = 'text' | 'start' | 'end' | 'comment' | 'doctype' | 'cdata' | 'eof';

const [LF, CR, BANG, QUOTE, AMPERSAND, APOSTROPHE, DASH, SLASH, LT, EQUALS, GT, QUESTION] =
  Buffer.from(`\n\r!"&'-/<=>?`);
/** Looking for repeated attributes takes quadratic time. */
const MAX_ATTRIBUTES = 256;
/** `Buffer.indexOf` is faster than a loop, but calling it costs as much as looping over this many bytes. */
const SHORT_RUN = 48;
const NEWLINE_REFERENCE = /^&(?:#0*10(?!\d)|#x0*a(?![\da-f])|#x?0{8}|NewLine)/i;

// In a sandbox such as Jest's, each look-up of a global costs more than reading a whole tag.
const { imul, min } = Math;

const isSpace = (byte: number) => byte === 32 || byte === LF || byte === 9 || byte === CR || byte === 12;
const isLetter = (byte: number) => (byte | 32) >= 97 && (byte | 32) <= 122;

/** Cuts UTF-8 HTML into tokens. It allocates nothing: the current token is in its fields, as offsets. */
export class Scanner {
  readonly source: Buffer;
  /** Where the content of a text or comment starts and stops. */
  start = 0;
  stop = 0;
  tag: Tag;
  selfClosing = false;
  attributeCount = 0;
  readonly attributeNames: Name[] = [];
  readonly valueStarts: number[] = [];
  readonly valueStops: number[] = [];
  readonly #tags: Tags;
  #at = 0;
  #commentEnd = -1;

  constructor(source: Buffer, tags: Tags) {
    if (source.includes(0)) giveUp('a NUL byte');
    this.source = source;
    this.#tags = tags;
    this.tag = tags.p;
  }

  /** Reads a token. CDATA sections exist in SVG and MathML alone. */
  next(allowsCdata: boolean): TokenType {
    const { source } = this;
    while (this.#isEmptyEndTag(this.#at)) this.#at += '</>'.length;
    const start = this.#at;
    let at = this.#find(LT, start);
    while (at < source.length && !this.#opensMarkup(at)) at = this.#find(LT, at + 1);
    if (at > start) return this.#token('text', start, at, at);
    if (at === source.length) return 'eof';

    const second = source[at + 1];
    if (isLetter(second)) return this.#readTag('start', at + 1);
    if (second === SLASH && isLetter(source[at + 2])) return this.#readTag('end', at + 2);
    return this.#readOther(at, allowsCdata);
  }

  /** Reads the content of a `script`, `style` or the like as the current text, and passes its end tag. */
  readRawText(): void {
    const { source } = this;
    const name = this.tag.text;
    const start = this.#at;
    // Within `<!-- -->` in a script, a `<script>` takes the next end tag for itself.
    let hiddenUntil = -1;
    let isNested = false;
    for (let at = this.#find(LT, start); at < source.length; at = this.#find(LT, at + 1)) {
      if (at > hiddenUntil) isNested = false;
      const isEndTag = source[at + 1] === SLASH && this.#isName(at + 2, name);
      if (isEndTag && !isNested) {
        this.#readTag('end', at + 2);
        this.start = start;
        this.stop = at;
        return;
      }

      if (isEndTag) {
        isNested = false;
      } else if (at < hiddenUntil) {
        isNested ||= this.#isName(at + 1, name);
      } else if (source[at + 1] === BANG && name === 'script' && spells(source, at + 2, '--')) {
        hiddenUntil = this.#findCommentEnd(at + 2);
      }
    }
    this.#token('text', start, source.length, source.length);
  }

  /** A line break straight after `<pre>` or `<textarea>` is not part of the content. */
  skipNewline(): void {
    const { source } = this;
    if (source[this.#at] === AMPERSAND && NEWLINE_REFERENCE.test(source.toString('latin1', this.#at, this.#at + 16))) {
      giveUp('an escaped line break');
    }
    if (this.#isEmptyEndTag(this.#at)) giveUp('an end tag with no name');
    if (source[this.#at] === CR) this.#at++;
    if (source[this.#at] === LF) this.#at++;
  }

  /** Where the white space that opens the current text ends. */
  endOfSpace(): number {
    const at = this.#skipSpace(this.start);
    if (this.source[at] === AMPERSAND) giveUp('a character reference that may be white space');
    return at;
  }

  #readTag(type: TokenType, nameStart: number): TokenType {
    const { source } = this;
    this.tag = this.#readName(nameStart, 0);
    this.attributeCount = 0;
    this.selfClosing = false;
    for (;;) {
      const at = this.#skipSpace(this.#at);
      // A tag that the end of the page cuts off is dropped.
      if (at >= source.length) return this.#token('eof', source.length, source.length, source.length);
      if (source[at] === GT) return this.#token(type, at, at, at + 1);
      if (source[at] === SLASH) {
        this.selfClosing = source[at + 1] === GT;
        this.#at = at + 1;
      } else this.#readAttribute(at);
    }
  }

  #readAttribute(nameStart: number): void {
    const { source } = this;
    const { name } = this.#readName(nameStart, EQUALS);
    let start = this.#skipSpace(this.#at);
    let stop = start;
    if (source[start] === EQUALS) {
      start = this.#skipSpace(start + 1);
      const first = source[start];
      if (first === QUOTE || first === APOSTROPHE) {
        start++;
        stop = this.#find(first, start);
        this.#at = stop + 1;
      } else {
        stop = start;
        while (stop < source.length && source[stop] !== GT && !isSpace(source[stop])) stop++;
        this.#at = stop;
      }
    }

    const count = this.attributeCount;
    for (let index = 0; index < count; index++) if (this.attributeNames[index] === name) return;
    if (count === MAX_ATTRIBUTES) giveUp('very many attributes');
    this.attributeNames[count] = name;
    this.valueStarts[count] = start;
    this.valueStops[count] = stop;
    this.attributeCount++;
  }

  /** Reads a tag's or attribute's name. Its first byte always belongs to it, even if that is `alsoEndedBy`. */
  #readName(start: number, alsoEndedBy: number): Tag {
    const { source } = this;
    let hash = NAME_BYTES[source[start]];
    let at = start + 1;
    for (; at < source.length; at++) {
      const byte = NAME_BYTES[source[at]];
      if (byte === 0 || byte === alsoEndedBy) break;
      hash = (imul(hash, 31) + byte) | 0;
    }
    this.#at = at;
    return this.#tags.spelled(source, start, at, hash);
  }

  #readOther(at: number, allowsCdata: boolean): TokenType {
    const { source } = this;
    const second = source[at + 1];
    if (second === BANG && spells(source, at + 2, '--')) return this.#readComment(at + 4);
    if (allowsCdata && source.toString('latin1', at, at + 9) === '<![CDATA[') {
      const stop = source.indexOf(']]>', at + 9);
      return stop < 0 ? giveUp('unfinished CDATA') : this.#token('cdata', at + 9, stop, stop + 3);
    }

    const stop = this.#expect(GT, at);
    if (second === BANG && spells(source, at + 2, 'doctype')) return this.#token('doctype', at, stop + 1, stop + 1);
    return this.#token('comment', second === QUESTION ? at + 1 : at + 2, stop, stop + 1);
  }

  /** A comment ends at `-->`, whose dashes may be the opening ones, or at `--!>`. */
  #readComment(start: number): TokenType {
    const { source } = this;
    for (let at = this.#expect(GT, start); ; at = this.#expect(GT, at + 1)) {
      const stop = source[at - 1] === BANG && at - 3 >= start ? at - 3 : at - 2;
      if (source[stop] === DASH && source[stop + 1] === DASH) {
        return this.#token('comment', start, Math.max(start, stop), at + 1);
      }
    }
  }

  /** The result is cached. It may lie far beyond the current script, and each later script would search again. */
  #findCommentEnd(from: number): number {
    if (this.#commentEnd < from) {
      const found = this.source.indexOf('-->', from);
      this.#commentEnd = found < 0 ? this.source.length : found;
    }
    return this.#commentEnd;
  }

  #token(type: TokenType, start: number, stop: number, next: number): TokenType {
    this.start = start;
    this.stop = stop;
    this.#at = next;
    return type;
  }

  #opensMarkup(at: number): boolean {
    if (at + 1 === this.source.length) return false;
    const second = this.source[at + 1];
    return isLetter(second) || second === SLASH || second === BANG || second === QUESTION;
  }

  /** `</>` stands for nothing. */
  #isEmptyEndTag(at: number): boolean {
    const { source } = this;
    return at + 2 < source.length && source[at + 2] === GT && source[at + 1] === SLASH && source[at] === LT;
  }

  #isName(at: number, name: string): boolean {
    return spells(this.source, at, name) && NAME_BYTES[this.source[at + name.length]] === 0;
  }

  #skipSpace(from: number): number {
    const { source } = this;
    let at = from;
    while (at < source.length && isSpace(source[at])) at++;
    return at;
  }

  /** The offset of the next such byte, or the source's length if there is none. */
  #find(byte: number, from: number): number {
    const { source } = this;
    const near = min(from + SHORT_RUN, source.length);
    for (let at = from; at < near; at++) if (source[at] === byte) return at;
    const found = source.indexOf(byte, near);
    return found < 0 ? source.length : found;
  }

  #expect(byte: number, from: number): number {
    const at = this.#find(byte, from);
    return at < this.source.length ? at : giveUp('a page that is cut short');
  }
}
