import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type { File, PredefinedAcl, Storage } from '@google-cloud/storage';
import { FeedStorageError } from '../errors.js';
import type { FeedStorage, StorageCrawler, StoredFile, StoreOptions } from '../feed-storage.js';
import { parseStorageUri } from '../storage-uri.js';
import { importSdk, storageFailure } from './failures.js';
import { keptProperties, readMetadata } from './gcs-object.js';
import { PerCrawl, type RemoteStorageOptions, timeoutMs, withSettings } from './options.js';

/** The options of {@link GCSFeedStorage}. */
export interface GCSFeedStorageOptions extends RemoteStorageOptions {
  projectId?: string;
  /** The URL of an emulator, which is sent no credentials, or of another endpoint under `googleapis.com`. */
  endpoint?: string;
  /** A predefined ACL, such as `publicRead`. */
  acl?: string | null;
  /** The Cloud KMS key to encrypt with, as `projects/P/locations/L/keyRings/R/cryptoKeys/K`. */
  kmsKeyName?: string;
  /** Such as `NEARLINE`. */
  storageClass?: string;
}

type DecorateRequestOptions = ReturnType<File['interceptors'][number]['request']>;

const SETTINGS = {
  projectId: 'GCS_PROJECT_ID',
  endpoint: 'GCS_ENDPOINT_URL',
  acl: 'FEED_STORAGE_GCS_ACL',
  kmsKeyName: 'FEED_STORAGE_GCS_KMS_KEY_NAME',
  storageClass: 'FEED_STORAGE_GCS_STORAGE_CLASS',
};
const ACLS: readonly PredefinedAcl[] = [
  'authenticatedRead',
  'bucketOwnerFullControl',
  'bucketOwnerRead',
  'private',
  'projectPrivate',
  'publicRead',
];
/** The bytes that are held in memory, and sent again if the connection breaks. It must be a multiple of 256 KiB. */
const CHUNK_SIZE = 4 * 2 ** 20;

const clients = new PerCrawl<{ client?: Storage }>();

/** Stores a file at `gs://bucket/path` on Google Cloud Storage, with Application Default Credentials. */
export class GCSFeedStorage implements FeedStorage {
  readonly #bucket: string;
  readonly #name: string;
  readonly #acl: PredefinedAcl | undefined;
  readonly #options: GCSFeedStorageOptions;
  #shared: { client?: Storage } = {};
  #hasRetrieved = false;

  constructor(uri: string, options: GCSFeedStorageOptions = {}) {
    const { host, port, path, username, password } = parseStorageUri(uri);
    if (port !== undefined || username !== undefined || password !== undefined) {
      throw new FeedStorageError('INVALID_URI', 'A gs: URI has no login or port. Write it as gs://bucket/path.');
    }
    this.#acl = ACLS.find((name) => name === options.acl);
    if (options.acl && !this.#acl) {
      throw new FeedStorageError('INVALID_URI', `"${options.acl}" is not a GCS ACL. Use one of ${ACLS.join(', ')}.`);
    }
    this.#bucket = host;
    this.#name = path;
    this.#options = options;
  }

  /** Reads the `GCS_*` and `FEED_STORAGE_GCS_*` settings. The storages of one crawl share their access token. */
  static fromCrawler(crawler: StorageCrawler, uri: string, options: GCSFeedStorageOptions = {}): GCSFeedStorage {
    const storage = new this(uri, withSettings(crawler, SETTINGS, options));
    const { projectId, endpoint } = storage.#options;
    storage.#shared = clients.get(crawler, [projectId, endpoint], () => ({}));
    return storage;
  }

  /** Opens an upload and sends nothing, which takes the same rights as storing. Google discards it after a week. */
  check(): Promise<void> {
    return this.#call(async (object) => {
      await object.createResumableUpload({
        predefinedAcl: this.#acl,
        metadata: { storageClass: this.#options.storageClass },
      });
    });
  }

  store(file: string, { isAppended = this.#hasRetrieved }: StoreOptions = {}): Promise<void> {
    return this.#call(async (object, onProgress, signal) => {
      const { size } = await stat(file);
      const md5 = createHash('md5');
      for await (const chunk of createReadStream(file)) {
        md5.update(chunk);
        onProgress();
      }
      const old = isAppended ? await readMetadata(object).catch(ignoreDenial) : undefined;
      const { acl, contentType, kmsKeyName, storageClass, ...kept } = old ? await keptProperties(old, file) : {};
      object.kmsKeyName ??= kmsKeyName;
      const upload = object.createWriteStream({
        // An empty file is not sent in chunks, because the SDK would send the invalid range "0--1".
        chunkSize: size > 0 ? CHUNK_SIZE : undefined,
        contentType: contentType ?? this.#options.contentType,
        predefinedAcl: this.#acl,
        metadata: {
          ...kept,
          acl: this.#acl ? undefined : acl,
          storageClass: this.#options.storageClass || storageClass,
          // With the hash, the server refuses a damaged upload. The SDK would check only after the old object is gone.
          md5Hash: md5.digest('base64'),
        },
        validation: false,
      });
      await pipeline(createReadStream(file), upload.on('progress', onProgress).on('response', onProgress), { signal });
    });
  }

  retrieve(file: string): Promise<boolean> {
    return this.#call(async (object, onProgress, signal) => {
      if (!(await readMetadata(object))) return false;
      // A `.gz` file that is also labelled `Content-Encoding: gzip` is compressed once, and wanted as it is.
      const download = object.createReadStream({ decompress: !this.#name.endsWith('.gz') });
      const done = pipeline(download, createWriteStream(file), { signal });
      download.on('data', onProgress);
      await done;
      this.#hasRetrieved = true;
      return true;
    });
  }

  stat(): Promise<StoredFile | undefined> {
    return this.#call(describeObject);
  }

  /** Runs `task` under the time-out, which the SDK does not apply to transfers. */
  async #call<T>(task: (object: File, onProgress: () => void, signal: AbortSignal) => Promise<T>): Promise<T> {
    const sdk = await importSdk('gs', '@google-cloud/storage@7', () => import('@google-cloud/storage'));
    const stalled = new AbortController();
    const limit = timeoutMs(this.#options);
    let timer: NodeJS.Timeout | undefined;
    try {
      this.#shared.client ??= createClient(sdk, this.#options);
      const kmsKeyName = this.#options.kmsKeyName || undefined;
      const object = this.#shared.client.bucket(this.#bucket).file(this.#name, { kmsKeyName });
      // The SDK should close the connection just after our timer ends the call, and leave retries to the caller.
      const sdkTimeout = limit === 0 ? 0 : Math.min(limit + 500, 2 ** 31 - 1);
      const limits = { timeout: sdkTimeout, maxRetries: 0 };
      object.interceptors.push({ request: (options) => ({ ...(options as DecorateRequestOptions), ...limits }) });
      return await new Promise<T>((resolve, reject) => {
        const onStall = () => {
          reject(new Error(`the server did not answer for ${limit / 1000} s`));
          stalled.abort();
        };
        if (limit > 0) timer = setTimeout(onStall, limit);
        task(object, () => timer?.refresh(), stalled.signal).then(resolve, reject);
      });
    } catch (error) {
      throw storageFailure(error, describe);
    } finally {
      clearTimeout(timer);
    }
  }
}

function createClient(
  sdk: typeof import('@google-cloud/storage'),
  { projectId, endpoint }: GCSFeedStorageOptions,
): Storage {
  // Google's libraries differ on this variable, so people set it with and without a scheme and the API's path.
  const emulator = process.env.STORAGE_EMULATOR_HOST?.replace(/^(?!https?:\/\/)(?=.)/, 'http://');
  const apiEndpoint = (endpoint || emulator || undefined)?.replace(/(\/storage\/v1)?\/*$/, '');
  const client = new sdk.Storage({
    projectId: projectId || undefined,
    apiEndpoint,
    useAuthWithCustomEndpoint: /^https:\/\/[\w.-]+\.googleapis\.com$/.test(apiEndpoint ?? ''),
    // Storing twice does no harm here, so an upload may resume without a precondition.
    retryOptions: { maxRetries: 2, idempotencyStrategy: sdk.IdempotencyStrategy.RetryAlways },
  });
  // With that variable set, the SDK uploads to the right path but reads from a wrong one, where every object is 404.
  client.baseUrl = `${client.apiEndpoint}/storage/v1`;
  return client;
}

/** An account that may not read an object cannot have appended to it, so there are no attributes to keep. */
function ignoreDenial(error: { code?: unknown }): undefined {
  if (error.code !== 403) throw error;
}

async function describeObject(object: File): Promise<StoredFile | undefined> {
  const metadata = await readMetadata(object);
  if (!metadata) return undefined;
  const { size, updated, md5Hash } = metadata;
  const md5 = md5Hash && Buffer.from(md5Hash, 'base64').toString('hex');
  return { size: Number(size), modifiedAt: updated ? new Date(updated) : undefined, md5 };
}

function describe(error: Error & { code?: unknown; response?: { status?: number; data?: { error?: Error } } }): string {
  const { code, response } = error;
  const number = typeof code === 'number' ? code : response?.status;
  const message = response?.data?.error?.message ?? error.message;
  // Whoever has an upload's id may write to it.
  return (number ? `${number} ${message}` : message).replace(/upload_id=[\w-]+/g, 'upload_id=***');
}
