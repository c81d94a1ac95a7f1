import { hash } from 'node:crypto';
import { existsSync } from 'node:fs';
import type { ExporterState } from '@dragline/exporters';
import type { SavedDestinationState } from '../delivery/destination-state.js';
import { SpoolFile } from '../outputs/spool-file.js';
import type { Clock } from '../planning/uri-template.js';

/** The state of an output's file at a commit. */
export interface FileMark {
  readonly size: number;
  /** A hash of the last bytes, which tells this file from another that has replaced it. */
  readonly tail: string;
  /** The path of the destination, if the feed writes to it directly and not to a spool. */
  readonly inPlace: string | undefined;
  /** What the destination must still hold when this file is delivered. */
  readonly expected: SavedDestinationState;
  /** The copy that waits for `dragline deliver`, after a failed check. */
  readonly kept?: string | undefined;
}

/** One file of a feed as a job stores it: all that is needed to go on with it, or to finish and deliver it. */
export interface FileRecord extends FileMark {
  readonly id: number;
  readonly uri: string;
  /** The moment that `%(batch_time)s` stands for. */
  readonly batchTime: number;
  readonly itemCount: number;
  /** `null` before the export has started. */
  readonly exporter: ExporterState | null;
  /** An `open` file takes items, a `full` one is to be delivered, and a `stored` one has been. */
  readonly stage: 'open' | 'full' | 'stored';
}

/** What a job stores of one feed. */
export interface FeedState {
  readonly clock: Clock;
  readonly lastBatchId: number;
  readonly hasLostItem: boolean;
  /** Whether a retry cannot bring back a lost item. Format 1 lacks this, and there every loss is final. */
  readonly isLossFinal?: boolean;
  readonly files: readonly FileRecord[];
}

const TAIL_BYTES = 256;

export const hashTail = (bytes: Buffer) => hash('sha1', bytes.subarray(-TAIL_BYTES));

/** The hash of a file's last bytes before `end`, going back no further than `start`. */
export function tailOf(file: SpoolFile, end: number, start = 0): string {
  return hashTail(file.read(Math.max(start, end - TAIL_BYTES), end));
}

/** Syncs a file to the disk, and returns what a resumed job needs in order to recognize it and cut it back. */
export function syncAndMark(file: SpoolFile): Pick<FileMark, 'size' | 'tail'> {
  file.sync();
  return { size: file.size, tail: tailOf(file, file.size) };
}

/**
 * Throws unless the file still begins with what it held at the mark. If `beforeCut` is given and the file has grown,
 * that is awaited, and then the file is truncated to the mark.
 */
export async function rewindFile(path: string, { size, tail }: FileMark, beforeCut?: () => Promise<void>) {
  if (size === 0 && !existsSync(path)) return;
  const file = existsSync(path) ? new SpoolFile(path, () => {}) : undefined;
  try {
    if (!file || file.size < size || tailOf(file, size) !== tail) {
      const advice = 'Put it back as it was, or start afresh with another JOBDIR';
      throw new Error(`${path} no longer holds the items that the job has written to it. ${advice}`);
    }
    if (!beforeCut || file.size === size) return;
    await beforeCut();
    file.truncate(size);
  } finally {
    file?.abandon();
  }
}
