import type { Crawler, Item, MaybePromise, Request } from '@dragline/core';
import { counted, type Journal, type ValueCodec } from '@dragline/core/internal';
import type { Work, WorkGate } from '../commit/work-tracker.js';
import type { CrashWatch } from '../poison/poison-detector.js';
import type { Header } from '../store/header.js';
import type { JobStore } from '../store/job-store.js';
import { callbackKeyOf, contentOf, digestOf, startKeyOf } from './result-keys.js';
import { StartReplay } from './start-replay.js';
import { GivenResults } from './yielded-results.js';

/** A request that has left the queue, or `start()`. */
interface Source {
  /** What its results are stored under. A retry or redirect has that of the request that it stands for. */
  readonly owner: string;
  work?: Work;
  given?: GivenResults;
  successor?: Request | undefined;
  /** Whether the successor is queued, with this owner. */
  isInherited?: boolean;
}

/** What the journal needs of its job. */
export interface JournalHost {
  readonly crawler: Crawler;
  readonly store: JobStore;
  readonly codec: ValueCodec;
  readonly gate: WorkGate;
  readonly crashWatch: CrashWatch;
  abort(): void;
}

const START = 'start';

/** Follows the callbacks that are running, and what they and `start()` have given. */
export class JobJournal implements Journal {
  start: Header['start'];
  isStartAtYield: boolean;
  readonly #host: JournalHost;
  readonly #hasOldDigests: boolean;
  readonly #runBegan = Date.now();
  readonly #sources = new Map<Request | undefined, Source>();
  /** The owners that have results in the store. */
  readonly #stored: Set<string>;
  /** Since the last commit: the sources that have ended and will run again, and the owners that will not. */
  #kept: Source[] = [];
  #ended: string[] = [];
  #replay: StartReplay | undefined;

  constructor(host: JournalHost, { start, isStartAtYield, hasOldDigests }: Header) {
    this.start = start;
    this.isStartAtYield = isStartAtYield;
    this.#host = host;
    this.#hasOldDigests = hasOldDigests;
    this.#stored = new Set(host.store.keys(['given']).map(([, owner]) => String(owner)));
  }

  get isStartDone(): boolean {
    return this.start !== 'unfinished';
  }

  abort(): void {
    this.#host.abort();
  }

  taken(request: Request | undefined, owner: string): void {
    this.#sources.set(request, { owner });
  }

  readStart(read: () => Promise<void>): Promise<void> {
    const { crawler, codec } = this.#host;
    this.taken(undefined, START);
    const { earlier } = this.#givenBy(undefined);
    if (!earlier) return read();
    const encode = (state: unknown) => codec.encode(state, 'spider.state');
    this.#replay = new StartReplay(crawler.spider, earlier, encode, this.isStartAtYield);
    return this.#replay.watch(read);
  }

  startResumed(): void {
    this.isStartAtYield = false;
  }

  begin(request: Request, successor: Request | undefined): MaybePromise<void> {
    const { gate, crashWatch } = this.#host;
    if (gate.opening) return gate.opening.then(() => this.begin(request, successor));
    Object.assign(this.#sourceOf(request), { work: gate.begin(), successor });
    crashWatch.advance(request);
  }

  admitItem(item: Item, parent: Request | undefined): ((isGiven: boolean) => void) | undefined {
    const key = this.#keyIfNew(item, parent);
    if (key === undefined) return undefined;
    const { gate } = this.#host;
    const given = this.#givenBy(parent);
    const work = gate.begin();
    return (isGiven) => {
      if (isGiven) given.add(key);
      gate.end(work);
    };
  }

  /** For a request that no duplicate filter sees: whether it is new. If so, it must be queued at once. */
  admitRequest(request: Request, parent: Request | undefined): boolean {
    const source = this.#sources.get(parent);
    // What `engine.crawl()` is given has no source to be run again.
    if (!source || source.successor || !(parent || request.meta.is_start_request)) return true;
    const key = this.#keyIfNew(request, parent);
    if (key !== undefined) this.#givenBy(parent).add(key);
    return key !== undefined;
  }

  /** The owner to queue a request with, if it takes over from one whose results are partly stored. */
  inherit(request: Request, parent: Request | undefined): string | undefined {
    const source = this.#sources.get(parent);
    if (source?.successor !== request || !this.#stored.has(source.owner)) return undefined;
    source.isInherited = true;
    return source.owner;
  }

  pause(parent: Request | undefined): Promise<void> | undefined {
    const { gate, crashWatch } = this.#host;
    if (parent) crashWatch.advance(parent);
    if (!gate.opening) return undefined;
    // The commit is waiting for any other callback to end.
    const { work } = this.#sourceOf(parent);
    return work === undefined || gate.isSlow(work) ? gate.opening : undefined;
  }

  startDone(hasFailedItems: boolean): void {
    this.start = hasFailedItems ? 'failed' : 'done';
    this.end(undefined, hasFailedItems);
  }

  interrupt(request: Request): void {
    this.end(request, true);
  }

  /** With `mayRunAgain`, what it has given stays on record. */
  end(request: Request | undefined, mayRunAgain: boolean): void {
    const source = this.#sourceOf(request);
    const { owner, work, isInherited } = source;
    this.#sources.delete(request);
    if (work) this.#host.gate.end(work);
    if (request) this.#host.crashWatch.end(request);
    if (mayRunAgain) this.#kept.push(source);
    else if (!isInherited && this.#stored.delete(owner)) this.#ended.push(owner);
    if (!mayRunAgain) this.#warnIfChanged(request, source);
  }

  /** Puts what has changed, within a commit's transaction. */
  write(): void {
    const { store } = this.#host;
    for (const { owner, given } of [...this.#sources.values(), ...this.#kept]) {
      if (!given) continue;
      given.write();
      this.#stored.add(owner);
    }
    for (const owner of this.#ended) for (const key of store.keys(['given', owner])) store.remove(key);
    this.#kept = [];
    this.#ended = [];
  }

  /** What a result is known by, or `undefined` if an earlier attempt gave it. */
  #keyIfNew(result: Item | Request, parent: Request | undefined): string | undefined {
    const given = this.#givenBy(parent);
    const key = parent ? callbackKeyOf(result) : startKeyOf(result);
    if (!parent) this.isStartAtYield = true;
    const { earlier } = given;
    if (!earlier?.unmatched) return key;

    const digests = [given.digestOf(key), ...(this.#hasOldDigests ? [digestOf(contentOf(result))] : [])];
    const isRepeat = parent ? digests.some((digest) => earlier.match(digest)) : this.#replay?.isRepeat(digests);
    return isRepeat ? undefined : key;
  }

  /** Earlier results that have not come again, while others have, may be the same ones with another value in them. */
  #warnIfChanged(request: Request | undefined, { given }: Source): void {
    if (!given?.earlier?.unmatched || given.added === 0 || (!request && this.#replay?.hasOwnPosition)) return;
    const { logger, stats } = this.#host.crawler;
    stats.incValue('job/unmatched_results', given.earlier.unmatched);
    logger.warning(
      `${request ? `The callback of ${request}` : 'start()'} ran again, and did not repeat ` +
        `${counted(given.earlier.unmatched, 'result')} that it gave before. If its items or requests hold a ` +
        'timestamp or a random value, those are now in the crawl twice. Add such values in a pipeline or a middleware.',
    );
  }

  #sourceOf(request: Request | undefined): Source {
    const source = this.#sources.get(request);
    if (source) return source;
    throw new Error(`${request ?? 'start()'} is not under way`);
  }

  #givenBy(parent: Request | undefined): GivenResults {
    const source = this.#sourceOf(parent);
    // A start() that polls gives results that differ in nothing but their time.
    const clockSince = parent && this.#runBegan;
    source.given ??= new GivenResults(this.#host.store, source.owner, this.#stored.has(source.owner), clockSince);
    return source.given;
  }
}
