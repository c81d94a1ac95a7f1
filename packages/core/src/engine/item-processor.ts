import type { ComponentClass, Lifecycle } from '../components.js';
import type { Crawler } from '../crawler.js';
import { CloseSpider, DraglineError, DropItem, toError } from '../errors.js';
import type { Logger } from '../log/logger.js';
import { Ledger } from '../report/ledger.js';
import type { Origin } from '../signals.js';
import type { Item, Spider } from '../spider.js';
import { isPromise, type MaybePromise } from '../util/async.js';
import { Attempt } from './fate.js';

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

/** What the pipeline that compares items with an earlier crawl's returns in place of an item. */
export class Comparison {
  /** What goes on to the later pipelines. There is none for an item that is unchanged. */
  readonly change: Item | undefined;
  /** Whether the feeds get the change too. */
  readonly isExported: boolean;
  /** Called if a later pipeline or a feed fails on the change. */
  readonly undo: () => void;

  constructor(change?: Item, isExported = false, undo = () => {}) {
    this.change = change;
    this.isExported = isExported;
    this.undo = undo;
  }
}

const processors = new WeakMap<Crawler, ItemProcessor>();

/**
 * Takes the notice that an item is gone through the pipelines that follow the one of the class `after`, and on to the
 * feeds. It does not count as scraped. Call it before those pipelines close.
 */
export async function sendGone(crawler: Crawler, after: ComponentClass<object>, notice: Comparison): Promise<void> {
  await processors.get(crawler)?.processGone(after, notice);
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
    processors.set(crawler, this);
  }

  /**
   * Tells whether the item has been dealt with, so that another attempt must not give it again. Never rejects.
   * While every hook is synchronous, the item is exported before the spider can touch it again.
   */
  process(scraped: Item, origin: Origin, attempt: Attempt): Promise<boolean> {
    return this.#pass(scraped, this.#pipelines, origin, attempt);
  }

  /** See {@link sendGone}. */
  processGone(after: ComponentClass<object>, notice: Comparison): Promise<boolean> {
    const later = this.#pipelines.slice(this.#pipelines.findIndex((pipeline) => pipeline instanceof after) + 1);
    const origin = { request: undefined, response: undefined };
    return this.#pass({}, [{ processItem: () => notice }, ...later], origin, new Attempt(undefined), true);
  }

  async #pass(
    given: Item,
    pipelines: readonly ItemPipeline[],
    origin: Origin,
    attempt: Attempt,
    isGone = false,
  ): Promise<boolean> {
    const { spider, signals } = this.#crawler;
    const { items, counts } = this.#ledger.run;
    let item = given;
    let compared: { readonly item: Item; readonly result: Comparison } | undefined;
    try {
      for (const pipeline of pipelines) {
        const returned = pipeline.processItem?.(item, spider);
        const result = isPromise(returned) ? await returned : returned;
        if (result instanceof Comparison) {
          compared = { item, result };
          if (result.change === undefined) break;
          item = result.change;
        } else item = checkItem(result, pipeline);
      }
    } catch (error) {
      if (!(error instanceof DropItem)) compared?.result.undo();
      await this.#refuse(item, origin, attempt, toError(error));
      return error instanceof DropItem;
    }

    if (!isGone) this.#countScraped(compared?.item ?? item, origin);
    if (compared && !compared.result.isExported) {
      if (isGone) return true;
      counts.unchanged++;
      const announcing = signals.send('item_unchanged', { item: compared.item, ...origin });
      if (announcing) await announcing;
      return true;
    }
    const exporting = signals.send('item_scraped', { item, ...origin });
    if (exporting) await exporting;

    const failure = exportFailures.get(item);
    if (failure === undefined) {
      items.exported++;
      if (isGone) counts.gone++;
      return true;
    }
    exportFailures.delete(item);
    if (!failure.isPartlyExported) compared?.result.undo();
    this.#countFailure(failure.error, 'a feed', origin, attempt);
    return failure.isPartlyExported;
  }

  #countScraped(item: Item, origin: Origin): void {
    this.#crawler.stats.incValue('item_scraped_count');
    if (this.#logger.isEnabledFor('DEBUG')) this.#logger.debug(`Scraped from ${describeOrigin(origin)}`, { item });
    this.#ledger.countFields(item);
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
