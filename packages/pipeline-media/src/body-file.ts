import { createReadStream, createWriteStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import type { Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { DraglineError, type Response } from '@dragline/core';

const DECODERS = new Map<string, () => Transform>([
  ['gzip', createUnzip],
  ['x-gzip', createUnzip],
  ['deflate', createUnzip],
  ['br', createBrotliDecompress],
]);

/** Returns the path of a file with a response's decoded body. `file` is where the request asked to stream it. */
export async function bodyFile(response: Response, file: string, maxSize: number): Promise<string> {
  // The cache, or a handler of the user's, may answer in memory all the same.
  if (!response.flags.includes('downloaded_to_file')) {
    await writeFile(file, response.body);
    return file;
  }

  const coding = response.headers.get('Content-Encoding')?.trim().toLowerCase() || 'identity';
  // Some servers label a .gz file as compressed in transit, but the archive itself is what was asked for.
  const isGzipArchive = coding.endsWith('gzip') && /\.t?gz$/i.test(new URL(response.url).pathname);
  if (coding === 'identity' || isGzipArchive) return file;
  const decoder = DECODERS.get(coding);
  if (!decoder) throw new DraglineError('NOT_SUPPORTED', `it came with the unknown Content-Encoding "${coding}"`);

  async function* limit(chunks: AsyncIterable<Buffer>) {
    let size = 0;
    for await (const chunk of chunks) {
      size += chunk.length;
      if (maxSize > 0 && size > maxSize) {
        throw new DraglineError('TOO_LARGE', `it unpacks to more than DOWNLOAD_MAXSIZE (${maxSize} bytes)`);
      }
      yield chunk;
    }
  }
  const unpacked = `${file}.unpacked`;
  await pipeline(createReadStream(file), decoder(), limit, createWriteStream(unpacked));
  return unpacked;
}
