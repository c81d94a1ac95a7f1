// What spiders, pipelines and programs need. The plumbing that only packages use stays in `@dragline/*`.

// Running a crawl

export {
  type CheckResult,
  Crawler,
  type CrawlerOptions,
  type CrawlReport,
  type CrawlResult,
  type Engine,
  type EngineStatus,
  type Fate,
  type StopOptions,
  VERSION,
} from '@dragline/core';
export { crawl, crawlItems } from './crawl.js';
export { defaultPlugins } from './default-plugins.js';

// Spiders, link extractors and item loaders

export {
  type Callback,
  type Errback,
  Spider,
  type SpiderClass,
  type SpiderOutput,
  type SpiderResult,
} from '@dragline/core';
export {
  Compose,
  CrawlSpider,
  CSVFeedSpider,
  type CsvIterOptions,
  type CsvRow,
  csviter,
  Identity,
  IGNORED_EXTENSIONS,
  ItemLoader,
  type ItemLoaderOptions,
  Join,
  JsonFeedSpider,
  type Link,
  LinkExtractor,
  type LinkExtractorOptions,
  type LoaderContext,
  MapCompose,
  type Processor,
  Rule,
  type RuleOptions,
  type SitemapEntry,
  SitemapSpider,
  TakeFirst,
  XMLFeedSpider,
  type XmlIterOptions,
  xmliter,
} from '@dragline/spiders';

// Requests and responses

export {
  canonicalizeUrl,
  type FormEnctype,
  type FormFields,
  type FormFile,
  FormRequest,
  type FormRequestOptions,
  type FromCurlOptions,
  type FromResponseOptions,
  Headers,
  type HeadersInit,
  JsonRequest,
  type JsonRequestOptions,
  type LinkTarget,
  Request,
  type RequestChanges,
  type RequestCookie,
  type RequestCookies,
  type RequestMeta,
  type RequestOptions,
  Response,
  type ResponseOptions,
  readLines,
} from '@dragline/core';

// Getting data out of a page

export type {
  MainContent,
  Page,
  PageOptions,
  PageTable,
  ParseDateOptions,
  Price,
  ProductDetails,
  SchemaObject,
  SchemaValue,
  StructuredData,
} from '@dragline/extract';
export {
  type JsonOptions,
  type JsonValue,
  QueryError,
  Selector,
  SelectorList,
  type SelectorOptions,
  type XPathOptions,
} from '@dragline/selectors';
export {
  findSchema,
  htmlToText,
  mainContent,
  parseDate,
  parseJs,
  parsePrice,
  readProduct,
  readTables,
  scriptData,
  structuredData,
  toMarkdown,
} from './lazy-extract.js';

// Items and pipelines

export {
  defineItem,
  type Field,
  field,
  type Item,
  type ItemClass,
  type ItemIssue,
  type ItemOptions,
  type ItemPipeline,
  type ItemValues,
  type StandardSchema,
  type ValuesOf,
  validateItem,
} from '@dragline/core';
export {
  FilesPipeline,
  ImagesPipeline,
  type MediaFile,
  type MediaResult,
  mediaPipelines,
} from '@dragline/pipeline-media';
export { type SqlColumnType, type SqlTableOptions, sqlPipeline, tableItem } from '@dragline/pipeline-sql';
export type { ItemOf } from './item-of.js';

// Feeds, exporters and storages

export {
  BaseItemExporter,
  type CsvExporterOptions,
  CsvItemExporter,
  ExportError,
  type ExportErrorCode,
  type ExportedField,
  type ExporterState,
  type ExportFile,
  type FileTransform,
  type ItemExporterOptions,
  type JsonExporterOptions,
  JsonItemExporter,
  JsonLinesItemExporter,
  MarshalItemExporter,
  type OldExport,
  type ParquetColumnType,
  type ParquetExporterOptions,
  ParquetItemExporter,
  type PickleExporterOptions,
  PickleItemExporter,
  PlainItemExporter,
  type PlainObject,
  type PlainValue,
  PprintItemExporter,
  type RssExporterOptions,
  RssItemExporter,
  type SitemapExporterOptions,
  SitemapItemExporter,
  toJsonText,
  type XlsxExporterOptions,
  XlsxItemExporter,
  type XmlExporterOptions,
  XmlItemExporter,
} from '@dragline/exporters';
export {
  type FeedStorage,
  FeedStorageError,
  type FeedStorageErrorCode,
  type FeedStorageOptions,
  FileFeedStorage,
  FTPFeedStorage,
  type FTPFeedStorageOptions,
  GCSFeedStorage,
  type GCSFeedStorageOptions,
  S3FeedStorage,
  type S3FeedStorageOptions,
  StdoutFeedStorage,
  type StorageCrawler,
  type StoredFile,
  type StoreOptions,
} from '@dragline/feed-storages';
export {
  type DeliverOptions,
  type DeliveryResult,
  deliverFeeds,
  type FeedOptions,
  type FeedSlot,
  feeds,
  GzipPlugin,
  type ItemFilter,
  type PostProcessor,
  type UriParams,
} from '@dragline/feeds';

// Errors

export {
  CloseSpider,
  DontCloseSpider,
  DownloadError,
  type DownloadErrorCode,
  DraglineError,
  DropItem,
  type ErrorCode,
  type ErrorsByCode,
  hasErrorCode,
  IgnoreRequest,
  InvalidItem,
  NotConfigured,
  NotSupported,
  SettingsError,
  StopDownload,
} from '@dragline/core';

// Settings, components and plugins

export {
  buildComponent,
  type Component,
  type ComponentClass,
  componentSetting,
  type KeyedComponents,
  type Lifecycle,
  loadComponent,
  type MaybePromise,
  type OrderedComponents,
  type Plugin,
  type SettingDefinition,
  Settings,
  type SettingsInit,
  type SettingsPriority,
  type SettingValues,
  setting,
} from '@dragline/core';

// Middlewares

export type { DownloaderMiddleware, SpiderMiddleware } from '@dragline/core';
export {
  AjaxCrawlMiddleware,
  type CacheEntry,
  type CachePolicy,
  type CacheStorage,
  CookieJars,
  CookiesMiddleware,
  DefaultHeadersMiddleware,
  DepthMiddleware,
  DownloaderStats,
  DownloadTimeoutMiddleware,
  DummyPolicy,
  FilesystemCacheStorage,
  getRetryRequest,
  HttpAuthMiddleware,
  HttpCacheMiddleware,
  HttpCompressionMiddleware,
  HttpError,
  HttpErrorMiddleware,
  HttpProxyMiddleware,
  LinkSchemeMiddleware,
  LmdbCacheStorage,
  MetaMiddleware,
  MetaRefreshMiddleware,
  middlewares,
  OffsiteMiddleware,
  RedirectMiddleware,
  RefererMiddleware,
  type ReferrerPolicy,
  RetryMiddleware,
  type RetryOptions,
  RFC2616Policy,
  RobotsTxtMiddleware,
  RotatingProxyMiddleware,
  type SavedCookieJars,
  type Session,
  UrlLengthMiddleware,
  UserAgentMiddleware,
} from '@dragline/middlewares';

// Download handlers

export {
  BaseDownloadHandler,
  type ConnectOptions,
  checkPublicHost,
  connectToSite,
  DataURIDownloadHandler,
  type DnsResolver,
  type DownloadHandler,
  type DownloadSlot,
  type DownloadSlots,
  FileDownloadHandler,
  type Login,
  proxyLoginOf,
  proxyUrlOf,
  SystemResolver,
  Transfer,
  type TransferOptions,
} from '@dragline/core';
export {
  type BrowserAction,
  BrowserDownloadHandler,
  type BrowserOptions,
  browserHandlers,
} from '@dragline/download-handlers-browser';
export {
  FTPDownloadHandler,
  type FtpEntry,
  FtpSpider,
  ftpHandlers,
  type ListingEntry,
} from '@dragline/download-handlers-ftp';
export {
  type GotOptions,
  H2DownloadHandler,
  HTTP11DownloadHandler,
  httpHandlers,
} from '@dragline/download-handlers-http';
export { S3DownloadHandler, s3Handlers } from '@dragline/download-handlers-s3';
export { SFTPDownloadHandler, sftpHandlers } from '@dragline/download-handlers-sftp';

// Scheduling, jobs and recurring crawls

export { changes } from '@dragline/changes';
export {
  type Checkpointed,
  type Checkpoints,
  DefaultRequestFingerprinter,
  type DupeFilter,
  deserializeRequest,
  type Ending,
  MemoryScheduler,
  type RequestFingerprinter,
  RFPDupeFilter,
  type Scheduler,
  type SerializedRequest,
  serializeRequest,
} from '@dragline/core';
export { jobs, readJobReport } from '@dragline/jobs';
export { redisScheduler } from '@dragline/scheduler-redis';

// Signals, stats, logging and monitoring

export {
  type LogFields,
  type Logger,
  type LogLevel,
  redactUrls,
  type SignalHandler,
  type SignalManager,
  type SignalName,
  type SignalPayloads,
  type Stats,
  StatsCollector,
  type StatValue,
} from '@dragline/core';
export {
  AutoThrottle,
  CloseConditions,
  CrawlSummary,
  Debugger,
  type EngineReport,
  extensions,
  FailedRequestRecorder,
  FailedRequestRerun,
  getEngineStatus,
  type HostReport,
  LiveRefs,
  LogStats,
  type Mail,
  MailSender,
  MemoryDebugger,
  MemoryUsage,
  ProgressLine,
  StackTraceDump,
  StatsMailer,
  type WatchedError,
  watchErrors,
} from '@dragline/extensions';
export { monitoring, type WebResource } from '@dragline/server';

// Projects, commands and testing spiders

export {
  type CallbackName,
  type CallbackOutput,
  type CommandInvocation,
  Contract,
  type ContractBounds,
  ContractFail,
  type ContractRequestArgs,
  type ContractSample,
  type Contracts,
  defineCommand,
  defineConfig,
  inspectResponse,
  type ProjectCommand,
  type ProjectConfig,
  type SavedPage,
} from '@dragline/cli';
export { runCallback } from './run-callback.js';
