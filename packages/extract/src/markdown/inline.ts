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

/** What a run of inline content is written as. */
type Place = keyof typeof LINE_BREAKS;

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
    if (text[0] !== words[0]) this.addSpace();
    if (words === '') return;
    const last = this.#tokens.at(-1);
    const continuesCode = kind === 'code' && last?.kind === 'code' && this.#gap === 'space' && this.#isInStep();
    if (continuesCode) {
      last.text += ' ';
      this.#gap = 'none';
    }
    this.#beginContent();
    this.#append(kind, words.replace(/\s{2,}|[^\S ]/g, ' '));
    if (text.at(-1) !== words.at(-1)) this.addSpace();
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
  take(place: Place): string {
    this.#closeWritten(0);
    const tokens = this.#tokens;
    this.#gap = 'none';
    if (tokens.length === 0) return '';
    this.#tokens = [];
    this.#linkRepeats++;
    return render(tokens, place);
  }

  #activeStyles(): Style[] {
    return this.#linkRepeats < MAX_LINK_REPEATS ? this.#wanted : this.#wanted.filter(({ tag }) => tag !== 'a');
  }

  /** How many of the written styles are still wanted. `<b>a</b><b>b</b>` is one run. */
  #sharedStyles(wanted: Style[]): number {
    const isSame = (a: Style, b: Style | undefined) => a === b || (a.tag !== 'a' && a.tag === b?.tag);
    const index = this.#written.findIndex((style, at) => !isSame(style, wanted[at]));
    return index < 0 ? this.#written.length : index;
  }

  #isInStep(): boolean {
    const wanted = this.#activeStyles();
    return wanted.length === this.#written.length && this.#sharedStyles(wanted) === wanted.length;
  }

  #beginContent(): void {
    const wanted = this.#activeStyles();
    this.#closeWritten(this.#sharedStyles(wanted));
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

function render(tokens: Token[], place: Place): string {
  const parts: string[] = [];
  const openers: number[] = [];
  for (const [index, token] of tokens.entries()) {
    const startsLine = place === 'paragraph' && (index === 0 || tokens[index - 1].kind === 'break');
    if (token.kind === 'text') parts.push(renderText(token.text, startsLine, tokens[index + 1]));
    else if (token.kind === 'code') parts.push(codeSpan(token.text));
    else if (token.kind === 'image') parts.push(token.markdown);
    else if (token.kind === 'break') parts.push(LINE_BREAKS[place]);
    else if (token.kind === 'open') openers.push(parts.push('') - 1);
    else if (token.kind === 'close') {
      const opener = openers.pop() as number;
      [parts[opener], parts[index]] = delimit(token.style, tokens, opener, index);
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
 * What to write before and after a styled run. CommonMark heeds a delimiter only if it is "flanking": it must touch a
 * letter on the inside, or else a space or punctuation on the outside. Where it would not be, HTML tags say the same.
 */
function delimit(style: Style, tokens: Token[], opener: number, closer: number): [string, string] {
  if (style.tag === 'a') return ['[', `](${escapeUrl(style.url)})`];

  const neighbours = [tokens[opener - 1], tokens[opener + 1], tokens[closer - 1], tokens[closer + 1]];
  const [before, first, last, after] = neighbours.map((token, at) => edgeOf(token, at % 2 === 0 ? -1 : 0));
  const isLetter = (character: string) => /[\p{L}\p{N}]/u.test(character);
  const isBoundary = (character: string) => /[ -/:-@[-`{-~\p{P}]/u.test(character);
  const asHtml: [string, string] = [`<${style.tag}>`, `</${style.tag}>`];

  // Next to those of strong emphasis, an asterisk would join their run.
  const touchesStrong =
    style.tag === 'em' && neighbours.some((token) => token && 'style' in token && token.style.tag === 'strong');
  if (touchesStrong) return isBoundary(before) && isBoundary(after) ? ['_', '_'] : asHtml;
  const isFlanking = (isLetter(first) || isBoundary(before)) && (isLetter(last) || isBoundary(after));
  return isFlanking ? [DELIMITERS[style.tag], DELIMITERS[style.tag]] : asHtml;
}

/** The first (0) or last (-1) character of a token. All markup begins and ends with punctuation. */
function edgeOf(token: Token | undefined, at: 0 | -1): string {
  if (token === undefined) return ' ';
  return token.kind === 'text' ? (token.text.at(at) as string) : '.';
}
