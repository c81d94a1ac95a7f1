import type { S3Client, S3ClientConfig, S3ServiceException } from '@aws-sdk/client-s3';

export type S3Sdk = typeof import('@aws-sdk/client-s3');

/** `PermanentRedirect`, `TemporaryRedirect`, and `AuthorizationHeaderMalformed` or `IllegalLocationConstraintException`. */
const WRONG_REGION_STATUSES = [301, 307, 400];
/** Enough to learn the region and then the time. */
const MAX_TRIES = 3;

/** Whether requests go to an endpoint of the user's choice rather than to Amazon's usual ones. */
export function hasCustomEndpoint(endpoint: string | undefined): boolean {
  return Boolean(endpoint || process.env.AWS_ENDPOINT_URL_S3 || process.env.AWS_ENDPOINT_URL);
}

/**
 * The clients of one set of credentials, one for each region. The SDK can follow a bucket to its region, but forgets it
 * at once, and so sends every request, and every part of an upload, twice.
 */
export class S3Clients {
  readonly #sdk: S3Sdk;
  readonly #config: S3ClientConfig;
  readonly #firstRegion: Promise<string>;
  readonly #regionByBucket = new Map<string, string>();
  readonly #clientByRegion = new Map<string, S3Client>();

  constructor(sdk: S3Sdk, { region, ...config }: S3ClientConfig & { region?: string; endpoint?: string }) {
    this.#sdk = sdk;
    // Many S3-compatible services have no host name per bucket.
    this.#config = { ...config, forcePathStyle: hasCustomEndpoint(config.endpoint) };
    this.#firstRegion = region ? Promise.resolve(region) : new sdk.S3Client().config.region().catch(() => 'us-east-1');
  }

  /** Runs `task`, and runs it again if S3 answers that the bucket is elsewhere or that our clock is wrong. */
  async run<T>(bucket: string, task: (client: S3Client) => Promise<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      const region = this.#regionByBucket.get(bucket) ?? (await this.#firstRegion);
      try {
        return await task(this.#clientIn(region));
      } catch (thrown) {
        const error = thrown as Partial<S3ServiceException>;
        const rightRegion = regionNamedBy(error) ?? region;
        this.#regionByBucket.set(bucket, rightRegion);
        const isCorrected = rightRegion !== region || isClockSkew(error);
        if (!isCorrected || tries === MAX_TRIES) throw thrown;
      }
    }
  }

  /** Closes the connections. Idle ones do not keep the process alive. */
  destroy(): void {
    for (const client of this.#clientByRegion.values()) client.destroy();
  }

  #clientIn(region: string): S3Client {
    const client = this.#clientByRegion.get(region) ?? new this.#sdk.S3Client({ ...this.#config, region });
    this.#clientByRegion.set(region, client);
    return client;
  }
}

function regionNamedBy(error: Partial<S3ServiceException> & { Region?: string }): string | undefined {
  if (!WRONG_REGION_STATUSES.includes(error.$metadata?.httpStatusCode ?? 0)) return undefined;
  const region = error.$response?.headers['x-amz-bucket-region'] ?? error.Region;
  // The region is checked, because it becomes part of a host name.
  return region !== undefined && /^[a-z\d-]+$/.test(region) ? region : undefined;
}

/**
 * Whether S3 refused a request because our clock is wrong. The SDK has then already adopted the server's time. A response
 * to HEAD has no error code, so that correction is the only sign.
 */
function isClockSkew({ name, $metadata }: Partial<S3ServiceException>): boolean {
  const isCorrected = $metadata?.httpStatusCode === 403 && Reflect.get($metadata, 'clockSkewCorrected') === true;
  return name === 'RequestTimeTooSkewed' || isCorrected;
}
