import { type Crawler, DropItem, type Item, type ItemPipeline } from '@dragline/core';
import { Comparison } from '@dragline/core/internal';
import { markItem } from './mark.js';
import { Recrawl } from './recrawl.js';

const UNCHANGED = new Comparison();

/** Its name is part of a stat's key. */
class DuplicateKey extends DropItem {}

/** Lets only new and changed items go on to the feeds. */
export class ComparePipeline implements ItemPipeline {
  readonly #crawler: Crawler;
  #recrawl!: Recrawl;

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
  }

  static fromCrawler(crawler: Crawler): ComparePipeline {
    return new this(crawler);
  }

  openSpider(): void {
    this.#recrawl = Recrawl.of(this.#crawler);
  }

  processItem(given: object): Comparison {
    const { stats, settings } = this.#crawler;
    const { reader, tracker } = this.#recrawl;
    const item = given as Item;
    const reading = reader.read(item);
    const finding = tracker.sight(reading);
    this.#recrawl.writeIfDue();
    stats.incValue(`changes/${finding}`);

    if (finding === 'unchanged' || finding === 'repeat') return UNCHANGED;
    if (finding === 'conflict') {
      const key = reading.key[1];
      throw new DuplicateKey(`The key ${key} came twice with different data. CHANGES_KEY must tell all items apart`);
    }
    const isExported = finding !== 'restored' || settings.get('CHANGES_EXPORT_CORRECTIONS');
    const undo = () => {
      tracker.forget(reading.id);
      stats.incValue(`changes/${finding}`, -1);
    };
    return new Comparison(markItem(item, finding === 'new' ? 'new' : 'changed'), isExported, undo);
  }
}
