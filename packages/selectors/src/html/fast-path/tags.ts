import type { Token } from 'parse5';
import { loadParse5 } from '../../lazy.js';
import { CONTROLS } from '../../tree/forms.js';
import type { Name, NameTable } from '../../tree/names.js';

// What the HTML standard says of each element, as flags.
export const SPECIAL = 1 << 0;
/** An end tag does not reach past such an element. */
export const SCOPE = 1 << 1;
export const BUTTON = 1 << 2;
export const LIST = 1 << 3;
export const TABLE_SCOPE = 1 << 4;
/** A new list item does not close one outside such an element. */
export const ITEM_SCOPE = 1 << 5;
/** Formatting that was left open outside such an element does not go on inside it, nor the reverse. */
export const MARKER = 1 << 6;
export const HEADING = 1 << 7;
export const DEFINITION = 1 << 8;
export const SECTION = 1 << 9;
/** Holds table parts, and no text. */
export const TABLE_FRAME = 1 << 10;
export const OPTIONAL_END = 1 << 11;
export const IN_HEAD = 1 << 12;
export const LEAVES_FOREIGN = 1 << 13;
export const SVG = 1 << 14;
export const MATHML = 1 << 15;
export const FOREIGN = SVG | MATHML;
export const CONTROL = 1 << 16;

const words = (list: string) => list.trim().split(/\s+/);

const HEADINGS = 'h1 h2 h3 h4 h5 h6';
const BLOCKS = `article aside blockquote center details dir dl fieldset figcaption figure footer header hgroup main menu
  nav ol section summary ul`;
const TABLE_PARTS = 'caption col colgroup tbody td tfoot th thead tr';

// Void and raw text elements are special too, but are never open when that matters.
const FLAGS: [number, string][] = [
  [SPECIAL, 'address div p'],
  [
    SPECIAL | ITEM_SCOPE,
    `${BLOCKS} ${HEADINGS} ${TABLE_PARTS} applet body button dd dt form head html li listing marquee noscript object
     pre select table template`,
  ],
  [SCOPE, 'html table'],
  [SCOPE | MARKER, 'applet caption marquee object td template th'],
  [BUTTON, 'button'],
  [CONTROL, CONTROLS.join(' ')],
  [LIST, 'ol ul'],
  [TABLE_SCOPE, 'html table template'],
  [HEADING, HEADINGS],
  [DEFINITION, 'dd dt'],
  [SECTION, 'tbody tfoot thead'],
  [TABLE_FRAME, 'colgroup table tbody tfoot thead tr'],
  [OPTIONAL_END, 'dd dt li optgroup option p rb rp rt rtc'],
  [IN_HEAD, 'base basefont bgsound link meta noframes script style template title'],
  [
    LEAVES_FOREIGN,
    `${HEADINGS} b big blockquote body br center code dd div dl dt em embed font head hr i img li listing menu meta nobr
     ol p pre ruby s small span strike strong sub sup table tt u ul var`,
  ],
];

/** The tags that each rule of the body applies to. All others are `inline`. */
const RULES = {
  block: `${BLOCKS} address dialog div p search`,
  formatting: 'a b big code em font i nobr s small strike strong tt u',
  heading: HEADINGS,
  item: 'dd dt li',
  pre: 'listing pre',
  void: 'area br embed image img input keygen wbr',
  metadata: 'base basefont bgsound link meta param source track',
  rawText: 'iframe noembed noframes script style textarea title xmp',
  tablePart: TABLE_PARTS,
  object: 'applet marquee object',
  option: 'optgroup option',
  ruby: 'rb rp rt rtc',
  foreign: 'math svg',
  root: 'body html',
  ignored: 'frame head',
  unsupported: 'annotation-xml frameset malignmark mglyph plaintext',
  button: 'button',
  form: 'form',
  hr: 'hr',
  select: 'select',
  table: 'table',
  template: 'template',
};
type Rule = keyof typeof RULES | 'inline';

/** The elements of SVG and MathML whose content is HTML again. */
const HOLDS_HTML = { [SVG]: words('desc foreignobject title'), [MATHML]: words('mi mn mo ms mtext') };

const RULE_BY_TAG = new Map(
  Object.entries(RULES).flatMap(([rule, tags]) => words(tags).map((tag) => [tag, rule as Rule] as const)),
);
const FLAGS_BY_TAG = new Map<string, number>();
for (const [flags, tags] of FLAGS) {
  for (const tag of words(tags)) FLAGS_BY_TAG.set(tag, flags | (FLAGS_BY_TAG.get(tag) ?? 0));
}

/** A tag's or attribute's name, with what is known of it. */
export interface Tag {
  /** In lower case. */
  readonly text: string;
  readonly name: Name;
  readonly rule: Rule;
  readonly flags: number;
}

/** Each byte as it counts in a name: in lower case, or zero if it ends the name. */
export const NAME_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => {
  const char = String.fromCharCode(byte);
  return /[\t\n\f\r />]/.test(char) ? 0 : /[A-Z]/.test(char) ? byte + 32 : byte;
});

const RECENT_SLOTS = 4096;

/** Finds the one {@link Tag} for a name, mostly without making a string of it. */
export class Tags {
  static #latest: Tags | undefined;

  readonly #names: NameTable;
  readonly #byText = new Map<string, Tag>();
  readonly #recent = new Array<Tag | undefined>(RECENT_SLOTS).fill(undefined);
  readonly #foreign = new Map<number, Tag>();
  readonly #foreignAttributes = new Map<number, Name>();
  readonly p: Tag;

  private constructor(names: NameTable) {
    this.#names = names;
    this.p = this.named('p');
  }

  static for(names: NameTable): Tags {
    if (Tags.#latest === undefined || Tags.#latest.#names !== names) Tags.#latest = new Tags(names);
    return Tags.#latest;
  }

  named(text: string): Tag {
    let tag = this.#byText.get(text);
    if (tag === undefined) {
      const name = this.#names.intern(text);
      tag = { text, name, rule: RULE_BY_TAG.get(text) ?? 'inline', flags: FLAGS_BY_TAG.get(text) ?? 0 };
      this.#byText.set(text, tag);
    }
    return tag;
  }

  /** The tag that these bytes spell. `hash` is any function of their {@link NAME_BYTES}. */
  spelled(source: Buffer, start: number, stop: number, hash: number): Tag {
    const slot = hash & (RECENT_SLOTS - 1);
    const recent = this.#recent[slot];
    if (recent !== undefined && recent.text.length === stop - start && spells(source, start, recent.text))
      return recent;

    const tag = this.named(source.toString('utf8', start, stop).replace(/[A-Z]+/g, (text) => text.toLowerCase()));
    if (/^\p{ASCII}*$/u.test(tag.text)) this.#recent[slot] = tag;
    return tag;
  }

  /** The element of SVG or MathML that a tag opens. Some of their names have capitals, which parse5 knows. */
  foreign({ text, name }: Tag, language: number): Tag {
    const key = language === SVG ? name.id : -name.id;
    let tag = this.#foreign.get(key);
    if (tag === undefined) {
      const spelling = language === SVG && loadParse5().foreignContent.SVG_TAG_NAMES_ADJUSTMENT_MAP.get(text);
      const flags = language | (HOLDS_HTML[language].includes(text) ? SPECIAL | ITEM_SCOPE | SCOPE : 0);
      tag = { text, name: this.#names.intern(spelling || text), rule: 'inline', flags };
      this.#foreign.set(key, tag);
    }
    return tag;
  }

  foreignAttribute({ id, qualified }: Name, language: number): Name {
    const key = language === SVG ? id : -id;
    let name = this.#foreignAttributes.get(key);
    if (name === undefined) {
      const { adjustTokenSVGAttrs, adjustTokenMathMLAttrs } = loadParse5().foreignContent;
      const token = { attrs: [{ name: qualified, value: '' }] } as Token.TagToken;
      (language === SVG ? adjustTokenSVGAttrs : adjustTokenMathMLAttrs)(token);
      name = this.#names.intern(token.attrs[0].name);
      this.#foreignAttributes.set(key, name);
    }
    return name;
  }
}

/** Whether the bytes from `start` on are this lower-case ASCII text, in any case. */
export function spells(source: Buffer, start: number, text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    if (NAME_BYTES[source[start + index]] !== text.charCodeAt(index)) return false;
  }
  return true;
}
