import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Crawler, type Item, type Plugin, Request, type SettingsInit } from '@dragline/core';
import { memorySite } from './memory-site.js';
import { createCrawl, readJsonLines, type SpiderSketch } from './run-spider.js';
import { tempDir } from './temp-dir.js';

/** A page of a night's site: the item that it gives, or a function that gives one or throws. */
type Page = object | ((crawler: Crawler) => unknown);

export interface NightOptions {
  readonly settings?: SettingsInit;
  readonly args?: Record<string, unknown>;
  readonly spider?: SpiderSketch;
  /** Gets the crawler before it starts. */
  readonly prepare?: (crawler: Crawler) => unknown;
}

/** Runs crawls in this process that share one `CHANGES_DIR`, with the key `sku`. Pages are read in their order. */
export function recrawls(plugins: Plugin[], shared: (dir: string) => SettingsInit = () => ({})) {
  const dir = tempDir();
  const feed = join(dir, 'changes.jsonl');
  const base = {
    CHANGES_DIR: join(dir, 'state'),
    CHANGES_KEY: ['sku'],
    FEEDS: { [feed]: { overwrite: true } },
    FEED_UNDELIVERED_DIR: join(dir, 'undelivered'),
    CONCURRENT_REQUESTS: 1,
    SCHEDULER_MEMORY_QUEUE: 'fifo',
    ...shared(dir),
  };

  const begin = (pages: readonly Page[], { settings, args = {}, spider }: NightOptions = {}) => {
    const sketch: SpiderSketch = {
      start: () => pages.map((_, index) => new Request(`http://site.test/${index}`)),
      parse({ url }) {
        const page = pages[Number(url.split('/').at(-1))];
        return typeof page === 'function' ? page(this.crawler) : page;
      },
      ...spider,
    };
    return createCrawl(sketch, { plugins: [memorySite(), ...plugins], settings: { ...base, ...settings }, args });
  };

  const night = async (pages: readonly Page[], options: NightOptions = {}) => {
    const { crawler, log } = begin(pages, options);
    options.prepare?.(crawler);
    const result = await crawler.crawl();
    const items: Item[] = existsSync(feed) ? readJsonLines(feed) : [];
    const changes = items.map(({ _change, sku }) => `${_change} ${sku}`);
    return { ...result, items, changes, log: log(), codes: result.failures.map((error) => Reflect.get(error, 'code')) };
  };
  return { dir, begin, night };
}
