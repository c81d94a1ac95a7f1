import type { SerializedRequest } from '@dragline/core';
import type { Job } from 'bullmq';

/** Work that is no request: reading `start()`, and queueing or dropping the failed requests. */
export type Task = 'start' | 'retry' | 'discard';

interface RequestData {
  readonly task?: undefined;
  /** As the value codec wrote it. */
  readonly request: SerializedRequest;
  /** Its place in the frontier, in case it goes back. */
  readonly host: string;
  readonly rank: string;
  /** How many workers died on it before it last went back. */
  readonly deaths?: number;
}

/** What a BullMQ job holds. */
export type JobData = RequestData | { readonly task: Task };
export type CrawlJob = Job<JobData> & { readonly id: string };

/** A download slot's key as the frontier knows it: on one line, and with no half of a surrogate pair. */
export function hostOf(key: string): string {
  return JSON.stringify(key).slice(1, -1);
}

/** Reads an entry of the frontier's queue, which lua/queue.lua describes. */
export function readEntry(entry: string): JobData {
  const [host, rank, note, request] = entry.split('\n');
  if (request === '') return { task: host as Task };
  return { request: JSON.parse(request), host, rank, deaths: Number(note) || undefined };
}

export function writeEntry(data: JobData, deaths: number): string {
  const lines = data.task
    ? [data.task, '', '', '']
    : [data.host, data.rank, deaths || '', JSON.stringify(data.request)];
  return lines.join('\n');
}

/** When the frontier gave out a job's id, in Unix milliseconds by Redis's clock. */
export function timeOf(jobId: string): number {
  return Number(jobId.slice(1)) / 1000;
}
