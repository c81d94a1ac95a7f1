import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { type Crawler, type SpiderClass, toError } from '@dragline/core';
import { escapeControlCharacters, Ledger } from '@dragline/core/internal';
import type { CrawlFlags } from '../command-line/crawl-flags.js';
import { type CliContext, EXIT } from '../context.js';
import { foreground } from '../shell/inspect-response.js';
import { type CommandOptions, createCrawler } from './create-crawler.js';
import { StopSignals } from './stop-signals.js';

/** With more requests than this in flight, so much survives each garbage collection that frequent ones cost time. */
const MAX_REQUESTS_FOR_SMALL_HEAP = 64;

/** Runs a spider as a command, and returns the exit code. */
export async function runCrawl(
  spiderClass: SpiderClass,
  flags: CrawlFlags,
  context: CliContext,
  options: CommandOptions = {},
): Promise<number> {
  return runCrawler(await createCrawler(spiderClass, flags, context, options));
}

/** Runs a crawl in the foreground, where Ctrl-C stops it, and returns the exit code. */
export async function runCrawler(crawler: Crawler): Promise<number> {
  tuneHeap(crawler.settings.get('CONCURRENT_REQUESTS'));
  const stopSignals = new StopSignals(crawler);
  const stopCatching = catchUnhandledErrors(crawler);
  foreground.crawler = crawler;
  try {
    const { failures } = await crawler.crawl();
    // Node reports a rejection that `closed()` left unawaited only at the end of the turn.
    await nextTurn();
    printFailuresIfLogIsHidden(crawler, failures);
    if (failures.length > 0) return EXIT.failed;
    return stopSignals.wasInterrupted ? EXIT.interrupted : EXIT.ok;
  } catch (error) {
    throw withoutSecrets(toError(error), crawler);
  } finally {
    foreground.crawler = undefined;
    stopSignals.close();
    stopCatching();
  }
}

/**
 * Makes V8 collect garbage sooner. A crawl keeps little, but its garbage holds on to bodies outside the heap, which V8
 * hardly counts. By default it peaks at half as much memory again and is no faster. Only the command line does this,
 * because the process is its own, and only if the user has not set these flags.
 */
function tuneHeap(concurrentRequests: number): void {
  if (concurrentRequests > MAX_REQUESTS_FOR_SMALL_HEAP) return;
  if (/semi.space|heap.growing/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`)) return;
  setFlagsFromString('--heap-growing-percent=30');
  setFlagsFromString('--semi-space-growth-factor=1');
}

/**
 * Hands the crawl the errors at which Node would end the process, and so lose the feeds. Returns the function that
 * removes the listeners.
 */
function catchUnhandledErrors(crawler: Crawler): () => void {
  const onRejection = (error: unknown) => {
    crawler.stats.incValue('unhandled_rejection_count');
    Ledger.of(crawler).countStray(toError(error), 'a promise that nothing awaited');
    crawler.logger.error('A promise was rejected and nothing awaited it', { error });
  };
  const onException = (error: Error) => {
    crawler.fail(error);
    crawler.engine.stop('uncaught_exception');
  };
  process.on('unhandledRejection', onRejection).on('uncaughtException', onException);
  return () => process.off('unhandledRejection', onRejection).off('uncaughtException', onException);
}

function printFailuresIfLogIsHidden({ settings, logger }: Crawler, failures: readonly Error[]): void {
  const isLogOnScreen = settings.get('LOG_ENABLED') && settings.get('LOG_FILE') === null;
  if (isLogOnScreen) return;
  for (const { message } of failures) process.stderr.write(`${escapeControlCharacters(logger.redact(message))}\n`);
}

/** Redacts an error in place, because the code that will print it does not know the crawl's secrets. */
function withoutSecrets(error: Error, crawler: Crawler): Error {
  for (const link of [error, error.cause]) {
    if (!(link instanceof Error)) continue;
    for (const key of ['message', 'stack'] as const) {
      Reflect.defineProperty(link, key, { value: crawler.logger.redact(link[key] ?? '') });
    }
  }
  return error;
}
