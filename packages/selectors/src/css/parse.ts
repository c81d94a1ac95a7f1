import { errorAt, MAX_QUERY_DEPTH, type QueryError } from '../errors.js';
import { NTH_PSEUDO_CLASSES, PLAIN_PSEUDO_CLASSES } from './pseudo-classes.js';
import type { AttributeOperator, Combinator, Compound, Condition, CssName, CssSelector } from './syntax.js';

const ESCAPE = /\\(?:([\da-f]{1,6})[ \t\r\n\f]?|(.))/gis;
const NAME = /(?:[\w\u0080-\uFFFF-]|\\[\da-f]{1,6}[ \t\r\n\f]?|\\.)+/iy;
const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/sy;
const SPACE = /(?:[ \t\r\n\f]|\/\*.*?\*\/)+/sy;
/** The argument of `:nth-child()`. It captures the step and offset of `2n+1`, or a constant. */
const FORMULA = /(?:odd|even|(?:([+-]?\d*)n(?:\s*([+-]\s*\d+))?|([+-]?\d+)))/iy;
/** The pseudo-classes that take a list of selectors, each with the condition that it stands for. */
const LISTS: Record<string, 'is' | 'not' | 'has'> = { is: 'is', where: 'is', matches: 'is', not: 'not', has: 'has' };
const ANY: CssName = { prefix: undefined, local: '*' };

/** Parses a CSS query, which may use Scrapy's `::text` and `::attr(name)`. */
export function parseCss(query: string): CssSelector[] {
  return new CssParser(query).parse();
}

/** A recursive-descent parser. `#read` and `#accept` consume what they match, and `#isAt` only looks. */
class CssParser {
  readonly #query: string;
  #at = 0;
  #depth = 0;
  /** Counts the uses of `:scope` and of prefixes so far, from which a list's `isContextual` follows. */
  #contextualParts = 0;

  constructor(query: string) {
    this.#query = query;
  }

  parse(): CssSelector[] {
    const selectors: CssSelector[] = [];
    do {
      const compounds = this.#compounds();
      const extract = this.#accept('::') ? this.#pseudoElement() : undefined;
      selectors.push({ compounds, extract });
      this.#read(SPACE);
      if (this.#at < this.#query.length && !this.#isAt(',')) {
        throw this.#error(extract ? 'nothing can follow ::text or ::attr()' : `unexpected "${this.#query[this.#at]}"`);
      }
    } while (this.#accept(','));
    return selectors;
  }

  #compounds(): Compound[] {
    const compounds: Compound[] = [];
    for (;;) {
      const hasSpace = this.#read(SPACE) !== undefined;
      const combinator = this.#read(/[>+~]/y) as Combinator | undefined;
      const isFirst = compounds.length === 0;
      const isAtEnd = this.#at === this.#query.length || this.#isAt(',') || this.#isAt(')');
      const isDescendant = hasSpace && !isAtEnd;
      if (!isFirst && !combinator && !isDescendant) return compounds;
      this.#read(SPACE);
      compounds.push(this.#compound(combinator ?? (isFirst ? undefined : ' ')));
    }
  }

  #compound(combinator: Combinator | undefined): Compound {
    const start = this.#at;
    const tag = this.#qualifiedName() ?? ANY;
    const conditions: Condition[] = [];
    for (let condition = this.#condition(); condition; condition = this.#condition()) conditions.push(condition);
    if (this.#at === start && !this.#isAt('::')) {
      throw this.#error(`expected a selector${/^\.?\//.test(this.#query) ? '; this looks like XPath' : ''}`);
    }
    return { combinator, tag, conditions };
  }

  #condition(): Condition | undefined {
    const shorthand = this.#read(/[.#]/y);
    if (shorthand) {
      const value = this.#name() ?? this.#fail(`expected a name after "${shorthand}"`);
      const name = { prefix: undefined, local: shorthand === '.' ? 'class' : 'id' };
      return { type: 'attribute', name, operator: shorthand === '.' ? '~=' : '=', value };
    }
    if (this.#accept('[')) return this.#attribute();
    return !this.#isAt('::') && this.#accept(':') ? this.#pseudoClass() : undefined;
  }

  #attribute(): Condition {
    const name = this.#attributeName();
    const operator = this.#read(/[!~|^$*]?=/y) as AttributeOperator | undefined;
    if (operator === undefined) return this.#closeWith(']', { type: 'attribute', name, value: '' });

    this.#read(SPACE);
    const value = this.#string() ?? unescaped(this.#read(/(?:[^\s\]"'\\]|\\.)+/y) ?? this.#fail('expected a value'));
    this.#read(SPACE);
    const ignoreCase = this.#read(/[is]\b/iy)?.toLowerCase() === 'i';
    return this.#closeWith(']', { type: 'attribute', name, operator, value, ignoreCase });
  }

  #attributeName(): CssName {
    this.#read(SPACE);
    const name = this.#qualifiedName() ?? this.#fail("expected an attribute's name");
    // A colon can mean nothing else here, so `xlink:href` needs no escape.
    const local = name.local + (this.#read(/(?::[\w.-]+)+/y) ?? '');
    this.#read(SPACE);
    return { ...name, local };
  }

  #pseudoClass(): Condition {
    const start = this.#at - 1;
    const name = this.#name()?.toLowerCase() ?? '';
    if (!this.#accept('(')) {
      if (name === 'scope') this.#contextualParts++;
      if (Object.hasOwn(PLAIN_PSEUDO_CLASSES, name)) return { type: 'plain', name };
      throw this.#error(`there is no pseudo-class :${name}${name === 'text' ? '; write ::text' : ''}`, start);
    }

    this.#read(SPACE);
    if (Object.hasOwn(LISTS, name)) return this.#closeWith(')', this.#list(LISTS[name]));
    if (Object.hasOwn(NTH_PSEUDO_CLASSES, name)) return this.#closeWith(')', { type: 'nth', name, ...this.#formula() });
    if (name === 'contains' || name === 'lang') {
      const text = this.#string() ?? this.#read(/[^()]+/y)?.trim() ?? this.#fail('expected text');
      return this.#closeWith(')', { type: name, text });
    }
    throw this.#error(`there is no pseudo-class :${name}()${name === 'attr' ? '; write ::attr()' : ''}`, start);
  }

  #list(type: 'is' | 'not' | 'has'): Condition {
    if (++this.#depth > MAX_QUERY_DEPTH) throw this.#error(`it nests deeper than ${MAX_QUERY_DEPTH} levels`);
    const contextualBefore = this.#contextualParts;
    const selectors: Compound[][] = [];
    do {
      const start = this.#at;
      const compounds = this.#compounds();
      if (type !== 'has' && compounds[0].combinator) throw this.#error('expected a selector', start);
      selectors.push(compounds);
    } while (this.#accept(','));
    this.#depth--;
    return { type, selectors, isContextual: this.#contextualParts > contextualBefore };
  }

  #formula(): { step: number; offset: number } {
    FORMULA.lastIndex = this.#at;
    const [text, step, offset = '0', constant] = FORMULA.exec(this.#query) ?? this.#fail('expected a form like 2n+1');
    this.#at += text.length;
    if (constant !== undefined) return { step: 0, offset: Number(constant) };
    if (step === undefined) return { step: 2, offset: text.toLowerCase() === 'odd' ? 1 : 0 };
    // In `n` and `-n`, the step's 1 is left out.
    return { step: Number(/\d/.test(step) ? step : `${step}1`), offset: Number(offset.replace(/\s/g, '')) };
  }

  #pseudoElement(): 'text' | CssName {
    const start = this.#at - 2;
    const name = this.#name()?.toLowerCase() ?? '';
    if (name === 'text' && !this.#isAt('(')) return 'text';
    if (name !== 'attr' || !this.#accept('(')) throw this.#error('expected ::text or ::attr(name)', start);
    this.#read(SPACE);
    const quoted = this.#string();
    return this.#closeWith(')', quoted === undefined ? this.#attributeName() : { prefix: undefined, local: quoted });
  }

  #qualifiedName(): CssName | undefined {
    const first = this.#read(/\*(?!=)/y) ?? this.#name();
    if (!this.#read(/\|(?!=)/y)) return first === undefined ? undefined : { prefix: undefined, local: first };
    this.#contextualParts++;
    return { prefix: first, local: this.#read(/\*/y) ?? this.#name() ?? this.#fail('expected a name after "|"') };
  }

  #name(): string | undefined {
    const name = this.#read(NAME);
    return name && unescaped(name);
  }

  #string(): string | undefined {
    if (!this.#isAt('"') && !this.#isAt("'")) return undefined;
    return unescaped((this.#read(STRING) ?? this.#fail('this quote is never closed')).slice(1, -1));
  }

  /** Consumes a closing bracket, and returns what was parsed before it. */
  #closeWith<const T>(bracket: string, result: T): T {
    this.#read(SPACE);
    return this.#accept(bracket) ? result : this.#fail(`expected "${bracket}"`);
  }

  #read(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const text = pattern.exec(this.#query)?.[0];
    this.#at += text?.length ?? 0;
    return text;
  }

  #isAt(text: string): boolean {
    return this.#query.startsWith(text, this.#at);
  }

  #accept(text: string): boolean {
    const found = this.#isAt(text);
    if (found) this.#at += text.length;
    return found;
  }

  #error(problem: string, position = this.#at): QueryError {
    return errorAt('CSS', this.#query, position, problem);
  }

  #fail(problem: string): never {
    throw this.#error(problem);
  }
}

function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, hex: string | undefined, char: string) => {
    if (hex === undefined) return char === '\n' ? '' : char;
    const code = Number.parseInt(hex, 16);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\uFFFD';
  });
}
