import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { crawl, type SettingsInit } from 'dragline';
import type { Shop } from './shop-site.js';
import ShopSpider from './shop-spider.js';

/** Crawls the shop before and after its stock changes, and returns the lines that show what the second run exported. */
export async function exportOnlyChanges(shop: Shop, outputDir: string): Promise<string[]> {
  const stateDir = join(outputDir, 'shop-state');
  const path = join(outputDir, 'changes.jsonl');
  await rm(stateDir, { recursive: true, force: true });

  const settings: SettingsInit = {
    CHANGES_DIR: stateDir,
    CHANGES_KEY: ['name'],
    FEEDS: { [path]: { overwrite: true, fields: ['_change', 'name', 'price'] } },
    LOG_LEVEL: 'WARNING',
  };
  const run = async () => {
    const { failures } = await crawl(ShopSpider, { args: { startUrls: [shop.url] }, settings });
    if (failures.length > 0) throw failures[0];
  };

  await run();
  shop.changeStock();
  await run();
  const items = (await readFile(path, 'utf8')).trimEnd().split('\n');
  return [`Only what changed since the last run, in ${path}`, ...items.map((item) => `  ${item}`)];
}
