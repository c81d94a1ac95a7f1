// The contract between the item processor and the pipeline that compares items with an earlier crawl's (`CHANGES_DIR`).
import type { ComponentClass } from '../components.js';
import type { Crawler } from '../crawler.js';
import type { Item } from '../spider.js';

/** What the comparing pipeline returns in place of an item. */
export class Comparison {
  /** The item that goes on to the later pipelines, marked as new, changed or gone. An unchanged item has none. */
  readonly change: Item | undefined;
  /** Whether the feeds get the change too. */
  readonly isExported: boolean;
  /** Called if a later pipeline or a feed fails on the change, so that it is not on record as exported. */
  readonly undo: () => void;

  constructor(change?: Item, isExported = false, undo = () => {}) {
    this.change = change;
    this.isExported = isExported;
    this.undo = undo;
  }
}

/** The part of the item processor that {@link sendGone} calls. */
export interface GoneProcessor {
  processGone(after: ComponentClass<object>, notice: Comparison): Promise<unknown>;
}

const processors = new WeakMap<Crawler, GoneProcessor>();

/** Makes a crawl's item processor known to {@link sendGone}. */
export function registerGoneProcessor(crawler: Crawler, processor: GoneProcessor): void {
  processors.set(crawler, processor);
}

/**
 * Sends the notice that an item is gone through the pipelines that follow the one of the class `after`, and on to the
 * feeds. The notice does not count as a scraped item. Call this before those pipelines close.
 */
export async function sendGone(crawler: Crawler, after: ComponentClass<object>, notice: Comparison): Promise<void> {
  await processors.get(crawler)?.processGone(after, notice);
}
