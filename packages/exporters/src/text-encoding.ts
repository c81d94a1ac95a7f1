import { createRequire } from 'node:module';
import { codecOf } from '@dragline/encodings';
import type iconv from 'iconv-lite';
import { ExportError } from './errors.js';

const require = createRequire(import.meta.url);

const SLAB_BYTES = 64 * 1024;
const NOT_ASCII = /[^\0-\x7f]/gu;

/** In Shift JIS, GBK and Big5, a character's second byte may be as low as this, and so can look like `\` or `|`. */
export const FIRST_TRAIL_BYTE = 0x40;

/** A character encoding, by any name that Python or the web gives it. */
export class TextEncoding {
  readonly name: string;
  /** The same for most names of one encoding. */
  readonly codec: string;
  /** Whether a file begins with a byte order mark. */
  readonly hasMark: boolean;
  /** Bytes in a code unit. */
  readonly unitSize: number;
  readonly #isUnicode: boolean;
  /** Not loaded for UTF-8. */
  readonly #iconv: typeof iconv | undefined;
  /** Whether the encoding has a character, for each that has been asked about. */
  readonly #known = new Map<string, boolean>();
  #slab = Buffer.alloc(0);
  #used = 0;

  constructor(name: string) {
    const codec = codecOf(name);
    this.#iconv = codec?.name === 'utf-8' ? undefined : require('iconv-lite');
    if (codec === undefined || this.#iconv?.encodingExists(codec.name) === false) {
      const problem = codec?.name === 'iso-2022-jp' ? 'can be read, but not written' : 'is not a known encoding';
      throw new ExportError('INVALID_OPTION', `"${name}" ${problem}. Try utf-8, cp1252 or utf-16.`);
    }
    this.name = name;
    this.codec = codec.name;
    this.hasMark = codec.hasMark;
    this.unitSize = Number(/^utf-(16|32)/.exec(codec.name)?.[1] ?? 8) / 8;
    this.#isUnicode = codec.name.startsWith('utf');
  }

  encode(text: string): Buffer {
    return this.#iconv ? this.#iconv.encode(text, this.codec) : this.#encodeUtf8(text);
  }

  /** A byte order mark stays in the text. */
  decode(bytes: Buffer): string {
    return this.#iconv ? this.#iconv.decode(bytes, this.codec, { stripBOM: false }) : bytes.toString();
  }

  /** Replaces the characters that this encoding lacks, for which {@link encode} would silently write `?`. */
  substitute(text: string, replace: (character: string) => string): string {
    if (this.#isUnicode) return text;
    return text.replace(NOT_ASCII, (character) => (this.#has(character) ? character : replace(character)));
  }

  /** Whether text in the encoding called `other` can follow text in this one. */
  matches(other: string): boolean {
    return codecOf(other)?.name === this.codec;
  }

  /** The bytes that begin a two-byte character. It is empty for Unicode and for single-byte code pages. */
  leadBytes(): Set<number> {
    const range = (start: number) => Array.from({ length: 0xff - start }, (_, index) => start + index);
    const trails = range(FIRST_TRAIL_BYTE);
    const isCharacter = (...bytes: number[]) => /^[^\ufffd]$/u.test(this.decode(Buffer.from(bytes)));
    const isLead = (byte: number) => !isCharacter(byte) && trails.some((trail) => isCharacter(byte, trail));
    return new Set(this.#isUnicode ? [] : range(0x80).filter(isLead));
  }

  /** Writes into a shared buffer with room to spare. `Buffer.from` would read the text twice, first to measure it. */
  #encodeUtf8(text: string): Buffer {
    const mostBytes = text.length * 3;
    if (mostBytes > SLAB_BYTES / 2) return Buffer.from(text);
    if (this.#used + mostBytes > this.#slab.length) {
      this.#slab = Buffer.allocUnsafe(SLAB_BYTES);
      this.#used = 0;
    }
    const start = this.#used;
    this.#used += this.#slab.write(text, start);
    return this.#slab.subarray(start, this.#used);
  }

  #has(character: string): boolean {
    let has = this.#known.get(character);
    if (has === undefined) {
      // U+FFFD would pass the round trip falsely, because iconv-lite decodes the gaps in its tables to it.
      has = character !== '\ufffd' && this.decode(this.encode(character)) === character;
      this.#known.set(character, has);
    }
    return has;
  }
}

const codePoint = (character: string) => character.codePointAt(0) ?? 0;

/** `&#8364;` */
export const characterReference = (character: string) => `&#${codePoint(character)};`;

/** `\xe9`, `\u20ac` or `\U0001f600`, as in a Python string. */
export function backslashEscape(character: string): string {
  const code = codePoint(character);
  const hex = code.toString(16);
  if (code < 0x100) return `\\x${hex.padStart(2, '0')}`;
  if (code < 0x10000) return `\\u${hex.padStart(4, '0')}`;
  return `\\U${hex.padStart(8, '0')}`;
}
