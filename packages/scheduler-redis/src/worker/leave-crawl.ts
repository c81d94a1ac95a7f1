import { counted, Ledger, Verdict } from '@dragline/core/internal';
import type { StatTotals } from '../frontier/operations.js';
import type { WorkerContext } from './context.js';

/** Leaves the crawl, finishes it if this is its last worker and nothing is left, and logs its state. */
export async function leave(worker: WorkerContext, crawl: string): Promise<void> {
  const { crawler, frontier, logger } = worker;
  const workers = await frontier.ask({
    type: 'leave',
    gaveItems: Ledger.of(crawler).run.fields.items > 0,
    hasFailed: crawler.failures.length > 0,
    isVoid: Verdict.of(crawler).hasNothingWorked,
  });
  if (workers === false) return;
  if (workers > 0) return logger.info(`Left the crawl "${crawl}". Workers still in it: ${workers}`);

  const undone = frontier.last?.undone ?? 0;
  const ending = await finish(worker);
  if (ending === undefined) {
    const left = undone > 0 ? `has ${undone} requests left` : 'is not finished';
    return logger.warning(`The crawl "${crawl}" ${left}. Start a worker to go on with it`);
  }
  const shown = crawler.settings.get('STATS_DUMP') ? Object.entries(ending.stats).sort() : [];
  logger.info(`The crawl "${crawl}" is finished. Totals of all workers:`, Object.fromEntries(shown));
  if (ending.failed === 0) return;
  logger.info(crawler.failures.length > 0 ? 'The same command tries again what failed.' : adviseRetry(ending.failed));
}

export function adviseRetry(failed: number): string {
  return `To try its ${counted(failed, 'failed request')} again, add --retry-failed.`;
}

/** Marks the crawl as finished and removes its keys. Returns `undefined` if the crawl has work left. */
async function finish(worker: WorkerContext): Promise<{ stats: StatTotals; failed: number } | undefined> {
  const { crawler, frontier, queue, connection } = worker;
  const changes = frontier.last?.changes;
  const counts = await queue.count();
  if (changes === undefined || counts === undefined) return undefined;
  const seconds = crawler.settings.get('SCHEDULER_FORGET_AFTER');
  const forgetAfter = seconds === null ? undefined : Math.round(seconds * 1000);
  const record = await frontier.ask({ type: 'finish', changes, ...counts, forgetAfter });
  if (!record) return undefined;

  if (counts.failed === 0) await queue.erase();
  const expiry = record.forgetAfter;
  if (expiry !== undefined) {
    // The script set an expiry of at least one lease, to cover the erasing above. If this fails, that one applies.
    const expire = (key: string) => connection.client.pexpire(`${connection.prefix}:${key}`, expiry);
    await Promise.allSettled(['stats', 'crawl'].map(expire));
  }
  return { stats: record.stats, failed: counts.failed };
}
