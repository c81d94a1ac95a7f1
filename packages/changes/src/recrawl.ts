import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Crawler, type Lifecycle, SettingsError, type Spider, toError } from '@dragline/core';
import { counted, countScraped, type ExecutionEngine, Ledger, totalOf, Verdict } from '@dragline/core/internal';
import { ItemReader } from './item-reader.js';
import { checkDrop, levelOf } from './max-drop.js';
import { keepReport } from './reports.js';
import { partialCrawlSetting, type Run } from './run.js';
import { State } from './state/state.js';
import { Tracker } from './tracker.js';

/** Sightings are written to the disk at this interval, or sooner if this many writes are waiting. */
const WRITE_INTERVAL_MS = 500;
const MAX_PENDING_WRITES = 20_000;

/** The extension that holds the state while a crawl runs, and decides at its end whether it was a good run. */
export class Recrawl implements Lifecycle {
  readonly folder: string;
  readonly reader: ItemReader;
  readonly #crawler: Crawler;
  #opened: { readonly state: State; readonly tracker: Tracker } | undefined;
  #timer: NodeJS.Timeout | undefined;
  #hasWriteFailed = false;

  constructor(crawler: Crawler) {
    const { settings } = crawler;
    this.#crawler = crawler;
    this.folder = resolve(settings.get('CHANGES_DIR') ?? '');
    this.reader = new ItemReader(settings.get('CHANGES_KEY'), settings.get('CHANGES_IGNORE_FIELDS'));
  }

  static fromCrawler(crawler: Crawler): Recrawl {
    return new this(crawler);
  }

  /** The crawler's instance, for this package's other components. They open after it. */
  static of(crawler: Crawler): Recrawl {
    const found = crawler.extensions.find((extension) => extension instanceof Recrawl);
    if (found) return found;
    throw new SettingsError(
      'CHANGES_DIR needs the extension "changes". To do without both, set CHANGES_ENABLED=false.',
    );
  }

  get tracker(): Tracker {
    if (this.#opened) return this.#opened.tracker;
    throw new Error('The state of CHANGES_DIR is not open');
  }

  /** Whether whoever was taking the items has gone, as the reader of a pipe or of `crawlItems` may. */
  get isAbandoned(): boolean {
    return (this.#crawler.engine as ExecutionEngine).isAborted();
  }

  async openSpider(): Promise<void> {
    const crawler = this.#crawler;
    const { checkpoints, settings } = crawler;
    if (checkpoints.folder !== undefined && resolve(checkpoints.folder, '..') === this.folder) {
      throw new SettingsError('CHANGES_DIR and JOBDIR must be two folders.');
    }
    const state = await State.open(this.folder);
    try {
      const save = (): Run => {
        state.commit();
        return this.tracker.run;
      };
      this.#opened = { state, tracker: new Tracker(crawler, state, checkpoints.register('changes', { save })) };
    } catch (error) {
      await state.close();
      throw error;
    }
    await waitForUnusedTimestamp(crawler, state.header?.settledAt ?? 0);
    this.#timer = setInterval(() => this.#write(), WRITE_INTERVAL_MS);

    const limit = settings.get('CHECKS').max_drop;
    if (limit === undefined || partialCrawlSetting(crawler)) return;
    const { levels, run } = this.tracker;
    Verdict.of(crawler).pluginChecks.push((totals) => checkDrop(limit, totals, levels, run.scope));
  }

  /** Call it after a sighting. A callback may yield millions of items before any timer fires. */
  writeIfDue(): void {
    if (this.#opened && this.#opened.state.pendingCount >= MAX_PENDING_WRITES) this.#write();
  }

  /**
   * Call it once the engine has stopped. Returns the reason why an item that this run has not seen may still exist, or
   * `undefined` if such an item is certainly gone.
   */
  whyUnseenMayExist(): string | undefined {
    const crawler = this.#crawler;
    const { totals } = Ledger.of(crawler);
    const unanswered = totalOf(totals.causes.handled);
    if (!crawler.report().complete) return 'the crawl is not complete';
    if (crawler.failures.length > 0) return 'the crawl failed a check';
    if (unanswered > 0) return `${counted(unanswered, 'request')} failed, and went to an errback`;
    if (totals.causes.stray.length > 0) return 'the spider had an error outside its callbacks';
    if (countScraped(totals) === 0 && crawler.settings.get('CHECKS').max_drop !== 1) {
      return `the crawl scraped no items at all. If that is right, run it once with -s 'CHECKS={"max_drop":1}'`;
    }
    return this.tracker.run.blindSpot ?? undefined;
  }

  /** Runs after the pipelines have closed and the feeds have been delivered. */
  async closeSpider(_spider: Spider, reason: string): Promise<void> {
    clearInterval(this.#timer);
    try {
      if (reason !== 'start_failed') await this.#end(reason);
    } finally {
      await this.#opened?.state.close();
    }
  }

  async #end(reason: string): Promise<void> {
    const crawler = this.#crawler;
    const { checkpoints, stats } = crawler;
    const { tracker } = this;
    this.#write();
    // The job commits first. Otherwise a resume could delete sightings that are already part of the last good run.
    const isCommitted = await checkpoints.commit();
    const isGood = reason === 'finished' && isCommitted && crawler.failures.length === 0 && !this.isAbandoned;
    stats.setValue('changes/saved', false);
    if (isGood) {
      const level = levelOf(Ledger.of(crawler).totals, tracker.run.scope);
      tracker.saveAsLastGood(partialCrawlSetting(crawler) ? undefined : level);
      stats.setValue('changes/saved', true);
    }
    try {
      keepReport(this.folder, tracker.run.startedAt, crawler.report());
    } catch (error) {
      // Only a warning: the state may already be saved, and a failure would tell the user to ignore the changes.
      crawler.logger.warning(`The report of this run could not be kept: ${toError(error).message}`);
    }
  }

  #write(): void {
    if (this.#hasWriteFailed) return;
    try {
      this.#opened?.state.commit();
    } catch (error) {
      this.#hasWriteFailed = true;
      this.#crawler.fail(toError(error));
      this.#crawler.engine.stop('changes_failed');
    }
  }
}

/**
 * `%(time)s` in a feed's name counts in seconds. A run that began in the second in which the last one ended could
 * replace that one's file, and so lose its changes.
 */
async function waitForUnusedTimestamp({ settings }: Crawler, lastRunEndedAt: number): Promise<void> {
  if (!Object.keys(settings.getDict('FEEDS')).some((uri) => uri.includes('%(time)'))) return;
  const secondOf = (time: number) => Math.floor(time / 1000);
  while (secondOf(Date.now()) === secondOf(lastRunEndedAt)) await sleep(1000 - (Date.now() % 1000));
}
