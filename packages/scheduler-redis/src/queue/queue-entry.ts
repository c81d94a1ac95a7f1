import type { SerializedRequest } from '@dragline/core';
import type { Job } from 'bullmq';

/** An entry that is not a request: run `start()`, queue the failed requests again, or discard them. */
export type Task = 'start' | 'retry' | 'discard';

interface RequestData {
  readonly task?: undefined;
  /** As the value codec wrote it. */
  readonly request: SerializedRequest;
  /** Its position in the frontier, in case it is given back. */
  readonly host: string;
  readonly rank: string;
  /** How many workers died on it before it was last given back. */
  readonly deaths?: number;
}

/** What a queue entry holds. */
export type EntryData = RequestData | { readonly task: Task };
/** What BullMQ calls a job. In Dragline that word means a resumable crawl. */
export type QueueEntry = Job<EntryData> & { readonly id: string };

/** A download slot's key as the frontier knows it: on one line, and with no half of a surrogate pair. */
export function hostOf(key: string): string {
  return JSON.stringify(key).slice(1, -1);
}

/** Reads a member of the frontier's sorted set. lua/queue.lua describes its four lines. */
export function parseMember(member: string): EntryData {
  const [host, rank, note, request] = member.split('\n');
  if (request === '') return { task: host as Task };
  return { request: JSON.parse(request), host, rank, deaths: Number(note) || undefined };
}

export function formatMember(data: EntryData, deaths: number): string {
  const lines = data.task
    ? [data.task, '', '', '']
    : [data.host, data.rank, deaths || '', JSON.stringify(data.request)];
  return lines.join('\n');
}

/** When the frontier made an entry's id, in Unix milliseconds by Redis's clock. An id is `j` and microseconds. */
export function timeOf(entryId: string): number {
  return Number(entryId.slice(1)) / 1000;
}
