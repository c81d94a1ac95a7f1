import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** What RFC 9659 allows on the web. The decoder would allocate whatever a frame asks for. */
const MAX_WINDOW = 8 * 1024 * 1024;
/** The decoder moves its whole window for each block, so a flood of tiny blocks must not go on for long. */
const FREE_BLOCKS = 4096;
const BYTES_PER_FURTHER_BLOCK = 4096;

/** Inflates Zstandard, which Node 20 cannot. It takes the options of `node:zlib`, and fails as that does. */
export function unzstdSync(data: Buffer, options: { maxOutputLength: number; finishFlush?: number }): Buffer {
  const { Decompress } = require('fzstd') as typeof import('fzstd');
  checkWindows(data);

  const blocks: Uint8Array[] = [];
  let size = 0;
  const stream = new Decompress((block) => {
    size += block.length;
    if (size > options.maxOutputLength) {
      throw Object.assign(new RangeError('The output is too large'), { code: 'ERR_BUFFER_TOO_LARGE' });
    }
    blocks.push(block);
    if (blocks.length > FREE_BLOCKS + size / BYTES_PER_FURTHER_BLOCK) throw new Error('Too many tiny blocks');
  });
  stream.push(data, options.finishFlush === undefined);
  return Buffer.concat(blocks);
}

/** Walks the frames (RFC 8878, section 3.1) and refuses one whose window is too large. */
function checkWindows(data: Buffer): void {
  for (let at = 0; at + 6 <= data.length; ) {
    const isSkippable = data[at + 3] === 0x18;
    if (isSkippable) {
      at += 8 + data.readUInt32LE(at + 4);
      continue;
    }

    const descriptor = data[at + 4];
    const isOneSegment = (descriptor & 0x20) !== 0;
    const sizeAt = at + (isOneSegment ? 5 : 6) + [0, 1, 2, 4][descriptor & 3];
    const sizeLength = [Number(isOneSegment), 2, 4, 8][descriptor >> 6];
    const window = isOneSegment
      ? data.subarray(sizeAt, sizeAt + sizeLength).reduceRight((size, byte) => size * 256 + byte, 0)
      : 2 ** (10 + (data[at + 5] >> 3)) * (1 + (data[at + 5] & 7) / 8);
    if (window > MAX_WINDOW) throw new Error('The window is too large');

    at = sizeAt + sizeLength;
    for (let isLast = false; !isLast && at + 3 <= data.length; ) {
      const header = data.readUIntLE(at, 3);
      const isRun = (header & 6) === 2;
      isLast = (header & 1) === 1;
      at += 3 + (isRun ? 1 : header >> 3);
    }
    const hasChecksum = (descriptor & 4) !== 0;
    if (hasChecksum) at += 4;
  }
}
