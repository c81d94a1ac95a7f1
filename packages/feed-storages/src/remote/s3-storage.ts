import { createReadStream, createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { S3Client, S3ClientConfig, S3ServiceException } from '@aws-sdk/client-s3';
import { FeedStorageError } from '../errors.js';
import type { FeedStorage, StorageCrawler, StoredFile, StoreOptions } from '../feed-storage.js';
import { parseStorageUri } from '../storage-uri.js';
import { importSdk, storageFailure } from './failures.js';
import { PerCrawl, type RemoteStorageOptions, timeoutMs, withSettings } from './options.js';
import { keptAttributes, type S3Attributes } from './s3-attributes.js';
import { hasChosenChecksums } from './s3-checksums.js';
import { hasCustomEndpoint, S3Clients, type S3Sdk } from './s3-clients.js';

/** The options of {@link S3FeedStorage}. */
export interface S3FeedStorageOptions extends RemoteStorageOptions {
  /** Keys in the URI come first. With none in either place, the AWS SDK looks for its own. */
  accessKeyId?: string;
  secretAccessKey?: string;
  sessionToken?: string;
  /** The default is the SDK's, or else `us-east-1`. A bucket in another region is found either way. */
  region?: string;
  /** The URL of an S3-compatible service. */
  endpoint?: string;
  /** A canned ACL, such as `public-read`. */
  acl?: string | null;
  /** Server-side encryption: `AES256`, `aws:kms` or `aws:kms:dsse`. With `kmsKeyId`, the default is `aws:kms`. */
  encryption?: string;
  /** The id, alias or ARN of the KMS key to encrypt with. */
  kmsKeyId?: string;
  /** Such as `STANDARD_IA`. */
  storageClass?: string;
  /** `WHEN_SUPPORTED` or `WHEN_REQUIRED`. By default the SDK's configuration decides, or else the endpoint. */
  checksums?: string;
}

type Checksums = S3ClientConfig['requestChecksumCalculation'];

const SETTINGS = {
  accessKeyId: 'AWS_ACCESS_KEY_ID',
  secretAccessKey: 'AWS_SECRET_ACCESS_KEY',
  sessionToken: 'AWS_SESSION_TOKEN',
  region: 'AWS_REGION_NAME',
  endpoint: 'AWS_ENDPOINT_URL',
  acl: 'FEED_STORAGE_S3_ACL',
  encryption: 'FEED_STORAGE_S3_ENCRYPTION',
  kmsKeyId: 'FEED_STORAGE_S3_KMS_KEY_ID',
  storageClass: 'FEED_STORAGE_S3_STORAGE_CLASS',
  checksums: 'AWS_REQUEST_CHECKSUM_CALCULATION',
};
const PACKAGES = '@aws-sdk/client-s3 @aws-sdk/lib-storage';
/** Answers to a read that show the keys and the bucket to be good. An account may well be allowed only to write. */
const HARMLESS = new Set(['NoSuchKey', 'AccessDenied', 'InvalidRange', 'InvalidObjectState']);

const clients = new PerCrawl<{ clients?: S3Clients }>();

/** Stores a file at `s3://[key:secret@]bucket/path`, on Amazon S3 or a service like it. */
export class S3FeedStorage implements FeedStorage {
  readonly #object: { Bucket: string; Key: string };
  readonly #options: S3FeedStorageOptions;
  readonly #credentials: { accessKeyId: string; secretAccessKey: string; sessionToken?: string } | undefined;
  #shared: { clients?: S3Clients } = {};
  #hasRetrieved = false;

  constructor(uri: string, options: S3FeedStorageOptions = {}) {
    const { host, port, path, username, password } = parseStorageUri(uri);
    if (port !== undefined) {
      throw new FeedStorageError('INVALID_URI', 'An s3: URI names a bucket. The server goes in AWS_ENDPOINT_URL.');
    }
    if (options.endpoint && !/^https?:\/\/[^/]/i.test(options.endpoint)) {
      throw new FeedStorageError('INVALID_URI', 'AWS_ENDPOINT_URL must start with http:// or https://.');
    }
    if (options.kmsKeyId && options.encryption && !options.encryption.startsWith('aws:kms')) {
      throw new FeedStorageError('INVALID_URI', `A KMS key goes with aws:kms encryption, not ${options.encryption}.`);
    }
    this.#object = { Bucket: host, Key: path };
    this.#options = options;

    const accessKeyId = username || options.accessKeyId;
    // The secret and the token in the options are valid only with the key that they were issued for.
    const isConfiguredKey = !options.accessKeyId || options.accessKeyId === accessKeyId;
    const configured = isConfiguredKey ? options : {};
    const secretAccessKey = password || configured.secretAccessKey;
    if (accessKeyId && secretAccessKey) {
      this.#credentials = { accessKeyId, secretAccessKey, sessionToken: configured.sessionToken || undefined };
    } else if (accessKeyId || secretAccessKey) {
      throw new FeedStorageError('INVALID_URI', 'Give both AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or neither.');
    }
  }

  /** Reads the `AWS_*` and `FEED_STORAGE_S3_*` settings. The storages of one crawl share their connections. */
  static fromCrawler(crawler: StorageCrawler, uri: string, options: S3FeedStorageOptions = {}): S3FeedStorage {
    const storage = new this(uri, withSettings(crawler, SETTINGS, options));
    const { region, endpoint, timeout, checksums } = storage.#options;
    storage.#shared = clients.get(crawler, [storage.#credentials, region, endpoint, timeout, checksums], () => ({}));
    return storage;
  }

  check(): Promise<void> {
    return this.#call(async (client, sdk) => {
      await loadUpload();
      const { acl, encryption, storageClass, checksums, endpoint } = this.#options;
      checkChoice('ACL', acl, sdk.ObjectCannedACL);
      checkChoice('encryption', encryption, sdk.ServerSideEncryption);
      checkChoice('checksum mode', checksums?.toUpperCase(), ['WHEN_SUPPORTED', 'WHEN_REQUIRED']);
      // Other services have classes of their own.
      if (!hasCustomEndpoint(endpoint)) checkChoice('storage class', storageClass, sdk.StorageClass);
      try {
        // This is a GET, because a response to HEAD has no body to distinguish a wrong key from a missing permission.
        const { Body } = await client.send(new sdk.GetObjectCommand({ ...this.#object, Range: 'bytes=0-0' }));
        (Body as Readable).destroy();
      } catch (error) {
        if (!HARMLESS.has((error as Error).name)) throw error;
      }
    });
  }

  store(file: string, { isAppended = this.#hasRetrieved }: StoreOptions = {}): Promise<void> {
    return this.#call(async (client, sdk) => {
      const { Upload } = await loadUpload();
      const chosen = this.#chosenAttributes();
      const attributes = isAppended
        ? await keptAttributes({ client, sdk, object: this.#object }, file, chosen)
        : chosen;
      const { size: ContentLength } = await stat(file);
      const Body = createReadStream(file);
      // Upload sends parts of a known length. A streamed PutObject is stored damaged by servers that lack aws-chunked.
      const upload = new Upload({
        client,
        params: { ...this.#object, ...attributes, Body, ContentLength },
        // Its own clean-up, if refused, would hide why the upload failed.
        leavePartsOnError: true,
      });
      try {
        await upload.done();
      } catch (error) {
        const { uploadId: UploadId } = upload;
        if (UploadId) {
          await client.send(new sdk.AbortMultipartUploadCommand({ ...this.#object, UploadId })).catch(() => {});
        }
        throw error;
      } finally {
        Body.destroy();
      }
    });
  }

  retrieve(file: string): Promise<boolean> {
    return this.#call(async (client, sdk) => {
      const found = await client.send(new sdk.GetObjectCommand(this.#object)).catch((error: Error) => {
        if (error.name === 'NoSuchKey') return undefined;
        if (error.name === 'AccessDenied') error.message += ' (reading needs s3:GetObject and s3:ListBucket)';
        throw error;
      });
      if (found) await pipeline(found.Body as Readable, createWriteStream(file));
      this.#hasRetrieved = found !== undefined;
      return found !== undefined;
    });
  }

  stat(): Promise<StoredFile | undefined> {
    return this.#call(async (client, sdk) => {
      try {
        const head = await client.send(new sdk.HeadObjectCommand(this.#object));
        // The ETag is the MD5 only of an object that came in one part and is not encrypted under a key of the user's.
        const isHash = !head.SSECustomerAlgorithm && !head.ServerSideEncryption?.startsWith('aws:');
        const md5 = isHash ? /^"([\da-f]{32})"$/.exec(head.ETag ?? '')?.[1] : undefined;
        return { size: head.ContentLength ?? 0, modifiedAt: head.LastModified, md5 };
      } catch (error) {
        if ((error as Error).name === 'NotFound') return undefined;
        throw error;
      }
    });
  }

  #chosenAttributes(): S3Attributes {
    const { contentType, acl, encryption, kmsKeyId, storageClass } = this.#options;
    return {
      ContentType: contentType,
      ACL: acl || undefined,
      ServerSideEncryption: encryption || (kmsKeyId ? 'aws:kms' : undefined),
      SSEKMSKeyId: kmsKeyId || undefined,
      StorageClass: storageClass || undefined,
    } as S3Attributes;
  }

  async #call<T>(task: (client: S3Client, sdk: S3Sdk) => Promise<T>): Promise<T> {
    const sdk = await importSdk('s3', PACKAGES, () => import('@aws-sdk/client-s3'));
    try {
      this.#shared.clients ??= this.#createClients(sdk);
      return await this.#shared.clients.run(this.#object.Bucket, (client) => task(client, sdk));
    } catch (error) {
      throw storageFailure(error, describe);
    }
  }

  #createClients(sdk: S3Sdk): S3Clients {
    const { region, endpoint, checksums } = this.#options;
    const timeout = timeoutMs(this.#options);
    return new S3Clients(sdk, {
      region,
      endpoint: endpoint || undefined,
      // A copy, because the SDK modifies the object, and ours is part of the key by which clients are shared.
      credentials: this.#credentials && { ...this.#credentials },
      requestChecksumCalculation: (checksums?.toUpperCase() as Checksums) || defaultChecksums(endpoint),
      requestHandler: { connectionTimeout: timeout, socketTimeout: timeout },
    });
  }
}

/** Many S3-compatible services refuse the newer checksum headers. Amazon's own endpoints take them, and Object Lock needs them. */
function defaultChecksums(endpoint: string | undefined): Checksums {
  const isAmazon =
    !hasCustomEndpoint(endpoint) || /\.amazonaws\.com(\.cn)?$/.test(URL.parse(endpoint ?? '')?.hostname ?? '');
  return isAmazon || hasChosenChecksums() ? undefined : 'WHEN_REQUIRED';
}

function checkChoice(what: string, value: string | null | undefined, choices: Record<string, string> | string[]): void {
  const names = Object.values(choices);
  if (value && !names.includes(value)) {
    throw new Error(`"${value}" is not an S3 ${what}. Use one of ${names.join(', ')}.`);
  }
}

const loadUpload = () => importSdk('s3', PACKAGES, () => import('@aws-sdk/lib-storage'));

function describe(error: Error): string {
  if (error.name === 'CredentialsProviderError') {
    return `no AWS credentials were found (${error.message}). Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.`;
  }
  const status = (error as Partial<S3ServiceException>).$metadata?.httpStatusCode;
  if (status !== undefined) return `${status} ${error.name}: ${error.message}`;
  return error.message.replace('@smithy/node-http-handler - ', '');
}
