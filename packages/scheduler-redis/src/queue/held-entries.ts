import type { Worker } from '../worker/context.js';
import { type CrawlJob, writeEntry } from './queue-entry.js';

/** A job whose work is over, and why it failed if it did. */
export interface JobEnding {
  readonly job: CrawlJob;
  readonly failure: string | undefined;
}

/**
 * The jobs that the frontier has cleared for this worker, and the ways in which they leave it. Each is recorded in the
 * frontier first. Its answer proves that Redis has the requests that the job led to, and only then is BullMQ told.
 */
export class HeldJobs {
  readonly #worker: Worker;
  /** With the number of workers that have died on each. */
  readonly #held = new Map<CrawlJob, number>();
  readonly #leaving = new Set<Promise<unknown>>();

  constructor(worker: Worker) {
    this.#worker = worker;
  }

  add(job: CrawlJob, deaths: number): void {
    this.#held.set(job, deaths);
  }

  has(job: CrawlJob): boolean {
    return this.#held.has(job);
  }

  /** Completes or fails jobs, and stores this worker's totals in the same step. */
  commit(endings: readonly JobEnding[], totals: string): void {
    for (const { job } of endings) this.#held.delete(job);
    const operation = {
      type: 'commit',
      endings: endings.map(({ job, failure }) => ({ id: job.id, failure })),
    } as const;
    this.#endAfter(this.#worker.frontier.ask(operation, totals), endings);
  }

  /** Puts a job's request back in its host's queue. */
  giveBack(job: CrawlJob): void {
    const deaths = this.#held.get(job);
    if (deaths === undefined) return;
    this.#held.delete(job);
    const recorded = this.#worker.frontier.ask({ type: 'giveBack', id: job.id, entry: writeEntry(job.data, deaths) });
    this.#endAfter(recorded, [{ job, failure: undefined }]);
  }

  /** For a job whose ending another worker recorded, but did not get to BullMQ. */
  endAsRecorded(ending: JobEnding): void {
    this.#endAfter(Promise.resolve(true), [ending]);
  }

  /** For when Redis has lost writes. BullMQ passes the jobs on. */
  voidAll(): void {
    for (const job of this.#held.keys()) this.#track(this.#worker.jobs.release(job));
    this.#held.clear();
  }

  /** Gives back all that is still held, and waits until BullMQ has been told of every job. */
  async close(): Promise<void> {
    for (const job of this.#held.keys()) this.giveBack(job);
    while (this.#leaving.size > 0) await Promise.all(this.#leaving);
  }

  #endAfter(recorded: Promise<boolean>, endings: readonly JobEnding[]): void {
    this.#track(recorded.then((isRecorded) => this.#end(isRecorded, endings)));
  }

  async #end(isRecorded: boolean, endings: readonly JobEnding[]): Promise<unknown> {
    const { jobs, frontier, connection } = this.#worker;
    if (!isRecorded) return Promise.all(endings.map(({ job }) => jobs.release(job)));

    // Nothing is awaited between the frontier's answer and these commands, so they go over the same connection.
    const { link } = connection;
    const outcomes = await Promise.all(endings.map(({ job, failure }) => jobs.end(job, failure)));
    const ids = endings.flatMap(({ job }, at) => (outcomes[at] === 'ended' ? job.id : []));
    if (ids.length > 0) frontier.sendLater({ type: 'forget', ids, link });
    const unanswered = endings.filter((_, at) => outcomes[at] === 'no answer');
    return unanswered.length > 0 && this.#end(await frontier.sync(), unanswered);
  }

  #track(work: Promise<unknown>): void {
    this.#leaving.add(work);
    work.then(() => this.#leaving.delete(work));
  }
}
