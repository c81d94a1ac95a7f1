import type { KeyedComponents, OrderedComponents } from '../components.js';
import { DataURIDownloadHandler } from '../download/data-handler.js';
import { type DnsResolver, SystemResolver } from '../download/dns-cache.js';
import type { DownloaderMiddleware } from '../download/downloader.js';
import { FileDownloadHandler } from '../download/file-handler.js';
import type { DownloadHandler } from '../download/handlers.js';
import type { ItemPipeline } from '../engine/item-processor.js';
import type { SpiderMiddleware } from '../engine/spider-chain.js';
import { ValidationPipeline } from '../items/validation.js';
import { LOG_LEVELS } from '../log/logger.js';
import { checksSetting } from '../report/checks.js';
import { type DupeFilter, RFPDupeFilter } from '../scheduler/dupe-filter.js';
import {
  DefaultRequestFingerprinter,
  type FingerprintPart,
  type RequestFingerprinter,
} from '../scheduler/fingerprinter.js';
import { MemoryScheduler } from '../scheduler/memory-scheduler.js';
import type { Scheduler } from '../scheduler/scheduler.js';
import { StatsCollector } from '../stats.js';
import { componentSetting } from './component-settings.js';
import { lowerCaseNames, type SettingDefinition, setting } from './definitions.js';
import { withTraits } from './traits.js';

const MIB = 1024 * 1024;
const queueOrder = setting.oneOf('lifo', ['lifo', 'fifo']);

const builtInHandlers: KeyedComponents<DownloadHandler> = { data: DataURIDownloadHandler, file: FileDownloadHandler };
const builtInPipelines: OrderedComponents<ItemPipeline> = { validation: { use: ValidationPipeline, order: 0 } };

const fingerprintPart = setting.custom<FingerprintPart>(
  () => undefined,
  (value) => {
    if (typeof value === 'function') return value as FingerprintPart;
    throw new Error('must be a function from a request to a string');
  },
);

/** A map that combines the entries of every source, starting with `initial`. */
function merged<T>(type: SettingDefinition<T>, initial: T = type.default): SettingDefinition<T> {
  return { ...type, default: initial, merge: true };
}

export const coreSettings = {
  /** The project's name, for the log. */
  BOT_NAME: setting.string('draglinebot'),

  /** Downloads at a time, over all hosts. */
  CONCURRENT_REQUESTS: setting.integer(16, { min: 1 }),
  /** Downloads at a time from one host name. */
  CONCURRENT_REQUESTS_PER_DOMAIN: setting.integer(8, { min: 1 }),
  /** If not 0, the limit and the delay apply per IP address instead of per host name. */
  CONCURRENT_REQUESTS_PER_IP: setting.integer(0),
  /** Items of one response in the pipelines at a time. */
  CONCURRENT_ITEMS: setting.integer(100, { min: 1 }),
  /** Bytes of responses with the spider above which downloads wait. A response counts as 64 KiB at least. */
  SCRAPER_SLOT_MAX_ACTIVE_SIZE: setting.integer(5_000_000, { min: 1 }),
  /** The most requests taken from `start()` before their turn, while looking for a host that is free. */
  START_READ_AHEAD: setting.integer(10_000, { min: 1 }),

  /** Seconds between the starts of two downloads from one host. */
  DOWNLOAD_DELAY: setting.number(0),
  /** Whether each delay is drawn from 0.5 to 1.5 times `DOWNLOAD_DELAY`. */
  RANDOMIZE_DOWNLOAD_DELAY: setting.boolean(true),
  /** `concurrency`, `delay` and `randomize_delay` for single hosts, or for names used as `download_slot`. */
  DOWNLOAD_SLOTS: setting.record(
    {},
    setting.shape({
      concurrency: setting.integer(1, { min: 1 }),
      delay: setting.number(0),
      randomize_delay: setting.boolean(true),
    }),
  ),
  /** Seconds that a whole download may take. 0 is no limit. */
  DOWNLOAD_TIMEOUT: setting.number(180),
  /** Bytes above which a download fails. 0 is no limit. */
  DOWNLOAD_MAXSIZE: setting.integer(1024 * MIB),
  /** Bytes above which a download logs a warning. 0 is never. */
  DOWNLOAD_WARNSIZE: setting.integer(32 * MIB),
  /** Whether to refuse sites at loopback, private, link-local and other addresses that are not public. */
  DOWNLOAD_PUBLIC_ONLY: setting.boolean(false),
  /** The schemes that a response may lead to, besides its own. Set it to let pages lead to `file`, `s3` or `sftp`. */
  ALLOWED_LINK_SCHEMES: lowerCaseNames('http', 'https', 'ftp', 'ftps', 'data'),

  /** Whether a host's addresses are remembered, for five minutes. */
  DNSCACHE_ENABLED: setting.boolean(true),
  /** The most host names that are remembered. */
  DNSCACHE_SIZE: setting.integer(10_000),
  /** Seconds that looking up a host name may take. 0 is no limit. */
  DNS_TIMEOUT: setting.number(60, { max: 86_400 }),
  /** The class that looks up host names. */
  DNS_RESOLVER: componentSetting.one<DnsResolver>(SystemResolver),

  /** The class that queues requests. */
  SCHEDULER: setting.realCrawlOnly(componentSetting.one<Scheduler>(MemoryScheduler)),
  /** `lifo` crawls depth-first and `fifo` breadth-first. Scrapy's queue class names are understood too. */
  SCHEDULER_MEMORY_QUEUE: setting.custom(queueOrder.default, (value) =>
    queueOrder.parse(String(value).replace(/^scrapy\.squeues?\.(\w{4})MemoryQueue$/, '$1')),
  ),
  /** Whether the failed requests of a job, or of a shared crawl, are queued again: `--retry-failed`. */
  SCHEDULER_RETRY_FAILED: setting.boolean(false),
  /** The class that spots repeated requests, or `null` to let all through. */
  DUPEFILTER_CLASS: setting.optional(componentSetting.one<DupeFilter>(RFPDupeFilter), RFPDupeFilter),
  /** Whether to log every repeated request, not only the first. */
  DUPEFILTER_DEBUG: setting.boolean(false),
  /** The classes, such as those of items, whose instances are stored with a request or in `spider.state`. */
  STORED_CLASSES: setting.list([], componentSetting.one<object>('')),
  /** The class that decides which requests are the same. */
  REQUEST_FINGERPRINTER_CLASS: componentSetting.one<RequestFingerprinter>(DefaultRequestFingerprinter),
  /** Functions, by name, whose results the default fingerprinter adds to a request's fingerprint. */
  REQUEST_FINGERPRINT_PARTS: merged(setting.record({}, setting.optional(fingerprintPart))),

  /** Your download handlers, by URL scheme. */
  DOWNLOAD_HANDLERS: componentSetting.keyed<DownloadHandler>(),
  /** The plugins' download handlers. */
  DOWNLOAD_HANDLERS_BASE: merged(componentSetting.keyed<DownloadHandler>(), builtInHandlers),
  /** Your downloader middlewares. Low orders are nearest the engine. */
  DOWNLOADER_MIDDLEWARES: componentSetting.ordered<DownloaderMiddleware>(),
  /** The plugins' downloader middlewares. */
  DOWNLOADER_MIDDLEWARES_BASE: componentSetting.ordered<DownloaderMiddleware>({ base: true }),
  /** Your spider middlewares. Low orders are nearest the engine. */
  SPIDER_MIDDLEWARES: componentSetting.ordered<SpiderMiddleware>(),
  /** The plugins' spider middlewares. */
  SPIDER_MIDDLEWARES_BASE: componentSetting.ordered<SpiderMiddleware>({ base: true }),
  /** Your item pipelines. Low orders go first. */
  ITEM_PIPELINES: withTraits(componentSetting.ordered<ItemPipeline>(), { onlyFor: 'pipelines' }),
  /** The plugins' item pipelines. */
  ITEM_PIPELINES_BASE: merged(componentSetting.ordered<ItemPipeline>(), builtInPipelines),
  /** Your extensions. Low orders open first and close last. */
  EXTENSIONS: componentSetting.ordered<object>(),
  /** The plugins' extensions. */
  EXTENSIONS_BASE: componentSetting.ordered<object>({ base: true }),

  /** Whether anything is logged. */
  LOG_ENABLED: setting.boolean(true),
  /** The lowest level that is logged: `DEBUG`, `INFO`, `WARNING`, `ERROR` or `CRITICAL`. */
  LOG_LEVEL: setting.oneOf('INFO', LOG_LEVELS),
  /** A file to log to, in UTF-8, instead of stderr. */
  LOG_FILE: setting.optional(setting.string()),
  /** Whether `LOG_FILE` is added to, rather than replaced. */
  LOG_FILE_APPEND: setting.boolean(true),
  /** The layout of a line, or `json` for one JSON object a line. */
  LOG_FORMAT: setting.string('%(asctime)s [%(name)s] %(levelname)s: %(message)s'),
  /** Whether what the process prints to stdout goes to the log instead. */
  LOG_STDOUT: setting.boolean(false),

  /** What the result must meet, or the crawl fails: `min_items`, `max_failed_share`, `max_drop`, and `fields` with their shares. */
  CHECKS: setting.realCrawlOnly(merged(checksSetting)),
  /** Whether a crawl that is not complete fails: `--strict`. */
  CHECKS_STRICT: setting.realCrawlOnly(setting.boolean(false)),
  /** A file for the crawl's report, as JSON: `--report`. */
  REPORT_FILE: setting.realCrawlOnly(setting.optional(setting.string())),

  /** The class that collects stats. */
  STATS_CLASS: componentSetting.one<StatsCollector>(StatsCollector),
  /** Whether the stats are logged at the end. */
  STATS_DUMP: withTraits(setting.boolean(true), { whenInspecting: false }),
};
