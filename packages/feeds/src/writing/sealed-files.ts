import { type Crawler, toError } from '@dragline/core';
import type { FeedFile } from './feed-file.js';
import { TaskQueue } from './task-queue.js';

/** How many files are delivered at a time. When that many wait for the storage, the crawl is slowed down. */
const MAX_DELIVERIES = 4;

/** The files of one feed that take no more items. It delivers each, and holds it for as long as it matters. */
export class SealedFiles {
  readonly files = new Set<FeedFile>();
  readonly #crawler: Crawler;
  readonly #isBatched: boolean;
  readonly #senders = Array.from({ length: MAX_DELIVERIES }, () => new TaskQueue());
  readonly #deliveries = new Set<Promise<void>>();
  /**
   * The deliveries that wait only for the storage. One that still waits for a commit is not among them: a commit waits
   * for items, so an item that waited for such a delivery would be a deadlock.
   */
  readonly #backlog = new Set<Promise<void>>();

  constructor(crawler: Crawler, isBatched: boolean) {
    this.#crawler = crawler;
    this.#isBatched = isBatched;
  }

  /** Whether the feed must wait before it opens another file. */
  get isBacklogFull(): boolean {
    return this.#backlog.size >= MAX_DELIVERIES;
  }

  /** Resolves when any delivery leaves the backlog. */
  nextSent(): Promise<void> {
    return Promise.race(this.#backlog);
  }

  /** Resolves when every delivery that has been started has ended. */
  allEnded(): Promise<unknown> {
    return Promise.all(this.#deliveries);
  }

  /** Starts the delivery of one of {@link files}. */
  startDelivery(file: FeedFile): void {
    const delivery = this.#deliver(file).finally(() => this.#deliveries.delete(delivery));
    this.#deliveries.add(delivery);
  }

  async #deliver(file: FeedFile): Promise<void> {
    const deliver = await file.prepareDelivery();
    if (!deliver) return;
    const sending = Promise.resolve(this.#senders[file.id % MAX_DELIVERIES].run(deliver, this.#fail));
    this.#backlog.add(sending);
    await sending;
    this.#backlog.delete(sending);

    const isRecorded = file.record() !== undefined;
    // A job's next run delivers a file that is still full, and adds to the one file of a feed without batches.
    const isNeededByJob = isRecorded && (file.stage === 'full' || !this.#isBatched);
    // A lost file stays too, so that every later barrier fails.
    if (file.stage === 'lost' || isNeededByJob) return;
    this.files.delete(file);
    // The spool may be removed only once a commit no longer lists it.
    if (isRecorded && (await this.#crawler.checkpoints.commit())) await file.writer.output.discard().catch(this.#fail);
  }

  readonly #fail = (error: unknown): void => this.#crawler.fail(toError(error));
}
