import type { Request } from '../messages/request.js';
import type { Item } from '../spider.js';
import type { MaybePromise } from '../util/async.js';

/**
 * Lets a scheduler follow and pace the work between a download and its acknowledgement, so that it can commit at a
 * moment when none is half done. Where `parent` is `undefined`, the work is that of `start()`.
 */
export interface Journal {
  /** If so, `start()` is not called. */
  readonly isStartDone: boolean;
  /** Calls `read`, which runs `start()` and passes on its results. */
  readStart(read: () => Promise<void>): Promise<void>;
  /** `start()` goes on after a result. */
  startResumed(): void;
  /** `start()` has run to its end, and its items have been through the pipelines. */
  startDone(hasFailedItems: boolean): void;
  /** Awaited before a download's outcome is handled. `successor` is the retry or redirect that it gave, if any. */
  begin(request: Request, successor: Request | undefined): MaybePromise<void>;
  /**
   * Gives `undefined` to skip an item that an earlier attempt gave. Otherwise, it gives what to call once the item has
   * been through the pipelines and feeds, with `false` if a later attempt should give it again.
   */
  admitItem(item: Item, parent: Request | undefined): ((isGiven: boolean) => void) | undefined;
  /** Asked after each result: a promise, if the next one must wait. */
  pause(parent: Request | undefined): Promise<void> | undefined;
  /** The request met `CloseSpider`. It gets no acknowledgement, and a later run makes it again. */
  interrupt(request: Request): void;
  /** Work has been cut off, so the crawl as it now stands must never be committed. */
  abort(): void;
}

const identities = new WeakMap<object, string>();

/**
 * Says what an item or request was made from, such as a row of a file. When its callback runs again, a job knows it by
 * this and not by its content, which may hold a timestamp.
 */
export function identifyResult(result: object, identity: string): void {
  identities.set(result, identity);
}

export function identityOf(result: object): string | undefined {
  return identities.get(result);
}
