const NO_TWISTED = 'There is no Twisted here: leave it out';
const OWN_TLS = 'See DOWNLOAD_CA_FILE, DOWNLOAD_VERIFY_CERTIFICATES and DOWNLOADER_CLIENT_TLS_CIPHERS';
const OWN_LAYOUT = 'See LOG_FORMAT';
const OWN_ORDER = 'SCHEDULER_MEMORY_QUEUE sets the order, with or without JOBDIR';

/** Settings of Scrapy's that do nothing here, each with what to do instead. Otherwise they would be taken for a user's own. */
export const SCRAPY_ONLY_SETTINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ASYNCIO_EVENT_LOOP: NO_TWISTED,
    CLOSEDOMAIN_ITEMCOUNT: 'Use CLOSESPIDER_ITEMCOUNT',
    CLOSEDOMAIN_TIMEOUT: 'Use CLOSESPIDER_TIMEOUT',
    CONCURRENT_REQUESTS_PER_SPIDER: 'Use CONCURRENT_REQUESTS',
    DEFAULT_ITEM_CLASS: 'An item is a plain object by default',
    DEFAULT_RESPONSE_ENCODING: 'An undeclared encoding is detected, and response.replace({ encoding }) overrides it',
    DOWNLOADER: 'Use DOWNLOAD_HANDLERS',
    DOWNLOADER_CLIENTCONTEXTFACTORY: OWN_TLS,
    DOWNLOADER_CLIENT_TLS_METHOD: 'Use DOWNLOAD_TLS_MIN_VERSION',
    DOWNLOADER_CLIENT_TLS_VERBOSE_LOGGING: OWN_TLS,
    DOWNLOADER_HTTPCLIENTFACTORY: 'Use DOWNLOAD_HANDLERS',
    HTTPCACHE_DBM_MODULE: 'For a cache in one file, set HTTPCACHE_STORAGE to LmdbCacheStorage',
    ITEM_PROCESSOR: 'Use ITEM_PIPELINES',
    LOG_DATEFORMAT: OWN_LAYOUT,
    LOG_ENCODING: 'The log is always UTF-8',
    LOG_FORMATTER: OWN_LAYOUT,
    LOG_SHORT_NAMES: OWN_LAYOUT,
    REACTOR_THREADPOOL_MAXSIZE: 'Set the UV_THREADPOOL_SIZE environment variable',
    REQUEST_FINGERPRINTER_IMPLEMENTATION: 'There is one implementation: leave it out',
    REQUEST_HANDLERS: 'Use DOWNLOAD_HANDLERS',
    ROBOTSTXT_PARSER: 'robots.txt is read as RFC 9309 says',
    SCHEDULER_DEBUG: 'A request that cannot be stored is always reported',
    SCHEDULER_DISK_QUEUE: OWN_ORDER,
    SCHEDULER_ORDER: OWN_ORDER,
    SCHEDULER_PRIORITY_QUEUE: 'Queues are always per host',
    SPIDER_LOADER_CLASS: 'Use SPIDER_MODULES',
    TWISTED_REACTOR: NO_TWISTED,
    WEBSERVICE_LOGFILE: "What the web service changes goes to the crawl's log",
  }),
);
