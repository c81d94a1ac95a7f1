import type { Crawler } from '@dragline/core';
import type { OldExport } from '@dragline/exporters';
import type { FeedStorage } from '@dragline/feed-storages';
import type { BufferedFile } from './buffered-file.js';
import type { FeedPlan } from '../planning/feed-plan.js';
import type { FileMark } from '../job/file-record.js';

/** Where one file of a feed is to go. */
export interface Destination {
  readonly crawler: Crawler;
  readonly plan: FeedPlan;
  readonly uri: string;
  readonly storage: FeedStorage;
}

/** Where one file of a feed is written, and its way from there to the storage. */
export interface Output {
  readonly file: BufferedFile;
  /** The export that the file begins with, if this one is to be added to it. */
  readonly old?: OldExport;
  /** A local file that holds what has been written, if there is one apart from the destination. */
  readonly spoolPath?: string;
  /** Where the file waits for `dragline deliver`, once {@link deliver} has put it there. */
  readonly keptAt?: string | undefined;
  /** If it writes straight to the destination: resolves once that has all that was written, or is `undefined` if it has. */
  settle?(): Promise<void> | undefined;
  /** If a job can cut it back: puts on the disk all that was written, and marks the place. */
  mark?(): FileMark;
  /** Completes the file. Its errors are the system's own. */
  finish(): Promise<void>;
  /** Hands the finished file to the storage. Its errors are fit to be shown, and say where the items are. */
  deliver?(itemCount: number): Promise<void>;
  /** Lets go of a file that could not be finished, and keeps what it holds. */
  abandon(): void;
  /** Leaves the destination as it was found. */
  discard(): Promise<void>;
}
