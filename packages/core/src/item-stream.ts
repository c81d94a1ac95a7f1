import type { Crawler } from './crawler.js';
import type { Item } from './spider.js';
import { Wakeup } from './util/async.js';

/** Runs a crawl and yields its items. An item holds up its request until the consumer asks for the next one. */
export async function* streamItems(crawler: Crawler): AsyncGenerator<Item, void> {
  const waiting: { item: Item; release(): void }[] = [];
  const wakeup = new Wakeup();
  const disconnect = crawler.signals.connect('item_scraped', ({ item }) => {
    wakeup.wake();
    return new Promise<void>((release) => waiting.push({ item, release }));
  });

  let running = true;
  const crawl = crawler.crawl();
  const onEnd = () => {
    running = false;
    wakeup.wake();
  };
  crawl.then(onEnd, onEnd);

  try {
    while (running) {
      if (waiting.length === 0) {
        await wakeup.next();
      } else {
        // The item stays in the list while it is yielded, so that it is released even if the consumer stops there.
        yield waiting[0].item;
        waiting.shift()?.release();
      }
    }
  } finally {
    disconnect();
    if (running) crawler.engine.stop('cancelled', { abort: true });
    for (const { release } of waiting) release();
    await throwIfFailed(crawl);
  }
}

async function throwIfFailed(crawl: ReturnType<Crawler['crawl']>): Promise<void> {
  const { failures } = await crawl;
  if (failures.length > 0) throw failures[0];
}
