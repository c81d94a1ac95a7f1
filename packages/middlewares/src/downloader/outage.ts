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
import { HostWatch } from '../outage/host-watch.js';
import { isOutageError, isOutageStatus, isProbe } from '../outage/probe.js';
import { repeat } from '../repeat.js';
import { isRetryable, reasonOfError, reasonOfStatus } from './retry.js';

/** A broad crawl meets hosts without end. */
const MAX_HOSTS = 2000;
/** A request that brings its host down each time must not go round for ever. */
const MAX_WAITS = 5;

/** Waits for a host that has stopped answering. It sees a failure before the retry middleware spends a retry on it. */
export class OutageMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  /** By origin. A host that has never answered is not here, and is not waited for. */
  readonly #hosts = new RecentMap<string, HostWatch>(MAX_HOSTS);
  /** By fingerprint, the retries that requests spent on an outage before it was known to be one. */
  readonly #refunds = new Map<string, number>();

  constructor(crawler: Crawler) {
    super(crawler);
    const { settings, signals } = crawler;
    const hasRetries = settings.get('RETRY_ENABLED') && settings.get('DOWNLOADER_MIDDLEWARES').retry !== null;
    if (!hasRetries || settings.get('HOST_OUTAGE_TIMEOUT') === 0) throw new NotConfigured();
    // Not in `processResponse`, which also sees what the cache answers.
    signals.connect('response_downloaded', ({ request, response }) => {
      if (!isOutageStatus(response.status) && !isProbe(request)) this.#answered(request);
    });
  }

  processRequest(request: Request): void {
    const { meta } = request;
    if (meta.retry_times && this.#refunds.size > 0) {
      const fingerprint = this.crawler.requestFingerprinter.fingerprint(request);
      meta.retry_times = Math.max(0, meta.retry_times - (this.#refunds.get(fingerprint) ?? 0));
      this.#refunds.delete(fingerprint);
    }
    this.#hosts.get(originOf(request))?.admit();
  }

  processResponse(request: Request, response: Response): MaybePromise<Request | Response> {
    const { status, flags } = response;
    if (!isOutageStatus(status) || flags.includes('cached')) return response;
    if (!this.crawler.settings.get('RETRY_HTTP_CODES').includes(status)) return response;
    return andThen(this.#failed(request, reasonOfStatus(status)), (again) => again ?? response);
  }

  processException(request: Request, error: Error): MaybePromise<Request | undefined> {
    if (!isOutageError(error) || !isRetryable(error, this.crawler.settings)) return undefined;
    return this.#failed(request, reasonOfError(error));
  }

  /** Gives a copy of the request to queue, if it is to wait for its host. */
  #failed(request: Request, reason: string): MaybePromise<Request | undefined> {
    const { meta } = request;
    const allowed = meta.max_retry_times ?? this.crawler.settings.get('RETRY_TIMES');
    const waits = meta.outage_waits ?? 0;
    const host = this.#hosts.get(originOf(request));
    if (host === undefined || meta.dont_retry || allowed === 0 || waits >= MAX_WAITS) return undefined;

    return andThen(host.failed(request, reason, (meta.retry_times ?? 0) >= allowed), (advice) => {
      if (advice === 'give up') meta.retry_times = allowed;
      if (advice !== 'wait') return undefined;
      const again = repeat(request);
      again.meta.outage_waits = waits + 1;
      return again;
    });
  }

  #answered(request: Request): void {
    const origin = originOf(request);
    if (origin === '') return;
    const host = this.#hosts.get(origin) ?? new HostWatch(this.crawler, origin, (requests) => this.#refund(requests));
    this.#hosts.set(origin, host);
    host.answered(request);
  }

  #refund(requests: readonly Request[]): void {
    for (const request of requests) {
      const fingerprint = this.crawler.requestFingerprinter.fingerprint(request);
      this.#refunds.set(fingerprint, (this.#refunds.get(fingerprint) ?? 0) + 1);
    }
  }
}

/** The scheme, host and port, or nothing for a URL with no host. */
function originOf({ url }: Request): string {
  const match = /^([^:]+:\/\/)(?:[^/?#]*@)?([^/?#]+)/.exec(url);
  return match ? match[1] + match[2] : '';
}
