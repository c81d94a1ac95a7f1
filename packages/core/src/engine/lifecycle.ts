import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Lifecycle } from '../components.js';
import type { Crawler } from '../crawler.js';
import { DownloadHandlers } from '../download/handlers.js';
import { CloseSpider, DraglineError, SettingsError, toError } from '../errors.js';
import { Verdict, type View } from '../report/verdict.js';
import { MemoryScheduler } from '../scheduler/memory-scheduler.js';
import type { Scheduler } from '../scheduler/scheduler.js';
import type { ExecutionEngine } from './execution-engine.js';
import { buildParts } from './parts.js';

const START_FAILED = 'start_failed';

/** Runs a crawl from its first hook to its last, and returns the close reason. */
export async function runCrawl(crawler: Crawler, engine: ExecutionEngine): Promise<string> {
  const { spider, stats } = crawler;
  await stats.openSpider(spider);
  let reason = START_FAILED;
  try {
    reason = await runComponents(crawler, engine);
    return reason;
  } finally {
    await closeSafely(crawler, stats, () => stats.closeSpider(spider, reason));
  }
}

/** Opens a crawl's components, runs the engine, and closes what was opened in reverse order. */
async function runComponents(crawler: Crawler, engine: ExecutionEngine): Promise<string> {
  const { spider, signals, stats, logger, checkpoints } = crawler;
  const handlers = new DownloadHandlers(crawler);
  const verdict = Verdict.of(crawler);
  const opened: Lifecycle[] = [];
  const startedAt = performance.now();
  stats.setValue('start_time', new Date());

  let reason = START_FAILED;
  try {
    const parts = await buildParts(crawler, engine, handlers);
    engine.attach(parts);
    if (crawler.settings.get('SCHEDULER_RETRY_FAILED') && parts.scheduler.constructor === MemoryScheduler) {
      throw new SettingsError('--retry-failed needs the JOBDIR or SCHEDULER_URL of the crawl whose requests failed.');
    }
    for (const component of parts.components) {
      await component.openSpider?.(spider);
      opened.unshift(component);
    }
    // Commit what the components found on opening, such as the size of a feed, before any item is exported.
    await checkpoints.commit();
    logger.info(`Spider opened: ${spider.name}`);
    await signals.send('spider_opened', {});
    await signals.send('engine_started', {});

    reason = await engine.run();
    // Node reports a rejection that the last callback left unawaited only at the end of the turn.
    await nextTurn();
    await parts.scheduler.gatherTotals?.();
    verdict.judge(reason, viewOf(parts.scheduler));
  } catch (error) {
    // The scheduler opens first, and may find that an earlier run has left nothing to do.
    const hasNothingToDo = error instanceof CloseSpider && opened.length === 0;
    if (!hasNothingToDo) throw error;
    verdict.judge(error.reason);
    return error.reason;
  } finally {
    for (const component of opened)
      await closeSafely(crawler, component, () => component.closeSpider?.(spider, reason));
    engine.stop(reason, { abort: true });
    await handlers.close();
  }

  stats.setValue('finish_time', new Date());
  stats.setValue('finish_reason', reason);
  stats.setValue('elapsed_time_seconds', Math.round(performance.now() - startedAt) / 1000);
  await closeSafely(crawler, spider, () => spider.closed(reason));
  await signals.send('spider_closed', { reason });
  if (crawler.settings.get('STATS_DUMP')) logger.info('Stats:', stats.getStats());
  logger.info(`Spider closed (${reason})`);
  await signals.send('engine_stopped', {});
  return reason;
}

/** How much of the crawl this process's counts cover. */
function viewOf(scheduler: Scheduler): View {
  if (scheduler.gatherTotals) return 'all workers';
  return scheduler.isShared ? 'own share' : 'only process';
}

/** Records an error in closing as a failure of the crawl, so that the other components, such as feeds, still close. */
async function closeSafely(crawler: Crawler, owner: object, close: () => unknown): Promise<void> {
  try {
    await close();
  } catch (thrown) {
    const cause = toError(thrown);
    const message = `${owner.constructor.name} failed to close: ${cause.message}`;
    crawler.fail(cause instanceof DraglineError ? cause : new DraglineError('CLOSE_FAILED', message, { cause }));
  }
}
