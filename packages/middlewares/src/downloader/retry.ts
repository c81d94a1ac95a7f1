import { STATUS_CODES } from 'node:http';
import {
  type Crawler,
  DownloadError,
  type DownloaderMiddleware,
  type Headers,
  NotConfigured,
  type Request,
  type Response,
  type Settings,
  type Spider,
} from '@dragline/core';
import { Attempt } from '@dragline/core/internal';
import { CrawlerComponent } from '../component.js';
import { parseHttpDate } from '../http-date.js';
import { repeat } from '../repeat.js';

export interface RetryOptions {
  spider: Spider;
  /** Shown in the log and counted in the stats, so keep it to a few fixed words. */
  reason?: string;
  /** Overrides `meta.max_retry_times` and `RETRY_TIMES`. */
  maxRetryTimes?: number;
  /** Overrides `meta.priority_adjust` and `RETRY_PRIORITY_ADJUST`. */
  priorityAdjust?: number;
}

/**
 * Returns the next try of a request, delayed by the back-off, or `undefined` if its tries are used up. A callback may
 * return it, for a page that came with status 200 but is unusable.
 */
export function getRetryRequest(request: Request, options: RetryOptions): Request | undefined {
  const { spider, reason = 'unspecified', maxRetryTimes, priorityAdjust } = options;
  const { settings, stats, logger } = spider.crawler;
  const { meta } = request;
  const times = (meta.retry_times ?? 0) + 1;
  // An attempt exists only when the caller is a callback or an errback.
  const attempt = Attempt.of(request);
  if (times > (maxRetryTimes ?? meta.max_retry_times ?? settings.get('RETRY_TIMES'))) {
    stats.incValue('retry/max_reached');
    logger.error(`Gave up on ${request} after ${times} ${times === 1 ? 'try' : 'tries'}: ${reason}`);
    if (attempt) attempt.failure ??= { kind: 'GAVE_UP', message: `the spider gave up on it: ${reason}` };
    return undefined;
  }
  stats.incValue('retry/count');
  stats.incValue(`retry/reason_count/${reason}`);
  logger.debug(`Retrying ${request} after try ${times}: ${reason}`);

  const retry = repeat(request);
  retry.priority += priorityAdjust ?? meta.priority_adjust ?? settings.get('RETRY_PRIORITY_ADJUST');
  retry.meta.retry_times = times;
  const doubled = settings.get('RETRY_BACKOFF_BASE') * 2 ** (times - 1);
  const maxDelay = Math.min(doubled, settings.get('RETRY_BACKOFF_MAX'));
  // The jitter keeps requests that failed together from coming back together.
  if (maxDelay > 0) retry.meta.not_before = Date.now() / 1000 + maxDelay * (0.5 + Math.random() / 2);
  if (attempt) attempt.requestedRetry = retry;
  return retry;
}

export const reasonOfStatus = (status: number) => `${status} ${STATUS_CODES[status] ?? 'Unknown Status'}`;
export const reasonOfError = (error: Error & { code?: string }) => error.code ?? error.name;

/** Whether an error is one of `RETRY_EXCEPTIONS`, or if that is unset, a download error that may be temporary. */
export function isRetryable(error: Error, settings: Settings): boolean {
  const listed = settings.get('RETRY_EXCEPTIONS');
  if (listed) return listed.includes(reasonOfError(error)) || listed.includes(error.name);
  return error instanceof DownloadError && error.retryable;
}

/** Tries again after failures that may be temporary, and pauses a host that asks for it. */
export class RetryMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  readonly #statuses = new Set(this.crawler.settings.get('RETRY_HTTP_CODES'));

  constructor(crawler: Crawler) {
    super(crawler);
    if (!crawler.settings.get('RETRY_ENABLED')) throw new NotConfigured();
    // This uses the signal because the host's next request could be on its way before `processResponse` runs.
    crawler.signals.connect('response_downloaded', ({ request, response }) => this.#pauseIfAsked(request, response));
  }

  processResponse(request: Request, response: Response, spider: Spider): Request | Response {
    const { status } = response;
    if (!this.#statuses.has(status) || request.meta.dont_retry) return response;
    return getRetryRequest(request, { spider, reason: reasonOfStatus(status) }) ?? response;
  }

  processException(request: Request, error: Error & { code?: string }, spider: Spider): Request | undefined {
    if (!isRetryable(error, this.crawler.settings) || request.meta.dont_retry) return undefined;
    return getRetryRequest(request, { spider, reason: reasonOfError(error) });
  }

  #pauseIfAsked(request: Request, response: Response): void {
    if (!this.#statuses.has(response.status)) return;
    const { settings, engine, stats, logger } = this.crawler;
    const asked = parseRetryAfter(response.headers, Date.now()) ?? 0;
    const seconds = Math.min(asked, settings.get('RETRY_AFTER_MAX'));
    if (seconds === 0) return;

    const key = engine.slots.keyOf(request);
    engine.slots.get(key).pause(seconds);
    stats.incValue('retry/after_count');
    const capped = seconds < asked ? ` (it asks for ${Math.round(asked)} s; see RETRY_AFTER_MAX)` : '';
    logger.info(`Pausing ${key} for ${Number(seconds.toFixed(1))} s after ${response}${capped}`);
  }
}

/** Seconds that a `Retry-After` header asks us to wait, or `undefined` if there is none that can be read. */
export function parseRetryAfter(headers: Headers, now: number): number | undefined {
  const value = headers.get('Retry-After')?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value);

  const retryAt = parseHttpDate(value);
  if (retryAt === undefined) return undefined;
  // The date is by the server's clock, which may be far from ours.
  return Math.max(0, (retryAt - (parseHttpDate(headers.get('Date')) ?? now)) / 1000);
}
