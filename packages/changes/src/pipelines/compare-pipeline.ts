import { type Crawler, DropItem, type Item, type ItemPipeline } from '@dragline/core';
import { Comparison } from '@dragline/core/internal';
import { Recrawl } from '../recrawl.js';
import { markItem } from './change-field.js';

const UNCHANGED = new Comparison();

/** The class's name appears in the key of a stat, so it must not change. */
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
    const fingerprint = reader.read(item);
    const outcome = tracker.recordSeen(fingerprint);
    this.#recrawl.writeIfDue();
    stats.incValue(`changes/${outcome}`);

    if (outcome === 'unchanged' || outcome === 'repeat') return UNCHANGED;
    if (outcome === 'conflict') {
      const [, key] = fingerprint.key;
      throw new DuplicateKey(`The key ${key} came twice with different data. CHANGES_KEY must tell all items apart`);
    }
    const isExported = outcome !== 'restored' || settings.get('CHANGES_EXPORT_CORRECTIONS');
    const undo = () => {
      tracker.forget(fingerprint.id);
      stats.incValue(`changes/${outcome}`, -1);
    };
    return new Comparison(markItem(item, outcome === 'new' ? 'new' : 'changed'), isExported, undo);
  }
}
