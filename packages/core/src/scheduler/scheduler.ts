import type { Lifecycle } from '../components.js';
import type { Ending } from '../engine/fate.js';
import type { Request } from '../messages/request.js';
import type { MaybePromise } from '../util/async.js';
import type { Journal } from './journal.js';

/** Holds the requests that are still to be made. If a method throws, the crawl stops and has failed. */
export interface Scheduler extends Lifecycle {
  /** For `JOBDIR`'s scheduler alone, and no part of the API. It is read after `openSpider`. */
  readonly journal?: Journal | undefined;
  /** Whether other processes have made some of this crawl's requests. */
  readonly isShared?: boolean;
  /** For the Redis scheduler, and no part of the API. It fetches the other workers' counts for the report. */
  gatherTotals?(): Promise<void>;

  /**
   * Takes a request, or returns `false` for a duplicate.
   * `parent` is the request whose handling led to this one; `start()` and `engine.crawl()` have none.
   */
  enqueueRequest(request: Request, parent: Request | undefined): MaybePromise<boolean>;

  /**
   * A request whose download slot is free, as `engine.slots` tells, and whose `meta.not_before` has come.
   * After returning `undefined`, call `engine.wake()` when that may have changed.
   */
  nextRequest(): MaybePromise<Request | undefined>;

  /**
   * Acknowledges a request from {@link nextRequest}: its response is handled, its new requests are queued, and its
   * items are through the pipelines. `ending` holds its fate. A request that `CloseSpider` interrupted, or that the
   * end of the crawl cut off, is never acknowledged.
   */
  requestDone(request: Request, ending?: Ending): MaybePromise<void>;

  /** Whether any request is waiting, even one that may not leave yet. */
  hasPendingRequests(): MaybePromise<boolean>;

  /** How many requests are waiting, by download slot. Monitors ask about once a second. */
  queueSizes?(): ReadonlyMap<string, number>;
}
