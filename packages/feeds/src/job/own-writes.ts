import { closeSync, createReadStream, createWriteStream, openSync, readFileSync, statSync, writeSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { withCommas } from '@dragline/core/internal';
import { claimName } from '../names.js';
import { SpoolFile } from '../outputs/spool-file.js';
import type { FeedHost } from '../writing/open-writer.js';
import { hashTail, tailOf } from './file-record.js';

/** The last write that a job began, to a file that it appends to directly. */
interface Write {
  readonly version: 1;
  readonly start: number;
  readonly end: number;
  /** The hash of its last bytes, which tells whether it was made. */
  readonly tail: string;
}

/** Each note is padded to this length, so that it overwrites the whole of the one before. */
const NOTE_LENGTH = 128;

/** Notes each write before it is made, so that after a kill the job can tell its own lines from those of others. */
export class OwnWrites {
  #file: number | undefined;

  constructor(notePath: string) {
    this.#file = openSync(notePath, 'w', 0o600);
  }

  note(start: number, bytes: Buffer): void {
    const write: Write = { version: 1, start, end: start + bytes.length, tail: hashTail(bytes) };
    if (this.#file !== undefined) writeSync(this.#file, JSON.stringify(write).padEnd(NOTE_LENGTH), 0);
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }
}

/** Call it before a file is cut back to `committed` bytes. It copies aside whatever the job did not write itself. */
export async function saveForeignLines(host: FeedHost, path: string, committed: number, notePath: string) {
  const start = Math.max(committed, endOfOwnWrites(path, notePath));
  const { size, mode } = statSync(path);
  if (size <= start) return;
  const copy = await claimName(
    (suffix) => `${path}${suffix}.cut`,
    (name) => writeFile(name, '', { flag: 'wx', mode }),
  );
  await pipeline(createReadStream(path, { start }), createWriteStream(copy, { flush: true }));
  host.logger.warning(
    `${path} ends with ${withCommas(size - start)} bytes that the job has no record of writing. ` +
      `The file is cut back to the job's last commit, and those lines are saved in ${copy}.`,
  );
}

function endOfOwnWrites(path: string, notePath: string): number {
  let last: Write;
  try {
    last = JSON.parse(readFileSync(notePath, 'utf8'));
  } catch {
    // No write was noted.
    return 0;
  }
  const file = new SpoolFile(path, () => {});
  const wasMade = file.size >= last.end && tailOf(file, last.end, last.start) === last.tail;
  file.abandon();
  return wasMade ? last.end : last.start;
}
