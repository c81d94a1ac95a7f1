import type { Logger } from '@dragline/core';
import { type Cause, counted, freshAttempt, isStopping } from '@dragline/core/internal';
import type { Intake } from '../frontier/enqueuer.js';
import type { Worker } from '../worker/context.js';
import { timeOf } from './queue-entry.js';

const JOBS_AT_ONCE = 100;
const MAX_FAILURE_LENGTH = 2000;

/** The reason that BullMQ keeps with a failed job, and its tools show. */
export function describeFailure({ kind, message }: Cause, logger: Logger): string {
  // Through a buffer, since Redis's JSON reader refuses half a surrogate pair.
  return Buffer.from(logger.redact(`${kind}: ${message}`).slice(0, MAX_FAILURE_LENGTH)).toString();
}

export function readFailure(text: string): Cause {
  const [kind, ...message] = text.split(': ');
  return { kind, message: message.join(': ') };
}

/**
 * Empties BullMQ's failed set. The jobs of an earlier crawl of this name are dropped, and with `retriesBefore` those
 * older than that time are queued again. Tells whether it got to the end.
 */
export async function clearFailed(
  worker: Worker,
  intake: Intake,
  born: number,
  retriesBefore = born,
): Promise<boolean> {
  const { crawler, jobs, codec, totals, logger, frontier } = worker;
  const ids = (await jobs.failedIds()).filter((id) => timeOf(id) < retriesBefore);
  const retries = ids.filter((id) => timeOf(id) >= born).length;
  if (retries > 0) logger.info(`Trying ${counted(retries, 'failed request')} again`);

  const clear = async (id: string) => {
    const job = timeOf(id) >= born ? await jobs.get(id) : undefined;
    if (job && !job.data.task) {
      const request = codec.decode(freshAttempt(job.data.request));
      if (await intake.retry(request, id)) totals.countRetried(request.url, readFailure(job.failedReason ?? ''));
      if (!(await frontier.sync(totals.publish()))) return false;
    }
    return jobs.remove(id);
  };
  for (let at = 0; at < ids.length; at += JOBS_AT_ONCE) {
    if (isStopping(crawler)) return false;
    const cleared = await Promise.all(ids.slice(at, at + JOBS_AT_ONCE).map(clear));
    if (cleared.includes(false)) return false;
  }
  return true;
}
