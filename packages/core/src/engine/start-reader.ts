import type { Crawler } from '../crawler.js';
import { CloseSpider, DraglineError } from '../errors.js';
import { Request } from '../messages/request.js';
import type { Journal } from '../scheduler/journal.js';
import type { SpiderResult } from '../spider.js';
import type { MaybePromise } from '../util/async.js';
import type { ResultRouter } from './result-router.js';
import type { SpiderChain } from './spider-chain.js';

/** What the reader needs of the engine. */
export interface StartHost {
  readonly journal: Journal | undefined;
  schedule(request: Request, parent: undefined): MaybePromise<boolean>;
  /** Resolves when anything in the crawl has changed. */
  changed(): Promise<void>;
  wake(): void;
  isStopping(): boolean;
  /** Whether the crawl is paused, or the spider and pipelines are behind. */
  isBackedUp(): boolean;
  /** Whether more could be downloaded if only another host had requests. */
  isStarved(): boolean;
}

const STARVED_CHECK_MS = 50;

/**
 * Reads `start()` a little ahead of the downloads. When all that it has read is for hosts that are busy, it reads
 * further, up to `START_READ_AHEAD`, so that a slow host early in the list does not hold up a quick one later.
 */
export class StartReader {
  /** Whether `start()` has ended, so that no more results will come. */
  finished = false;

  readonly #crawler: Crawler;
  readonly #host: StartHost;
  readonly #chain: SpiderChain;
  readonly #router: ResultRouter;
  /** How many start requests may be in the scheduler before reading pauses. */
  #readAhead: number;
  /** How many start requests are in the scheduler. */
  #queuedCount = 0;
  #hasFailed = false;
  #isClosed = false;
  /** The scheduler's answer to the latest start request, which {@link settle} waits for. */
  #scheduling: MaybePromise<boolean> = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(crawler: Crawler, host: StartHost, chain: SpiderChain, router: ResultRouter) {
    const { settings } = crawler;
    this.#crawler = crawler;
    this.#host = host;
    this.#chain = chain;
    this.#router = router;
    this.#readAhead = Math.min(2 * Math.max(settings.get('CONCURRENT_REQUESTS'), 16), settings.get('START_READ_AHEAD'));
  }

  /** Reads `start()` to its end, unless an earlier run of the job has done so. */
  async run(): Promise<void> {
    const { journal, isStopping } = this.#host;
    if (!journal?.isStartDone) {
      this.#timer = setInterval(() => this.#readFurtherIfStarved(), STARVED_CHECK_MS);
      const read = () =>
        this.#chain.runStart({
          emit: (result) => this.#take(result),
          report: (error) => this.#report(error),
          isAborted: isStopping,
        });
      await (journal ? journal.readStart(read) : read());
      const hasRunToEnd = !this.#hasFailed && !isStopping();
      await this.settle();
      const { isInterrupted, failure } = this.#router.attempt;
      if (hasRunToEnd && !isInterrupted) journal?.startDone(failure !== undefined);
    }
    this.finished = true;
    this.#host.wake();
  }

  /** Notes that a request has left the scheduler. */
  dequeued(request: Request): void {
    if (request.meta.is_start_request && this.#queuedCount > 0) this.#queuedCount--;
  }

  /** Notes that the scheduler is empty, though it may not have been this process that emptied it. */
  schedulerEmpty(): void {
    if (this.#queuedCount === 0) return;
    this.#queuedCount = 0;
    this.#host.wake();
  }

  /** Waits for what has been read, but not for `start()` itself, which may be waiting for ever. */
  async settle(): Promise<void> {
    clearInterval(this.#timer);
    await this.#scheduling;
    await this.#router.done();
  }

  /** Takes no more results. */
  close(): Promise<void> {
    this.#isClosed = true;
    return this.settle();
  }

  async #take(result: SpiderResult): Promise<void> {
    const host = this.#host;
    // `spider.state` may already count this result as yielded. So a job must take it even while the crawl is stopping,
    // and if it is too late for that, must not commit again.
    if (this.#isClosed) return host.journal?.abort();
    if (host.isStopping() && !host.journal) return;
    if (result instanceof Request) {
      result.meta.is_start_request = true;
      this.#queuedCount++;
      this.#scheduling = host.schedule(result, undefined);
      if (!(await this.#scheduling)) this.dequeued(result);
    } else {
      await this.#router.emit(result);
    }

    while (!host.isStopping() && this.#mustWait()) await host.changed();
    if (!host.isStopping()) host.journal?.startResumed();
  }

  #mustWait(): boolean {
    return this.#queuedCount >= this.#readAhead || this.#host.isBackedUp();
  }

  async #report(error: Error): Promise<void> {
    this.#hasFailed = true;
    await this.#router.report(error);
    if (error instanceof CloseSpider) return;
    this.#crawler.fail(new DraglineError('START_FAILED', `start() did not finish: ${error.message}`, { cause: error }));
  }

  #readFurtherIfStarved(): void {
    if (this.#queuedCount < this.#readAhead / 2 || !this.#host.isStarved()) return;
    this.#readAhead = Math.min(this.#readAhead * 2, this.#crawler.settings.get('START_READ_AHEAD'));
    this.#host.wake();
  }
}
