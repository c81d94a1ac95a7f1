import { hash } from 'node:crypto';
import { type Crawler, DraglineError } from '@dragline/core';
import { type ArgumentHashes, hashArguments } from '@dragline/core/internal';
import type { JobStore } from './job-store.js';

const FORMAT = 2;

/** What a job is, and how far it has come. */
export interface Header {
  readonly version: typeof FORMAT;
  readonly spider: string;
  /** A hash of the spider's `startUrls`. */
  readonly startUrls: string;
  /** A hash of each argument that the job began with. Format 1 did not keep them. */
  readonly args: ArgumentHashes | null;
  /** How far `start()` has come. `failed` means that it ended, but a pipeline or a feed failed on some of its items. */
  readonly start: 'unfinished' | 'done' | 'failed';
  /** Whether an unfinished `start()` was waiting at a `yield`, with none of its code run since. */
  readonly isStartAtYield: boolean;
  /**
   * Decides what the next run does.
   * - `open`: it resumes the job.
   * - `failed`: it resumes the job, and queues its failed requests again.
   * - `finished`: it does nothing.
   * - `void`: it starts afresh, because no request of this job worked.
   */
  readonly stage: 'open' | 'failed' | 'finished' | 'void';
  /** When its last run left nothing to request or deliver, in Unix milliseconds. It may have failed all the same. */
  readonly endedAt: number | null;
  /** Why the run that finished the job failed, if running it again would not help. */
  readonly failure: string | null;
  /** Whether the job began in format 1, where a result's key was only its content. */
  readonly hasOldDigests: boolean;
}

interface HeaderV1 {
  readonly version: 1;
  readonly spider: string;
  readonly startUrls: string;
  readonly isStartDone: boolean;
  readonly isFinished: boolean;
}

/** The header of a job that begins with this crawl. */
export function newHeader({ spider, args }: Crawler): Header {
  return {
    version: FORMAT,
    spider: spider.name,
    startUrls: hash('sha1', spider.startUrls.join('\n')),
    args: hashArguments(args),
    start: 'unfinished',
    isStartAtYield: false,
    stage: 'open',
    endedAt: null,
    failure: null,
    hasOldDigests: false,
  };
}

/** Reads the header in the current format. Returns `undefined` if the store holds no job yet. */
export function readHeader(store: JobStore): Header | undefined {
  const text = store.text(['job']);
  if (text === undefined) return undefined;
  const header: Header | HeaderV1 = JSON.parse(text);
  if (header.version === FORMAT) return header;
  if (header.version === 1) return migrate(header);
  const { version } = header as { version: unknown };
  const message = `The job in ${store.folder} has format ${version}, from a later Dragline. Upgrade to resume it.`;
  throw new DraglineError('UNKNOWN_FORMAT', message);
}

function migrate({ spider, startUrls, isStartDone, isFinished }: HeaderV1): Header {
  return {
    version: FORMAT,
    spider,
    startUrls,
    args: null,
    start: isStartDone ? 'done' : 'unfinished',
    isStartAtYield: false,
    stage: isFinished ? 'finished' : 'open',
    // Format 1 did not keep the time, so it counts as long ago.
    endedAt: isFinished ? 0 : null,
    failure: null,
    hasOldDigests: true,
  };
}
