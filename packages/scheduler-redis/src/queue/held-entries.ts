import type { WorkerContext } from '../worker/context.js';
import { formatMember, type QueueEntry } from './queue-entry.js';

/** An entry whose work is over, and why it failed if it did. */
export interface EntryEnding {
  readonly entry: QueueEntry;
  readonly failure: string | undefined;
}

/**
 * The entries that belong to this worker, and the ways in which they end.
 *
 * Each ending is recorded in the frontier first. Its answer proves that Redis has the requests that the entry's
 * callback yielded, and only then is the entry ended in BullMQ.
 */
export class HeldEntries {
  readonly #worker: WorkerContext;
  /** Each entry, with the number of workers that have died while they held it. */
  readonly #held = new Map<QueueEntry, number>();
  readonly #endingsInFlight = new Set<Promise<unknown>>();

  constructor(worker: WorkerContext) {
    this.#worker = worker;
  }

  add(entry: QueueEntry, deaths: number): void {
    this.#held.set(entry, deaths);
  }

  has(entry: QueueEntry): boolean {
    return this.#held.has(entry);
  }

  /** Completes or fails entries, and stores this worker's totals in the same step. */
  commit(endings: readonly EntryEnding[], totals: string): void {
    for (const { entry } of endings) this.#held.delete(entry);
    const operation = {
      type: 'commit',
      endings: endings.map(({ entry, failure }) => ({ id: entry.id, failure })),
    } as const;
    this.#endAfter(this.#worker.frontier.ask(operation, totals), endings);
  }

  /** Puts an entry's request back in its host's queue. */
  giveBack(entry: QueueEntry): void {
    const deaths = this.#held.get(entry);
    if (deaths === undefined) return;
    this.#held.delete(entry);
    const recorded = this.#worker.frontier.ask({
      type: 'giveBack',
      id: entry.id,
      entry: formatMember(entry.data, deaths),
    });
    this.#endAfter(recorded, [{ entry, failure: undefined }]);
  }

  /** Ends an entry in BullMQ, for a worker that recorded its ending in the frontier and then died. */
  endAsRecorded(ending: EntryEnding): void {
    this.#endAfter(Promise.resolve(true), [ending]);
  }

  /** Unlocks every entry without recording anything, so that BullMQ passes them on. For when Redis has lost writes. */
  abandonAll(): void {
    for (const entry of this.#held.keys()) this.#track(this.#worker.queue.release(entry));
    this.#held.clear();
  }

  /** Gives back all that is still held, and waits until BullMQ has been told of every entry. */
  async close(): Promise<void> {
    for (const entry of this.#held.keys()) this.giveBack(entry);
    while (this.#endingsInFlight.size > 0) await Promise.all(this.#endingsInFlight);
  }

  #endAfter(recorded: Promise<boolean>, endings: readonly EntryEnding[]): void {
    this.#track(recorded.then((isRecorded) => this.#end(isRecorded, endings)));
  }

  async #end(isRecorded: boolean, endings: readonly EntryEnding[]): Promise<unknown> {
    const { queue, frontier, connection } = this.#worker;
    if (!isRecorded) return Promise.all(endings.map(({ entry }) => queue.release(entry)));

    // Nothing is awaited between the frontier's answer and these commands, so they are sent in the same epoch.
    const { epoch } = connection;
    const outcomes = await Promise.all(endings.map(({ entry, failure }) => queue.end(entry, failure)));
    const ids = endings.flatMap(({ entry }, at) => (outcomes[at] === 'ended' ? entry.id : []));
    if (ids.length > 0) frontier.sendLater({ type: 'forget', ids, link: epoch });
    const unanswered = endings.filter((_, at) => outcomes[at] === 'no answer');
    if (unanswered.length === 0) return;
    // The connection broke. Before trying again, make sure that Redis still has what the frontier recorded.
    return this.#end(await frontier.sync(), unanswered);
  }

  #track(work: Promise<unknown>): void {
    this.#endingsInFlight.add(work);
    work.then(() => this.#endingsInFlight.delete(work));
  }
}
