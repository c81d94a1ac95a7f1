import { isAscii, isUtf8 } from 'node:buffer';
import { guessCodePage } from './guess-code-page.js';

const SAMPLE_BYTES = 256 * 1024;
const UTF16_SAMPLE_BYTES = 512;

const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;
const isPrintable = (byte: number) => (byte >= 0x20 && byte < 0x7f) || byte === 9 || byte === 10 || byte === 13;

/** Spots UTF-16 that has no byte order mark, by the zero that comes with each ASCII character. */
export function guessUtf16(body: Buffer): string | null {
  const units = Math.min(body.length, UTF16_SAMPLE_BYTES) >> 1;
  let little = 0;
  let big = 0;
  for (let at = 0; at < units * 2; at += 2) {
    if (body[at + 1] === 0) {
      if (body[at] === 0) return null;
      if (isPrintable(body[at])) little++;
    } else if (body[at] === 0 && isPrintable(body[at + 1])) big++;
  }
  const needed = Math.max(2, units / 16, 4 * Math.min(little, big));
  return little >= needed ? 'utf-16le' : big >= needed ? 'utf-16be' : null;
}

/** The likeliest encoding of a body that declares none. Only a sample is ever decoded. */
export function guessEncoding(body: Buffer): string {
  if (isUtf8(body)) return 'utf-8';
  const sample = sampleOf(body);
  return isDamagedUtf8(sample) ? 'utf-8' : guessCodePage(sample);
}

/** The bytes from shortly before the first that is not ASCII. */
function sampleOf(body: Buffer): Buffer {
  const step = SAMPLE_BYTES / 64;
  let start = 0;
  while (start < body.length && isAscii(body.subarray(start, start + step))) start += step;
  return body.subarray(Math.max(0, start - step), start + SAMPLE_BYTES);
}

/** UTF-8 that was cut short, or has a stray byte in it. Other encodings rarely form its sequences by chance. */
function isDamagedUtf8(sample: Buffer): boolean {
  const text = sample.toString();
  return count(text, /[\u0080-\uFFFC]/g) >= 2 * count(text, /\uFFFD/g);
}
