import { codeSpan, escapeLineStart, escapeText, escapeUrl } from './escape.js';

/** What can be wrapped around a run of text. */
export type Style = { readonly tag: 'em' | 'strong' | 'del' } | { readonly tag: 'a'; readonly url: string };

type Token =
  | { kind: 'text' | 'code'; text: string }
  | { kind: 'image'; markdown: string }
  | { kind: 'break' }
  | { kind: 'open' | 'close'; style: Style };

/** A link around many paragraphs is repeated in each, but only in this many. */
const MAX_LINK_REPEATS = 8;

const LINE_BREAKS = { paragraph: '\\\n', heading: ' ', cell: '<br>' };

/** The kind of block that a run of inline content is written in. */
type InlineContext = keyof typeof LINE_BREAKS;

const DELIMITERS = { em: '*', strong: '**', del: '~~' };

/**
 * Collects the inline content of one paragraph, heading or cell at a time. A style opens only when content comes, and
 * white space waits for the next content, so no style is empty and none begins or ends with a space.
 */
export class InlineWriter {
  #tokens: Token[] = [];
  /** The styles of the elements that are open, outermost first, with at most one of a kind. */
  readonly #wanted: Style[] = [];
  /** The styles that are open in `#tokens`. */
  readonly #written: Style[] = [];
  #gap: 'none' | 'space' | 'break' = 'none';
  #linkRepeats = 0;

  /** Returns false, and does nothing, if a style of this kind is open. */
  openStyle(style: Style): boolean {
    if (this.#wanted.some(({ tag }) => tag === style.tag)) return false;
    if (style.tag === 'a') this.#linkRepeats = 0;
    this.#wanted.push(style);
    return true;
  }

  closeStyle(): void {
    this.#wanted.pop();
  }

  addText(text: string, kind: 'text' | 'code'): void {
    const words = text.trim();
    const startsWithSpace = text[0] !== words[0];
    if (startsWithSpace) this.addSpace();
    if (words === '') return;
    const last = this.#tokens.at(-1);
    const continuesCode = kind === 'code' && last?.kind === 'code' && this.#gap === 'space' && this.#hasWantedStyles();
    if (continuesCode) {
      last.text += ' ';
      this.#gap = 'none';
    }
    this.#beginContent();
    this.#append(kind, words.replace(/\s{2,}|[^\S ]/g, ' '));
    const endsWithSpace = text.at(-1) !== words.at(-1);
    if (endsWithSpace) this.addSpace();
  }

  addImage(alt: string, url: string): void {
    this.#beginContent();
    this.#tokens.push({ kind: 'image', markdown: `![${escapeText(alt)}](${escapeUrl(url)})` });
  }

  addSpace(): void {
    if (this.#gap === 'none') this.#gap = 'space';
  }

  addBreak(): void {
    this.#gap = 'break';
  }

  /** The Markdown of what was added since the last call. Styles that are still open go on in the next. */
  take(context: InlineContext): string {
    this.#closeWritten(0);
    const tokens = this.#tokens;
    this.#gap = 'none';
    if (tokens.length === 0) return '';
    this.#tokens = [];
    this.#linkRepeats++;
    return render(tokens, context);
  }

  #activeStyles(): Style[] {
    return this.#linkRepeats < MAX_LINK_REPEATS ? this.#wanted : this.#wanted.filter(({ tag }) => tag !== 'a');
  }

  /** How many of the written styles are still wanted. `<b>a</b><b>b</b>` is one run. */
  #countSharedStyles(wanted: Style[]): number {
    const isSame = (a: Style, b: Style | undefined) => a === b || (a.tag !== 'a' && a.tag === b?.tag);
    const index = this.#written.findIndex((style, at) => !isSame(style, wanted[at]));
    return index < 0 ? this.#written.length : index;
  }

  #hasWantedStyles(): boolean {
    const wanted = this.#activeStyles();
    return wanted.length === this.#written.length && this.#countSharedStyles(wanted) === wanted.length;
  }

  #beginContent(): void {
    const wanted = this.#activeStyles();
    this.#closeWritten(this.#countSharedStyles(wanted));
    if (this.#tokens.length > 0) {
      if (this.#gap === 'space') this.#append('text', ' ');
      if (this.#gap === 'break') this.#tokens.push({ kind: 'break' });
    }
    this.#gap = 'none';
    for (const style of wanted.slice(this.#written.length)) {
      this.#written.push(style);
      this.#tokens.push({ kind: 'open', style });
    }
  }

  #closeWritten(kept: number): void {
    while (this.#written.length > kept) this.#tokens.push({ kind: 'close', style: this.#written.pop() as Style });
  }

  #append(kind: 'text' | 'code', text: string): void {
    const last = this.#tokens.at(-1);
    if (last?.kind === kind) last.text += text;
    else this.#tokens.push({ kind, text });
  }
}

function render(tokens: Token[], context: InlineContext): string {
  const parts: string[] = [];
  const openers: number[] = [];
  for (const [index, token] of tokens.entries()) {
    const startsLine = context === 'paragraph' && (index === 0 || tokens[index - 1].kind === 'break');
    switch (token.kind) {
      case 'text':
        parts.push(renderText(token.text, startsLine, tokens[index + 1]));
        break;
      case 'code':
        parts.push(codeSpan(token.text));
        break;
      case 'image':
        parts.push(token.markdown);
        break;
      case 'break':
        parts.push(LINE_BREAKS[context]);
        break;
      case 'open':
        // The opening delimiter depends on how the run ends, so it is filled in then.
        openers.push(index);
        parts.push('');
        break;
      case 'close': {
        const opener = openers.pop() as number;
        const [opening, closing] = delimitersFor(token.style, tokens, opener, index);
        parts[opener] = opening;
        parts.push(closing);
      }
    }
  }
  return parts.join('');
}

function renderText(text: string, startsLine: boolean, after: Token | undefined): string {
  const escaped = startsLine ? escapeLineStart(escapeText(text)) : escapeText(text);
  const wouldMakeImage = text.endsWith('!') && after?.kind === 'open' && after.style.tag === 'a';
  return wouldMakeImage ? `${escaped.slice(0, -1)}\\!` : escaped;
}

/**
 * What to write before and after a styled run. CommonMark honours a delimiter only if it is "flanking": it must touch a
 * letter on the inside, or else a space or punctuation on the outside. Where it would not be, HTML tags are used.
 */
function delimitersFor(style: Style, tokens: Token[], opener: number, closer: number): [string, string] {
  if (style.tag === 'a') return ['[', `](${escapeUrl(style.url)})`];

  const before = edgeOf(tokens[opener - 1], 'last');
  const first = edgeOf(tokens[opener + 1], 'first');
  const last = edgeOf(tokens[closer - 1], 'last');
  const after = edgeOf(tokens[closer + 1], 'first');
  const isLetter = (character: string) => /[\p{L}\p{N}]/u.test(character);
  const isBoundary = (character: string) => /[ -/:-@[-`{-~\p{P}]/u.test(character);
  const asHtml: [string, string] = [`<${style.tag}>`, `</${style.tag}>`];

  // Next to the asterisks of strong emphasis, another asterisk would join their run.
  const neighbours = [tokens[opener - 1], tokens[opener + 1], tokens[closer - 1], tokens[closer + 1]];
  const touchesStrong =
    style.tag === 'em' && neighbours.some((token) => token && 'style' in token && token.style.tag === 'strong');
  if (touchesStrong) return isBoundary(before) && isBoundary(after) ? ['_', '_'] : asHtml;
  const isFlanking = (isLetter(first) || isBoundary(before)) && (isLetter(last) || isBoundary(after));
  return isFlanking ? [DELIMITERS[style.tag], DELIMITERS[style.tag]] : asHtml;
}

/** The first or last character of a token. All markup begins and ends with punctuation, for which `.` stands. */
function edgeOf(token: Token | undefined, edge: 'first' | 'last'): string {
  if (token === undefined) return ' ';
  if (token.kind !== 'text') return '.';
  return edge === 'first' ? token.text[0] : token.text[token.text.length - 1];
}
