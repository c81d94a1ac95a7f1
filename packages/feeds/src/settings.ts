import { componentSetting, setting, type ValuesOf } from '@dragline/core';
import type { BaseItemExporter } from '@dragline/exporters';
import type { FeedStorage } from '@dragline/feed-storages';
import { awsSettings } from '@dragline/feed-storages/internal';
import { feedOptionsSetting, fieldsSetting, indentSetting, uriParamsSetting } from './planning/feed-options.js';

export const feedSettings = {
  /** The feeds to write: options by URI. Entries from the project, the spider and the command line are combined. */
  FEEDS: setting.realCrawlOnly({ ...setting.record({}, feedOptionsSetting), merge: true }),
  /** One more feed, as Scrapy named it before `FEEDS`. */
  FEED_URI: setting.realCrawlOnly(setting.optional(setting.string())),
  /** The format of `FEED_URI`, and of any feed whose extension names none. */
  FEED_FORMAT: setting.optional(setting.string()),
  /** The encoding of feeds. Unset, it is UTF-8, and JSON escapes all but ASCII. */
  FEED_EXPORT_ENCODING: setting.optional(setting.string()),
  /** The fields to export, in order; as an object, each with the name to give it. Unset, all. */
  FEED_EXPORT_FIELDS: fieldsSetting,
  /** Spaces for each level of JSON and XML. 0 is one item a line, and `null` one line in all. */
  FEED_EXPORT_INDENT: indentSetting,
  /** Whether a feed with no items is written. */
  FEED_STORE_EMPTY: setting.boolean(false),
  /** A feed starts a new file after this many items. 0 is never. */
  FEED_EXPORT_BATCH_ITEM_COUNT: setting.integer(0),
  /** A feed starts a new file once it has this many bytes, before compression. 0 is never. */
  FEED_EXPORT_BATCH_BYTE_COUNT: setting.integer(0),
  /** A feed delivers its file this many seconds after the file's first item, and starts a new one. 0 is never. */
  FEED_EXPORT_BATCH_SECONDS: setting.number(0, { max: 2_000_000 }),
  /** A function of `(params, spider)` that changes or adds to the values that feed URIs may name. */
  FEED_URI_PARAMS: uriParamsSetting,
  /** Exporters by format. `null` disables a built-in. */
  FEED_EXPORTERS: componentSetting.keyed<BaseItemExporter>(),
  /** The built-in exporters. */
  FEED_EXPORTERS_BASE: componentSetting.keyed<BaseItemExporter>({ base: true }),
  /** Storages by URI scheme, where `''` stands for a path. `null` disables a built-in. */
  FEED_STORAGES: componentSetting.keyed<FeedStorage>(),
  /** The built-in storages. */
  FEED_STORAGES_BASE: componentSetting.keyed<FeedStorage>({ base: true }),
  /** Where a remote feed is written before its upload. Unset, the system's temporary folder. */
  FEED_TEMPDIR: setting.optional(setting.string()),
  /** How many times a failed delivery is tried again. */
  FEED_RETRY_TIMES: setting.integer(2),
  /** Seconds before the first retry of a delivery. Each further one waits twice as long, up to a minute. */
  FEED_RETRY_DELAY: setting.number(1, { max: 60 }),
  /** Where files that could not be delivered wait for `dragline deliver`. */
  FEED_UNDELIVERED_DIR: setting.projectPath('.dragline/undelivered'),
  /** Seconds of silence after which a call to a remote storage fails. 0 is never. */
  FEED_STORAGE_TIMEOUT: setting.number(60),
  /** Whether FTP feeds use active mode, in which the server connects to us. */
  FEED_STORAGE_FTP_ACTIVE: setting.boolean(false),
  /** A PEM file of the certificate authorities that `ftps:` feeds trust. */
  FEED_STORAGE_FTP_CA_FILE: setting.optional(setting.string()),
  /** The canned ACL of feeds in S3, such as `public-read`. */
  FEED_STORAGE_S3_ACL: setting.optional(setting.string()),
  /** The server-side encryption of feeds in S3: `AES256`, `aws:kms` or `aws:kms:dsse`. */
  FEED_STORAGE_S3_ENCRYPTION: setting.optional(setting.string()),
  /** The id, alias or ARN of the KMS key that feeds in S3 are encrypted with. */
  FEED_STORAGE_S3_KMS_KEY_ID: setting.optional(setting.string()),
  /** The storage class of feeds in S3, such as `STANDARD_IA`. */
  FEED_STORAGE_S3_STORAGE_CLASS: setting.optional(setting.string()),
  /** The Cloud KMS key that feeds in Google Cloud Storage are encrypted with. */
  FEED_STORAGE_GCS_KMS_KEY_NAME: setting.optional(setting.string()),
  /** The storage class of feeds in Google Cloud Storage, such as `NEARLINE`. */
  FEED_STORAGE_GCS_STORAGE_CLASS: setting.optional(setting.string()),
  /** The predefined ACL of feeds in Google Cloud Storage, such as `publicRead`. */
  FEED_STORAGE_GCS_ACL: setting.optional(setting.string()),
  ...awsSettings(setting.secret(), setting.optional(setting.string())),
  /** When uploads to S3 carry a checksum. Unset, the environment variable or the AWS profile decides. */
  AWS_REQUEST_CHECKSUM_CALCULATION: setting.optional(setting.string()),
  /** The Google Cloud project. */
  GCS_PROJECT_ID: setting.optional(setting.string()),
  /** The address of a service that stands in for Google Cloud Storage. */
  GCS_ENDPOINT_URL: setting.optional(setting.string()),
};

/** One file of a feed, once it is closed. */
export interface FeedSlot {
  /** With its password hidden. */
  readonly uri: string;
  readonly format: string;
  /** From 1. */
  readonly batchId: number;
  readonly itemCount: number;
  /** Why the file was not delivered, if it was not. */
  readonly error: Error | undefined;
}

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof feedSettings> {}

  interface SignalPayloads {
    /** One file of a feed has been delivered, or has failed to be. */
    feed_slot_closed: { slot: FeedSlot };
    /** Every feed is closed. */
    feed_exporter_closed: object;
  }
}
