import { hash } from 'node:crypto';
import { join } from 'node:path';
import { type Crawler, DraglineError, type Item, type Logger, SettingsError, toError } from '@dragline/core';
import { andThen, Ledger } from '@dragline/core/internal';
import { ExportError } from '@dragline/exporters';
import type { FeedState } from '../job/file-record.js';
import { checkResumable, describeFeed } from '../job/resumable.js';
import { reasonOf } from '../names.js';
import type { FeedPlan } from '../planning/feed-plan.js';
import { FeedFile } from './feed-file.js';
import type { FeedHost } from './open-writer.js';
import { TaskQueue } from './task-queue.js';

/** Full files that may wait for the storage before the crawl is slowed down. */
const MAX_DELIVERIES = 4;

/** Hears whether a feed took an item. It hears nothing if the feed's filter passed the item over. */
export type ExportListener = (error: Error | undefined) => void;

/** One entry of `FEEDS`: takes items in order, and cuts them into files that are delivered while the crawl goes on. */
export class Feed implements FeedHost {
  readonly crawler: Crawler;
  readonly plan: FeedPlan;
  readonly logger: Logger;
  readonly spoolOf: FeedHost['spoolOf'];
  /** Whether it lacks an item that another feed has, which no retry will give again. */
  isLossFinal = false;
  readonly #queue = new TaskQueue();
  readonly #senders = Array.from({ length: MAX_DELIVERIES }, () => new TaskQueue());
  /** None between a full file and the next item, so that no empty file follows the last. */
  #open: FeedFile | undefined;
  /** The files that take no more items, until nothing more can happen to them. */
  readonly #sealed = new Set<FeedFile>();
  readonly #deliveries = new Set<Promise<void>>();
  /** The deliveries that wait for the storage alone. One that waits for a commit must not hold up an item. */
  readonly #backlog = new Set<Promise<void>>();
  readonly #warned = new Set<string>();
  #lastBatchId = 0;
  #hasLostItem = false;
  #isResumedFile = false;
  #ageTimer: NodeJS.Timeout | undefined;
  #isStopped = false;
  /** Why it can take no more items, if that is not the failure of the open file. */
  #failure: Error | undefined;

  constructor(crawler: Crawler, plan: FeedPlan) {
    this.crawler = crawler;
    this.plan = plan;
    this.logger = crawler.logger.child('dragline.feeds');
    const { folder } = crawler.checkpoints;
    if (folder === undefined) return;
    checkResumable(plan);
    const prefix = join(folder, `feed-${hash('sha1', describeFeed(plan)).slice(0, 16)}`);
    this.spoolOf = (batchId) => `${prefix}-${batchId}`;
  }

  /** Whether a job has a file of it to deliver. */
  get isPending(): boolean {
    return [...this.#sealed].some(({ stage }) => stage === 'full');
  }

  /** Opens its first file, or the one that a job left open, and gives its {@link FeedFile.identity}. */
  async open(saved: FeedState | undefined): Promise<string> {
    const resumed = saved && this.#restore(saved);
    if (!resumed) return (await this.#openFile(true)).identity;
    await resumed.resume();
    this.#open = resumed;
    this.#isResumedFile = true;
    return resumed.identity;
  }

  /** Takes up the deliveries that an earlier run left. */
  start(): void {
    for (const file of this.#sealed) this.#track(this.#deliver(file));
    if (this.#open?.itemCount) this.#startAgeTimer(this.#open);
  }

  /** Exports an item. Gives a promise, which never rejects, only if the item or the crawl has to wait. */
  add(item: Item, listener: ExportListener): Promise<void> | undefined {
    const waits = this.#queue.isBusy || !this.#open;
    // A spider may change an object that it has yielded, and yield it again.
    const held = waits && Object.getPrototypeOf(item) === Object.prototype ? { ...item } : item;
    const { accepts } = this.plan;
    const write = () => andThen(this.#export(held), () => listener(undefined));
    return this.#queue.run(
      accepts ? () => andThen(accepts(held), (isAccepted) => (isAccepted ? write() : undefined)) : write,
      (error) => this.#lose(held, toError(error), listener),
    );
  }

  /** Outside a job, an item is safe once it is at its destination, or kept for `dragline deliver`. */
  barrier(): Promise<unknown> | undefined {
    this.#throwIfFailed();
    const waits = [...this.#sealed, this.#open].flatMap((file) => file?.barrier() ?? []);
    return waits.length > 0 ? Promise.all(waits) : undefined;
  }

  /** In a job, an item is safe once {@link save} has synced its file, or once a stream has taken it. */
  async flush(): Promise<void> {
    await this.#queue.idle();
    const output = this.#open?.writer.output;
    // The failure is for `save` to report.
    if (output && !output.mark) await output.settle?.()?.catch(() => {});
  }

  save(): FeedState {
    this.#throwIfFailed();
    const file = this.#open;
    // A spool with no item is made anew on a resume, so it can be removed at any time.
    const isKept = file && (file.itemCount > 0 || (file.writer.output.mark && !file.holdsItems));
    return {
      clock: this.plan.template.clock,
      lastBatchId: file && !isKept ? file.id - 1 : this.#lastBatchId,
      hasLostItem: this.#hasLostItem,
      isLossFinal: this.isLossFinal,
      files: [...this.#sealed, ...(isKept ? [file] : [])].flatMap((each) => each.record() ?? []),
    };
  }

  /** Delivers what is left, and waits for every delivery. */
  async close(): Promise<void> {
    await this.#queue.idle();
    // What a job has not committed will be written again, so it must not be delivered now.
    if (!(await this.crawler.checkpoints.commit())) this.#takeOpen()?.writer.output.abandon();
    await this.#queue.idle();
    // A straggler would open a new file, over the one that is delivered here.
    this.#isStopped = true;
    const file = this.#open;
    if (file && (file.itemCount > 0 || file.writer.output.file.failure || (this.plan.storeEmpty && file.id === 1))) {
      this.#seal(file);
    } else if (file) {
      this.#lastBatchId--;
      await this.#takeOpen()?.closeEmpty();
    }
    await Promise.all(this.#deliveries);
  }

  /** For a crawl that never began: leaves the destination as it was found. */
  async discard(): Promise<void> {
    if (this.#isResumedFile) this.#open?.writer.output.abandon();
    else await this.#open?.writer.output.discard();
  }

  /** Each warning is given once, however many files have cause for it. */
  warn(message: string): void {
    if (this.#warned.has(message)) return;
    this.#warned.add(message);
    this.logger.warning(`In the feed "${this.plan.template.shown}": ${message}`);
  }

  onWriteFailure(error?: Error): void {
    this.#failure ??= error;
    this.#isStopped = true;
    if (this.#open?.isPipeClosed) this.crawler.engine.stop('pipe_closed', { abort: true });
    else this.crawler.engine.stop('feed_failed');
  }

  /** Gives the file to go on with, if there is one. */
  #restore({ clock, lastBatchId, files, hasLostItem, isLossFinal = hasLostItem }: FeedState): FeedFile | undefined {
    this.plan.template.clock = clock;
    this.#lastBatchId = lastBatchId;
    this.isLossFinal = isLossFinal;
    const isMended = Ledger.of(this.crawler).isRetry && !isLossFinal;
    if (hasLostItem && !isMended) this.#reportLoss('An earlier run of the job has logged them');
    if (!this.plan.batch && lastBatchId > 1) this.#reportOverflow('an earlier run of the job has filled it');

    const restored = files.map((record) => FeedFile.restore(this, record));
    const current = restored.findLast(({ stage }) => stage === 'open' || !this.plan.batch);
    for (const file of restored) if (file !== current) this.#sealed.add(file);
    return current;
  }

  async #openFile(isFirst: boolean): Promise<FeedFile> {
    const file = await FeedFile.create(this, ++this.#lastBatchId, isFirst);
    this.#open = file;
    if (!this.spoolOf || file.writer.output.mark || !file.holdsItems) return file;
    const reason = 'is a stream that holds items back, which a kill would lose. Write it to a file';
    throw new SettingsError(`With JOBDIR, the feed ${this.plan.template.shown} cannot be used: it ${reason}.`);
  }

  async #openLaterFile(): Promise<void> {
    while (this.#backlog.size >= MAX_DELIVERIES) await Promise.race(this.#backlog);
    try {
      await this.#openFile(false);
    } catch (error) {
      this.crawler.fail(toError(error));
      this.onWriteFailure(toError(error));
    }
  }

  #export(item: Item): unknown {
    if (this.#isStopped) throw new DraglineError('FEED_CLOSED', `The feed ${this.plan.template.shown} has closed.`);
    const file = this.#open;
    const whyFull = file?.whyFull;
    if (file && !whyFull) return andThen(file.export(item), () => this.#count(file));
    if (file) this.#seal(file);
    if (whyFull && !this.plan.batch && this.#lastBatchId === 1) this.#reportOverflow(whyFull);
    return this.#openLaterFile().then(() => this.#export(item));
  }

  /** Whoever reads the one file that was asked for would take it for the whole feed. */
  #reportOverflow(reason: string): void {
    const { shown, overflow } = this.plan.template;
    const advice = 'To cut it into batches, put %(batch_id)d in its name';
    const message = `The feed ${shown} is full: ${reason}. The other items go to ${overflow}. ${advice}.`;
    this.crawler.fail(new DraglineError('FEED_FULL', message));
  }

  #count(file: FeedFile): void {
    file.itemCount++;
    if (!this.plan.batch) return;
    const { items, bytes } = this.plan.batch;
    if ((items && file.itemCount >= items) || (bytes && file.writer.output.file.size >= bytes)) this.#seal(file);
    else if (file.itemCount === 1) this.#startAgeTimer(file);
  }

  #startAgeTimer(file: FeedFile): void {
    const seconds = this.plan.batch?.seconds;
    if (!seconds) return;
    const expire = () => this.#open === file && this.#seal(file);
    // In the queue, so that it does not come in the middle of an item.
    this.#ageTimer = setTimeout(() => this.#queue.run(expire, this.#fail), seconds * 1000);
  }

  #takeOpen(): FeedFile | undefined {
    const file = this.#open;
    clearTimeout(this.#ageTimer);
    this.#open = undefined;
    return file;
  }

  #seal(file: FeedFile): void {
    this.#takeOpen();
    try {
      file.seal();
    } catch (error) {
      file.writer.output.abandon();
      this.onWriteFailure(toError(error));
      return;
    }
    this.#sealed.add(file);
    this.#track(this.#deliver(file));
  }

  async #deliver(file: FeedFile): Promise<void> {
    const deliver = await file.prepareDelivery();
    if (!deliver) return;
    const sending = Promise.resolve(this.#senders[file.id % MAX_DELIVERIES].run(deliver, this.#fail));
    this.#backlog.add(sending);
    await sending;
    this.#backlog.delete(sending);

    const isRecorded = file.record() !== undefined;
    // A lost file keeps failing the barrier. Without batches, a later run of a job adds to the same file.
    if (file.stage === 'lost' || (isRecorded && (file.stage === 'full' || !this.plan.batch))) return;
    this.#sealed.delete(file);
    if (isRecorded && (await this.crawler.checkpoints.commit())) await file.writer.output.discard().catch(this.#fail);
  }

  #track(work: Promise<void>): void {
    const delivery = work.finally(() => this.#deliveries.delete(delivery));
    this.#deliveries.add(delivery);
  }

  #throwIfFailed(): void {
    const written = this.#open?.writer.output.file;
    written?.flush();
    const cause = this.#failure ?? written?.failure;
    if (cause) throw new Error(`The feed ${this.plan.template.shown} failed: ${cause.message}`, { cause });
  }

  #lose(item: Item, error: Error, listener: ExportListener): void {
    if (this.#open?.isPipeClosed) return;
    listener(error);
    this.crawler.stats.incValue('feedexport/item_error_count');
    // A failed write is reported once, when its file is closed.
    if (this.#isStopped) return;
    const fields = error instanceof ExportError ? { item } : { item, error };
    this.logger.error(`An item is left out of ${this.plan.template.shown}: ${reasonOf(error)}.`, fields);
    this.#reportLoss(reasonOf(error));
  }

  #reportLoss(reason: string): void {
    const message = `The feed ${this.plan.template.shown} is missing items that could not be exported. ${reason}.`;
    if (!this.#hasLostItem) this.crawler.fail(new DraglineError('FEED_LOST_ITEM', message));
    this.#hasLostItem = true;
  }

  readonly #fail = (error: unknown): void => this.crawler.fail(toError(error));
}
