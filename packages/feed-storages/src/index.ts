export { FeedStorageError, type FeedStorageErrorCode } from './errors.js';
export type { FeedStorage, FeedStorageOptions, StorageCrawler, StoredFile, StoreOptions } from './feed-storage.js';
export { FileFeedStorage } from './file-storage.js';
export { FTPFeedStorage, type FTPFeedStorageOptions } from './remote/ftp-storage.js';
export { GCSFeedStorage, type GCSFeedStorageOptions } from './remote/gcs-storage.js';
export { S3FeedStorage, type S3FeedStorageOptions } from './remote/s3-storage.js';
export { StdoutFeedStorage } from './stdout-storage.js';
export { parseStorageUri, redactStorageUri, type StorageUri, storageScheme } from './storage-uri.js';
