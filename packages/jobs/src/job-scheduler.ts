import { resolve } from 'node:path';
import {
  buildComponent,
  type Crawler,
  DraglineError,
  type DupeFilter,
  deserializeRequest,
  type Ending,
  loadComponent,
  type MaybePromise,
  type Request,
  RFPDupeFilter,
  type Scheduler,
  type SerializedRequest,
  type Spider,
  serializeRequest,
} from '@dragline/core';
import { andThen, causeOf, freshAttempt, type Journal, Ledger, ValueCodec } from '@dragline/core/internal';
import { Job } from './job.js';
import { Isolation } from './poison/isolation.js';
import type { TakenEntry } from './queue/disk-queue.js';
import type { FailedRequest } from './queue/failed-requests.js';
import { JobStore } from './store/job-store.js';

interface StoredRequest extends SerializedRequest {
  /** For a retry or redirect: the id under which the journal has stored the results of the request that it replaces. */
  owner?: string;
}

/** The scheduler of a crawl with a `JOBDIR`. Requests leave in the same order as from the one in memory. */
export class JobScheduler implements Scheduler {
  readonly #crawler: Crawler;
  readonly #dupeFilter: DupeFilter | undefined;
  readonly #codec: ValueCodec;
  readonly #order: 'lifo' | 'fifo';
  readonly #taken = new Map<Request, { readonly entry: TakenEntry; readonly owner: string }>();
  #isolation: Isolation | undefined;
  #opened: Job | undefined;

  static async fromCrawler(crawler: Crawler): Promise<JobScheduler> {
    const { settings, logger } = crawler;
    const dupeFilter = settings.get('DUPEFILTER_CLASS');
    const codec = new ValueCodec({
      classes: await Promise.all(settings.get('STORED_CLASSES').map(loadComponent)),
      onUnlistedItem: (name) =>
        logger.warning(`Add ${name} to STORED_CLASSES, or a stored one may come back from a resume as a plain object.`),
    });
    return new this(crawler, codec, dupeFilter === null ? undefined : await buildComponent(dupeFilter, crawler));
  }

  constructor(crawler: Crawler, codec: ValueCodec, dupeFilter: DupeFilter | undefined) {
    this.#crawler = crawler;
    this.#codec = codec;
    this.#dupeFilter = dupeFilter;
    this.#order = crawler.settings.get('SCHEDULER_MEMORY_QUEUE');
  }

  get journal(): Journal | undefined {
    return this.#opened?.journal;
  }

  async openSpider(spider: Spider): Promise<void> {
    const { settings, signals, checkpoints, logger } = this.#crawler;
    const filter = this.#dupeFilter;
    const store = await JobStore.open(resolve(settings.get('JOBDIR') ?? ''));
    try {
      this.#opened = new Job(this.#crawler, store, this.#codec);
      this.#isolation = new Isolation(this.#crawler.engine, this.#opened.poisonDetector);
      const seen = filter instanceof RFPDupeFilter ? filter.seen : undefined;
      await this.#opened.restore(seen, (failed) => this.#requeue(failed));
      const partsBefore = checkpoints.parts.size;
      await filter?.openSpider?.(spider);
      const isFilterSaved = filter instanceof RFPDupeFilter || checkpoints.parts.size !== partsBefore;
      if (filter && !isFilterSaved) {
        const advice = 'Extend RFPDupeFilter, or register with crawler.checkpoints.';
        logger.warning(`JOBDIR does not keep what ${filter.constructor.name} has seen. ${advice}`);
      }
    } catch (error) {
      await (this.#opened ?? store).close();
      throw error;
    }
    // This signal comes after the spider's `closed()`, so a job that is killed during that hook is not marked finished.
    signals.connect('spider_closed', ({ reason }) => this.#job.end(reason).finally(() => this.#job.close()));
  }

  enqueueRequest(request: Request, parent: Request | undefined): MaybePromise<boolean> {
    const filter = request.dontFilter ? undefined : this.#dupeFilter;
    if (!filter) return this.#job.journal.admitRequest(request, parent) && this.#push(request, parent);
    const seen = filter.requestSeen(request);
    if (seen === true) return false;
    return andThen(seen, (isRepeat) => !isRepeat && this.#push(request, parent));
  }

  nextRequest(): Request | undefined {
    if (this.#isolation?.isActive) return this.#isolation.next();
    const { poisonDetector } = this.#job;
    for (let request = this.#take(); request; request = this.#take()) {
      switch (poisonDetector.handlingOf(request)) {
        case 'normal':
          poisonDetector.begin(request, false);
          return request;
        case 'isolate':
          this.#isolation?.begin(request);
          return this.#isolation?.next();
        case 'poison':
          this.#failAsPoison(request);
      }
    }
    return undefined;
  }

  requestDone(request: Request, ending?: Ending): void {
    const taken = this.#taken.get(request);
    if (taken === undefined) return;
    const { queue, journal, failed } = this.#job;
    this.#taken.delete(request);
    this.#isolation?.end(request);
    queue.done(taken.entry);
    journal.end(request, ending?.fate === 'failed');
    if (ending?.fate !== 'failed') return;
    const message = this.#crawler.logger.redact(ending.cause.message);
    failed.add({ kind: ending.cause.kind, message, owner: taken.owner, text: taken.entry.text });
  }

  hasPendingRequests(): boolean {
    return this.#job.queue.hosts.size > 0 || this.#isolation?.isActive === true;
  }

  queueSizes(): ReadonlyMap<string, number> {
    return this.#opened?.queue.sizes() ?? new Map();
  }

  async closeSpider(spider: Spider, reason: string): Promise<void> {
    if (reason === 'start_failed') await this.#job.close();
    await this.#dupeFilter?.closeSpider?.(spider, reason);
  }

  get #job(): Job {
    if (this.#opened) return this.#opened;
    throw new Error('it takes requests once it has opened');
  }

  #take(): Request | undefined {
    const { queue, journal } = this.#job;
    const entry = queue.take();
    if (entry === undefined) return undefined;
    const { owner = entry.id, ...data } = this.#codec.decode(entry.text) as StoredRequest;
    const request = deserializeRequest(data, this.#crawler.spider);
    this.#taken.set(request, { entry, owner });
    journal.track(request, owner);
    this.#crawler.stats.incValue('scheduler/dequeued/disk');
    return request;
  }

  #failAsPoison(request: Request): void {
    const { logger, signals } = this.#crawler;
    const error = new DraglineError('KILLS_PROCESS', 'the process died each time that it worked on this page alone');
    logger.error(`${request} is set aside as failed: ${error.message}`);
    signals.send('request_failed', { request, response: undefined, error });
    const ending = { fate: 'failed', cause: causeOf(error) } as const;
    Ledger.of(this.#crawler).countEarlierFailure(request, ending.cause);
    this.requestDone(request, ending);
  }

  #requeue({ text, owner }: FailedRequest): void {
    const { queue } = this.#job;
    const { owner: _, ...stored } = this.#codec.decode(text) as StoredRequest;
    const data = freshAttempt(stored);
    const request = deserializeRequest(data, this.#crawler.spider);
    queue.push(this.#codec.encode({ ...data, owner }, request), queue.hosts.placementOf(request, this.#order));
  }

  #push(request: Request, parent: Request | undefined): true {
    const { queue, journal } = this.#job;
    const data: StoredRequest = serializeRequest(request, this.#crawler.spider);
    const owner = journal.inherit(request, parent);
    if (owner !== undefined) data.owner = owner;
    queue.push(this.#codec.encode(data, request), queue.hosts.placementOf(request, this.#order));
    this.#crawler.stats.incValue('scheduler/enqueued/disk');
    return true;
  }
}
