import type { Crawler } from '../crawler.js';
import type { DownloadSlots } from '../download/download-slots.js';
import type { Request } from '../messages/request.js';
import type { Response } from '../messages/response.js';

export interface StopOptions {
  /** Cuts off downloads and callbacks instead of waiting for them. Items that reached the pipelines are still kept. */
  abort?: boolean;
}

/** A snapshot of what the engine is doing. */
export interface EngineStatus {
  readonly state: 'starting' | 'running' | 'paused' | 'stopping' | 'stopped';
  /** Requests in the downloader. */
  readonly downloading: number;
  /** Responses with the spider or the pipelines. */
  readonly scraping: number;
}

/** The controls of a running crawl: `crawler.engine`. */
export interface Engine {
  readonly slots: DownloadSlots;
  readonly status: EngineStatus;
  /** How many requests are waiting, by download slot, if the scheduler can tell. */
  queueSizes(): ReadonlyMap<string, number> | undefined;
  /** Schedules a request, and tells whether the scheduler took it. */
  crawl(request: Request): Promise<boolean>;
  /** Downloads a request through the downloader middlewares, bypassing the scheduler and the spider. */
  download(request: Request): Promise<Response>;
  /** Sends no more requests until {@link unpause}. Those in flight are finished. */
  pause(): void;
  unpause(): void;
  /** Finishes what is in flight and closes the crawl. The first reason stands; the default is `cancelled`. */
  stop(reason?: string, options?: StopOptions): void;
  /** Tells the engine to ask the scheduler again. */
  wake(): void;
}

/** Whether a crawl has been told to stop, or has stopped. */
export function isStopping({ engine }: Pick<Crawler, 'engine'>): boolean {
  const { state } = engine.status;
  return state === 'stopping' || state === 'stopped';
}
