import { type Crawler, type Item, type Lifecycle, SettingsError, type Spider, toError } from '@dragline/core';
import { failExport } from '@dragline/core/internal';
import type { FeedState } from './job/file-record.js';
import { checkSameFeeds, describeFeed } from './job/resumable.js';
import { planFeeds } from './planning/feed-plan.js';
import { Feed } from './writing/feed.js';

/** Writes every scraped item to each of `FEEDS`. */
export class FeedExporter implements Lifecycle {
  readonly #crawler: Crawler;
  #feeds: Feed[] = [];

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
  }

  static fromCrawler(crawler: Crawler): FeedExporter {
    return new this(crawler);
  }

  async openSpider(): Promise<void> {
    const { signals } = this.#crawler;
    this.#feeds = (await planFeeds(this.#crawler)).map((plan) => new Feed(this.#crawler, plan));
    const saved = this.#register();
    const taken = new Set<string>();
    try {
      for (const feed of this.#feeds) {
        const file = await feed.open(saved?.get(describeFeed(feed.plan)));
        if (taken.has(file)) throw new SettingsError(`Two feeds would write to ${feed.plan.template.shown}.`);
        taken.add(file);
      }
    } catch (error) {
      await this.#discard();
      throw error;
    }
    if (this.#feeds.length > 0) signals.connect('item_scraped', ({ item }) => this.#export(item));
    signals.connect('spider_opened', () => {
      for (const feed of this.#feeds) feed.start();
    });
  }

  async closeSpider(_spider: Spider, reason: string): Promise<void> {
    if (reason === 'start_failed') return this.#discard();
    await Promise.all(this.#feeds.map((feed) => feed.close().catch((error) => this.#crawler.fail(toError(error)))));
    if (this.#feeds.length > 0) await this.#crawler.signals.send('feed_exporter_closed', {});
  }

  /** Joins the barrier, and gives the state of each feed in a job that is resumed. */
  #register(): ReadonlyMap<string, FeedState> | undefined {
    const { checkpoints } = this.#crawler;
    const feeds = this.#feeds;
    if (checkpoints.folder === undefined) {
      const barrier = () => {
        const waits = feeds.flatMap((feed) => feed.barrier() ?? []);
        return waits.length > 0 ? Promise.all(waits) : undefined;
      };
      return checkpoints.register<never>('dragline.feeds', { barrier });
    }

    const names = feeds.map(({ plan }) => describeFeed(plan));
    const saved = checkpoints.register('feeds', {
      flush: () => Promise.all(feeds.map((feed) => feed.flush())),
      save: () => new Map(feeds.map((feed, index) => [names[index], feed.save()])),
      isPending: () => feeds.some((feed) => feed.isPending),
    });
    if (saved) checkSameFeeds([...saved.keys()], names);
    return saved;
  }

  #export(item: Item): Promise<unknown> | undefined {
    let isExported = false;
    let lacking: { feed: Feed; error: Error }[] | undefined;
    let waits: Promise<void>[] | undefined;
    for (const feed of this.#feeds) {
      const wait = feed.add(item, (error) => {
        if (error) lacking = [...(lacking ?? []), { feed, error }];
        else isExported = true;
      });
      if (wait) waits = [...(waits ?? []), wait];
    }
    const conclude = (): undefined => {
      if (lacking === undefined) return;
      failExport(item, { error: lacking[0].error, isPartlyExported: isExported });
      for (const { feed } of lacking) feed.isLossFinal ||= isExported;
    };
    return waits ? Promise.all(waits).then(conclude) : conclude();
  }

  async #discard(): Promise<void> {
    await Promise.allSettled(this.#feeds.map((feed) => feed.discard()));
  }
}
