import { DownloadError } from '@dragline/core';
import type { Session } from './session.js';

const READ_SIZE = 64 * 1024;
/** One read at a time would move only 64 KiB for each round trip. */
const READS_IN_FLIGHT = 32;

/** Yields an open file's bytes from `start` to `size`, or to its end if the server reports no size. */
export async function* readFile(session: Session, handle: Buffer, start: number, size = Infinity) {
  async function read(position: number): Promise<Buffer> {
    const buffer = Buffer.allocUnsafe(Math.min(READ_SIZE, size - position));
    let filled = 0;
    // A server may send less than it is asked for.
    while (filled < buffer.length) {
      const count = await session.ask<number>((sftp, done) =>
        sftp.read(handle, buffer, filled, buffer.length - filled, position + filled, done),
      );
      if (count === 0) break;
      filled += count;
    }
    return buffer.subarray(0, filled);
  }

  const reads: Promise<Buffer>[] = [];
  let asked = start;
  for (let position = start; position < size; ) {
    while (asked < size && reads.length < READS_IN_FLIGHT) {
      const reading = read(asked);
      asked += READ_SIZE;
      // A failed read throws when it is awaited below. One that is never awaited must not be an unhandled rejection.
      reading.catch(() => {});
      reads.push(reading);
    }
    const data = await (reads.shift() as Promise<Buffer>);
    position += data.length;
    if (data.length > 0) yield data;
    const hasEndedEarly = data.length < READ_SIZE && position < size;
    if (!hasEndedEarly) continue;
    if (size === Infinity) return;
    throw new DownloadError('RESPONSE_TRUNCATED', `the file ended after ${position} of its ${size} bytes`);
  }
}
