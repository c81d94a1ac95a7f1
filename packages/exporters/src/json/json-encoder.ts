import { cacheNames } from '../name-cache.js';
import { isRecord, numberText, type PlainValue, scalarText, toPlain } from '../plain-value.js';

export interface JsonStyle {
  ensureAscii?: boolean;
  sortKeys?: boolean;
  /** Spaces for each level; 0 is one line. */
  indent?: number;
  separators?: readonly [between: string, afterKey: string];
}

/** Anything but printable ASCII other than `"` and `\`. A string with none of it needs no escaping. */
const NOT_PLAIN_ASCII = /[^ !#-[\]-~]/;
const PAST_ASCII = /[\x7f-\uffff]/g;

/** `\uXXXX` for each UTF-16 unit of a character. */
export function unicodeEscape(character: string): string {
  const escaped = `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return character.length > 1 ? escaped + unicodeEscape(character[1]) : escaped;
}

/** Writes JSON laid out as Python's `json` module does, which `JSON.stringify` cannot. */
export class JsonEncoder {
  readonly ensureAscii: boolean;
  readonly #sortKeys: boolean;
  readonly #step: string;
  readonly #between: string;
  /** A key with its colon: as the `first` of an object, as a `later` one, and `bare`, with nothing before it. */
  readonly #key: (name: string) => { first: string; later: string; bare: string };

  constructor({ ensureAscii = false, sortKeys = false, indent = 0, separators }: JsonStyle = {}) {
    const [between, afterKey] = separators ?? [indent > 0 ? ',' : ', ', ': '];
    this.ensureAscii = ensureAscii;
    this.#sortKeys = sortKeys;
    this.#step = ' '.repeat(Math.max(0, indent));
    this.#between = between;
    this.#key = cacheNames((name) => {
      const bare = [this.#string(name), afterKey].join('');
      // `join` makes one flat string, where `+` makes a tree that every item would have to walk again.
      return { bare, first: ['{', bare].join(''), later: [between, bare].join('') };
    });
  }

  /** An object with these fields, which may hold anything. */
  encodeFields(fields: [name: string, value: unknown][]): string {
    if (this.#step || this.#sortKeys || fields.length === 0) {
      const plain = fields.map(([name, value]): [string, PlainValue] => [name, toPlain(value, name)]);
      return this.#object(plain, this.#step ? '\n' : '');
    }
    // A fast path for the usual case of one unsorted line, which joins as few strings as it can.
    let text = '';
    for (const field of fields) {
      const key = this.#key(field[0]);
      text += (text ? key.later : key.first) + this.encode(toPlain(field[1], field[0]));
    }
    return `${text}}`;
  }

  /** `margin` is the line break and indentation of the value's own line, if there are lines. */
  encode(value: PlainValue, margin = ''): string {
    if (typeof value === 'string') return this.#string(value);
    if (typeof value === 'number') return Number.isFinite(value) ? numberText(value) : 'null';
    if (typeof value !== 'object' || value === null) return String(value);
    if (Array.isArray(value)) return this.#list(value, margin);
    return isRecord(value) ? this.#object(Object.entries(value), margin) : `"${scalarText(value)}"`;
  }

  #object(fields: [string, PlainValue][], margin: string): string {
    if (fields.length === 0) return '{}';
    if (this.#sortKeys) fields.sort(([a], [b]) => (a < b ? -1 : 1));
    const inner = margin + this.#step;
    let text = '{';
    for (let index = 0; index < fields.length; index++) {
      if (index > 0) text += this.#between;
      text += inner + this.#key(fields[index][0]).bare + this.encode(fields[index][1], inner);
    }
    return `${text}${margin}}`;
  }

  #list(values: PlainValue[], margin: string): string {
    if (values.length === 0) return '[]';
    const inner = margin + this.#step;
    let text = '[';
    for (let index = 0; index < values.length; index++) {
      if (index > 0) text += this.#between;
      text += inner + this.encode(values[index], inner);
    }
    return `${text}${margin}]`;
  }

  #string(text: string): string {
    if (!NOT_PLAIN_ASCII.test(text)) return `"${text}"`;
    const quoted = JSON.stringify(text);
    return this.ensureAscii ? quoted.replace(PAST_ASCII, unicodeEscape) : quoted;
  }
}

const oneLine = new JsonEncoder();

/** Plain data as one line of JSON. Unlike `JSON.stringify`, it takes a `BigInt`, and writes bytes as Base64. */
export function toJsonText(value: PlainValue): string {
  return oneLine.encode(value);
}
