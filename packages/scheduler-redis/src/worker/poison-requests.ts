import type { Clearance } from '../frontier/operations.js';
import type { CrawlJob } from '../queue/queue-entry.js';

/*
 * Finds the request that kills its workers.
 *
 * BullMQ counts how often a job has stalled, but all the jobs of a dead worker stall together. So a request that has
 * been under way at two deaths is a suspect, and is made alone. It is guilty if its worker then dies in its callback.
 * A kill from outside mostly finds a worker waiting for a download, so there it takes more deaths.
 */

const DEATHS_OF_A_SUSPECT = 2;
const MAX_DEATHS = 5;

export interface Suspicion {
  readonly deaths: number;
  readonly verdict: 'innocent' | 'suspect' | 'guilty';
}

export function suspicionOf(
  job: CrawlJob,
  { lostAt, alone }: Extract<Clearance, { verdict: 'go' | 'no slot' }>,
): Suspicion {
  if (job.data.task) return { deaths: 0, verdict: 'innocent' };
  const wasUnderWay = lostAt !== undefined && lostAt !== 'kept' && job.stalledCounter > 0;
  const deaths = (job.data.deaths ?? 0) + (wasUnderWay ? job.stalledCounter : 0);
  const isGuilty = wasUnderWay && (alone === 'callback' || (alone === 'download' && deaths >= MAX_DEATHS));
  if (isGuilty) return { deaths, verdict: 'guilty' };
  return { deaths, verdict: deaths >= DEATHS_OF_A_SUSPECT ? 'suspect' : 'innocent' };
}
