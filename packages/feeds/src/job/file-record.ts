import { hash } from 'node:crypto';
import { existsSync } from 'node:fs';
import type { ExporterState } from '@dragline/exporters';
import type { Delivery } from '../delivery/delivery.js';
import { SpoolFile } from '../output/spool-file.js';
import type { Clock } from '../planning/uri-template.js';

/** How far a file had come at a commit. */
export interface FileMark {
  readonly size: number;
  /** A hash of the last bytes, which tells this file from another that has taken its place. */
  readonly tail: string;
  /** The destination, if it is written in place. */
  readonly inPlace: string | undefined;
  readonly expected: Delivery['expected'];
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
  /** Format 1 lacks it: there, every loss is final. */
  readonly isLossFinal?: boolean;
  readonly files: readonly FileRecord[];
}

const TAIL_BYTES = 256;

export const hashTail = (bytes: Buffer) => hash('sha1', bytes.subarray(-TAIL_BYTES));

export function tailOf(file: SpoolFile, end: number, start = 0): string {
  return hashTail(file.read(Math.max(start, end - TAIL_BYTES), end));
}

/** Puts on the disk all that has been written, and marks the place. */
export function markFile(file: SpoolFile): Pick<FileMark, 'size' | 'tail'> {
  file.sync();
  return { size: file.size, tail: tailOf(file, file.size) };
}

/**
 * Throws unless the file still holds what it held at the mark. If `beforeCut` is given, what has come since is removed
 * once that has run.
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
