import { isUtf8 } from 'node:buffer';
import { findByteOrderMark } from '@dragline/encodings';
import { cannotAppend } from './errors.js';
import type { OldExport } from './export-file.js';
import { TextEncoding } from './text-encoding.js';

/** The two ends of a file that is to be added to. */
export interface OldText {
  /** The encoding in which to append. */
  readonly encoding: TextEncoding;
  /** The start of the file, without its byte order mark. */
  readonly head: string;
  readonly tail: string;
  /** Whether {@link head} is all of the file. */
  readonly isWhole: boolean;
}

/** What a format knows about the encoding of its files. */
export interface EncodingClues {
  /** The encoding that a file without a byte order mark says that it has. */
  readonly declaredIn?: (head: string) => string;
  /** Whether only ASCII will be added, which suits every code page. */
  readonly addsAscii?: boolean;
}

const HEAD_BYTES = 2 ** 20;
/** Enough for any footer and the white space around it. A multiple of every code unit's size. */
const TAIL_BYTES = 4096;

/** Whether a file holds only what `echo > FILE` or Notepad leaves in one that was emptied. */
export function isBlank(old: OldExport): boolean {
  return old.size < TAIL_BYTES && /^\ufeff?[\r\n]*$/.test(old.read(0, old.size).toString());
}

/**
 * Reads an old file in the encoding that it names, unless another was `chosen`. Throws where adding to it would leave
 * a file in two encodings.
 */
export function readOldText(old: OldExport, chosen: TextEncoding | undefined, clues: EncodingClues): OldText {
  const bytes = old.read(0, HEAD_BYTES);
  const encoding = findEncoding(bytes, chosen, clues);
  const head = encoding.decode(bytes).replace(/^\ufeff/, '');

  // Every format here begins with ASCII, which has zero bytes only in UTF-16 and UTF-32.
  const shouldBeWide = encoding.unitSize > 1;
  const looksWide = shouldBeWide ? bytes.includes(0) : /^(.\0|\0.){2}/s.test(head);
  if (looksWide !== shouldBeWide) throw cannotAppend(`It is not in ${encoding.name}.`);
  // The bytes that were read may end within a character, so the sample ends at their last ASCII byte.
  const sample = bytes.subarray(0, bytes.findLastIndex((byte) => byte < 0x80) + 1);
  if (encoding.codec === 'utf-8' && !clues.addsAscii && !isUtf8(sample)) {
    const line = head.slice(0, head.indexOf('\ufffd')).split(/\r\n?|\n/).length;
    throw cannotAppend(`Its line ${line} is not UTF-8. Save it as UTF-8, or set its encoding, such as cp1252.`);
  }

  const tail = encoding.decode(old.read(Math.max(0, old.size - TAIL_BYTES), old.size));
  return { encoding, head, tail, isWhole: old.size <= HEAD_BYTES };
}

/** The encoding that a file names by its byte order mark or its declaration, or else the one to assume. */
function findEncoding(bytes: Buffer, chosen: TextEncoding | undefined, clues: EncodingClues): TextEncoding {
  const assumed = chosen ?? new TextEncoding('utf-8');
  // `utf-16le` becomes `utf-16-le`, which is how the option is documented.
  const fromMark = findByteOrderMark(bytes)?.replace(/[lb]e$/, '-$&');
  const named = fromMark ?? clues.declaredIn?.(assumed.decode(bytes.subarray(0, TAIL_BYTES)));
  return named === undefined || assumed.matches(named) ? assumed : switchEncoding(named, chosen);
}

/** Returns the encoding that the file names. Throws if that contradicts the one that the user chose. */
function switchEncoding(named: string, chosen: TextEncoding | undefined): TextEncoding {
  let encoding: TextEncoding;
  try {
    encoding = new TextEncoding(named);
  } catch {
    throw cannotAppend(`It is in ${named}, which is not a known encoding.`);
  }
  if (!chosen) return encoding;
  // A choice such as `utf-16` leaves the byte order open, so it agrees with a file in either order.
  const leavesOrderOpen = chosen.hasMark && chosen.unitSize > 1;
  if (leavesOrderOpen && chosen.unitSize === encoding.unitSize) return encoding;
  throw cannotAppend(`It is in ${named}, and this export in ${chosen.name}. Set the encoding to match.`);
}
