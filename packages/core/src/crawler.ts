import { Checkpoints } from './checkpoints.js';
import { buildComponent } from './components.js';
import { createSpider } from './create-spider.js';
import type { Engine } from './engine/engine.js';
import { ExecutionEngine } from './engine/execution-engine.js';
import { runCrawl } from './engine/lifecycle.js';
import { DraglineError } from './errors.js';
import { streamItems } from './item-stream.js';
import { LogOutput } from './log/log-output.js';
import { Logger } from './log/logger.js';
import type { Plugin } from './plugin.js';
import type { CrawlReport } from './report/report.js';
import { withReportFile } from './report/report-file.js';
import { Verdict } from './report/verdict.js';
import { DefaultRequestFingerprinter, type RequestFingerprinter } from './scheduler/fingerprinter.js';
import { type Isolation, valuesForInspecting, valuesForIsolatedCrawl } from './settings/isolation.js';
import { Settings, type SettingsInit } from './settings/settings.js';
import { SignalManager } from './signals.js';
import { attachSpider, type Item, type Spider, type SpiderClass } from './spider.js';
import { type Stats, StatsCollector } from './stats.js';

/** What a {@link Crawler} is made with, besides its spider. */
export interface CrawlerOptions {
  plugins?: readonly Plugin[];
  /** The project's settings. A spider's `customSettings` override them. */
  settings?: SettingsInit;
  /** Settings at the command line's priority, which override even the spider's. */
  overrides?: SettingsInit;
  /** Assigned to the spider's fields. */
  args?: Readonly<Record<string, unknown>>;
  /** Stops the crawl as Ctrl-C does, with the reason `shutdown`. */
  signal?: AbortSignal;
  /** @internal */
  isolation?: Isolation;
}

/** The options as Dragline's own packages see them. */
export interface InternalCrawlerOptions extends CrawlerOptions {
  isolation?: Isolation;
}

/** How a crawl ended. */
export interface CrawlResult {
  /** `finished`, `shutdown`, or what was given to `CloseSpider` or `engine.stop()`. */
  readonly reason: string;
  readonly stats: Stats;
  /** Why the crawl failed, such as a feed that was not delivered. Empty if it did not. */
  readonly failures: readonly Error[];
  /** What became of its requests and items, and how it did in its checks. */
  readonly report: CrawlReport;
}

/**
 * One crawl of one spider, and all that its components share. Two crawlers share nothing.
 *
 * @example
 * ```ts
 * const crawler = new Crawler(Books, { plugins: [httpHandlers(), middlewares()] });
 * crawler.signals.connect('item_scraped', ({ item }) => console.log(item));
 * const { reason, failures } = await crawler.crawl();
 * ```
 */
export class Crawler {
  readonly spider: Spider;
  readonly settings: Settings;
  readonly signals: SignalManager;
  readonly logger: Logger;
  readonly checkpoints = new Checkpoints();
  /** The spider's arguments, as they were given. */
  readonly args: Readonly<Record<string, unknown>>;
  readonly #engine: ExecutionEngine;
  readonly #log: LogOutput;
  readonly #signal: AbortSignal | undefined;
  readonly #failures: Error[] = [];
  #stats = new StatsCollector();
  #requestFingerprinter: RequestFingerprinter = new DefaultRequestFingerprinter();
  #used = false;

  /** Throws a `SettingsError` for a bad setting or argument. */
  constructor(spiderClass: SpiderClass, options: CrawlerOptions = {}) {
    const { args = {}, signal } = options;
    this.spider = createSpider(spiderClass, args);
    this.args = args;
    this.settings = createSettings(this.spider, options);

    this.#log = new LogOutput(this.settings, (level) => this.#stats.incValue(`log_count/${level}`));
    this.logger = new Logger(this.#log, 'dragline');
    this.signals = new SignalManager(this.spider, this.logger);
    this.checkpoints.listen(this.signals);
    this.#engine = new ExecutionEngine(this);
    this.#signal = signal;
    attachSpider(this.spider, this);
  }

  get engine(): Engine {
    return this.#engine;
  }

  /** The extensions that are on, once the crawl has built them. */
  get extensions(): readonly object[] {
    return this.#engine.extensions;
  }

  get stats(): StatsCollector {
    return this.#stats;
  }

  get requestFingerprinter(): RequestFingerprinter {
    return this.#requestFingerprinter;
  }

  /** What has gone to {@link fail} so far. */
  get failures(): readonly Error[] {
    return this.#failures;
  }

  /** The crawl's report so far. */
  report(): CrawlReport {
    return Verdict.of(this).report();
  }

  /** Runs the crawl to its end. Rejects only if it could not start. */
  async crawl(): Promise<CrawlResult> {
    if (this.#used) throw new DraglineError('CRAWLER_USED', 'A Crawler runs once. Make a new one for each crawl.');
    this.#used = true;

    const shutDown = () => this.#engine.stop('shutdown');
    this.#log.open();
    try {
      if (this.#signal?.aborted) shutDown();
      this.#signal?.addEventListener('abort', shutDown);
      this.#stats = await buildComponent(this.settings.get('STATS_CLASS'), this);
      this.#requestFingerprinter = await buildComponent(this.settings.get('REQUEST_FINGERPRINTER_CLASS'), this);
      for (const warning of this.settings.warnings()) this.logger.warning(warning);

      const reason = await withReportFile(this, () => runCrawl(this, this.#engine));
      return { reason, stats: this.#stats.getStats(), failures: this.#failures, report: this.report() };
    } finally {
      this.#signal?.removeEventListener('abort', shutDown);
      this.#log.close();
    }
  }

  /**
   * Runs the crawl and yields its items, going only as fast as they are taken. Leaving the loop stops the crawl.
   * If the crawl fails, the loop throws after the last item. The type is your claim: it is not checked.
   */
  items<T extends object = Item>(): AsyncGenerator<T, void> {
    return streamItems(this) as AsyncGenerator<T, void>;
  }

  /** Logs an error and marks the crawl as failed, which makes the command line exit with 1. The crawl goes on. */
  fail(error: Error): void {
    this.#failures.push(error);
    const cause = error instanceof DraglineError ? error.cause : error;
    // An error with a code is ours or the system's, and its message is enough. Any other is logged with its stack.
    const isExplained = cause === undefined || (typeof cause === 'object' && cause !== null && 'code' in cause);
    this.logger.error(error.message, isExplained ? undefined : { error: cause });
  }
}

/** Combines the settings from every source, and lets the plugins finish them. */
function createSettings(spider: Spider, options: CrawlerOptions): Settings {
  const { plugins = [], settings: projectValues = {}, overrides = {}, isolation } = options;
  const settings = new Settings(plugins);
  // Values are left out rather than overridden, because maps such as the feeds combine the entries of every source.
  const inForce = (values: SettingsInit) => (isolation ? valuesForIsolatedCrawl(values, settings, isolation) : values);
  settings.update(inForce(projectValues), 'project');
  settings.update(inForce(spider.customSettings), 'spider');
  if (isolation?.isInspecting) settings.update(valuesForInspecting(settings), 'cmdline');
  settings.update(overrides, 'cmdline');
  for (const plugin of plugins) plugin.configure?.(settings);
  return settings;
}
