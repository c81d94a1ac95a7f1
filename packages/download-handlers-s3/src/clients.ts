import type { S3Client, S3ClientConfig } from '@aws-sdk/client-s3';
import { type Crawler, DownloadError, type RequestMeta } from '@dragline/core';
import { S3Clients } from '@dragline/feed-storages/internal';

export type Sdk = typeof import('@aws-sdk/client-s3');

type Signing = Pick<S3ClientConfig, 'credentials' | 'signer'>;

/** The SDK has no anonymous mode, so it is given empty keys and a signer that does nothing. */
const UNSIGNED: Signing = {
  credentials: async () => ({ accessKeyId: '', secretAccessKey: '' }),
  signer: { sign: async (request) => request },
};

/** A crawl's S3 clients, by set of credentials. */
export class Clients {
  readonly #crawler: Crawler;
  readonly #sdk: Sdk;
  readonly #clients = new Map<string, Promise<S3Clients>>();

  constructor(crawler: Crawler, sdk: Sdk) {
    this.#crawler = crawler;
    this.#sdk = sdk;
  }

  get(login: RequestMeta): Promise<S3Clients> {
    const key = JSON.stringify(login);
    const client = this.#clients.get(key) ?? this.#create(login);
    this.#clients.set(key, client);
    return client;
  }

  close(): void {
    for (const client of this.#clients.values()) client.then((open) => open.destroy()).catch(() => {});
  }

  async #create(login: RequestMeta): Promise<S3Clients> {
    const { settings } = this.#crawler;
    const endpoint = settings.get('AWS_ENDPOINT_URL') ?? undefined;
    if (endpoint && !/^https?:\/\/[^/]/i.test(endpoint)) {
      throw new DownloadError('BAD_REQUEST', 'AWS_ENDPOINT_URL must start with http:// or https://');
    }
    const { config: defaults } = new this.#sdk.S3Client();
    return new S3Clients(this.#sdk, {
      ...(await this.#signing(login, defaults)),
      endpoint,
      region: settings.get('AWS_REGION_NAME') ?? undefined,
      // Retries, time-outs and concurrency are the crawl's to decide.
      maxAttempts: 1,
      requestHandler: { socketTimeout: 0, httpAgent: { maxSockets: Infinity }, httpsAgent: { maxSockets: Infinity } },
    });
  }

  async #signing(login: RequestMeta, defaults: S3Client['config']): Promise<Signing> {
    if (login.aws_anonymous) return UNSIGNED;
    const { settings, logger } = this.#crawler;
    const configuredId = settings.get('AWS_ACCESS_KEY_ID');
    const accessKeyId = login.aws_access_key_id || configuredId;
    // The secret and the token in the settings are valid only with the key that they were issued for.
    const isConfiguredKey = !configuredId || configuredId === accessKeyId;
    const configuredSecret = isConfiguredKey ? settings.get('AWS_SECRET_ACCESS_KEY') : null;
    const configuredToken = isConfiguredKey ? settings.get('AWS_SESSION_TOKEN') : null;
    const secretAccessKey = login.aws_secret_access_key || configuredSecret;
    if (accessKeyId && secretAccessKey) {
      return { credentials: { accessKeyId, secretAccessKey, sessionToken: configuredToken || undefined } };
    }
    if (accessKeyId || secretAccessKey) {
      throw new DownloadError('AUTHENTICATION_FAILED', 'give both an AWS access key and its secret, or neither');
    }

    try {
      await defaults.credentials();
      return { credentials: defaults.credentials };
    } catch (error) {
      logger.info(`S3 requests go unsigned, which suits public buckets only: ${(error as Error).message}`);
      return UNSIGNED;
    }
  }
}
