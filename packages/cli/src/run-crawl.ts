import { closeSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Crawler, type CrawlerOptions, type SettingsInit, type SpiderClass, toError } from '@dragline/core';
import { defuse, Ledger } from '@dragline/core/internal';
import { type CliContext, EXIT } from './context.js';
import { type CrawlFlags, settingsFromFlags } from './crawl-options.js';
import { resolvePaths } from './project/paths.js';
import { loadProject } from './project/project.js';
import { foreground } from './shell/inspect-response.js';
import { tuneHeap } from './tune-heap.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Under `npm run` or `npx`, one Ctrl-C comes twice: from the terminal, and passed on by npm. */
const ECHO_MS = process.env.npm_command ? 100 : 0;
/** The settings by which a crawl leaves something behind, takes up what another left, or is watched and limited. */
const REAL_CRAWL_ONLY = [
  /^(FEEDS|FEED_URI|FAILED_REQUESTS_(FILE|RERUN)|REPORT_FILE|CHECKS(_STRICT)?)$/,
  /^(JOBDIR|SCHEDULER|SCHEDULER_URL|SQL_URL|FTP_STATE_FILE|CHANGES_\w+)$/,
  /^(WEBSERVICE_ENABLED|TELNETCONSOLE_ENABLED|STATSMAILER_RCPTS|CLOSESPIDER_\w+)$/,
];
/** A store is enough to turn its pipeline on. */
const PIPELINES = /^(ITEM_PIPELINES|FILES_STORE|IMAGES_STORE)$/;

/** For a command whose result is not the crawl's: reports on the crawl would only bury the real one. */
export const NO_REPORTS: SettingsInit = {
  STATS_DUMP: false,
  SUMMARY_ENABLED: false,
  PROGRESS_ENABLED: false,
  LOGSTATS_INTERVAL: 0,
  // Even if a flag gives CHANGES_DIR: all that is not on the one page would be called gone.
  CHANGES_ENABLED: false,
};

export interface RunOptions extends Pick<CrawlerOptions, 'settings' | 'overrides' | 'args' | 'plugins'> {
  /**
   * Leaves out the feeds, pipelines and saved queue that the project and the spider's `customSettings` name. Otherwise
   * a look at one page would empty the project's feeds, and use up the requests of its paused job.
   */
  isolated?: boolean;
  /** Keeps the pipelines of a crawl that is {@link isolated}. */
  pipelines?: boolean;
}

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
  { plugins = [], settings = {}, overrides, args, isolated, pipelines }: RunOptions = {},
): Promise<Crawler> {
  const project = await loadProject(context);
  const leftOut = isolated ? [...REAL_CRAWL_ONLY, ...(pipelines ? [] : [PIPELINES])] : [];
  const given = {
    settings: { ...omit(project.settings, leftOut), ...settings },
    overrides: { ...overrides, ...settingsFromFlags(flags) },
  };
  const crawler = new Crawler(isolated ? withoutSettings(spiderClass, leftOut) : spiderClass, {
    ...given,
    plugins: [...project.plugins, ...plugins],
    args: { ...args, ...flags.arg },
  });
  const names = Object.keys({ ...given.settings, ...crawler.spider.customSettings, ...given.overrides });
  resolvePaths(crawler.settings, names, project.root, context.home);
  return crawler;
}

function omit(settings: SettingsInit, names: RegExp[]): SettingsInit {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !names.some((pattern) => pattern.test(name))));
}

/** An override would not do: the feeds of every source are combined. */
function withoutSettings(spiderClass: SpiderClass, names: RegExp[]): SpiderClass {
  return new Proxy(spiderClass, {
    construct() {
      const spider = new spiderClass();
      const { validate } = spider;
      // This is a spider's last chance to change its settings, as it may to suit its arguments.
      spider.validate = () => {
        validate.call(spider);
        spider.customSettings = omit(spider.customSettings, names);
      };
      return spider;
    },
  });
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
