import { componentSetting, setting, type ValuesOf } from '@dragline/core';
import type { BaseItemExporter } from '@dragline/exporters';
import type { FeedStorage } from '@dragline/feed-storages';
import { awsSettings } from '@dragline/feed-storages/internal';
import { feedOptionsSetting, fieldsSetting, indentSetting, uriParamsSetting } from './planning/feed-options.js';

export const feedSettings = {
  /**
   * The feeds to write, as a map from URI to options. Entries from the project, the spider and the command line are
   * merged.
   */
  FEEDS: setting.realCrawlOnly({ ...setting.record({}, feedOptionsSetting), merge: true }),
  /** The URI of one more feed. This is Scrapy's older form of `FEEDS`. */
  FEED_URI: setting.realCrawlOnly(setting.optional(setting.string())),
  /** The format of `FEED_URI`, and of any feed whose file extension does not imply a format. */
  FEED_FORMAT: setting.optional(setting.string()),
  /** The text encoding of feeds. If it is not set, feeds are UTF-8, and JSON escapes every non-ASCII character. */
  FEED_EXPORT_ENCODING: setting.optional(setting.string()),
  /**
   * The fields to export, in order: a list, or a map from each field to its name in the output. The default is all
   * fields.
   */
  FEED_EXPORT_FIELDS: fieldsSetting,
  /**
   * The number of spaces for each level of JSON and XML. 0 puts each item on its own line, and `null` puts everything
   * on one line.
   */
  FEED_EXPORT_INDENT: indentSetting,
  /** Whether a feed with no items is written. */
  FEED_STORE_EMPTY: setting.boolean(false),
  /** A feed starts a new file after this many items. 0 means no limit. */
  FEED_EXPORT_BATCH_ITEM_COUNT: setting.integer(0),
  /** A feed starts a new file once it has this many bytes, before compression. 0 means no limit. */
  FEED_EXPORT_BATCH_BYTE_COUNT: setting.integer(0),
  /** A feed delivers its file this many seconds after the file's first item, and starts a new one. 0 means no limit. */
  FEED_EXPORT_BATCH_SECONDS: setting.number(0, { max: 2_000_000 }),
  /** A function of `(params, spider)` that changes or adds to the values of the placeholders in feed URIs. */
  FEED_URI_PARAMS: uriParamsSetting,
  /** Your exporter classes, by format. `null` disables a built-in one. */
  FEED_EXPORTERS: componentSetting.keyed<BaseItemExporter>(),
  /** The built-in exporters. */
  FEED_EXPORTERS_BASE: componentSetting.keyed<BaseItemExporter>({ base: true }),
  /** Your storage classes, by URI scheme. The key `''` stands for a local path. `null` disables a built-in one. */
  FEED_STORAGES: componentSetting.keyed<FeedStorage>(),
  /** The built-in storages. */
  FEED_STORAGES_BASE: componentSetting.keyed<FeedStorage>({ base: true }),
  /** The folder in which a remote feed is written before its upload. The default is the system's temporary folder. */
  FEED_TEMPDIR: setting.optional(setting.string()),
  /** How many times a failed delivery is retried. */
  FEED_RETRY_TIMES: setting.integer(2),
  /** The delay before the first retry of a delivery, in seconds. It doubles with each further retry, up to a minute. */
  FEED_RETRY_DELAY: setting.number(1, { max: 60 }),
  /** The folder that keeps the files that could not be delivered, until `dragline deliver` sends them. */
  FEED_UNDELIVERED_DIR: setting.projectPath('.dragline/undelivered'),
  /** A call to a remote storage fails after this many seconds of inactivity. 0 means no limit. */
  FEED_STORAGE_TIMEOUT: setting.number(60),
  /** Whether FTP feeds use active mode, in which the server opens the data connections. */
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
  /** When uploads to S3 carry a checksum. If it is not set, the environment variable or the AWS profile decides. */
  AWS_REQUEST_CHECKSUM_CALCULATION: setting.optional(setting.string()),
  /** The id of the Google Cloud project. */
  GCS_PROJECT_ID: setting.optional(setting.string()),
  /** The URL of a service to use instead of Google Cloud Storage, such as an emulator. */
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
    /** One file of a feed has been delivered, or its delivery has failed. */
    feed_slot_closed: { slot: FeedSlot };
    /** Every feed is closed. */
    feed_exporter_closed: object;
  }
}
