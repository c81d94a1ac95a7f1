import { DraglineError } from '@dragline/core';
import { Ledger, withCommas } from '@dragline/core/internal';
import type { Reply } from '../frontier/operations.js';
import { hostOf } from '../queue/queue-entry.js';
import { StatsChanges } from '../totals/stats-changes.js';
import type { WorkerContext } from './context.js';
import type { EntryProcessor } from './entry-processor.js';

const TICK_MS = 1000;
/** The totals are read less often, because that costs more with every worker. */
const TICKS_PER_GATHERING = 5;
/** The least time between audits while the frontier has nothing left to do. */
const QUIET_AUDIT_MS = 50;

/** A worker's periodic tasks: it shares its stats, totals and host outages, and checks for the end of the crawl. */
export class Maintenance {
  readonly #worker: WorkerContext;
  readonly #processor: EntryProcessor;
  readonly #stats: StatsChanges;
  /** In milliseconds. */
  readonly #lease: number;
  /** The hosts that this worker has found to be down. */
  readonly #outages = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #ticks = 0;
  #watchedEpoch: number | undefined;
  #auditedAt = -Infinity;
  #isAuditing = false;

  constructor(worker: WorkerContext, processor: EntryProcessor, lease: number) {
    this.#worker = worker;
    this.#processor = processor;
    this.#stats = new StatsChanges(worker.crawler.stats);
    this.#lease = lease;
    worker.crawler.signals.connect('host_outage', ({ host, state }) => {
      if (state === 'began') this.#outages.add(host);
      else this.#outages.delete(host);
      this.#shareOutage(host);
    });
  }

  start(): void {
    this.#timer = setInterval(() => this.#tick(), TICK_MS);
    this.#watchForStalls();
  }

  replied({ isQuiet, drained }: Reply): void {
    if (isQuiet && !drained && performance.now() - this.#auditedAt >= QUIET_AUDIT_MS) this.#audit();
  }

  /** Brings in what the other workers have counted. */
  async gatherTotals(): Promise<void> {
    const { frontier, totals } = this.#worker;
    const stored = await frontier.ask({ type: 'readTotals' });
    if (stored && frontier.last) totals.gather(stored, frontier.process, frontier.last.undone);
  }

  close(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  shareStats(): void {
    this.#worker.frontier.send(this.#stats.next());
  }

  #tick(): void {
    const { connection, frontier, fail } = this.#worker;
    this.#processor.reportRecovered();
    if (!connection.isUp) return;
    this.shareStats();
    frontier.send({ type: 'tidy' });
    for (const host of this.#outages) this.#shareOutage(host);
    this.#watchForStalls();
    this.#processor.acknowledgements.round();
    if (this.#processor.fetcher.isStarved && !frontier.last?.drained) this.#audit();
    this.#ticks++;
    if (this.#ticks % TICKS_PER_GATHERING === 0) this.gatherTotals().catch(fail);
  }

  /** BullMQ's check for stalled entries stops at its first error, so it is restarted in each epoch. */
  #watchForStalls(): void {
    const { connection, queue } = this.#worker;
    if (this.#watchedEpoch !== connection.epoch) queue.watchForStalls();
    this.#watchedEpoch = connection.epoch;
  }

  /** The pause is renewed at each tick, so it does not outlast this worker for long. */
  #shareOutage(host: string): void {
    const pause = this.#outages.has(host) ? this.#lease + TICK_MS : 0;
    this.#worker.frontier.send({ type: 'outage', host: hostOf(host), pause });
  }

  /** Compares BullMQ's count of entries with the frontier's. See lua/ending.lua. */
  async #audit(): Promise<void> {
    const { frontier, queue, connection } = this.#worker;
    if (this.#isAuditing || this.#timer === undefined || frontier.last === undefined) return;
    this.#isAuditing = true;
    // Both are read before BullMQ is asked, so that the frontier can ignore a count that is out of date.
    const { changes } = frontier.last;
    const link = connection.epoch;
    const counts = await queue.count();
    const lost = counts && (await frontier.ask({ type: 'audit', changes, unfinished: counts.unfinished, link }));
    this.#isAuditing = false;
    this.#auditedAt = performance.now();
    if (lost) this.#reportLost(lost);
  }

  #reportLost(count: number): void {
    const { crawler } = this.#worker;
    const entries = `${withCommas(count)} queue ${count === 1 ? 'entry' : 'entries'}`;
    const message = `BullMQ no longer has ${entries} of this crawl. Was an entry removed, or a key evicted?`;
    Ledger.of(crawler).countGap({ kind: 'lost job', message }, '', count);
    crawler.fail(new DraglineError('JOBS_LOST', message));
  }
}
