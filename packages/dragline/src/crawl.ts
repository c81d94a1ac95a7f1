import { Crawler, type CrawlerOptions, type CrawlResult, type Item, type SpiderClass } from '@dragline/core';
import { defaultPlugins } from './default-plugins.js';

function createCrawler(spiderClass: SpiderClass, options: CrawlerOptions): Crawler {
  return new Crawler(spiderClass, { ...options, plugins: [...defaultPlugins(), ...(options.plugins ?? [])] });
}

/**
 * Runs a spider with the default plugins and any others given. Rejects only if the crawl could not start.
 *
 * @example
 * ```ts
 * const { failures, report } = await crawl(Books, { settings: { FEEDS: { 'books.csv': {} } } });
 * console.log(`${report.items.exported} items, ${report.requests.failed} failed requests`);
 * if (failures.length > 0) process.exitCode = 1;
 * ```
 */
export async function crawl(spiderClass: SpiderClass, options: CrawlerOptions = {}): Promise<CrawlResult> {
  return createCrawler(spiderClass, options).crawl();
}

/**
 * Runs a spider and yields its items, going only as fast as they are taken. Leaving the loop stops the crawl.
 * To type them, name their type, or take it from the spider: `crawlItems<ItemOf<Books>>(Books)`.
 *
 * @example
 * ```ts
 * for await (const item of crawlItems(Books, { settings: { DOWNLOAD_DELAY: 1 } })) {
 *   console.log(item.title);
 * }
 * ```
 */
export async function* crawlItems<T extends object = Item>(
  spiderClass: SpiderClass,
  options: CrawlerOptions = {},
): AsyncGenerator<T, void> {
  yield* createCrawler(spiderClass, options).items<T>();
}
