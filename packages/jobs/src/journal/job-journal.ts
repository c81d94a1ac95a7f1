import type { Crawler, Item, MaybePromise, Request } from '@dragline/core';
import { counted, type Journal, type ValueCodec } from '@dragline/core/internal';
import type { Work, WorkTracker } from '../commit/work-tracker.js';
import type { PoisonDetector } from '../poison/poison-detector.js';
import type { Header } from '../store/header.js';
import type { JobStore } from '../store/job-store.js';
import { callbackKeyOf, contentOf, digestOf, startKeyOf } from './result-keys.js';
import { StartReplay } from './start-replay.js';
import { YieldedResults } from './yielded-results.js';

/** Code that yields results: the callback of a request that has left the queue, or `start()`. */
interface Producer {
  /** The id under which its results are stored. A retry or redirect shares the id of the request that it replaces. */
  readonly owner: string;
  /** Set once its callback has begun. */
  work?: Work;
  /** Set once it has yielded something. */
  yielded?: YieldedResults;
  /** The retry or redirect that its download led to. */
  successor?: Request | undefined;
  /** Whether the successor was queued under the same owner, whose stored results must then be kept. */
  isInherited?: boolean;
}

/** What the journal needs of its job. */
export interface JournalHost {
  readonly crawler: Crawler;
  readonly store: JobStore;
  readonly codec: ValueCodec;
  readonly tracker: WorkTracker;
  readonly poisonDetector: PoisonDetector;
  abort(): void;
}

const START_OWNER = 'start';

/**
 * Tracks the running callbacks and `start()`, and records what they yield, so that no result enters the crawl twice.
 *
 * - A commit stores the results of every producer that is still running, or that failed and may be run again.
 * - When such a producer runs again, each result that matches a stored one is skipped.
 * - The stored results are removed by the same commit that records the producer as done.
 *
 * Wherever a request or a parent is `undefined`, it stands for `start()`.
 */
export class JobJournal implements Journal {
  start: Header['start'];
  isStartAtYield: boolean;
  readonly #host: JournalHost;
  readonly #hasOldDigests: boolean;
  readonly #runStartedAt = Date.now();
  readonly #producers = new Map<Request | undefined, Producer>();
  /** The owners that have results in the store. */
  readonly #storedOwners: Set<string>;
  /** The producers that have ended since the last commit, and may run again. */
  #toRunAgain: Producer[] = [];
  /** The owners that are done, and whose results the next commit removes. */
  #ownersToForget: string[] = [];
  #replay: StartReplay | undefined;

  constructor(host: JournalHost, { start, isStartAtYield, hasOldDigests }: Header) {
    this.start = start;
    this.isStartAtYield = isStartAtYield;
    this.#host = host;
    this.#hasOldDigests = hasOldDigests;
    this.#storedOwners = new Set(host.store.keys(['given']).map(([, owner]) => String(owner)));
  }

  get isStartDone(): boolean {
    return this.start !== 'unfinished';
  }

  abort(): void {
    this.#host.abort();
  }

  /** Call it when a request leaves the queue. */
  track(request: Request | undefined, owner: string): void {
    this.#producers.set(request, { owner });
  }

  readStart(read: () => Promise<void>): Promise<void> {
    const { crawler, codec } = this.#host;
    this.track(undefined, START_OWNER);
    const { earlier } = this.#yieldedBy(undefined);
    if (!earlier) return read();
    const encode = (state: unknown) => codec.encode(state, 'spider.state');
    this.#replay = new StartReplay(crawler.spider, earlier, encode, this.isStartAtYield);
    return this.#replay.watch(read);
  }

  startResumed(): void {
    this.isStartAtYield = false;
  }

  begin(request: Request, successor: Request | undefined): MaybePromise<void> {
    const { tracker, poisonDetector } = this.#host;
    if (tracker.resumed) return tracker.resumed.then(() => this.begin(request, successor));
    const producer = this.#producerOf(request);
    producer.work = tracker.begin();
    producer.successor = successor;
    poisonDetector.advance(request);
  }

  admitItem(item: Item, parent: Request | undefined): ((isHandled: boolean) => void) | undefined {
    const key = this.#keyIfNew(item, parent);
    if (key === undefined) return undefined;
    const { tracker } = this.#host;
    const yielded = this.#yieldedBy(parent);
    const work = tracker.begin();
    return (isHandled) => {
      if (isHandled) yielded.add(key);
      tracker.end(work);
    };
  }

  /** Whether a request that bypasses the duplicate filter is new. If so, the caller must queue it in the same turn. */
  admitRequest(request: Request, parent: Request | undefined): boolean {
    const producer = this.#producers.get(parent);
    // Neither a retry, a redirect nor a request passed to `engine.crawl()` is yielded by code that will run again.
    const isYielded = parent !== undefined || request.meta.is_start_request;
    if (!producer || producer.successor || !isYielded) return true;
    const key = this.#keyIfNew(request, parent);
    if (key === undefined) return false;
    this.#yieldedBy(parent).add(key);
    return true;
  }

  /** If a request is the retry or redirect of one that has stored results, returns the owner to queue it with. */
  inherit(request: Request, parent: Request | undefined): string | undefined {
    const producer = this.#producers.get(parent);
    if (producer?.successor !== request || !this.#storedOwners.has(producer.owner)) return undefined;
    producer.isInherited = true;
    return producer.owner;
  }

  pause(parent: Request | undefined): Promise<void> | undefined {
    const { tracker, poisonDetector } = this.#host;
    if (parent) poisonDetector.advance(parent);
    if (!tracker.resumed) return undefined;
    // The commit waits for ordinary callbacks to end, so they must go on. Only `start()` and slow callbacks pause.
    const { work } = this.#producerOf(parent);
    const isAwaitedByCommit = work !== undefined && !tracker.isSlow(work);
    return isAwaitedByCommit ? undefined : tracker.resumed;
  }

  startDone(hasFailedItems: boolean): void {
    this.start = hasFailedItems ? 'failed' : 'done';
    this.end(undefined, hasFailedItems);
  }

  interrupt(request: Request): void {
    this.end(request, true);
  }

  /** Stops tracking a producer. With `mayRunAgain`, its results stay on record. */
  end(request: Request | undefined, mayRunAgain: boolean): void {
    const producer = this.#producerOf(request);
    const { owner, work, isInherited } = producer;
    this.#producers.delete(request);
    if (work) this.#host.tracker.end(work);
    if (request) this.#host.poisonDetector.end(request);
    if (mayRunAgain) {
      this.#toRunAgain.push(producer);
      return;
    }
    if (!isInherited && this.#storedOwners.has(owner)) {
      this.#storedOwners.delete(owner);
      this.#ownersToForget.push(owner);
    }
    this.#warnIfChanged(request, producer);
  }

  /** Writes what has changed since the last commit. Call it within a commit's transaction. */
  write(): void {
    const { store } = this.#host;
    for (const { owner, yielded } of [...this.#producers.values(), ...this.#toRunAgain]) {
      if (!yielded) continue;
      yielded.write();
      this.#storedOwners.add(owner);
    }
    for (const owner of this.#ownersToForget) {
      for (const key of store.keys(['given', owner])) store.remove(key);
    }
    this.#toRunAgain = [];
    this.#ownersToForget = [];
  }

  /** Returns a result's key, or `undefined` if an earlier attempt yielded it. */
  #keyIfNew(result: Item | Request, parent: Request | undefined): string | undefined {
    const yielded = this.#yieldedBy(parent);
    const key = parent ? callbackKeyOf(result) : startKeyOf(result);
    if (!parent) this.isStartAtYield = true;
    const { earlier } = yielded;
    if (earlier === undefined || earlier.unmatched === 0) return key;

    const digests = [yielded.digestOf(key)];
    if (this.#hasOldDigests) digests.push(digestOf(contentOf(result)));
    const isRepeat = parent ? digests.some((digest) => earlier.match(digest)) : this.#replay?.isRepeat(digests);
    return isRepeat ? undefined : key;
  }

  /**
   * If a producer left earlier results unmatched and also yielded new ones, these may be the same results with another
   * timestamp or random value in them.
   */
  #warnIfChanged(request: Request | undefined, { yielded }: Producer): void {
    const unmatched = yielded?.earlier?.unmatched ?? 0;
    if (unmatched === 0 || yielded?.added === 0) return;
    // A `start()` that continues from its own position is not expected to repeat anything.
    if (request === undefined && this.#replay?.hasOwnPosition) return;
    const { logger, stats } = this.#host.crawler;
    stats.incValue('job/unmatched_results', unmatched);
    logger.warning(
      `${request ? `The callback of ${request}` : 'start()'} ran again, and did not repeat ` +
        `${counted(unmatched, 'result')} that it had yielded before. If its items or requests hold a ` +
        'timestamp or a random value, those are now in the crawl twice. Add such values in a pipeline or a middleware.',
    );
  }

  #producerOf(request: Request | undefined): Producer {
    const producer = this.#producers.get(request);
    if (producer) return producer;
    throw new Error(`${request ?? 'start()'} is not under way`);
  }

  #yieldedBy(parent: Request | undefined): YieldedResults {
    const producer = this.#producerOf(parent);
    // Timestamps are masked for callbacks only: a `start()` that polls yields results that differ in nothing else.
    const clockSince = parent ? this.#runStartedAt : undefined;
    const { owner } = producer;
    producer.yielded ??= new YieldedResults(this.#host.store, owner, this.#storedOwners.has(owner), clockSince);
    return producer.yielded;
  }
}
