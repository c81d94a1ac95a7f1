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

/** Even a tiny response ties up a callback and its items. */
const MIN_RESPONSE_SIZE = 64 * 1024;
/** Also what keeps the process alive while a crawl is paused or held open. */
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
  #assembled: (Parts & { readonly intake: Intake }) | undefined;
  #phase: 'starting' | 'running' | 'stopped' = 'starting';
  #paused = false;
  #reason: string | undefined;
  #abandoned = false;
  #downloading = 0;
  #scraping = 0;
  #scraperSize = 0;
  /** Calls of {@link crawl} and {@link download} that have not settled. */
  #errands = 0;

  constructor(crawler: Crawler) {
    this.slots = new SlotTable(crawler);
    this.#crawler = crawler;
    this.#logger = crawler.logger.child('dragline.engine');
    this.#ledger = Ledger.of(crawler);
    this.#maxDownloads = crawler.settings.get('CONCURRENT_REQUESTS');
    this.#maxScraperSize = crawler.settings.get('SCRAPER_SLOT_MAX_ACTIVE_SIZE');
  }

  get status(): EngineStatus {
    const running = this.isStopping() ? 'stopping' : this.#paused ? 'paused' : 'running';
    const state = this.#phase === 'running' ? running : this.#phase;
    return { state, downloading: this.#downloading, scraping: this.#scraping };
  }

  get journal(): Journal | undefined {
    return this.#assembled?.scheduler.journal;
  }

  get extensions(): readonly object[] {
    return this.#assembled?.extensions ?? [];
  }

  queueSizes(): ReadonlyMap<string, number> | undefined {
    return this.#assembled?.scheduler.queueSizes?.();
  }

  attach(parts: Parts): void {
    this.#assembled = { ...parts, intake: new Intake(this.#crawler, parts.scheduler, this.#schedulerFailed) };
  }

  /** Runs until nothing is left or the crawl is stopped, and gives the reason. */
  async run(): Promise<string> {
    const { start } = this.#parts;
    this.#phase = 'running';
    const heartbeat = setInterval(this.wake, HEARTBEAT_MS);
    if (!this.isStopping()) start.run();

    while (this.#reason === undefined) {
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
    while (this.#scraping > 0 || (!this.#abandoned && this.#downloading + this.#errands > 0)) await this.changed();
    await start.close();
    clearInterval(heartbeat);
    this.#phase = 'stopped';
    return this.#reason;
  }

  crawl(request: Request): Promise<boolean> {
    return this.#errand(() => this.schedule(request, undefined));
  }

  download(request: Request): Promise<Response> {
    return this.#errand(async () => {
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
    this.#paused = true;
  }

  unpause(): void {
    this.#paused = false;
    this.wake();
  }

  stop(reason = 'cancelled', { abort = false }: StopOptions = {}): void {
    if (this.#reason === undefined && this.#phase === 'running') this.#logger.info(`Closing spider (${reason})`);
    this.#reason ??= reason;
    this.#abandoned ||= abort;
    if (abort && this.#phase !== 'stopped') this.journal?.abort();
    this.slots.stop(this.#abandoned);
    this.wake();
  }

  readonly wake = (): void => this.#wakeup.wake();
  readonly changed = (): Promise<void> => this.#wakeup.next();
  readonly isStopping = (): boolean => this.#reason !== undefined;
  readonly isAbandoned = (): boolean => this.#abandoned;
  readonly isBackedUp = (): boolean => this.#paused || this.#scraperSize >= this.#maxScraperSize;
  readonly isStarved = (): boolean => this.#hasRoom() && this.#scraping === 0;

  /** Offers a request to the scheduler, and tells whether it was taken. */
  schedule(request: Request, parent: Request | undefined): MaybePromise<boolean> {
    return this.#parts.intake.offer(request, parent);
  }

  get #parts() {
    if (this.#assembled) return this.#assembled;
    throw new DraglineError('ENGINE_NOT_RUNNING', 'The engine takes requests once the spider has opened.');
  }

  #hasRoom(): boolean {
    return !this.isStopping() && !this.isBackedUp() && this.#downloading < this.#maxDownloads;
  }

  #isBusy(): boolean {
    return this.#paused || this.isStopping() || this.#downloading + this.#scraping + this.#errands > 0;
  }

  async #dispatch(): Promise<void> {
    const { scheduler, start } = this.#parts;
    while (this.#hasRoom()) {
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
    const [enqueued, started] = [stats.getValue('scheduler/enqueued'), start.finished];
    if (await scheduler.hasPendingRequests()) return false;
    return !this.#isBusy() && enqueued === stats.getValue('scheduler/enqueued') && started === start.finished;
  }

  /** Takes one request from the scheduler's door to its acknowledgement. */
  async #process(request: Request): Promise<void> {
    const { scraper, scheduler } = this.#parts;
    this.#downloading++;
    const outcome = await this.#fetch(request, false).catch(toError);
    this.#downloading--;
    this.wake();
    if (this.#abandoned || outcome instanceof CutOff) return;

    const size = Math.max(outcome instanceof Response ? outcome.body.length : 0, MIN_RESPONSE_SIZE);
    this.#scraping++;
    this.#scraperSize += size;
    try {
      const held = scheduler.journal?.begin(request, outcome instanceof Request ? outcome : undefined);
      if (held) await held;
      if (this.#abandoned) return;
      const attempt = new Attempt(request);
      if (outcome instanceof Request) {
        attempt.successor = { request: outcome, isQueued: await this.schedule(outcome, request) };
      } else if (outcome instanceof Response) await scraper.handleResponse(request, outcome, attempt);
      else await scraper.handleError(request, outcome, attempt);
      if (!this.#abandoned) await this.#acknowledge(request, attempt, outcome instanceof Response);
    } finally {
      this.#scraping--;
      this.#scraperSize -= size;
      this.wake();
    }
  }

  async #acknowledge(request: Request, attempt: Attempt, hasResponse: boolean): Promise<void> {
    const { scheduler } = this.#parts;
    const ending = attempt.end();
    const ok = hasResponse && attempt.isFlawless;
    await this.#crawler.signals.send('request_done', { request, ok, fate: ending.fate });
    // In the same step as the acknowledgement, so that no commit has the one without the other.
    this.#ledger.countEnding(request, ending, attempt.skipped);
    if (hasResponse && !attempt.refusal && ending.fate !== 'queued') this.#ledger.run.counts.pages++;
    if (ending.fate === 'queued') scheduler.journal?.interrupt(request);
    else await scheduler.requestDone(request, ending);
  }

  async #fetch(request: Request, insists: boolean): Promise<Request | Response> {
    const outcome = await this.#parts.downloader.fetch(request, insists);
    if (outcome instanceof Request) return outcome;

    this.#crawler.stats.incValue('response_received_count');
    if (this.#logger.isEnabledFor('DEBUG')) {
      this.#logger.debug(`Crawled (${outcome.status}) ${request} ${outcome.flags.join(' ')}`.trimEnd());
    }
    const announcing = this.#crawler.signals.send('response_received', { request, response: outcome });
    if (announcing) await announcing;
    return outcome;
  }

  async #errand<T>(work: () => MaybePromise<T>): Promise<T> {
    this.#errands++;
    try {
      return await work();
    } finally {
      this.#errands--;
      this.wake();
    }
  }

  async #sleepUntil(time: number): Promise<void> {
    const timer = startTimer(time - Date.now() + 1, this.wake);
    while (Date.now() < time && !this.#abandoned) await this.changed();
    clearTimeout(timer);
  }

  /** A request that cannot be queued or acknowledged would be lost in silence, so the crawl ends. */
  readonly #schedulerFailed = (thrown: unknown): false => {
    const cause = toError(thrown);
    if (!this.#abandoned) {
      this.#crawler.fail(new DraglineError('SCHEDULER_FAILED', `The scheduler failed: ${cause.message}`, { cause }));
    }
    this.stop('scheduler_error', { abort: true });
    return false;
  };
}
