import type { Request } from '../messages/request.js';
import type { Item } from '../spider.js';
import type { MaybePromise } from '../util/async.js';

/**
 * Lets a scheduler follow and pace the work between a download and its acknowledgement, so that it can commit at a
 * moment when none is half done. Where `parent` is `undefined`, the work is that of `start()`.
 */
export interface Journal {
  /** Whether an earlier run has read `start()` to its end. If so, it is not called again. */
  readonly isStartDone: boolean;
  /** Calls `read`, which runs `start()` and passes on its results. */
  readStart(read: () => Promise<void>): Promise<void>;
  /** Called when `start()` is about to resume after a result. */
  startResumed(): void;
  /** Called when `start()` has run to its end, and its items have been through the pipelines. */
  startDone(hasFailedItems: boolean): void;
  /** Awaited before a download's outcome is handled. `successor` is the retry or redirect that it led to, if any. */
  begin(request: Request, successor: Request | undefined): MaybePromise<void>;
  /**
   * Returns `undefined` to skip an item that an earlier attempt has handled. Otherwise, it returns a function to call
   * once the item has been through the pipelines and feeds, with `false` if a later attempt should process it again.
   */
  admitItem(item: Item, parent: Request | undefined): ((isHandled: boolean) => void) | undefined;
  /** Called after each result. It returns a promise if the next result must wait. */
  pause(parent: Request | undefined): Promise<void> | undefined;
  /** Called for a request that `CloseSpider` interrupted. It is not acknowledged, and a later run makes it again. */
  interrupt(request: Request): void;
  /** Called when work has been cut off. The crawl as it now stands must never be committed. */
  abort(): void;
}

const identities = new WeakMap<object, string>();

/**
 * Records what an item or request was made from, such as a row of a file. When its callback runs again, a job
 * recognizes the result by this identity and not by its content, which may hold a timestamp.
 */
export function identifyResult(result: object, identity: string): void {
  identities.set(result, identity);
}

/** The identity that {@link identifyResult} recorded, if any. */
export function identityOf(result: object): string | undefined {
  return identities.get(result);
}
