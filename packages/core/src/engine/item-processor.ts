import type { ComponentClass, Lifecycle } from '../components.js';
import type { Crawler } from '../crawler.js';
import { CloseSpider, DraglineError, DropItem, toError } from '../errors.js';
import type { Logger } from '../log/logger.js';
import { Ledger } from '../report/ledger.js';
import type { Origin } from '../signals.js';
import type { Item, Spider } from '../spider.js';
import { isPromise, type MaybePromise } from '../util/async.js';
import { Comparison, type GoneProcessor, registerGoneProcessor } from './comparison.js';
import { Attempt } from './fate.js';

/**
 * One stage that every item passes on its way to the feeds.
 *
 * @example
 * ```ts
 * class Timestamp implements ItemPipeline {
 *   processItem(item: Item) {
 *     item.scrapedAt = new Date();
 *     return item;
 *   }
 * }
 *
 * const settings = { ITEM_PIPELINES: { timestamp: { use: Timestamp, order: 300 } } };
 * ```
 */
export interface ItemPipeline extends Lifecycle {
  /** Return the item or another one, or throw `DropItem`. */
  processItem?(item: object, spider: Spider): MaybePromise<object>;
}

/** Why an item that passed the pipelines is not in every feed, and whether any feed has it. */
interface ExportFailure {
  readonly error: Error;
  readonly isPartlyExported: boolean;
}

const exportFailures = new WeakMap<object, ExportFailure>();

/** For a handler of `item_scraped`: fails the item, and with it its request. */
export function failExport(item: Item, failure: ExportFailure): void {
  exportFailures.set(item, failure);
}

function takeExportFailure(item: Item): ExportFailure | undefined {
  const failure = exportFailures.get(item);
  if (failure !== undefined) exportFailures.delete(item);
  return failure;
}

/** An item as it reached the comparing pipeline, and what that pipeline found. */
interface Compared {
  readonly item: Item;
  readonly comparison: Comparison;
}

/** Whether the pipelines are running for an item that the spider yielded, or for the notice that an item is gone. */
type Subject = 'scraped item' | 'gone notice';

/** Takes items through the pipelines to the feeds, with the signals and counts for each outcome. */
export class ItemProcessor implements GoneProcessor {
  readonly #crawler: Crawler;
  readonly #pipelines: ItemPipeline[];
  readonly #logger: Logger;
  readonly #ledger: Ledger;

  constructor(crawler: Crawler, pipelines: ItemPipeline[]) {
    this.#crawler = crawler;
    this.#pipelines = pipelines.filter((pipeline) => pipeline.processItem);
    this.#logger = crawler.logger.child('dragline.scraper');
    this.#ledger = Ledger.of(crawler);
    registerGoneProcessor(crawler, this);
  }

  /**
   * Resolves to whether the item has been handled, so that a later attempt must skip it. It never rejects.
   * If every hook is synchronous, the item is exported before the spider can touch it again.
   */
  process(item: Item, origin: Origin, attempt: Attempt): Promise<boolean> {
    return this.#run('scraped item', item, this.#pipelines, origin, attempt);
  }

  /** See `sendGone`. */
  processGone(after: ComponentClass<object>, notice: Comparison): Promise<boolean> {
    const comparingIndex = this.#pipelines.findIndex((pipeline) => pipeline instanceof after);
    // There is no item to compare, so a stand-in for the comparing pipeline returns the notice.
    const pipelines = [{ processItem: () => notice }, ...this.#pipelines.slice(comparingIndex + 1)];
    const origin = { request: undefined, response: undefined };
    return this.#run('gone notice', {}, pipelines, origin, new Attempt(undefined));
  }

  /** The pipelines and the export share one async function, so that synchronous hooks have no await between them. */
  async #run(
    subject: Subject,
    original: Item,
    pipelines: readonly ItemPipeline[],
    origin: Origin,
    attempt: Attempt,
  ): Promise<boolean> {
    const { spider, signals } = this.#crawler;
    let item = original;
    let compared: Compared | undefined;
    try {
      for (const pipeline of pipelines) {
        const returned = pipeline.processItem?.(item, spider);
        const result = isPromise(returned) ? await returned : returned;
        if (result instanceof Comparison) {
          compared = { item, comparison: result };
          if (result.change === undefined) break;
          item = result.change;
        } else {
          item = checkItem(result, pipeline);
        }
      }
    } catch (error) {
      const isDropped = error instanceof DropItem;
      if (!isDropped) compared?.comparison.undo();
      await this.#handlePipelineError(item, origin, attempt, toError(error));
      return isDropped;
    }

    if (subject === 'scraped item') this.#countScraped(compared?.item ?? item, origin);
    if (compared && !compared.comparison.isExported) {
      const announcing = subject === 'scraped item' ? this.#announceUnchanged(compared.item, origin) : undefined;
      if (announcing) await announcing;
      return true;
    }

    // The feeds write the item in their handler of this signal, and call `failExport` if they cannot.
    const exporting = signals.send('item_scraped', { item, ...origin });
    if (exporting) await exporting;
    const failure = takeExportFailure(item);
    if (failure === undefined) {
      this.#countExported(subject);
      return true;
    }
    // An item that some feed has counts as handled, or a later attempt would write it there twice.
    if (!failure.isPartlyExported) compared?.comparison.undo();
    this.#countFailure(failure.error, 'a feed', origin, attempt);
    return failure.isPartlyExported;
  }

  #announceUnchanged(item: Item, origin: Origin): MaybePromise<unknown> {
    this.#ledger.run.counts.unchanged++;
    return this.#crawler.signals.send('item_unchanged', { item, ...origin });
  }

  #countExported(subject: Subject): void {
    const { items, counts } = this.#ledger.run;
    items.exported++;
    if (subject === 'gone notice') counts.gone++;
  }

  #countScraped(item: Item, origin: Origin): void {
    this.#crawler.stats.incValue('item_scraped_count');
    if (this.#logger.isEnabledFor('DEBUG')) this.#logger.debug(`Scraped from ${describeOrigin(origin)}`, { item });
    this.#ledger.countFields(item);
  }

  async #handlePipelineError(item: Item, origin: Origin, attempt: Attempt, error: Error): Promise<void> {
    const { stats, signals, engine } = this.#crawler;
    if (error instanceof CloseSpider) {
      attempt.isInterrupted = true;
      engine.stop(error.reason);
    } else if (error instanceof DropItem) {
      this.#ledger.run.items.dropped++;
      stats.incValue('item_dropped_count');
      stats.incValue(`item_dropped_reasons_count/${error.name}`);
      this.#logger.warning(`Dropped an item from ${describeOrigin(origin)}: ${error.message}`, { item });
      await signals.send('item_dropped', { item, error, ...origin });
    } else {
      this.#ledger.run.counts.thrown++;
      this.#countFailure(error, 'a pipeline', origin, attempt);
      stats.incValue('item_error_count');
      this.#logger.error(`A pipeline failed on an item from ${describeOrigin(origin)}`, { item, error });
      await signals.send('item_error', { item, error, ...origin });
    }
  }

  #countFailure(error: Error, place: 'a pipeline' | 'a feed', origin: Origin, attempt: Attempt): void {
    this.#ledger.run.items.failed++;
    attempt.noteError(error, place);
    if (origin.request === undefined) this.#ledger.countStray(error, place, 'start()');
  }
}

/** Names where a result came from, for the log. */
export function describeOrigin({ request, response }: Origin): string {
  return String(response ?? request ?? 'start()');
}

function checkItem(result: unknown, pipeline: ItemPipeline): Item {
  if (typeof result === 'object' && result !== null) return result as Item;
  const name = pipeline.constructor.name;
  throw new DraglineError('INVALID_OUTPUT', `${name}.processItem() must return the item, or throw DropItem.`);
}
