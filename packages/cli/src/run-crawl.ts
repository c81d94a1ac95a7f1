import { closeSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Crawler, type SpiderClass, toError } from '@dragline/core';
import { defuse, type InternalCrawlerOptions, Ledger } from '@dragline/core/internal';
import { type CliContext, EXIT } from './context.js';
import { type CrawlFlags, settingsFromFlags } from './crawl-options.js';
import { resolvePaths } from './project/paths.js';
import { loadProject } from './project/project.js';
import { foreground } from './shell/inspect-response.js';
import { tuneHeap } from './tune-heap.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Under `npm run` or `npx`, one Ctrl-C comes twice: from the terminal, and passed on by npm. */
const ECHO_MS = process.env.npm_command ? 100 : 0;

/** What a command adds to the options that the project and the flags give. */
export type RunOptions = Pick<InternalCrawlerOptions, 'settings' | 'overrides' | 'args' | 'plugins' | 'isolation'>;

/** Runs a spider as a command, and gives the exit code. */
export async function runCrawl(
  spiderClass: SpiderClass,
  flags: CrawlFlags,
  context: CliContext,
  options: RunOptions = {},
): Promise<number> {
  return runCrawler(await createCrawler(spiderClass, flags, context, options));
}

/** A crawler with the plugins and settings of the project, if there is one, and those of the flags. */
export async function createCrawler(
  spiderClass: SpiderClass,
  flags: CrawlFlags,
  context: CliContext,
  { plugins = [], settings, overrides, args, isolation }: RunOptions = {},
): Promise<Crawler> {
  const project = await loadProject(context);
  const options: InternalCrawlerOptions = {
    plugins: [...project.plugins, ...plugins],
    settings: { ...project.settings, ...settings },
    overrides: { ...overrides, ...settingsFromFlags(flags) },
    args: { ...args, ...flags.arg },
    isolation,
  };
  const crawler = new Crawler(spiderClass, options);
  const givenNames = Object.keys({ ...options.settings, ...crawler.spider.customSettings, ...options.overrides });
  resolvePaths(crawler.settings, givenNames, project.root, context.home);
  return crawler;
}

/** Runs a crawl in the foreground, where Ctrl-C stops it, and gives the exit code. */
export async function runCrawler(crawler: Crawler): Promise<number> {
  tuneHeap(crawler.settings.get('CONCURRENT_REQUESTS'));
  let interruptedAt: number | undefined;
  const interrupt = (signal: string) => {
    if (signal === 'SIGHUP') process.once('exit', closeStandardStreams);
    if (interruptedAt === undefined) {
      interruptedAt = performance.now();
      crawler.logger.info(`Received ${signal}: finishing what is in flight. Send it again to exit at once.`);
      crawler.engine.stop('shutdown');
    } else if (signal !== 'SIGHUP' && performance.now() - interruptedAt >= ECHO_MS) {
      // A terminal that closes sends SIGHUP more than once, and nobody is asking for haste.
      process.exit(EXIT.interrupted);
    }
  };
  // Node would end the process here, and with it the feeds.
  const logStray = (error: unknown) => {
    crawler.stats.incValue('unhandled_rejection_count');
    Ledger.of(crawler).countStray(toError(error), 'a promise that nothing awaited');
    crawler.logger.error('A promise was rejected and nothing awaited it', { error });
  };
  const failOnUncaught = (error: Error) => {
    crawler.fail(error);
    crawler.engine.stop('uncaught_exception');
  };

  for (const signal of STOP_SIGNALS) process.on(signal, interrupt);
  process.on('unhandledRejection', logStray).on('uncaughtException', failOnUncaught);
  foreground.crawler = crawler;
  try {
    const { failures } = await crawler.crawl();
    // Node reports a rejection that `closed()` left unawaited only at the end of the turn.
    await nextTurn();
    const isLogOnScreen = crawler.settings.get('LOG_ENABLED') && crawler.settings.get('LOG_FILE') === null;
    for (const { message } of isLogOnScreen ? [] : failures) {
      process.stderr.write(`${defuse(crawler.logger.redact(message))}\n`);
    }
    if (failures.length > 0) return EXIT.failed;
    return interruptedAt === undefined ? EXIT.ok : EXIT.interrupted;
  } catch (error) {
    throw withoutSecrets(toError(error), crawler);
  } finally {
    foreground.crawler = undefined;
    for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
    process.off('unhandledRejection', logStray).off('uncaughtException', failOnUncaught);
  }
}

/** An error that ends the command is printed where the crawl's secrets are no longer known. */
function withoutSecrets(error: Error, crawler: Crawler): Error {
  for (const link of [error, error.cause]) {
    if (!(link instanceof Error)) continue;
    for (const key of ['message', 'stack'] as const) {
      Reflect.defineProperty(link, key, { value: crawler.logger.redact(link[key] ?? '') });
    }
  }
  return error;
}

/** As it exits, Node restores the terminal's modes, and crashes if the terminal is gone. */
function closeStandardStreams(): void {
  for (const descriptor of [0, 1, 2]) {
    try {
      closeSync(descriptor);
    } catch {
      // It is closed already.
    }
  }
}
