import type { Crawler } from '../crawler.js';
import { SlotTable } from '../download/download-slots.js';
import { CutOff } from '../download/downloader.js';
import { DontCloseSpider, DraglineError, toError } from '../errors.js';
import type { Logger } from '../log/logger.js';
import { Request } from '../messages/request.js';
import { Response } from '../messages/response.js';
import { Ledger } from '../report/ledger.js';
import type { Journal } from '../scheduler/journal.js';
import { isPromise, type MaybePromise, startTimer, Wakeup } from '../util/async.js';
import type { Engine, EngineStatus, StopOptions } from './engine.js';
import { Attempt } from './fate.js';
import { Intake } from './intake.js';
import type { Parts } from './parts.js';

/** The least that a response counts for in the scraper's size, as even a tiny one ties up a callback and its items. */
const MIN_RESPONSE_SIZE = 64 * 1024;
/** How often the loop wakes by itself. The timer also keeps the process alive while a crawl is paused or held open. */
const HEARTBEAT_MS = 1000;

/** The loop that moves requests from the scheduler to the downloader, and responses on to the scraper. */
export class ExecutionEngine implements Engine {
  readonly slots: SlotTable;
  readonly #crawler: Crawler;
  readonly #logger: Logger;
  readonly #ledger: Ledger;
  readonly #wakeup = new Wakeup();
  readonly #maxDownloads: number;
  readonly #maxScraperSize: number;
  #attachedParts: (Parts & { readonly intake: Intake }) | undefined;
  #phase: 'starting' | 'running' | 'stopped' = 'starting';
  #isPaused = false;
  #stopReason: string | undefined;
  #isAborted = false;
  #downloading = 0;
  #scraping = 0;
  /** The bytes of the responses that are being scraped. At the maximum, no more downloads start. */
  #scraperSize = 0;
  /** Calls of {@link crawl} and {@link download} that have not settled. */
  #pendingCalls = 0;

  constructor(crawler: Crawler) {
    this.slots = new SlotTable(crawler);
    this.#crawler = crawler;
    this.#logger = crawler.logger.child('dragline.engine');
    this.#ledger = Ledger.of(crawler);
    this.#maxDownloads = crawler.settings.get('CONCURRENT_REQUESTS');
    this.#maxScraperSize = crawler.settings.get('SCRAPER_SLOT_MAX_ACTIVE_SIZE');
  }

  get status(): EngineStatus {
    return { state: this.#state(), downloading: this.#downloading, scraping: this.#scraping };
  }

  get journal(): Journal | undefined {
    return this.#attachedParts?.scheduler.journal;
  }

  get extensions(): readonly object[] {
    return this.#attachedParts?.extensions ?? [];
  }

  queueSizes(): ReadonlyMap<string, number> | undefined {
    return this.#attachedParts?.scheduler.queueSizes?.();
  }

  /** Hands the engine the components that it drives. They are built after it, as many of them need it. */
  attach(parts: Parts): void {
    this.#attachedParts = { ...parts, intake: new Intake(this.#crawler, parts.scheduler, this.#schedulerFailed) };
  }

  /** Runs until nothing is left or the crawl is stopped, and returns the close reason. */
  async run(): Promise<string> {
    const { start } = this.#parts;
    this.#phase = 'running';
    const heartbeat = setInterval(this.wake, HEARTBEAT_MS);
    if (!this.isStopping()) start.run();

    while (this.#stopReason === undefined) {
      const changed = this.changed();
      try {
        await this.#dispatch();
        if (!this.#isBusy() && (await this.#isFinished())) this.stop('finished');
      } catch (error) {
        this.#schedulerFailed(error);
      }
      await changed;
    }

    await start.settle();
    while (this.#hasWorkToFinish()) await this.changed();
    await start.close();
    clearInterval(heartbeat);
    this.#phase = 'stopped';
    return this.#stopReason;
  }

  crawl(request: Request): Promise<boolean> {
    return this.#trackCall(() => this.schedule(request, undefined));
  }

  download(request: Request): Promise<Response> {
    return this.#trackCall(async () => {
      let outcome: Request | Response = request;
      while (outcome instanceof Request) {
        const due = (outcome.meta.not_before ?? 0) * 1000;
        if (due > Date.now()) await this.#sleepUntil(due);
        outcome = await this.#fetch(outcome, true);
      }
      return outcome;
    });
  }

  pause(): void {
    this.#isPaused = true;
  }

  unpause(): void {
    this.#isPaused = false;
    this.wake();
  }

  stop(reason = 'cancelled', { abort = false }: StopOptions = {}): void {
    if (this.#stopReason === undefined && this.#phase === 'running') this.#logger.info(`Closing spider (${reason})`);
    this.#stopReason ??= reason;
    this.#isAborted ||= abort;
    if (abort && this.#phase !== 'stopped') this.journal?.abort();
    this.slots.stop(this.#isAborted);
    this.wake();
  }

  // `StartHost` and `RouterHost` describe these. They are bound, as callers pass them on as callbacks.
  readonly wake = (): void => this.#wakeup.wake();
  readonly changed = (): Promise<void> => this.#wakeup.next();
  readonly isStopping = (): boolean => this.#stopReason !== undefined;
  readonly isAborted = (): boolean => this.#isAborted;
  readonly isBackedUp = (): boolean => this.#isPaused || this.#scraperSize >= this.#maxScraperSize;
  readonly isStarved = (): boolean => this.#canDownloadMore() && this.#scraping === 0;

  /** Offers a request to the scheduler, and tells whether it was taken. */
  schedule(request: Request, parent: Request | undefined): MaybePromise<boolean> {
    return this.#parts.intake.offer(request, parent);
  }

  get #parts() {
    if (this.#attachedParts) return this.#attachedParts;
    throw new DraglineError('ENGINE_NOT_RUNNING', 'The engine takes requests once the spider has opened.');
  }

  #state(): EngineStatus['state'] {
    if (this.#phase !== 'running') return this.#phase;
    if (this.isStopping()) return 'stopping';
    return this.#isPaused ? 'paused' : 'running';
  }

  #canDownloadMore(): boolean {
    return !this.isStopping() && !this.isBackedUp() && this.#downloading < this.#maxDownloads;
  }

  #isBusy(): boolean {
    return this.#isPaused || this.isStopping() || this.#downloading + this.#scraping + this.#pendingCalls > 0;
  }

  /** What a stopping crawl waits for. After an abort, that is only the responses that are being scraped. */
  #hasWorkToFinish(): boolean {
    if (this.#scraping > 0) return true;
    return !this.#isAborted && this.#downloading + this.#pendingCalls > 0;
  }

  /** Starts downloads until the limits are reached, or the scheduler has no request that may go now. */
  async #dispatch(): Promise<void> {
    const { scheduler, start } = this.#parts;
    while (this.#canDownloadMore()) {
      const next = scheduler.nextRequest();
      const request = isPromise(next) ? await next : next;
      if (!request) return;
      this.#crawler.stats.incValue('scheduler/dequeued');
      start.dequeued(request);
      this.#process(request).catch(this.#schedulerFailed);
    }
  }

  async #isFinished(): Promise<boolean> {
    if (!(await this.#isIdle())) return false;
    const { start } = this.#parts;
    if (!start.finished) {
      start.schedulerEmpty();
      return false;
    }
    const keptOpen = await this.#crawler.signals.send('spider_idle', {}, DontCloseSpider);
    return !keptOpen && this.#isIdle();
  }

  async #isIdle(): Promise<boolean> {
    const { scheduler, start } = this.#parts;
    const { stats } = this.#crawler;
    if (this.#isBusy()) return false;

    // The scheduler's answer is stale if anything was added while we waited for it.
    const enqueuedBefore = stats.getValue('scheduler/enqueued');
    const wasStartFinished = start.finished;
    if (await scheduler.hasPendingRequests()) return false;
    const isStale = enqueuedBefore !== stats.getValue('scheduler/enqueued') || wasStartFinished !== start.finished;
    return !isStale && !this.#isBusy();
  }

  /** Downloads a request that has left the scheduler, handles the outcome, and acknowledges the request. */
  async #process(request: Request): Promise<void> {
    const { scraper, scheduler } = this.#parts;
    this.#downloading++;
    const outcome = await this.#fetch(request, false).catch(toError);
    this.#downloading--;
    this.wake();
    if (this.#isAborted || outcome instanceof CutOff) return;

    const size = Math.max(outcome instanceof Response ? outcome.body.length : 0, MIN_RESPONSE_SIZE);
    this.#scraping++;
    this.#scraperSize += size;
    try {
      const journalReady = scheduler.journal?.begin(request, outcome instanceof Request ? outcome : undefined);
      if (journalReady) await journalReady;
      if (this.#isAborted) return;
      const attempt = new Attempt(request);
      if (outcome instanceof Request) {
        attempt.successor = { request: outcome, isQueued: await this.schedule(outcome, request) };
      } else if (outcome instanceof Response) {
        await scraper.handleResponse(request, outcome, attempt);
      } else {
        await scraper.handleError(request, outcome, attempt);
      }
      if (!this.#isAborted) await this.#acknowledge(request, attempt, outcome instanceof Response);
    } finally {
      this.#scraping--;
      this.#scraperSize -= size;
      this.wake();
    }
  }

  async #acknowledge(request: Request, attempt: Attempt, hasResponse: boolean): Promise<void> {
    const { scheduler } = this.#parts;
    const ending = attempt.end();
    const ok = hasResponse && attempt.isSuccessful;
    await this.#crawler.signals.send('request_done', { request, ok, fate: ending.fate });
    // Nothing is awaited between counting and acknowledging, so that no commit holds the one without the other.
    this.#ledger.countEnding(request, ending, attempt.skipped);
    const isScrapedPage = hasResponse && !attempt.requestError && ending.fate !== 'queued';
    if (isScrapedPage) this.#ledger.run.counts.pages++;
    if (ending.fate === 'queued') scheduler.journal?.interrupt(request);
    else await scheduler.requestDone(request, ending);
  }

  /** Downloads a request, and announces its response. An essential request is sent even if the crawl is stopping. */
  async #fetch(request: Request, isEssential: boolean): Promise<Request | Response> {
    const outcome = await this.#parts.downloader.fetch(request, isEssential);
    if (outcome instanceof Request) return outcome;

    this.#crawler.stats.incValue('response_received_count');
    if (this.#logger.isEnabledFor('DEBUG')) {
      this.#logger.debug(`Crawled (${outcome.status}) ${request} ${outcome.flags.join(' ')}`.trimEnd());
    }
    const announcing = this.#crawler.signals.send('response_received', { request, response: outcome });
    if (announcing) await announcing;
    return outcome;
  }

  /** Keeps the crawl open until `work` has settled. */
  async #trackCall<T>(work: () => MaybePromise<T>): Promise<T> {
    this.#pendingCalls++;
    try {
      return await work();
    } finally {
      this.#pendingCalls--;
      this.wake();
    }
  }

  async #sleepUntil(time: number): Promise<void> {
    const timer = startTimer(time - Date.now() + 1, this.wake);
    while (Date.now() < time && !this.#isAborted) await this.changed();
    clearTimeout(timer);
  }

  /** A request that cannot be queued or acknowledged would be lost in silence, so the crawl ends. */
  readonly #schedulerFailed = (thrown: unknown): false => {
    const cause = toError(thrown);
    if (!this.#isAborted) {
      this.#crawler.fail(new DraglineError('SCHEDULER_FAILED', `The scheduler failed: ${cause.message}`, { cause }));
    }
    this.stop('scheduler_error', { abort: true });
    return false;
  };
}
