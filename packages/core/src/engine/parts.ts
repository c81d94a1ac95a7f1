import { buildComponent, buildOrdered, type Lifecycle } from '../components.js';
import type { Crawler } from '../crawler.js';
import { Downloader } from '../download/downloader.js';
import type { DownloadHandlers } from '../download/handlers.js';
import type { Scheduler } from '../scheduler/scheduler.js';
import type { ExecutionEngine } from './execution-engine.js';
import { Attempt } from './fate.js';
import { ItemProcessor } from './item-processor.js';
import { Scraper } from './scraper.js';
import { SpiderChain } from './spider-chain.js';
import { StartReader } from './start-reader.js';

/** What the engine's loop drives. */
export interface Parts {
  readonly scheduler: Scheduler;
  readonly downloader: Downloader;
  readonly scraper: Scraper;
  readonly start: StartReader;
  readonly extensions: readonly object[];
  /** Every component, in the order in which they open. */
  readonly components: readonly Lifecycle[];
}

/** Builds the components that the settings name. None is opened yet, so a bad setting leaves nothing half done. */
export async function buildParts(
  crawler: Crawler,
  engine: ExecutionEngine,
  handlers: DownloadHandlers,
): Promise<Parts> {
  const { settings, spider } = crawler;
  const extensions = await buildOrdered(crawler, 'EXTENSIONS');
  const downloaderMiddlewares = await buildOrdered(crawler, 'DOWNLOADER_MIDDLEWARES');
  const spiderMiddlewares = await buildOrdered(crawler, 'SPIDER_MIDDLEWARES');
  const pipelines = await buildOrdered(crawler, 'ITEM_PIPELINES');
  const scheduler = await buildComponent(settings.get('SCHEDULER'), crawler);
  await handlers.open();

  const chain = new SpiderChain(spider, spiderMiddlewares);
  const scraper = new Scraper(crawler, engine, chain, new ItemProcessor(crawler, pipelines));
  const startRouter = scraper.router({ request: undefined, response: undefined }, new Attempt(undefined));
  return {
    scheduler,
    scraper,
    extensions,
    downloader: new Downloader(crawler, engine.slots, handlers, downloaderMiddlewares),
    start: new StartReader(crawler, engine, chain, startRouter),
    components: [scheduler, ...extensions, ...downloaderMiddlewares, ...spiderMiddlewares, ...pipelines],
  };
}
