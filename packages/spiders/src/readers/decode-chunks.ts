import { createDecoder } from '@dragline/core/internal';

/** Small, so that pieces die young in the heap, and a cell that is kept holds little else alive. */
const CHUNK_BYTES = 16 * 1024;

/** A body's text, a piece at a time. Whatever cannot be read in its encoding is warned of. */
export function* decodeChunks(body: Buffer, encoding: string, warn: (message: string) => void): Generator<string> {
  let strays = 0;
  const decode = createDecoder(encoding, (mended) => {
    if (strays === 0) warn(`${mended.warning} If letters look wrong, set "encoding".`);
    strays += mended.strays;
  });

  let isSound = true;
  for (let start = 0; start < body.length; start += CHUNK_BYTES) {
    const text = decode(body.subarray(start, start + CHUNK_BYTES), start + CHUNK_BYTES >= body.length);
    const damage: number = isSound ? text.indexOf('\uFFFD') : -1;
    if (damage >= 0) {
      isSound = false;
      const advice = 'If that is the wrong encoding, set "encoding".';
      warn(`Read as ${encoding}, the feed has lost characters, first in ${around(text, damage)}. ${advice}`);
    }
    yield text;
  }
  if (strays > 1) warn(`In all, ${strays} bytes were not UTF-8.`);
}

const around = (text: string, at: number) => JSON.stringify(text.slice(Math.max(0, at - 20), at + 20));
