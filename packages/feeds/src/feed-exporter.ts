import { type Crawler, type Item, type Lifecycle, SettingsError, type Spider, toError } from '@dragline/core';
import { failExport } from '@dragline/core/internal';
import type { FeedState } from './job/file-record.js';
import { checkSameFeeds, describeFeed } from './job/resumable.js';
import { planFeeds } from './planning/feed-plan.js';
import { Feed } from './writing/feed.js';

/*
 * When a feed's items are safe, in the sense of core's checkpoints.ts:
 *
 * - Without a job, an item is safe once it is at its destination, or in a file that is kept for `dragline deliver`.
 * - In a job, an item is safe once its file is synced. Each commit stores the file's size and the exporter's state, and
 *   a resumed job cuts the file back to that size, so it holds exactly the items of the committed requests.
 * - A job delivers a file only after a commit has recorded it as full, and removes its own copy only after a commit
 *   that follows the delivery. So a kill can make it deliver the same file again, but never a different one.
 */

/** A feed that could not export an item. */
interface FeedFailure {
  readonly feed: Feed;
  readonly error: Error;
}

/** The extension that writes every scraped item to each of `FEEDS`. */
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
    const destinations = new Set<string>();
    try {
      for (const feed of this.#feeds) {
        const destination = await feed.open(saved?.get(describeFeed(feed.plan)));
        if (destinations.has(destination)) {
          throw new SettingsError(`Two feeds would write to ${feed.plan.template.displayUri}.`);
        }
        destinations.add(destination);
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

  /** Registers the feeds with `crawler.checkpoints`. In a resumed job, returns the saved state of each. */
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

  /** It runs for every item, so it makes a promise or a list only if a feed has to wait, or fails. */
  #export(item: Item): Promise<unknown> | undefined {
    let isExportedByAny = false;
    let failures: FeedFailure[] | undefined;
    let waits: Promise<void>[] | undefined;
    for (const feed of this.#feeds) {
      const wait = feed.add(item, (error) => {
        if (error) failures = [...(failures ?? []), { feed, error }];
        else isExportedByAny = true;
      });
      if (wait) waits = [...(waits ?? []), wait];
    }

    const reportFailures = (): undefined => {
      if (failures === undefined) return;
      failExport(item, { error: failures[0].error, isPartlyExported: isExportedByAny });
      // A retry skips an item that any feed has, so the feeds that failed will never get it.
      if (!isExportedByAny) return;
      for (const { feed } of failures) feed.isLossFinal = true;
    };
    return waits ? Promise.all(waits).then(reportFailures) : reportFailures();
  }

  async #discard(): Promise<void> {
    await Promise.allSettled(this.#feeds.map((feed) => feed.discard()));
  }
}
