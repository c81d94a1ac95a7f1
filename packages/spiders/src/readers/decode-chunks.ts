import { createDecoder } from '@dragline/core/internal';

/** Small chunks are cheap to collect, and a cell that is kept retains only the one chunk that it is a slice of. */
const CHUNK_BYTES = 16 * 1024;

/** Decodes a body one chunk at a time, and warns of any bytes that are invalid in its encoding. */
export function* decodeChunks(body: Buffer, encoding: string, warn: (message: string) => void): Generator<string> {
  let strays = 0;
  const decode = createDecoder(encoding, (repaired) => {
    if (strays === 0) warn(`${repaired.warning} If letters look wrong, set "encoding".`);
    strays += repaired.strays;
  });

  let hasWarnedOfLoss = false;
  for (let start = 0; start < body.length; start += CHUNK_BYTES) {
    const text = decode(body.subarray(start, start + CHUNK_BYTES), start + CHUNK_BYTES >= body.length);
    const damage: number = hasWarnedOfLoss ? -1 : text.indexOf('\uFFFD');
    if (damage >= 0) {
      hasWarnedOfLoss = true;
      const advice = 'If that is the wrong encoding, set "encoding".';
      warn(`Read as ${encoding}, the feed has lost characters, first in ${around(text, damage)}. ${advice}`);
    }
    yield text;
  }
  if (strays > 1) warn(`In all, ${strays} bytes were not UTF-8.`);
}

const around = (text: string, at: number) => JSON.stringify(text.slice(Math.max(0, at - 20), at + 20));
