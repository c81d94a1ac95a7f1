import type { Crawler } from '@dragline/core';

/** The base of the built-in components. Each is constructed from the crawler, and stores it. */
export abstract class CrawlerComponent {
  protected readonly crawler: Crawler;

  constructor(crawler: Crawler) {
    this.crawler = crawler;
  }

  static fromCrawler<T>(this: new (crawler: Crawler) => T, crawler: Crawler): T {
    return new this(crawler);
  }
}
