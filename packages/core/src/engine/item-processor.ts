import type { Lifecycle } from '../components.js';
import type { Crawler } from '../crawler.js';
import { CloseSpider, DraglineError, DropItem, toError } from '../errors.js';
import type { Logger } from '../log/logger.js';
import { Ledger } from '../report/ledger.js';
import type { Origin } from '../signals.js';
import type { Item, Spider } from '../spider.js';
import { isPromise, type MaybePromise } from '../util/async.js';
import type { Attempt } from './fate.js';

/** One stage that every item passes on its way to the feeds. */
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

/** Takes items through the pipelines and announces how they fared. */
export class ItemProcessor {
  readonly #crawler: Crawler;
  readonly #pipelines: ItemPipeline[];
  readonly #logger: Logger;
  readonly #ledger: Ledger;

  constructor(crawler: Crawler, pipelines: ItemPipeline[]) {
    this.#crawler = crawler;
    this.#pipelines = pipelines.filter((pipeline) => pipeline.processItem);
    this.#logger = crawler.logger.child('dragline.scraper');
    this.#ledger = Ledger.of(crawler);
  }

  /**
   * Tells whether the item has been dealt with, so that another attempt must not give it again. Never rejects.
   * While every hook is synchronous, the item is exported before the spider can touch it again.
   */
  async process(scraped: Item, origin: Origin, attempt: Attempt): Promise<boolean> {
    const { spider, stats, signals } = this.#crawler;
    let item = scraped;
    try {
      for (const pipeline of this.#pipelines) {
        const result = pipeline.processItem?.(item, spider);
        item = checkItem(isPromise(result) ? await result : result, pipeline);
      }
    } catch (error) {
      await this.#refuse(item, origin, attempt, toError(error));
      return error instanceof DropItem;
    }

    stats.incValue('item_scraped_count');
    if (this.#logger.isEnabledFor('DEBUG')) this.#logger.debug(`Scraped from ${describeOrigin(origin)}`, { item });
    this.#ledger.countFields(item);
    const exporting = signals.send('item_scraped', { item, ...origin });
    if (exporting) await exporting;

    const failure = exportFailures.get(item);
    if (failure === undefined) {
      this.#ledger.run.items.exported++;
      return true;
    }
    exportFailures.delete(item);
    this.#countFailure(failure.error, 'a feed', origin, attempt);
    return failure.isPartlyExported;
  }

  async #refuse(item: Item, origin: Origin, attempt: Attempt, error: Error): Promise<void> {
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

export function describeOrigin({ request, response }: Origin): string {
  return String(response ?? request ?? 'start()');
}

function checkItem(result: unknown, pipeline: ItemPipeline): Item {
  if (typeof result === 'object' && result !== null) return result as Item;
  const name = pipeline.constructor.name;
  throw new DraglineError('INVALID_OUTPUT', `${name}.processItem() must return the item, or throw DropItem.`);
}
