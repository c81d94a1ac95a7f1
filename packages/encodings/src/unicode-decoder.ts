import { isUtf8 } from 'node:buffer';
import { type RepairedText, repairUtf8 } from './repair-utf8.js';

/** Decodes the next piece of some data. A character that the piece cuts is kept for the next call. */
export type StreamDecoder = (bytes: Buffer, isLast: boolean) => string;

/** How many bytes at the end of a piece must wait for the next. */
type Unfinished = (bytes: Buffer) => number;

const NO_BYTES = Buffer.alloc(0);
const REPLACEMENT_CHARACTER = 0xfffd;

/**
 * A decoder for `utf-8`, or for `utf-16` or `utf-32` with `le` or `be`. It drops a byte order mark. In UTF-8, stray
 * bytes are kept as letters, and `onRepaired` is called for each piece that has any.
 */
export function unicodeDecoder(encoding: string, onRepaired?: (piece: RepairedText) => void): StreamDecoder {
  if (encoding.startsWith('utf-16')) {
    const decoder = new TextDecoder(encoding);
    return (bytes, isLast) => decoder.decode(bytes, { stream: !isLast });
  }
  if (encoding.startsWith('utf-32')) {
    return inWholeCharacters(
      (bytes) => bytes.length % 4,
      (bytes) => decodeUtf32(bytes, encoding.endsWith('be')),
    );
  }
  return inWholeCharacters(unfinishedUtf8, (bytes) => {
    if (isUtf8(bytes)) return bytes.toString();
    const repaired = repairUtf8(bytes);
    onRepaired?.(repaired);
    return repaired.text;
  });
}

/** A stream decoder that passes only whole characters to `decode`, and drops a leading byte order mark. */
function inWholeCharacters(unfinished: Unfinished, decode: (bytes: Buffer) => string): StreamDecoder {
  let held: Buffer = NO_BYTES;
  let isAtStart = true;
  return (piece, isLast) => {
    const bytes = held.length > 0 ? Buffer.concat([held, piece]) : piece;
    const end = bytes.length - (isLast ? 0 : unfinished(bytes));
    held = bytes.subarray(end);
    const text = decode(bytes.subarray(0, end));
    const hasMark = isAtStart && text.startsWith('\uFEFF');
    isAtStart &&= text === '';
    return hasMark ? text.slice(1) : text;
  };
}

/** A character has at most four bytes, so one that is cut begins in the last three. */
const unfinishedUtf8: Unfinished = (bytes) => [1, 2, 3].find((count) => bytes[bytes.length - count] >= 0xc0) ?? 0;

function readUnit(bytes: Buffer, at: number, isBigEndian: boolean): number {
  return isBigEndian ? bytes.readUInt32BE(at) : bytes.readUInt32LE(at);
}

/** Converts to UTF-16, since Node has no decoder for UTF-32. An invalid or cut character becomes U+FFFD. */
function decodeUtf32(bytes: Buffer, isBigEndian: boolean): string {
  const units = Buffer.allocUnsafe(bytes.length + 2);
  let length = 0;
  for (let at = 0; at < bytes.length; at += 4) {
    const isWhole = at + 4 <= bytes.length;
    const code = isWhole ? readUnit(bytes, at, isBigEndian) : REPLACEMENT_CHARACTER;
    const isCharacter = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
    if (isCharacter && code > 0xffff) length += units.write(String.fromCodePoint(code), length, 'utf16le');
    else length = units.writeUInt16LE(isCharacter ? code : REPLACEMENT_CHARACTER, length);
  }
  return units.toString('utf16le', 0, length);
}
