import { DraglineError } from '@dragline/core';
import { counted, Ledger } from '@dragline/core/internal';
import type { Reply } from '../frontier/operations.js';
import { hostOf } from '../queue/queue-entry.js';
import { StatsReport } from '../totals/stats-changes.js';
import type { Worker } from './context.js';
import type { Work } from './entry-processor.js';

const TICK_MS = 1000;
/** Reading the totals takes time in step with the number of workers. */
const TICKS_PER_GATHERING = 5;
const QUIET_AUDIT_MS = 50;

/** What a worker does besides its jobs: it shares its counts and its outages, and looks for the end of the crawl. */
export class Upkeep {
  readonly #worker: Worker;
  readonly #work: Work;
  readonly #stats: StatsReport;
  /** In milliseconds. */
  readonly #lease: number;
  /** The hosts that this worker is waiting for. */
  readonly #outages = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #ticks = 0;
  #link: number | undefined;
  #auditedAt = -Infinity;
  #isAuditing = false;

  constructor(worker: Worker, work: Work, lease: number) {
    this.#worker = worker;
    this.#work = work;
    this.#stats = new StatsReport(worker.crawler.stats);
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
    this.#work.reportRecovered();
    if (!connection.isUp) return;
    this.shareStats();
    frontier.send({ type: 'tidy' });
    for (const host of this.#outages) this.#shareOutage(host);
    this.#watchForStalls();
    this.#work.acknowledgements.round();
    if (this.#work.fetcher.isStarved && !frontier.last?.drained) this.#audit();
    if (++this.#ticks % TICKS_PER_GATHERING === 0) this.gatherTotals().catch(fail);
  }

  /** BullMQ's search ends at its first error, so it is started again after each break of the connection. */
  #watchForStalls(): void {
    const { connection, jobs } = this.#worker;
    if (this.#link !== connection.link) jobs.watchForStalls();
    this.#link = connection.link;
  }

  /** The pause is renewed at each tick, so it does not outlast this worker for long. */
  #shareOutage(host: string): void {
    const pause = this.#outages.has(host) ? this.#lease + TICK_MS : 0;
    this.#worker.frontier.send({ type: 'outage', host: hostOf(host), pause });
  }

  /** Holds BullMQ's count of jobs against the frontier's. See lua/ending.lua. */
  async #audit(): Promise<void> {
    const { frontier, jobs, connection } = this.#worker;
    if (this.#isAuditing || this.#timer === undefined || frontier.last === undefined) return;
    this.#isAuditing = true;
    const [{ changes }, { link }] = [frontier.last, connection];
    const counts = await jobs.count();
    const lost = counts && (await frontier.ask({ type: 'audit', changes, unfinished: counts.unfinished, link }));
    this.#isAuditing = false;
    this.#auditedAt = performance.now();
    if (lost) this.#reportLost(lost);
  }

  #reportLost(count: number): void {
    const { crawler } = this.#worker;
    const message = `BullMQ no longer has ${counted(count, 'job')} of this crawl. Was a job removed, or a key evicted?`;
    Ledger.of(crawler).countGap({ kind: 'lost job', message }, '', count);
    crawler.fail(new DraglineError('JOBS_LOST', message));
  }
}
