import { findByteOrderMark } from './byte-order-marks.js';
import { type StreamDecoder, unicodeDecoder } from './unicode-decoder.js';

/**
 * A decoder for a text file that a user wrote, however the editor saved it: Notepad adds a byte order mark, and
 * PowerShell writes UTF-16. A file in a code page cannot be read for certain, so it causes a process warning.
 */
export function textFileDecoder(path: string, head: Buffer): StreamDecoder {
  let hasWarned = false;
  return unicodeDecoder(findByteOrderMark(head) ?? encodingByZeros(head), ({ warning }) => {
    if (!hasWarned) process.emitWarning(`${path}: ${warning} Save the file as UTF-8.`, 'DraglineWarning');
    hasWarned = true;
  });
}

/** The text of a whole file, by {@link textFileDecoder}. */
export function decodeTextFile(path: string, bytes: Buffer): string {
  return textFileDecoder(path, bytes)(bytes, true);
}

/** Code, settings and lists begin with ASCII, which has a zero beside each character in UTF-16. */
function encodingByZeros([first, second]: Buffer): string {
  if (first > 0 && second === 0) return 'utf-16le';
  return first === 0 && second > 0 ? 'utf-16be' : 'utf-8';
}
