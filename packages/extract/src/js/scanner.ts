export type TokenKind = 'string' | 'template' | 'number' | 'name' | 'regex' | 'punctuation' | 'unclosed' | 'end';

/** White space, comments, and the HTML comments and CDATA marks that pages put around scripts. */
const SKIPPED = /\s+|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|<!--|-->|<!\[CDATA\[/y;
const NUMBER = /(?:0[xob][\da-f_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[+-]?\d+)?)n?/iy;
const NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
const OPERATOR = /\.\.\.|=>|[=!]==?|\|\|=?|\?\?=?|&&=?|\+\+|--|[-+*/%&|^<>]=|[\s\S]/y;

/** After these words a slash starts a regular expression. After any other, it divides. */
const BEFORE_REGEX = /^(?:return|typeof|case|in|of|void|delete|else|yield|await)$/;

/** Splits JavaScript into tokens, well enough to find where a value ends. Its fields describe the current token. */
export class Scanner {
  readonly source: string;
  kind: TokenKind = 'punctuation';
  /** The token as written. A `template` is a string with `${}` in it, whose value only running code could tell. */
  text = ';';
  start = 0;
  readonly #endsString: RegExp | undefined;
  #end = 0;
  /** No slash before this offset opens a regular expression. This keeps a long line from being scanned repeatedly. */
  #noRegexBefore = 0;

  /** With `endsString`, a sticky pattern, a quote ends its string only if that matches after it. */
  constructor(source: string, endsString?: RegExp) {
    this.source = source;
    this.#endsString = endsString;
    this.next();
  }

  /** Whether the token is this punctuation or this word. */
  is(text: string): boolean {
    return this.text === text;
  }

  /** Steps over the token if it is as given. */
  take(text: string): boolean {
    if (!this.is(text)) return false;
    this.next();
    return true;
  }

  next(): void {
    this.start = this.#end;
    while (this.#tryMatch(SKIPPED)) this.start = this.#end;
    this.kind = this.#scan();
    this.text = this.source.slice(this.start, this.#end);
  }

  #scan(): TokenKind {
    const first = this.source[this.start];
    if (first === undefined) return 'end';
    if (first === '"' || first === "'") return this.#scanString(first);
    if (first === '`') return this.#scanTemplate();
    if (this.#tryMatch(NUMBER)) return 'number';
    if (this.#tryMatch(NAME)) return 'name';
    if (first === '/' && this.#expectsValue() && this.#scanRegex()) return 'regex';
    this.#tryMatch(OPERATOR);
    return 'punctuation';
  }

  /** If a sticky pattern matches at the token's start, this moves the token's end past the match. */
  #tryMatch(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    if (!pattern.test(this.source)) return false;
    this.#end = pattern.lastIndex;
    return true;
  }

  /** Unlike JavaScript, this allows line breaks in a string: templates write them into JSON. */
  #scanString(quote: string): TokenKind {
    const { source } = this;
    let at = this.start + 1;
    while (at < source.length) {
      if (source[at] === quote && this.#isStringEnd(at)) break;
      at += source[at] === '\\' ? 2 : 1;
    }
    this.#end = Math.min(at + 1, source.length);
    return at < source.length ? 'string' : 'unclosed';
  }

  #isStringEnd(quote: number): boolean {
    if (!this.#endsString) return true;
    this.#endsString.lastIndex = quote + 1;
    return this.#endsString.test(this.source);
  }

  #scanTemplate(): TokenKind {
    const { source } = this;
    // What closes each construct that is open: a template, a string, or braces in a `${}`.
    const closers = ['`'];
    let kind: TokenKind = 'string';
    let at = this.start + 1;
    for (; at < source.length && closers.length > 0; at++) {
      const character = source[at];
      const closer = closers[closers.length - 1];
      if (character === '\\') {
        at++;
      } else if (character === closer) {
        closers.pop();
      } else if (closer === '`' && source.startsWith('${', at)) {
        kind = 'template';
        closers.push('}');
        at++;
      } else if (closer === '}' && '{`"\''.includes(character)) {
        closers.push(character === '{' ? '}' : character);
      }
    }
    this.#end = Math.min(at, source.length);
    return closers.length === 0 ? kind : 'unclosed';
  }

  /** Whether a value can follow the token that was read last. */
  #expectsValue(): boolean {
    if (this.kind === 'name') return BEFORE_REGEX.test(this.text);
    return this.kind === 'punctuation' && !/^(?:[)\]]|\+\+|--)$/.test(this.text);
  }

  #scanRegex(): boolean {
    if (this.start < this.#noRegexBefore) return false;
    const { source } = this;
    let isInClass = false;
    let at = this.start + 1;
    for (; at < source.length && source[at] !== '\n'; at++) {
      if (source[at] === '\\') at++;
      else if (source[at] === '[' || source[at] === ']') isInClass = source[at] === '[';
      else if (source[at] === '/' && !isInClass) {
        this.#end = at + 1;
        return true;
      }
    }
    this.#noRegexBefore = at;
    return false;
  }
}
