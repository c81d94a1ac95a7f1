import { type Crawler, DraglineError } from '@dragline/core';
import { counted, onScrapedItem } from '@dragline/core/internal';

/** Closes the crawl at the `CLOSESPIDER_*` limits. Requests in flight are finished, so a count may be passed a little. */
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
    if (items > 0) onScrapedItem(signals, countdown(items, () => engine.stop('closespider_itemcount')).tick);

    const pages = settings.get('CLOSESPIDER_PAGECOUNT');
    if (pages > 0) {
      signals.connect('response_received', countdown(pages, () => engine.stop('closespider_pagecount')).tick);
    }

    const barrenPages = settings.get('CLOSESPIDER_PAGECOUNT_NO_ITEM');
    if (barrenPages > 0) {
      const { tick, reset } = countdown(barrenPages, () => engine.stop('closespider_pagecount_no_item'));
      // On arrival it would be too soon to tell: the page may be about to give an item.
      const answered = new WeakSet<object>();
      signals.connect('response_received', ({ request }) => answered.add(request));
      signals.connect('request_done', ({ request }) => answered.has(request) && tick());
      onScrapedItem(signals, ({ request }) => {
        if (request) answered.delete(request);
        reset();
      });
    }

    const errors = settings.get('CLOSESPIDER_ERRORCOUNT');
    if (errors > 0) signals.connect('spider_error', countdown(errors, () => this.#failAfter(errors)).tick);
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

  #failAfter(errors: number): void {
    const message = `The spider threw ${counted(errors, 'error')}, which is the limit set by CLOSESPIDER_ERRORCOUNT.`;
    this.#crawler.fail(new DraglineError('TOO_MANY_ERRORS', message));
    this.#crawler.engine.stop('closespider_errorcount');
  }
}

function countdown(limit: number, reached: () => void): { tick(): void; reset(): void } {
  let count = 0;
  return {
    tick() {
      if (++count === limit) reached();
    },
    reset() {
      count = 0;
    },
  };
}
