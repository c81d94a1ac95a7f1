import { isAscii, isUtf8 } from 'node:buffer';
import { guessCodePage } from './guess-code-page.js';
import { countMatches } from './plausible-text.js';

const SAMPLE_BYTES = 256 * 1024;
const UTF16_SAMPLE_BYTES = 512;

const isPrintable = (byte: number) => (byte >= 0x20 && byte < 0x7f) || byte === 9 || byte === 10 || byte === 13;

/** Spots UTF-16 that has no byte order mark, by the zero that comes with each ASCII character. */
export function guessUtf16(body: Buffer): string | null {
  const units = Math.floor(Math.min(body.length, UTF16_SAMPLE_BYTES) / 2);
  let littleEndian = 0;
  let bigEndian = 0;
  for (let at = 0; at < units * 2; at += 2) {
    const first = body[at];
    const second = body[at + 1];
    // Text has no NUL character, so this is binary data or UTF-32.
    if (first === 0 && second === 0) return null;
    if (second === 0 && isPrintable(first)) littleEndian++;
    if (first === 0 && isPrintable(second)) bigEndian++;
  }
  // One byte order must account for a sixteenth of the sample, and be four times as common as the other.
  const needed = Math.max(2, units / 16, 4 * Math.min(littleEndian, bigEndian));
  if (littleEndian >= needed) return 'utf-16le';
  return bigEndian >= needed ? 'utf-16be' : null;
}

/** The likeliest encoding of a body that declares none. Only a sample is ever decoded. */
export function guessEncoding(body: Buffer): string {
  if (isUtf8(body)) return 'utf-8';
  const sample = sampleOf(body);
  return isDamagedUtf8(sample) ? 'utf-8' : guessCodePage(sample);
}

/** A sample that starts shortly before the first non-ASCII byte. */
function sampleOf(body: Buffer): Buffer {
  const step = SAMPLE_BYTES / 64;
  let start = 0;
  while (start < body.length && isAscii(body.subarray(start, start + step))) start += step;
  return body.subarray(Math.max(0, start - step), start + SAMPLE_BYTES);
}

/** UTF-8 that was cut short, or has a stray byte in it. Other encodings rarely form its sequences by chance. */
function isDamagedUtf8(sample: Buffer): boolean {
  const text = sample.toString();
  return countMatches(text, /[\u0080-\uFFFC]/g) >= 2 * countMatches(text, /\uFFFD/g);
}
