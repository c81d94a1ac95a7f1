import { type Crawler, DraglineError } from '@dragline/core';
import { counted, onScrapedItem } from '@dragline/core/internal';

/** Closes the crawl at the `CLOSESPIDER_*` limits. Requests in flight still finish, so a count may overshoot. */
export class CloseConditions {
  readonly #crawler: Crawler;
  #timeout: NodeJS.Timeout | undefined;
  #noItemTimeout: NodeJS.Timeout | undefined;

  static fromCrawler(crawler: Crawler): CloseConditions {
    return new this(crawler);
  }

  constructor(crawler: Crawler) {
    const { settings, signals, engine } = crawler;
    this.#crawler = crawler;

    const items = settings.get('CLOSESPIDER_ITEMCOUNT');
    if (items > 0) {
      const { increment } = limitCounter(items, () => engine.stop('closespider_itemcount'));
      onScrapedItem(signals, increment);
    }

    const pages = settings.get('CLOSESPIDER_PAGECOUNT');
    if (pages > 0) {
      const { increment } = limitCounter(pages, () => engine.stop('closespider_pagecount'));
      signals.connect('response_received', increment);
    }

    const pagesWithoutItem = settings.get('CLOSESPIDER_PAGECOUNT_NO_ITEM');
    if (pagesWithoutItem > 0) this.#limitPagesWithoutItem(pagesWithoutItem);

    const errors = settings.get('CLOSESPIDER_ERRORCOUNT');
    if (errors > 0) {
      const { increment } = limitCounter(errors, () => this.#failAfter(errors));
      signals.connect('spider_error', increment);
    }
  }

  openSpider(): void {
    const { settings, signals, engine } = this.#crawler;
    const stopAfter = (seconds: number, reason: string) =>
      seconds > 0 ? setTimeout(() => engine.stop(reason), seconds * 1000) : undefined;
    this.#timeout = stopAfter(settings.get('CLOSESPIDER_TIMEOUT'), 'closespider_timeout');
    this.#noItemTimeout = stopAfter(settings.get('CLOSESPIDER_TIMEOUT_NO_ITEM'), 'closespider_timeout_no_item');
    if (this.#noItemTimeout) onScrapedItem(signals, () => this.#noItemTimeout?.refresh());
  }

  closeSpider(): void {
    clearTimeout(this.#timeout);
    clearTimeout(this.#noItemTimeout);
  }

  #limitPagesWithoutItem(limit: number): void {
    const { signals, engine } = this.#crawler;
    const { increment, reset } = limitCounter(limit, () => engine.stop('closespider_pagecount_no_item'));
    // A page is counted when its request is done. When it arrives, it is too soon to tell whether it has an item.
    const withoutItemSoFar = new WeakSet<object>();
    signals.connect('response_received', ({ request }) => withoutItemSoFar.add(request));
    signals.connect('request_done', ({ request }) => {
      if (withoutItemSoFar.has(request)) increment();
    });
    onScrapedItem(signals, ({ request }) => {
      if (request) withoutItemSoFar.delete(request);
      reset();
    });
  }

  #failAfter(errors: number): void {
    const message = `The spider threw ${counted(errors, 'error')}, which is the limit set by CLOSESPIDER_ERRORCOUNT.`;
    this.#crawler.fail(new DraglineError('TOO_MANY_ERRORS', message));
    this.#crawler.engine.stop('closespider_errorcount');
  }
}

/** A counter that calls `onReached` at the moment that it reaches `limit`. */
function limitCounter(limit: number, onReached: () => void): { increment(): void; reset(): void } {
  let count = 0;
  return {
    increment() {
      count++;
      if (count === limit) onReached();
    },
    reset() {
      count = 0;
    },
  };
}
