import type { Crawler } from '@dragline/core';
import type { OldExport } from '@dragline/exporters';
import type { FeedStorage } from '@dragline/feed-storages';
import type { FileMark } from '../job/file-record.js';
import type { FeedPlan } from '../planning/feed-plan.js';
import type { BufferedFile } from './buffered-file.js';

/** Where one file of a feed is to go. */
export interface Destination {
  readonly crawler: Crawler;
  readonly plan: FeedPlan;
  readonly uri: string;
  readonly storage: FeedStorage;
}

/** How one file of a feed is written, and how it gets from there to the storage. */
export interface Output {
  readonly file: BufferedFile;
  /** The old export that the file begins with, if the new items are to be appended to one. */
  readonly old?: OldExport;
  /** A local file that holds what has been written, if there is one apart from the destination. */
  readonly spoolPath?: string;
  /** Where the file waits for `dragline deliver`, once {@link deliver} has put it there. */
  readonly keptAt?: string | undefined;
  /**
   * Only for an output that writes directly to its destination. Resolves once the destination has all that was
   * written, or returns `undefined` if it has already.
   */
  drain?(): Promise<void> | undefined;
  /** Only for a file that a job can cut back, which a stream is not. Syncs it, and returns its state. */
  mark?(): FileMark;
  /** Completes the file. It throws raw system errors, which the caller must explain. */
  finish(): Promise<void>;
  /** Hands the finished file to the storage. Its errors are fit to be shown, and say where the items are. */
  deliver?(itemCount: number): Promise<void>;
  /** Closes the file without finishing it, and keeps what it holds. */
  abandon(): void;
  /** Leaves the destination as it was found. */
  discard(): Promise<void>;
}
