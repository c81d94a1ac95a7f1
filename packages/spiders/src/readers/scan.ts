import { invalidFeed } from './feed-text.js';

/** Half of Node's longest string, as a record may be read twice as far as it goes. */
const MAX_RECORD_LENGTH = 250_000_000;

/** Reads what it can from the front of some text, and returns how much that was. `isLast` says that no more will come. */
export type Reader<T> = (text: string, isLast: boolean) => Generator<T, number>;

/** Feeds chunks to a reader, carrying over what it left unread. */
export function* scan<T>(chunks: Iterable<string>, read: Reader<T>): Generator<T> {
  let text = '';
  let needed = 0;
  for (const chunk of chunks) {
    text += chunk;
    if (text.length < needed) continue;
    text = text.slice(yield* read(text, false));
    if (text.length > MAX_RECORD_LENGTH)
      throw invalidFeed(`A part of the feed has no end within ${MAX_RECORD_LENGTH} characters.`);
    // Waiting for twice as much keeps the rereading of a huge record linear.
    needed = text.length * 2;
  }
  yield* read(text, true);
}
