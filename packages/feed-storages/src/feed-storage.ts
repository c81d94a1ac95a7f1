import type { Writable } from 'node:stream';

/** What a storage's constructor gets after the URI. */
export interface FeedStorageOptions {
  /** The media type of the file, for storages that record one. */
  contentType?: string;
}

export interface StoreOptions {
  /**
   * Whether the file is the stored one with more added, and so keeps its encryption, tags, headers and access rules.
   * By default, it is if this storage has retrieved that file.
   */
  isAppended?: boolean;
}

/** What a storage knows of the file at its URI. */
export interface StoredFile {
  readonly size: number;
  readonly modifiedAt: Date | undefined;
  /** In hexadecimal, where the storage knows it without reading the file. */
  readonly md5?: string;
}

/**
 * One destination, built as `new Storage(uri, options)` or by a static `fromCrawler(crawler, uri, options)`.
 * Only {@link store} is required. Each call opens and closes what it needs, and tries once: retrying is the caller's.
 */
export interface FeedStorage {
  /** Rejects if storing is bound to fail, as with a wrong password. Changes no file. */
  check?(): Promise<void>;
  /**
   * Copies a finished local file to the URI. What was there is replaced only once the new file is whole.
   * Calling it again with the same file does no harm.
   */
  store(file: string, options?: StoreOptions): Promise<void>;
  /** Copies what is at the URI to a local file, so that a feed can add to it. `false` if nothing is there. */
  retrieve?(file: string): Promise<boolean>;
  /** Describes what is at the URI. `undefined` if nothing is there. */
  stat?(): Promise<StoredFile | undefined>;
  /** For a destination that takes bytes as they come, such as a pipe. A feed then writes here, and stores nothing. */
  openStream?(): Promise<Writable | undefined>;
}

/** As much of a crawler as a storage's `fromCrawler` needs. */
export interface StorageCrawler {
  readonly settings: { get(name: string): unknown };
}
