import { invalidDataFile } from './data-file.js';

/** Half of Node's longest string, because the buffer may grow to twice a record's length before it is read again. */
const MAX_RECORD_LENGTH = 250_000_000;

/**
 * Yields the records at the start of a text, and returns how many characters they took. `isLast` says that no more text
 * will come.
 */
export type Reader<T> = (text: string, isLast: boolean) => Generator<T, number>;

/** Passes chunks to a reader, carrying over what it left unread. */
export function* scan<T>(chunks: Iterable<string>, read: Reader<T>): Generator<T> {
  let text = '';
  let needed = 0;
  for (const chunk of chunks) {
    text += chunk;
    if (text.length < needed) continue;
    const consumed = yield* read(text, false);
    text = text.slice(consumed);
    if (text.length > MAX_RECORD_LENGTH) {
      throw invalidDataFile(`A part of the data file has no end within ${MAX_RECORD_LENGTH} characters.`);
    }
    // An unfinished record is read again only when the text has doubled, so that a huge one takes linear time.
    needed = text.length * 2;
  }
  yield* read(text, true);
}
