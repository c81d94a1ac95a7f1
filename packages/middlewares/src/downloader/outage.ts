import {
  type Crawler,
  type DownloaderMiddleware,
  type MaybePromise,
  NotConfigured,
  type Request,
  type Response,
} from '@dragline/core';
import { andThen, RecentMap } from '@dragline/core/internal';
import { CrawlerComponent } from '../component.js';
import { HostMonitor } from '../outage/host-monitor.js';
import { isOutageError, isOutageStatus, isProbe } from '../outage/probe.js';
import { repeat } from '../repeat.js';
import { isRetryable, reasonOfError, reasonOfStatus } from './retry.js';

/** A broad crawl keeps meeting new hosts, so only the most recent ones are monitored. */
const MAX_HOSTS = 2000;
/** Limits how often one request is queued again, in case it is that request which brings its host down. */
const MAX_WAITS = 5;

/**
 * Waits for a host that has stopped answering. It sees failures before the retry middleware, so they cost no retries.
 */
export class OutageMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  /** The monitors, by origin. A host that has never answered has none, and is not waited for. */
  readonly #hosts = new RecentMap<string, HostMonitor>(MAX_HOSTS);
  /** How many retries each request used up before its failures were known to be an outage, by fingerprint. */
  readonly #refunds = new Map<string, number>();

  constructor(crawler: Crawler) {
    super(crawler);
    const { settings, signals } = crawler;
    const hasRetries = settings.get('RETRY_ENABLED') && settings.get('DOWNLOADER_MIDDLEWARES').retry !== null;
    if (!hasRetries || settings.get('HOST_OUTAGE_TIMEOUT') === 0) throw new NotConfigured();
    // This uses the signal because `processResponse` also sees responses from the cache.
    signals.connect('response_downloaded', ({ request, response }) => {
      if (!isOutageStatus(response.status) && !isProbe(request)) this.#onAnswer(request);
    });
  }

  processRequest(request: Request): void {
    const { meta } = request;
    if (meta.retry_times && this.#refunds.size > 0) {
      const fingerprint = this.crawler.requestFingerprinter.fingerprint(request);
      meta.retry_times = Math.max(0, meta.retry_times - (this.#refunds.get(fingerprint) ?? 0));
      this.#refunds.delete(fingerprint);
    }
    this.#hosts.get(originOf(request))?.throwIfDown();
  }

  processResponse(request: Request, response: Response): MaybePromise<Request | Response> {
    const { status, flags } = response;
    if (!isOutageStatus(status) || flags.includes('cached')) return response;
    if (!this.crawler.settings.get('RETRY_HTTP_CODES').includes(status)) return response;
    return andThen(this.#onFailure(request, reasonOfStatus(status)), (again) => again ?? response);
  }

  processException(request: Request, error: Error): MaybePromise<Request | undefined> {
    if (!isOutageError(error) || !isRetryable(error, this.crawler.settings)) return undefined;
    return this.#onFailure(request, reasonOfError(error));
  }

  /** Returns a copy of the request to queue, if it should wait for its host. */
  #onFailure(request: Request, reason: string): MaybePromise<Request | undefined> {
    const { meta } = request;
    const maxRetries = meta.max_retry_times ?? this.crawler.settings.get('RETRY_TIMES');
    const waits = meta.outage_waits ?? 0;
    const host = this.#hosts.get(originOf(request));
    if (host === undefined || meta.dont_retry || maxRetries === 0 || waits >= MAX_WAITS) return undefined;

    const isLastTry = (meta.retry_times ?? 0) >= maxRetries;
    return andThen(host.recordFailure(request, reason, isLastTry), (advice) => {
      // With its retries marked as used up, the request is failed by the retry middleware.
      if (advice === 'give up') meta.retry_times = maxRetries;
      if (advice !== 'wait') return undefined;
      const again = repeat(request);
      again.meta.outage_waits = waits + 1;
      return again;
    });
  }

  #onAnswer(request: Request): void {
    const origin = originOf(request);
    if (origin === '') return;
    const host = this.#hosts.get(origin) ?? new HostMonitor(this.crawler, origin, (requests) => this.#refund(requests));
    this.#hosts.set(origin, host);
    host.recordAnswer(request);
  }

  #refund(requests: readonly Request[]): void {
    for (const request of requests) {
      const fingerprint = this.crawler.requestFingerprinter.fingerprint(request);
      this.#refunds.set(fingerprint, (this.#refunds.get(fingerprint) ?? 0) + 1);
    }
  }
}

/** The scheme, host and port, or the empty string for a URL with no host. */
function originOf({ url }: Request): string {
  const match = /^([^:]+:\/\/)(?:[^/?#]*@)?([^/?#]+)/.exec(url);
  return match ? match[1] + match[2] : '';
}
