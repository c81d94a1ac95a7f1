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
  /** The project's name, which appears in the log. */
  BOT_NAME: setting.string('draglinebot'),

  /** The maximum number of concurrent downloads, across all hosts. */
  CONCURRENT_REQUESTS: setting.integer(16, { min: 1 }),
  /** The maximum number of concurrent downloads from one host name. */
  CONCURRENT_REQUESTS_PER_DOMAIN: setting.integer(8, { min: 1 }),
  /**
   * The maximum number of concurrent downloads from one IP address. If it is not 0, it replaces
   * `CONCURRENT_REQUESTS_PER_DOMAIN`, and the download delay also applies per IP address.
   */
  CONCURRENT_REQUESTS_PER_IP: setting.integer(0),
  /** The maximum number of items from one response that are in the pipelines at once. */
  CONCURRENT_ITEMS: setting.integer(100, { min: 1 }),
  /**
   * New downloads wait while the responses that the spider is processing add up to more than this many bytes. Each
   * response counts as at least 64 KiB.
   */
  SCRAPER_SLOT_MAX_ACTIVE_SIZE: setting.integer(5_000_000, { min: 1 }),
  /** The maximum number of requests that are read ahead from `start()` to find one whose host has a free slot. */
  START_READ_AHEAD: setting.integer(10_000, { min: 1 }),

  /** The delay between the starts of two downloads from one host, in seconds. */
  DOWNLOAD_DELAY: setting.number(0),
  /** Whether each delay is a random value between 0.5 and 1.5 times `DOWNLOAD_DELAY`. */
  RANDOMIZE_DOWNLOAD_DELAY: setting.boolean(true),
  /**
   * The `concurrency`, `delay` and `randomize_delay` of individual download slots, by host name or by the name in
   * `download_slot`.
   */
  DOWNLOAD_SLOTS: setting.record(
    {},
    setting.shape({
      concurrency: setting.integer(1, { min: 1 }),
      delay: setting.number(0),
      randomize_delay: setting.boolean(true),
    }),
  ),
  /** The timeout for a whole download, in seconds. 0 means no limit. */
  DOWNLOAD_TIMEOUT: setting.number(180),
  /** A download fails if its body exceeds this many bytes. 0 means no limit. */
  DOWNLOAD_MAXSIZE: setting.integer(1024 * MIB),
  /** A warning is logged if a body exceeds this many bytes. 0 turns the warning off. */
  DOWNLOAD_WARNSIZE: setting.integer(32 * MIB),
  /** Whether to refuse sites at loopback, private, link-local and other addresses that are not public. */
  DOWNLOAD_PUBLIC_ONLY: setting.boolean(false),
  /**
   * The URL schemes that requests from a response may use, in addition to the response's own. Add `file`, `s3` or
   * `sftp` to follow links to those.
   */
  ALLOWED_LINK_SCHEMES: lowerCaseNames('http', 'https', 'ftp', 'ftps', 'data'),
  /**
   * The FTP password, if neither the URL nor `ftp_password` has one. For anonymous logins the default is `guest`.
   * Setting it takes `ftp` and `ftps` out of the default `ALLOWED_LINK_SCHEMES`, whichever handler downloads them.
   */
  FTP_PASSWORD: setting.secret(),

  /** Whether DNS results are cached. An entry lasts five minutes. */
  DNSCACHE_ENABLED: setting.boolean(true),
  /** The maximum number of host names in the DNS cache. */
  DNSCACHE_SIZE: setting.integer(10_000),
  /** The timeout for a DNS lookup, in seconds. 0 means no limit. */
  DNS_TIMEOUT: setting.number(60, { max: 86_400 }),
  /** The class that resolves host names. */
  DNS_RESOLVER: componentSetting.one<DnsResolver>(SystemResolver),

  /** The class that queues requests. */
  SCHEDULER: setting.realCrawlOnly(componentSetting.one<Scheduler>(MemoryScheduler)),
  /**
   * The order of requests of equal priority: `lifo` crawls depth-first and `fifo` breadth-first. Scrapy's queue class
   * names are accepted too.
   */
  SCHEDULER_MEMORY_QUEUE: setting.custom(queueOrder.default, (value) =>
    queueOrder.parse(String(value).replace(/^scrapy\.squeues?\.(\w{4})MemoryQueue$/, '$1')),
  ),
  /** Whether the failed requests of a job, or of a shared crawl, are queued again. `--retry-failed` sets it. */
  SCHEDULER_RETRY_FAILED: setting.boolean(false),
  /** The class that filters out duplicate requests. `null` turns the filter off. */
  DUPEFILTER_CLASS: setting.optional(componentSetting.one<DupeFilter>(RFPDupeFilter), RFPDupeFilter),
  /** Whether every duplicate request is logged, not only the first. */
  DUPEFILTER_DEBUG: setting.boolean(false),
  /** The classes, such as those of items, whose instances are stored with a request or in `spider.state`. */
  STORED_CLASSES: setting.list([], componentSetting.one<object>('')),
  /** The class that computes request fingerprints. Requests with the same fingerprint are duplicates. */
  REQUEST_FINGERPRINTER_CLASS: componentSetting.one<RequestFingerprinter>(DefaultRequestFingerprinter),
  /** Functions, by name, whose results the default fingerprinter adds to a request's fingerprint. */
  REQUEST_FINGERPRINT_PARTS: merged(setting.record({}, setting.optional(fingerprintPart))),

  /** Your download handlers, by URL scheme. */
  DOWNLOAD_HANDLERS: componentSetting.keyed<DownloadHandler>(),
  /** The plugins' download handlers. */
  DOWNLOAD_HANDLERS_BASE: merged(componentSetting.keyed<DownloadHandler>(), builtInHandlers),
  /** Your downloader middlewares. The lower its order, the closer a middleware is to the engine. */
  DOWNLOADER_MIDDLEWARES: componentSetting.ordered<DownloaderMiddleware>(),
  /** The plugins' downloader middlewares. */
  DOWNLOADER_MIDDLEWARES_BASE: componentSetting.ordered<DownloaderMiddleware>({ base: true }),
  /** Your spider middlewares. The lower its order, the closer a middleware is to the engine. */
  SPIDER_MIDDLEWARES: componentSetting.ordered<SpiderMiddleware>(),
  /** The plugins' spider middlewares. */
  SPIDER_MIDDLEWARES_BASE: componentSetting.ordered<SpiderMiddleware>({ base: true }),
  /** Your item pipelines. Items pass through them from the lowest order to the highest. */
  ITEM_PIPELINES: withTraits(componentSetting.ordered<ItemPipeline>(), { onlyFor: 'pipelines' }),
  /** The plugins' item pipelines. */
  ITEM_PIPELINES_BASE: merged(componentSetting.ordered<ItemPipeline>(), builtInPipelines),
  /** Your extensions. Those with a lower order open earlier and close later. */
  EXTENSIONS: componentSetting.ordered<object>(),
  /** The plugins' extensions. */
  EXTENSIONS_BASE: componentSetting.ordered<object>({ base: true }),

  /** Whether anything is logged. */
  LOG_ENABLED: setting.boolean(true),
  /** The lowest level that is logged: `DEBUG`, `INFO`, `WARNING`, `ERROR` or `CRITICAL`. */
  LOG_LEVEL: setting.oneOf('INFO', LOG_LEVELS),
  /** A file to log to, in UTF-8, instead of stderr. */
  LOG_FILE: setting.optional(setting.string()),
  /** Whether the log is appended to `LOG_FILE`. If it is off, the file is overwritten. */
  LOG_FILE_APPEND: setting.boolean(true),
  /**
   * The format of a log line, or `json` for JSON Lines. The only placeholders are `%(asctime)s`, `%(name)s`,
   * `%(levelname)s` and `%(message)s`; any other is printed as written.
   */
  LOG_FORMAT: setting.string('%(asctime)s [%(name)s] %(levelname)s: %(message)s'),
  /** Whether what the process prints to stdout goes to the log instead. */
  LOG_STDOUT: setting.boolean(false),

  /**
   * The conditions that the result must meet, or the crawl fails: `min_items`, `max_failed_share`, `max_drop`, and
   * `fields`, which maps a field to the share of items that must have it.
   */
  CHECKS: setting.realCrawlOnly(merged(checksSetting)),
  /** Whether a crawl fails unless it is complete. `--strict` sets it. */
  CHECKS_STRICT: setting.realCrawlOnly(setting.boolean(false)),
  /** A file to which the crawl's report is written as JSON. `--report` sets it. */
  REPORT_FILE: setting.realCrawlOnly(setting.optional(setting.string())),

  /** The class that collects stats. */
  STATS_CLASS: componentSetting.one<StatsCollector>(StatsCollector),
  /** Whether the stats are logged at the end. */
  STATS_DUMP: withTraits(setting.boolean(true), { whenInspecting: false }),
};
