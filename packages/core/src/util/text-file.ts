import { createReadStream, readFileSync } from 'node:fs';
import { decodeTextFile, type StreamDecoder, textFileDecoder } from '@dragline/encodings';

const LINE_END = /\r\n?|\n/;

/** The text of a file that a user wrote: UTF-8, UTF-16 or UTF-32, with or without a byte order mark. */
export function readTextFile(path: string): string {
  return decodeTextFile(path, readFileSync(path));
}

/**
 * Each line of a text file, such as a list of seeds, without holding the file in memory. It may have any line ends and
 * a byte order mark, and be in UTF-16, as Notepad, Excel and PowerShell save it.
 *
 * @example
 * ```ts
 * async *start() {
 *   for await (const url of readLines('seeds.txt')) if (url) yield new Request(url);
 * }
 * ```
 */
export async function* readLines(path: string | URL): AsyncGenerator<string> {
  let decode: StreamDecoder | undefined;
  let unfinished = '';
  let endedInCr = false;

  function split(text: string): string[] {
    if (text === '') return [];
    // A CRLF may be split between two chunks.
    const continuesCrLf = endedInCr && text.startsWith('\n');
    const lines = text.slice(continuesCrLf ? 1 : 0).split(LINE_END);
    endedInCr = text.endsWith('\r');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    return lines;
  }

  for await (const bytes of createReadStream(path)) {
    decode ??= textFileDecoder(String(path), bytes);
    yield* split(decode(bytes, false));
  }
  yield* split(decode?.(Buffer.alloc(0), true) ?? '');
  if (unfinished !== '') yield unfinished;
}
