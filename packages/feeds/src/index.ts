export { GzipPlugin, type PostProcessor } from './delivery/postprocessing.js';
export { type DeliverOptions, type DeliveryResult, deliverFeeds } from './delivery/undelivered.js';
export type { FeedOptions, ItemFilter, UriParams } from './planning/feed-options.js';
export { feeds } from './plugin.js';
export type { FeedSlot } from './settings.js';
