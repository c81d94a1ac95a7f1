import type { TakeResult } from '../frontier/operations.js';
import type { QueueEntry } from '../queue/queue-entry.js';

const DEATHS_TO_ISOLATE = 2;
const DEATHS_FOR_POISON_DOWNLOAD = 5;

export interface Assessment {
  /** How many workers have died while they were making this request. */
  readonly deaths: number;
  /** Whether to make it as usual, make it with no other in flight, or fail it without making it. */
  readonly handling: 'normal' | 'isolate' | 'poison';
}

/**
 * Finds poison requests: those that crash every worker that makes them.
 *
 * BullMQ counts how often an entry has stalled, but all the entries of a dead worker stall together. So a request that
 * was in flight at two deaths is isolated, and it is poison if its worker then dies in its callback. A kill from
 * outside mostly finds a worker waiting for a download, so a death during the download counts for less.
 */
export function assessEntry(
  entry: QueueEntry,
  { lostAt, alone: isolatedStep }: Extract<TakeResult, { verdict: 'go' | 'no slot' }>,
): Assessment {
  if (entry.data.task) return { deaths: 0, handling: 'normal' };
  const wasInFlight = lostAt !== undefined && lostAt !== 'kept' && entry.stalledCounter > 0;
  const deaths = (entry.data.deaths ?? 0) + (wasInFlight ? entry.stalledCounter : 0);

  const crashedInCallback = isolatedStep === 'callback';
  const keepsCrashingInDownload = isolatedStep === 'download' && deaths >= DEATHS_FOR_POISON_DOWNLOAD;
  if (wasInFlight && (crashedInCallback || keepsCrashingInDownload)) return { deaths, handling: 'poison' };
  return { deaths, handling: deaths >= DEATHS_TO_ISOLATE ? 'isolate' : 'normal' };
}
