import type { Logger } from '@dragline/core';
import { type Cause, counted, freshAttempt, isStopping } from '@dragline/core/internal';
import type { Enqueuer } from '../frontier/enqueuer.js';
import type { WorkerContext } from '../worker/context.js';
import { timeOf } from './queue-entry.js';

const ENTRIES_AT_ONCE = 100;
const MAX_FAILURE_LENGTH = 2000;

/** The reason that BullMQ keeps with a failed entry, and its tools show. */
export function describeFailure({ kind, message }: Cause, logger: Logger): string {
  // The buffer replaces half a surrogate pair, which Redis's JSON parser would refuse.
  return Buffer.from(logger.redact(`${kind}: ${message}`).slice(0, MAX_FAILURE_LENGTH)).toString();
}

/** The inverse of {@link describeFailure}. */
export function readFailure(text: string): Cause {
  const [kind, ...message] = text.split(': ');
  return { kind, message: message.join(': ') };
}

/**
 * Clears BullMQ's failed set, and returns whether it got to the end.
 *
 * Entries from before `crawlStartedAt` belong to an earlier crawl of this name, and are discarded. Those from then
 * until `retryBefore` are queued again. Later ones have failed in this run, and stay.
 */
export async function clearFailed(
  worker: WorkerContext,
  enqueuer: Enqueuer,
  crawlStartedAt: number,
  retryBefore: number,
): Promise<boolean> {
  const { crawler, queue, codec, totals, logger, frontier } = worker;
  const isOfThisCrawl = (id: string) => timeOf(id) >= crawlStartedAt;
  const ids = (await queue.failedIds()).filter((id) => timeOf(id) < retryBefore);
  const retries = ids.filter(isOfThisCrawl).length;
  if (retries > 0) logger.info(`Trying ${counted(retries, 'failed request')} again`);

  const clear = async (id: string) => {
    const entry = isOfThisCrawl(id) ? await queue.get(id) : undefined;
    if (entry && !entry.data.task) {
      const request = codec.decode(freshAttempt(entry.data.request));
      if (await enqueuer.retry(request, id)) totals.countRetried(request.url, readFailure(entry.failedReason ?? ''));
      // The failed entry is the only copy of the request until Redis has confirmed the new one.
      if (!(await frontier.sync(totals.publish()))) return false;
    }
    return queue.remove(id);
  };
  for (let at = 0; at < ids.length; at += ENTRIES_AT_ONCE) {
    if (isStopping(crawler)) return false;
    const cleared = await Promise.all(ids.slice(at, at + ENTRIES_AT_ONCE).map(clear));
    if (cleared.includes(false)) return false;
  }
  return true;
}
