import { randomUUID } from 'node:crypto';
import { DraglineError, type Ending, type Request } from '@dragline/core';
import { causeOf, freshAttempt, Ledger } from '@dragline/core/internal';
import type { Enqueuer } from '../frontier/enqueuer.js';
import { type Offer, type Reply, toArray } from '../frontier/operations.js';
import { clearFailed, readFailure } from '../queue/failed-requests.js';
import { Fetcher } from '../queue/fetcher.js';
import { HeldEntries } from '../queue/held-entries.js';
import { type QueueEntry, type Task, timeOf } from '../queue/queue-entry.js';
import { SharedStart } from '../shared-start.js';
import { Acknowledgements } from './acknowledgements.js';
import { Claims } from './claims.js';
import type { WorkerContext } from './context.js';
import { assessEntry } from './poison-requests.js';

/** Moves entries from the frontier to BullMQ, from BullMQ to the engine, and from there to their acknowledgement. */
export class EntryProcessor {
  readonly claims: Claims;
  readonly acknowledgements: Acknowledgements;
  readonly fetcher: Fetcher;
  readonly #worker: WorkerContext;
  readonly #enqueuer: Enqueuer;
  readonly #held: HeldEntries;
  /** The handovers to BullMQ, and the tasks, that closing must wait for. */
  readonly #inFlight = new Set<Promise<void>>();
  /** How many entries have come from dead workers since the last warning. */
  #recovered = 0;

  constructor(worker: WorkerContext, enqueuer: Enqueuer) {
    this.#worker = worker;
    this.#enqueuer = enqueuer;
    this.#held = new HeldEntries(worker);
    this.acknowledgements = new Acknowledgements(worker, this.#held);
    this.claims = new Claims(worker, this.#held, () => this.fetcher.wake());
    this.fetcher = new Fetcher(worker, {
      load: () => this.claims.load,
      receive: (entry, epoch) => this.#receive(entry, epoch),
    });
  }

  replied(reply: Reply): void {
    const offers = toArray(reply.offers);
    if (offers.length > 0) this.#track(this.#handOver(offers));
    const isRunning = this.#worker.crawler.engine.status.state === 'running';
    // Requests that have not started are given back if their host is paused, or if this worker is stopping.
    this.claims.giveBackReady(isRunning ? toArray(reply.paused) : undefined);
    this.fetcher.wake();
  }

  done(request: Request, ending: Ending | undefined): void {
    const entry = this.claims.end(request);
    if (entry) this.acknowledgements.add({ entry, request, ending });
  }

  /** Drops every entry without acknowledging it: Redis has lost writes, or the crawl has ended without this worker. */
  abandonAll(): void {
    this.claims.forgetReady();
    this.#held.abandonAll();
  }

  /** Logs, in one line, the requests that have come from dead workers since the last time. */
  reportRecovered(): void {
    if (this.#recovered === 0) return;
    this.#worker.logger.warning(`A worker has died or stalled. ${this.#recovered} of its requests will be made again`);
    this.#recovered = 0;
  }

  /** Commits what the closing of the feeds has made safe, and gives back the rest. */
  async close(): Promise<void> {
    const { queue, frontier, connection } = this.#worker;
    frontier.isLeaving = true;
    await this.fetcher.stop();
    await this.acknowledgements.close();
    await this.#held.close();
    while (this.#inFlight.size > 0) await Promise.all(this.#inFlight);
    await queue.stopFetching();
    if (connection.isUp) await this.fetcher.ended();
    this.reportRecovered();
  }

  /** Adds the frontier's offers to BullMQ. If that fails, they stay in the frontier's outbox and are offered again. */
  async #handOver(offers: readonly Offer[]): Promise<void> {
    const { queue, frontier, connection } = this.#worker;
    const { epoch } = connection;
    const isAdded = await queue.add(offers);
    if (isAdded) frontier.sendLater({ type: 'handed', ids: offers.map(([id]) => id), link: epoch });
  }

  /** Asks the frontier what to do with an entry that was fetched from BullMQ, and does that. */
  async #receive(entry: QueueEntry, epoch: number): Promise<void> {
    const { frontier, queue, codec, totals, crawler } = this.#worker;
    const { id, data } = entry;
    const lastFailure = entry.stacktrace?.at(-1);
    const host = data.task ? undefined : data.host;
    const taken = await frontier.ask({ type: 'take', id, host, hasFailed: lastFailure !== undefined, link: epoch });
    if (!taken) return queue.release(entry);
    if (taken.verdict === 'held') return queue.release(entry, taken.wait);
    if (taken.verdict === 'ended') return this.#held.endAsRecorded({ entry, failure: taken.failure });

    // From here on, the entry belongs to this worker.
    const { deaths, handling } = assessEntry(entry, taken);
    this.#held.add(entry, taken.isRetry ? 0 : deaths);
    if (taken.lostAt && handling !== 'poison') {
      this.#recovered++;
      crawler.stats.incValue('scheduler/recovered');
    }
    if (data.task) return this.#beginTask(entry, data.task);
    if (taken.isRetry) {
      // Someone has retried a failed entry with a BullMQ tool. It is queued anew, with its retry count reset.
      totals.countRetried(data.request.url, readFailure(lastFailure ?? ''));
      entry.data = { ...data, request: freshAttempt(data.request) };
      return this.#held.giveBack(entry);
    }

    const request = codec.decode(data.request);
    if (handling === 'poison') return this.#failAsPoison(entry, request);
    if (taken.verdict === 'no slot') return this.#held.giveBack(entry);
    const { limit, delay } = taken;
    this.claims.add({ entry, request, host: data.host, limit, delay, needsIsolation: handling === 'isolate' });
  }

  #failAsPoison(entry: QueueEntry, request: Request): void {
    const { crawler, logger } = this.#worker;
    const error = new DraglineError(
      'KILLS_PROCESS',
      'every worker that made it died, the last while it made no other request',
    );
    logger.error(`${request} is set aside as failed: ${error.message}`);
    crawler.signals.send('request_failed', { request, response: undefined, error });
    const ending = { fate: 'failed', cause: causeOf(error) } as const;
    Ledger.of(crawler).countEnding(request, ending);
    this.acknowledgements.add({ entry, request, ending });
  }

  #beginTask(entry: QueueEntry, task: Task): void {
    if (task === 'start') this.#grantStart(entry);
    else this.#track(this.#clearFailed(entry, task));
  }

  #grantStart(entry: QueueEntry): void {
    SharedStart.fromCrawler(this.#worker.crawler).grant({
      id: randomUUID(),
      isRevoked: () => !this.#held.has(entry),
      complete: (hasYieldedItems) => {
        if (hasYieldedItems) this.acknowledgements.addAtClose(entry);
        else this.acknowledgements.commitNow({ entry });
      },
    });
  }

  async #clearFailed(entry: QueueEntry, task: 'retry' | 'discard'): Promise<void> {
    const crawlStartedAt = this.#worker.frontier.last?.born ?? 0;
    const retryBefore = task === 'retry' ? timeOf(entry.id) : crawlStartedAt;
    const isCleared = await clearFailed(this.#worker, this.#enqueuer, crawlStartedAt, retryBefore);
    if (isCleared) this.acknowledgements.commitNow({ entry });
    else this.#held.giveBack(entry);
  }

  #track(work: Promise<void>): void {
    const tracked = work.catch(this.#worker.fail).then(() => {
      this.#inFlight.delete(tracked);
    });
    this.#inFlight.add(tracked);
  }
}
