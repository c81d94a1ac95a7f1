export type { Checkpointed, Checkpoints } from './checkpoints.js';
export {
  buildComponent,
  type Component,
  type ComponentClass,
  type KeyedComponents,
  type Lifecycle,
  loadComponent,
  type OrderedComponents,
} from './components.js';
export { Crawler, type CrawlerOptions, type CrawlResult } from './crawler.js';
export { BaseDownloadHandler } from './download/base-handler.js';
export { type ConnectOptions, checkPublicHost, connectToSite } from './download/connect.js';
export { DataURIDownloadHandler } from './download/data-handler.js';
export { type DnsResolver, SystemResolver } from './download/dns-cache.js';
export { DownloadError, type DownloadErrorCode } from './download/download-error.js';
export type { DownloadSlot } from './download/download-slot.js';
export type { DownloadSlots } from './download/download-slots.js';
export type { DownloaderMiddleware } from './download/downloader.js';
export { FileDownloadHandler } from './download/file-handler.js';
export type { DownloadHandler } from './download/handlers.js';
export type { ListingEntry } from './download/listing-entry.js';
export { type Login, proxyLoginOf, proxyUrlOf } from './download/proxy-url.js';
export { Transfer, type TransferOptions } from './download/transfer.js';
export type { Engine, EngineStatus, StopOptions } from './engine/engine.js';
export type { Ending, Fate } from './engine/fate.js';
export type { ItemPipeline } from './engine/item-processor.js';
export type { SpiderMiddleware } from './engine/spider-chain.js';
export { type ErrorCode, type ErrorsByCode, hasErrorCode } from './error-codes.js';
export {
  CloseSpider,
  DontCloseSpider,
  DraglineError,
  DropItem,
  IgnoreRequest,
  NotConfigured,
  NotSupported,
  SettingsError,
  StopDownload,
  toError,
} from './errors.js';
export type { FormFields } from './forms/form-body.js';
export type { FormEnctype, FormFile } from './forms/form-encoding.js';
export {
  FormRequest,
  type FormRequestOptions,
  type FromResponseOptions,
} from './forms/form-request.js';
export { defineItem, type ItemClass, type ItemOptions, type ItemValues } from './items/define-item.js';
export { type Field, field } from './items/field.js';
export type { StandardSchema } from './items/standard-schema.js';
export { InvalidItem, type ItemIssue, validateItem } from './items/validation.js';
export type { LogFields, Logger, LogLevel } from './log/logger.js';
export { Headers, type HeadersInit } from './messages/headers.js';
export { JsonRequest, type JsonRequestOptions } from './messages/json-request.js';
export {
  type Callback,
  type Errback,
  type FromCurlOptions,
  Request,
  type RequestChanges,
  type RequestCookie,
  type RequestCookies,
  type RequestMeta,
  type RequestOptions,
} from './messages/request.js';
export { Response, type ResponseOptions } from './messages/response.js';
export { deserializeRequest, type SerializedRequest, serializeRequest } from './messages/serialize-request.js';
export type { Plugin } from './plugin.js';
export type { CheckResult, CrawlReport } from './report/report.js';
export { type DupeFilter, RFPDupeFilter } from './scheduler/dupe-filter.js';
export { DefaultRequestFingerprinter, type RequestFingerprinter } from './scheduler/fingerprinter.js';
export { MemoryScheduler } from './scheduler/memory-scheduler.js';
export type { Scheduler } from './scheduler/scheduler.js';
export { componentSetting } from './settings/component-settings.js';
export { type SettingDefinition, setting, type ValuesOf } from './settings/definitions.js';
export { Settings, type SettingsInit, type SettingsPriority, type SettingValues } from './settings/settings.js';
export type { SignalHandler, SignalManager, SignalName, SignalPayloads } from './signals.js';
export { type Item, Spider, type SpiderClass, type SpiderOutput, type SpiderResult } from './spider.js';
export { type Stats, StatsCollector, type StatValue } from './stats.js';
export { canonicalizeUrl } from './urls/canonical-url.js';
export type { LinkTarget } from './urls/links.js';
export type { MaybePromise } from './util/async.js';
export { importOptional } from './util/import-optional.js';
export { redactUrls } from './util/redact.js';
export { suggestName } from './util/suggest.js';
export { readLines } from './util/text-file.js';
export { VERSION } from './version.js';
