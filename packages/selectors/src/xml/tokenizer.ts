export type XmlAttribute = readonly [name: string, value: string];

/** A piece of a document. Text and attributes are as written, with their references and line ends. */
export type XmlToken =
  | { readonly kind: 'start'; readonly name: string; readonly attributes: XmlAttribute[]; readonly isEmpty: boolean }
  | { readonly kind: 'end'; readonly name: string }
  | { readonly kind: 'text' | 'cdata' | 'comment'; readonly value: string }
  | { readonly kind: 'instruction' | 'entity'; readonly name: string; readonly value: string }
  | { readonly kind: 'other' };

/** How far the end of a quote or an instruction is looked for, where it may have been left out. */
const MAX_LOOKAHEAD = 2 ** 20;

const OPENER = /<(?:\/?[A-Za-z_:\u00C0-\uFFFF][^\s/<>]*|!--|!\[CDATA\[|![A-Za-z]|\?)/y;
const ATTRIBUTE_NAME = /[\s/=]*([^\s/<>=]+)(\s*=\s*)?/y;
const UNQUOTED_VALUE = /[^\s<>]*?(?=[\s<>]|\/>|$)/y;
const UNCLOSED_VALUE = /[^<>]*?(?=[<>]|\/>|$)/y;
/** What follows a value in a tag: the tag's end, or another attribute. */
const AFTER_VALUE = /^(?:\s*\/?>|\s+[^\s<>="']+\s*[=/>])/;
const AFTER_VALUE_LENGTH = 256;
const TAG_END = /[\s/=]*>?/y;
/** A declaration ends at its `>`. A doctype also ends where the declarations inside it begin. */
const IN_DECLARATION = /["'<>[]/g;
const INTERNAL_ENTITY = /^<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)')/;

const OTHER: XmlToken = { kind: 'other' };

/**
 * Splits XML into tokens, tolerating its mistakes. The text may be one part of a document. Unless `isLast`, a token
 * that the next part could change is left unread, so the tokens are the same wherever the parts are split.
 */
export class XmlTokenizer {
  /** Where the next token begins. */
  at = 0;
  readonly #text: string;
  readonly #isLast: boolean;
  /** Whether the current token runs into the text that is still to come. */
  #needsMore = false;
  /** Where the next `?>` is. It is cached, so that many unclosed instructions do not each search the whole text. */
  #nextInstructionEnd = -1;

  constructor(text: string, isLast = true) {
    this.#text = text;
    this.#isLast = isLast;
  }

  /** The next token, or `undefined` if the text has no whole one left. */
  next(): XmlToken | undefined {
    const start = this.at;
    if (start === this.#text.length) return undefined;
    const token = this.#readToken();
    if (!this.#needsMore) return token;
    this.at = start;
    return undefined;
  }

  #readToken(): XmlToken {
    const start = this.at;
    const opener = this.#read(OPENER);
    if (opener === '') return this.#readText();
    if (opener[1] === '/') return this.#readEndTag(opener.slice(2));
    if (opener[1] === '?') return this.#readInstruction();
    if (opener[1] !== '!') return this.#readStartTag(opener.slice(1));
    if (opener === '<!--') return { kind: 'comment', value: this.#readUntil('-->') };
    if (opener === '<![CDATA[') return { kind: 'cdata', value: this.#readUntil(']]>') };
    return this.#readDeclaration(start);
  }

  /** A `<` that opens nothing, as in `1 < 2`, is text. */
  #readText(): XmlToken {
    const start = this.at;
    let end = start;
    do {
      end = this.#text.indexOf('<', end + 1);
      OPENER.lastIndex = end;
    } while (end >= 0 && !OPENER.test(this.#text));
    this.at = end < 0 ? this.#reachEnd() : end;
    return { kind: 'text', value: this.#text.slice(start, this.at) };
  }

  #readStartTag(name: string): XmlToken {
    const attributes: XmlAttribute[] = [];
    while (this.#text[this.at] !== '>') {
      ATTRIBUTE_NAME.lastIndex = this.at;
      const match = ATTRIBUTE_NAME.exec(this.#text);
      if (match === null) break;
      this.at = ATTRIBUTE_NAME.lastIndex;
      attributes.push([match[1], match[2] ? this.#readValue() : '']);
    }
    return { kind: 'start', name, attributes, isEmpty: this.#readTagEnd().includes('/') };
  }

  #readEndTag(name: string): XmlToken {
    const isCutOff = !this.#readTagEnd().endsWith('>') && this.at === this.#text.length;
    return isCutOff ? OTHER : { kind: 'end', name };
  }

  #readTagEnd(): string {
    const end = this.#read(TAG_END);
    if (this.at === this.#text.length && !end.endsWith('>')) this.#reachEnd();
    return end;
  }

  #readValue(): string {
    const quote = this.#text[this.at];
    if (quote !== '"' && quote !== "'") return this.#read(UNQUOTED_VALUE);
    const start = ++this.at;
    const closing = this.#text.indexOf(quote, start);
    const value = this.#text.slice(start, closing < 0 ? undefined : closing);
    // Sloppy documents put markup in values. But a quote that was left open must not swallow the elements after it.
    if (value.includes('<') && !this.#endsValue(closing, value.length)) return this.#read(UNCLOSED_VALUE);
    this.at = closing < 0 ? this.#reachEnd() : closing + 1;
    return value;
  }

  /** Whether the quote at `closing` really ends a value, judging by what follows it. */
  #endsValue(closing: number, valueLength: number): boolean {
    if (valueLength > MAX_LOOKAHEAD) return false;
    const after = closing < 0 ? '' : this.#text.slice(closing + 1, closing + 1 + AFTER_VALUE_LENGTH);
    if (after.length < AFTER_VALUE_LENGTH) this.#reachEnd();
    return AFTER_VALUE.test(after);
  }

  #readInstruction(): XmlToken {
    // Some XML declarations end with a bare `>`, and any instruction without its `?>` would swallow the document.
    const isDeclaration = /^xml\s/.test(this.#text.slice(this.at, this.at + 4));
    if (this.#nextInstructionEnd < this.at) this.#nextInstructionEnd = this.#find('?>');
    const isFinished = !isDeclaration && this.#isNear(this.#nextInstructionEnd);
    const [, name, value] = /^(\S*)\s*(.*)$/s.exec(this.#readUntil(isFinished ? '?>' : '>')) ?? [];
    return name && name !== 'xml' ? { kind: 'instruction', name, value } : OTHER;
  }

  #readDeclaration(start: number): XmlToken {
    for (;;) {
      IN_DECLARATION.lastIndex = this.at;
      const delimiter = IN_DECLARATION.exec(this.#text)?.[0];
      if (delimiter === undefined) this.at = this.#reachEnd();
      // A `<` belongs to the next token.
      else if (delimiter === '<') this.at = IN_DECLARATION.lastIndex - 1;
      else this.at = IN_DECLARATION.lastIndex;
      if (delimiter !== '"' && delimiter !== "'") break;
      const closing = this.#find(delimiter);
      if (this.#isNear(closing)) this.at = closing + 1;
    }
    const entity = INTERNAL_ENTITY.exec(this.#text.slice(start, this.at));
    return entity ? { kind: 'entity', name: entity[1], value: entity[2] ?? entity[3] } : OTHER;
  }

  /** The position of the next `closer`, or `Infinity`. */
  #find(closer: string): number {
    const found = this.#text.indexOf(closer, this.at);
    return found < 0 ? Infinity : found;
  }

  /** Whether what {@link #find} looked for is within the lookahead. */
  #isNear(found: number): boolean {
    const limit = this.at + MAX_LOOKAHEAD;
    if (found === Infinity && this.#text.length <= limit) this.#reachEnd();
    return found < limit;
  }

  #readUntil(closer: string): string {
    const start = this.at;
    const found = this.#find(closer);
    this.at = found === Infinity ? this.#reachEnd() : found + closer.length;
    return this.#text.slice(start, found);
  }

  #read(pattern: RegExp): string {
    const start = this.at;
    pattern.lastIndex = start;
    if (pattern.test(this.#text)) this.at = pattern.lastIndex;
    return this.#text.slice(start, this.at);
  }

  /** Notes that the current token depends on where the text ends, and returns that position. */
  #reachEnd(): number {
    this.#needsMore = !this.#isLast;
    return this.#text.length;
  }
}
