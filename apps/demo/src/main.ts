import { join, resolve } from 'node:path';
import { crawl, type SpiderClass } from 'dragline';
import { runFtpDemo } from './ftp/index.js';
import { scrapeWithNoCode } from './no-code.js';
import { exportOnlyChanges } from './only-changes.js';
import { type Shop, startShop } from './shop-site.js';
import ShopSpider from './shop-spider.js';
import SiteSpider from './site-spider.js';

const OUTPUT = resolve('output');
const TUTORIAL_PORT = 8400;
const FORMATS = ['json', 'jsonl', 'csv', 'xml'];

const interrupt = new AbortController();
process.once('SIGINT', () => interrupt.abort());

/** Runs a spider with a feed in each format, and prints what it exported and what its report says. */
async function run(spider: SpiderClass, url: string, feedName: string): Promise<void> {
  const paths = FORMATS.map((format) => join(OUTPUT, `${feedName}.${format}`));
  const reportPath = join(OUTPUT, `${feedName}-report.json`);
  console.log(`A spider crawls ${url}`);
  const { reason, stats, failures, report } = await crawl(spider, {
    args: { startUrls: [url] },
    signal: interrupt.signal,
    settings: {
      FEEDS: Object.fromEntries(paths.map((path) => [path, { overwrite: true }])),
      FEED_EXPORT_ENCODING: 'utf-8',
      REPORT_FILE: reportPath,
      LOG_LEVEL: 'WARNING',
    },
  });

  const { item_scraped_count: items = 0, response_received_count: pages = 0, 'retry/count': retries = 0 } = stats;
  console.log(
    `  ${items} items from ${pages} responses in ${stats.elapsed_time_seconds} s, with ${retries} retries (${reason})`,
  );
  if (failures.length > 0) process.exitCode = 1;
  else if (items > 0) for (const path of paths) console.log(`  ${path}`);

  const { complete, requests, checks } = report;
  console.log(`The report, in ${reportPath}`);
  console.log(
    `  ${complete ? 'Complete' : 'Not complete'}: ${requests.done} requests done, ${requests.failed} failed, ` +
      `${requests.queued} queued`,
  );
  for (const { name, ok } of checks) console.log(`  The check ${name} ${ok ? 'passed' : 'failed'}`);
}

/** Runs one step of the demo against a shop of its own. */
async function withShop<T>(step: (shop: Shop) => Promise<T>): Promise<T> {
  const shop = await startShop();
  return step(shop).finally(shop.close);
}

const [url] = process.argv.slice(2);
if (url === undefined) {
  for (const line of await withShop((shop) => scrapeWithNoCode(shop.url, OUTPUT))) console.log(line);
  await withShop((shop) => run(ShopSpider, shop.url, 'products'));
  for (const line of await withShop((shop) => exportOnlyChanges(shop, OUTPUT))) console.log(line);
  for (const line of await runFtpDemo(OUTPUT)) console.log(line);
} else if (url === '--serve') {
  const shop = await startShop(TUTORIAL_PORT);
  interrupt.signal.addEventListener('abort', shop.close);
  console.log(`The shop is at ${shop.url} until Ctrl-C.`);
} else if (/^https?:\/\//i.test(url) && URL.canParse(url)) {
  await run(SiteSpider, url, 'pages');
} else {
  console.error(`"${url}" is not an http:// or https:// URL. Usage: npm start -- [URL | --serve]`);
  process.exitCode = 2;
}
