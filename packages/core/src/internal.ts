// What Dragline's own packages share. It is no part of the public API, and may change in any release.

export { parseJson, stringifyJson } from '@dragline/selectors/internal';
export type { CheckpointStore } from './checkpoints.js';
export { contentTypeOf } from './download/content-type.js';
export { DnsCache } from './download/dns-cache.js';
export { LISTING_INCOMPLETE, reportIncompleteListing, reportUnusableNames } from './download/listing-faults.js';
export { LoggedInResponse } from './download/logged-in-response.js';
export { toResults } from './engine/results.js';
export { checkEncoding, createDecoder, decode, encodingOfBom } from './http/codecs.js';
export { isMislabelledUtf8 } from './http/encoding.js';
export { linkSchemesOf, WEB_SCHEMES } from './http/link-schemes.js';
export { requestTarget } from './http/request-target.js';
export { readRobotsLines } from './http/robots-lines.js';
export { HostQueues, type Placement } from './scheduler/host-queues.js';
export type { Journal } from './scheduler/journal.js';
export { type StorableClass, ValueCodec, type ValueCodecOptions } from './scheduler/value-codec.js';
export { camelCase } from './scrapy-names.js';
export { memberNames } from './slips/class-source.js';
export { slipsOf } from './slips/slips.js';
export { noteSlip } from './slips/spider-members.js';
export { andThen, isPromise } from './util/async.js';
export { findGzip, gunzip } from './util/gunzip.js';
export { RecentMap } from './util/recent-map.js';
export { readTextFile } from './util/text-file.js';
