import { type Crawler, DraglineError } from '@dragline/core';
import { LISTING_INCOMPLETE } from '@dragline/core/internal';

/** Fails a resumed job whose earlier run met an incomplete listing, since that folder is not listed again. */
export class EarlierListingsExtension {
  constructor(crawler: Crawler) {
    crawler.signals.connect('spider_opened', () => {
      const count = crawler.stats.getValue('listing/incomplete');
      if (!count) return;
      const message = `An earlier run of the job has logged incomplete listings (${count}), whose entries are still missing.`;
      crawler.fail(new DraglineError(LISTING_INCOMPLETE, message));
    });
  }

  static fromCrawler(crawler: Crawler): EarlierListingsExtension {
    return new this(crawler);
  }
}
