import { randomUUID } from 'node:crypto';
import { DraglineError, type Ending, type Request } from '@dragline/core';
import { causeOf, freshAttempt, Ledger } from '@dragline/core/internal';
import type { Intake } from '../frontier/enqueuer.js';
import { type Offer, type Reply, toArray } from '../frontier/operations.js';
import { clearFailed, readFailure } from '../queue/failed-requests.js';
import { Fetcher } from '../queue/fetcher.js';
import { HeldJobs } from '../queue/held-entries.js';
import { type CrawlJob, type Task, timeOf } from '../queue/queue-entry.js';
import { SharedStart } from '../shared-start.js';
import { Acknowledgements } from './acknowledgements.js';
import { Claims } from './claims.js';
import type { Worker } from './context.js';
import { suspicionOf } from './poison-requests.js';

/** Takes jobs on their way: from the frontier to BullMQ, from BullMQ to the engine, and from there to their end. */
export class Work {
  readonly claims: Claims;
  readonly acknowledgements: Acknowledgements;
  readonly fetcher: Fetcher;
  readonly #worker: Worker;
  readonly #intake: Intake;
  readonly #held: HeldJobs;
  /** Handovers to BullMQ, and tasks. */
  readonly #underWay = new Set<Promise<void>>();
  #recovered = 0;

  constructor(worker: Worker, intake: Intake) {
    this.#worker = worker;
    this.#intake = intake;
    this.#held = new HeldJobs(worker);
    this.acknowledgements = new Acknowledgements(worker, this.#held);
    this.claims = new Claims(worker, this.#held, () => this.fetcher.wake());
    this.fetcher = new Fetcher(worker, {
      load: () => this.claims.load,
      receive: (job, link) => this.#receive(job, link),
    });
  }

  replied(reply: Reply): void {
    const offers = toArray(reply.offers);
    if (offers.length > 0) this.#track(this.#handOver(offers));
    const isRunning = this.#worker.crawler.engine.status.state === 'running';
    this.claims.giveBackReady(isRunning ? toArray(reply.paused) : undefined);
    this.fetcher.wake();
  }

  done(request: Request, ending: Ending | undefined): void {
    const job = this.claims.end(request);
    if (job) this.acknowledgements.add({ job, request, ending });
  }

  /** For when Redis has lost writes. */
  voidAll(): void {
    this.claims.forgetReady();
    this.#held.voidAll();
  }

  /** Logs, in one line, the requests that have come from dead workers since the last time. */
  reportRecovered(): void {
    if (this.#recovered === 0) return;
    this.#worker.logger.warning(`A worker has died or stalled. ${this.#recovered} of its requests will be made again`);
    this.#recovered = 0;
  }

  /** Commits what the closing of the feeds has made safe, and gives back the rest. */
  async close(): Promise<void> {
    const { jobs, frontier, connection } = this.#worker;
    frontier.isLeaving = true;
    await this.fetcher.stop();
    await this.acknowledgements.close();
    await this.#held.close();
    while (this.#underWay.size > 0) await Promise.all(this.#underWay);
    await jobs.stopFetching();
    if (connection.isUp) await this.fetcher.ended();
    this.reportRecovered();
  }

  /** If this fails, the frontier offers them again. */
  async #handOver(offers: readonly Offer[]): Promise<void> {
    const { jobs, frontier, connection } = this.#worker;
    const { link } = connection;
    if (await jobs.add(offers)) frontier.sendLater({ type: 'handed', ids: offers.map(([id]) => id), link });
  }

  async #receive(job: CrawlJob, link: number): Promise<void> {
    const { frontier, jobs, codec, totals, crawler } = this.#worker;
    const { id, data } = job;
    const lastFailure = job.stacktrace?.at(-1);
    const host = data.task ? undefined : data.host;
    const clearance = await frontier.ask({ type: 'take', id, host, hasFailed: lastFailure !== undefined, link });
    if (!clearance) return jobs.release(job);
    if (clearance.verdict === 'held') return jobs.release(job, clearance.wait);
    if (clearance.verdict === 'ended') return this.#held.endAsRecorded({ job, failure: clearance.failure });

    const { deaths, verdict } = suspicionOf(job, clearance);
    this.#held.add(job, clearance.isRetry ? 0 : deaths);
    if (clearance.lostAt && verdict !== 'guilty') {
      this.#recovered++;
      crawler.stats.incValue('scheduler/recovered');
    }
    if (data.task) return this.#beginTask(job, data.task);
    if (clearance.isRetry) {
      totals.countRetried(data.request.url, readFailure(lastFailure ?? ''));
      job.data = { ...data, request: freshAttempt(data.request) };
      return this.#held.giveBack(job);
    }
    const request = codec.decode(data.request);
    if (verdict === 'guilty') return this.#setAside(job, request);
    if (clearance.verdict === 'no slot') return this.#held.giveBack(job);
    const { limit, delay } = clearance;
    this.claims.add({ job, request, host: data.host, limit, delay, isSuspect: verdict === 'suspect' });
  }

  #setAside(job: CrawlJob, request: Request): void {
    const { crawler, logger } = this.#worker;
    const error = new DraglineError(
      'KILLS_PROCESS',
      'every worker that made it died, the last while it made no other request',
    );
    logger.error(`${request} is set aside as failed: ${error.message}`);
    crawler.signals.send('request_failed', { request, response: undefined, error });
    const ending = { fate: 'failed', cause: causeOf(error) } as const;
    Ledger.of(crawler).countEnding(request, ending);
    this.acknowledgements.add({ job, request, ending });
  }

  #beginTask(job: CrawlJob, task: Task): void {
    const { crawler, frontier } = this.#worker;
    if (task === 'start') {
      SharedStart.fromCrawler(crawler).grant({
        id: randomUUID(),
        isVoid: () => !this.#held.has(job),
        complete: (gaveItems) =>
          gaveItems ? this.acknowledgements.addAtClose(job) : this.acknowledgements.commitNow({ job }),
      });
      return;
    }
    const born = frontier.last?.born ?? 0;
    const clearing = clearFailed(this.#worker, this.#intake, born, task === 'retry' ? timeOf(job.id) : born);
    this.#track(
      clearing.then((isCleared) => (isCleared ? this.acknowledgements.commitNow({ job }) : this.#held.giveBack(job))),
    );
  }

  #track(work: Promise<void>): void {
    const tracked = work.catch(this.#worker.fail).then(() => void this.#underWay.delete(tracked));
    this.#underWay.add(tracked);
  }
}
