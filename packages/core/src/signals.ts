import type { Fate } from './engine/fate.js';
import type { DropItem } from './errors.js';
import type { Logger } from './log/logger.js';
import type { Headers } from './messages/headers.js';
import type { Request } from './messages/request.js';
import type { Response } from './messages/response.js';
import type { Item, Spider } from './spider.js';
import { isPromise, type MaybePromise } from './util/async.js';

/** Where an item or error came from. Errbacks may have no response, and `start()` has neither. */
export interface Origin {
  /** The request as it left the scheduler. */
  readonly request: Request | undefined;
  readonly response: Response | undefined;
}

/** What each signal's handlers get, besides `spider`. Packages add signals by declaration merging. */
export interface SignalPayloads {
  /** The engine has started, and is about to send the first request. */
  engine_started: object;
  /** The engine has stopped. This is the last signal of a crawl. */
  engine_stopped: object;
  /** Every component has opened. */
  spider_opened: object;
  /** No requests are queued or in progress. Schedule a request or throw `DontCloseSpider` to keep the crawl open. */
  spider_idle: object;
  /** Every component has closed, and the feeds are delivered. */
  spider_closed: { reason: string };
  /** A callback, an errback or `start()` threw. */
  spider_error: Origin & { error: Error };
  /** A request is about to enter the scheduler. Throw `IgnoreRequest` to drop it. */
  request_scheduled: { request: Request };
  /** The scheduler rejected the request, for example as a duplicate. */
  request_dropped: { request: Request };
  /** The request has passed the downloader middlewares and its slot's concurrency limit and delay. */
  request_reached_downloader: { request: Request };
  /** The request's download handler has returned a response or failed. */
  request_left_downloader: { request: Request };
  /** The request has ended without reaching its callback, and will not be retried. */
  request_failed: { request: Request; response: Response | undefined; error: Error };
  /**
   * A request from the scheduler has been processed, and its items have been passed to the feeds. `ok` is true if its
   * callback ran to its end and no pipeline failed. A request that was replaced by a retry or a redirect has `ok` false
   * and no `fate`.
   */
  request_done: { request: Request; ok: boolean; fate?: Fate };
  /** The headers of a response have arrived. Throw `StopDownload` to skip the body. */
  headers_received: { request: Request; headers: Headers; bodyLength: number | undefined };
  /** A chunk of a body has arrived. Throw `StopDownload` to skip the remainder. */
  bytes_received: { request: Request; data: Buffer };
  /** The download handler has returned a response, which the downloader middlewares have not seen yet. */
  response_downloaded: { request: Request; response: Response };
  /** The response has passed the downloader middlewares. */
  response_received: { request: Request; response: Response };
  /** A host has stopped answering and is paused, or the wait for it is over. `host` is the key of its download slot. */
  host_outage: { host: string; state: 'began' | 'ended' | 'timed out' };
  /** The item has passed the pipelines. Its request is not done until this signal's handlers have finished. */
  item_scraped: Origin & { item: Item };
  /**
   * Sent instead of `item_scraped` when `CHANGES_DIR` is set and the item is the same as in the last good run. The item
   * is not exported.
   */
  item_unchanged: Origin & { item: Item };
  /**
   * A component has begun to buffer items that a crash would lose. The next checkpoint waits for `stored`, which
   * resolves to whether they were saved.
   */
  items_held: { stored: Promise<boolean> };
  /** A pipeline threw `DropItem`. */
  item_dropped: Origin & { item: Item; error: DropItem };
  /** A pipeline threw something other than `DropItem`. */
  item_error: Origin & { item: Item; error: Error };
}

export type SignalName = keyof SignalPayloads;
export type SignalHandler<S extends SignalName> = (event: SignalPayloads[S] & { spider: Spider }) => unknown;

/** Calls `handler` for each item that has passed the pipelines, whether it is exported or unchanged. */
export function onScrapedItem(signals: SignalManager, handler: SignalHandler<'item_scraped' | 'item_unchanged'>): void {
  signals.connect('item_scraped', handler);
  signals.connect('item_unchanged', handler);
}

/** Tells components what happens in a crawl. If a handler throws, the error is logged and the others still run. */
export class SignalManager {
  readonly #spider: Spider;
  readonly #logger: Logger;
  readonly #handlers = new Map<SignalName, readonly SignalHandler<never>[]>();

  constructor(spider: Spider, logger: Logger) {
    this.#spider = spider;
    this.#logger = logger;
  }

  /** Adds a handler, and returns the function that removes it. */
  connect<S extends SignalName>(signal: S, handler: SignalHandler<S>): () => void {
    this.#handlers.set(signal, [...this.#handlersOf(signal), handler]);
    return () => this.disconnect(signal, handler);
  }

  disconnect<S extends SignalName>(signal: S, handler: SignalHandler<S>): void {
    const remaining = this.#handlersOf(signal).filter((other) => other !== handler);
    this.#handlers.set(signal, remaining);
  }

  /**
   * Calls every handler. The result is a promise only if one of them is async. A handler may throw an instance of
   * `control`, such as `StopDownload`, to steer the crawl. That is returned, and not logged as an error.
   */
  send<S extends SignalName, E extends Error = never>(
    signal: S,
    payload: SignalPayloads[S],
    control?: new (...args: never[]) => E,
  ): MaybePromise<E | undefined> {
    const handlers = this.#handlersOf(signal);
    if (handlers.length === 0) return undefined;

    const event = { spider: this.#spider, ...payload };
    let thrown: E | undefined;
    const onError = (error: unknown) => {
      if (control && error instanceof control) thrown ??= error;
      else this.#logger.error(`A handler of ${signal} failed`, { error });
    };

    let pending: Promise<unknown>[] | undefined;
    for (const handler of handlers) {
      try {
        const result = handler(event);
        if (isPromise(result)) {
          pending ??= [];
          pending.push(result.then(undefined, onError));
        }
      } catch (error) {
        onError(error);
      }
    }
    return pending ? Promise.all(pending).then(() => thrown) : thrown;
  }

  #handlersOf<S extends SignalName>(signal: S): readonly SignalHandler<S>[] {
    return (this.#handlers.get(signal) ?? []) as readonly SignalHandler<S>[];
  }
}
