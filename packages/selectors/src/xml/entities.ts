import { loadEntities } from '../lazy.js';

const REFERENCE = /&(?:#(\d+)|#x([\da-fA-F]+)|([\p{L}_:][\p{L}\p{N}_:.-]*));/gu;
const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const MAX_NESTING = 16;
// Against a "billion laughs" attack, entities may add a million characters, plus five times the document's length.
const MIN_ALLOWANCE = 1_000_000;
const ALLOWANCE_PER_CHARACTER = 5;

/** Expands a document's references. One that is unknown, external or past a limit stays as it is written. */
export class Entities {
  readonly #declared = new Map<string, string>();
  readonly #expanding = new Set<string>();
  readonly #onLimit: (() => void) | undefined;
  /** How many characters declared entities may still add. */
  #allowance = MIN_ALLOWANCE;
  /** How many references were left unexpanded because of a limit. */
  #refusals = 0;

  /** `onLimit` is called for the first reference that is left unexpanded because of a limit. */
  constructor(documentLength: number, onLimit?: () => void) {
    this.allowFor(documentLength);
    this.#onLimit = onLimit;
  }

  /** Raises the allowance for `length` more characters of the document, which may be read in parts. */
  allowFor(length: number): void {
    this.#allowance += ALLOWANCE_PER_CHARACTER * length;
  }

  declare(name: string, value: string): void {
    if (!this.#declared.has(name)) this.#declared.set(name, value.replace(/\r\n?/g, '\n'));
  }

  expand(text: string): string {
    if (!text.includes('&')) return text;
    return text.replace(REFERENCE, (written, decimal?: string, hex?: string, name?: string) => {
      if (name !== undefined) return PREDEFINED.get(name) ?? this.#expandNamed(name, written);
      const code = hex === undefined ? Number(decimal) : Number.parseInt(hex, 16);
      return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : written;
    });
  }

  #expandNamed(name: string, written: string): string {
    const value = this.#declared.get(name);
    // Feeds often use HTML's `&nbsp;` and its like without declaring them.
    if (value === undefined) return loadEntities().decodeHTMLStrict(written);
    if (this.#expanding.has(name)) return written;
    if (value.length > this.#allowance || this.#expanding.size === MAX_NESTING) {
      if (this.#refusals++ === 0) this.#onLimit?.();
      return written;
    }

    const refusalsBefore = this.#refusals;
    this.#allowance -= value.length;
    this.#expanding.add(name);
    const expanded = this.expand(value);
    this.#expanding.delete(name);
    // An entity that was only partly expanded would look complete, so it stays as written.
    return this.#refusals === refusalsBefore ? expanded : written;
  }
}
