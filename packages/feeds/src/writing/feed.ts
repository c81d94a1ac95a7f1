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
import { SealedFiles } from './sealed-files.js';
import { TaskQueue } from './task-queue.js';

/** Called when a feed has exported an item, or has failed to. It is not called for an item that the filter skips. */
export type ExportListener = (error: Error | undefined) => void;

/** One entry of `FEEDS`: takes items in order, and cuts them into files that are delivered while the crawl goes on. */
export class Feed implements FeedHost {
  readonly crawler: Crawler;
  readonly plan: FeedPlan;
  readonly logger: Logger;
  readonly jobPathOf: FeedHost['jobPathOf'];
  /** Whether it lacks an item that another feed has. A retry skips such an item, so the loss is permanent. */
  isLossFinal = false;
  /** Keeps the items in order. */
  readonly #queue = new TaskQueue();
  /** The file that takes items. The next is opened only when an item comes, so no empty file follows the last. */
  #open: FeedFile | undefined;
  readonly #sealed: SealedFiles;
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
    this.#sealed = new SealedFiles(crawler, plan.batch !== undefined);
    const { folder } = crawler.checkpoints;
    if (folder === undefined) return;
    checkResumable(plan);
    const prefix = join(folder, `feed-${hash('sha1', describeFeed(plan)).slice(0, 16)}`);
    this.jobPathOf = (batchId) => `${prefix}-${batchId}`;
  }

  /** Whether a job has a file of it to deliver. */
  get isPending(): boolean {
    return [...this.#sealed.files].some(({ stage }) => stage === 'full');
  }

  /** Opens its first file, or the one that a job left open, and returns its {@link FeedFile.identity}. */
  async open(saved: FeedState | undefined): Promise<string> {
    const resumed = saved && this.#restore(saved);
    if (!resumed) return (await this.#openFile(true)).identity;
    await resumed.resume();
    this.#open = resumed;
    this.#isResumedFile = true;
    return resumed.identity;
  }

  /** Restarts the deliveries that an earlier run left. */
  start(): void {
    for (const file of this.#sealed.files) this.#sealed.startDelivery(file);
    if (this.#open?.itemCount) this.#startAgeTimer(this.#open);
  }

  /** Exports an item. Returns a promise, which never rejects, only if the item or the crawl has to wait. */
  add(item: Item, listener: ExportListener): Promise<void> | undefined {
    const mustWait = this.#queue.isBusy || !this.#open;
    // An item that must wait is copied, since a spider may change an object that it has yielded, and yield it again.
    const held = mustWait && Object.getPrototypeOf(item) === Object.prototype ? { ...item } : item;
    const { accepts } = this.plan;
    const write = () => andThen(this.#export(held), () => listener(undefined));
    const task = accepts ? () => andThen(accepts(held), (isAccepted) => (isAccepted ? write() : undefined)) : write;
    return this.#queue.run(task, (error) => this.#onItemFailed(held, toError(error), listener));
  }

  /** Outside a job, an item is safe once it is at its destination, or kept for `dragline deliver`. */
  barrier(): Promise<unknown> | undefined {
    this.#throwIfFailed();
    const waits = [...this.#sealed.files, this.#open].flatMap((file) => file?.barrier() ?? []);
    return waits.length > 0 ? Promise.all(waits) : undefined;
  }

  /** In a job, an item is safe once {@link save} has synced its file, or once a stream has taken it. */
  async flush(): Promise<void> {
    await this.#queue.idle();
    const output = this.#open?.writer.output;
    const isStream = output !== undefined && !output.mark;
    // If the stream has failed, `save` reports it.
    if (isStream) await output.drain?.()?.catch(() => {});
  }

  save(): FeedState {
    this.#throwIfFailed();
    const files = [...this.#sealed.files];
    let lastBatchId = this.#lastBatchId;
    const open = this.#open;
    if (open) {
      // An empty spool is left out, and made anew by a resumed job. That lets this run remove it at any time.
      const isWrittenInPlace = open.writer.output.mark && !open.holdsItems;
      if (open.itemCount > 0 || isWrittenInPlace) files.push(open);
      else lastBatchId = open.id - 1;
    }
    return {
      clock: this.plan.template.clock,
      lastBatchId,
      hasLostItem: this.#hasLostItem,
      isLossFinal: this.isLossFinal,
      files: files.flatMap((file) => file.record() ?? []),
    };
  }

  /** Delivers what is left, and waits for every delivery. */
  async close(): Promise<void> {
    await this.#queue.idle();
    // What a job has not committed will be written again, so it must not be delivered now.
    const isCommitted = await this.crawler.checkpoints.commit();
    if (!isCommitted) this.#takeOpen()?.writer.output.abandon();
    await this.#queue.idle();
    // An item that came after this would open a new file, and overwrite the one that is delivered here.
    this.#isStopped = true;
    const file = this.#open;
    if (file && this.#needsDelivery(file)) {
      this.#seal(file);
    } else if (file) {
      this.#lastBatchId--;
      await this.#takeOpen()?.closeEmpty();
    }
    await this.#sealed.allEnded();
  }

  /** For a crawl that never began: leaves the destination as it was found. */
  async discard(): Promise<void> {
    if (this.#isResumedFile) this.#open?.writer.output.abandon();
    else await this.#open?.writer.output.discard();
  }

  /** Logs each distinct warning once, however many of the feed's files cause it. */
  warn(message: string): void {
    if (this.#warned.has(message)) return;
    this.#warned.add(message);
    this.logger.warning(`In the feed "${this.plan.template.displayUri}": ${message}`);
  }

  onWriteFailure(error?: Error): void {
    this.#failure ??= error;
    this.#isStopped = true;
    if (this.#open?.isPipeClosed) this.crawler.engine.stop('pipe_closed', { abort: true });
    else this.crawler.engine.stop('feed_failed');
  }

  /** An empty file is delivered only with `store_empty`, or so that the failure of its write is reported. */
  #needsDelivery(file: FeedFile): boolean {
    const hasFailed = file.writer.output.file.failure !== undefined;
    return file.itemCount > 0 || hasFailed || (this.plan.storeEmpty && file.id === 1);
  }

  /** Restores the state that a job has saved. Returns the file to go on with, if there is one. */
  #restore({ clock, lastBatchId, files, hasLostItem, isLossFinal = hasLostItem }: FeedState): FeedFile | undefined {
    this.plan.template.clock = clock;
    this.#lastBatchId = lastBatchId;
    this.isLossFinal = isLossFinal;
    const isLossRetried = Ledger.of(this.crawler).isRetry && !isLossFinal;
    if (hasLostItem && !isLossRetried) this.#reportLoss('An earlier run of the job has logged them');
    if (!this.plan.batch && lastBatchId > 1) this.#reportOverflow('an earlier run of the job has filled it');

    const restored = files.map((record) => FeedFile.restore(this, record));
    // A feed without batches goes on with its last file, even if an earlier run has delivered that.
    const current = restored.findLast(({ stage }) => stage === 'open' || !this.plan.batch);
    for (const file of restored) {
      if (file !== current) this.#sealed.files.add(file);
    }
    return current;
  }

  async #openFile(isFirst: boolean): Promise<FeedFile> {
    const file = await FeedFile.create(this, ++this.#lastBatchId, isFirst);
    this.#open = file;
    const isStream = !file.writer.output.mark;
    const couldLoseItems = this.jobPathOf !== undefined && isStream && file.holdsItems;
    if (!couldLoseItems) return file;
    const reason = 'is a stream that holds items back, which a kill would lose. Write it to a file';
    throw new SettingsError(`With JOBDIR, the feed ${this.plan.template.displayUri} cannot be used: it ${reason}.`);
  }

  async #openLaterFile(): Promise<void> {
    while (this.#sealed.isBacklogFull) await this.#sealed.nextSent();
    try {
      await this.#openFile(false);
    } catch (error) {
      this.crawler.fail(toError(error));
      this.onWriteFailure(toError(error));
    }
  }

  #export(item: Item): unknown {
    if (this.#isStopped)
      throw new DraglineError('FEED_CLOSED', `The feed ${this.plan.template.displayUri} has closed.`);
    const file = this.#open;
    const whyFull = file?.whyFull;
    if (file && !whyFull) return andThen(file.export(item), () => this.#count(file));
    if (file) this.#seal(file);
    if (whyFull && !this.plan.batch && this.#lastBatchId === 1) this.#reportOverflow(whyFull);
    return this.#openLaterFile().then(() => this.#export(item));
  }

  /** Fails the crawl, because whoever reads the one file that was asked for would take it for the whole feed. */
  #reportOverflow(reason: string): void {
    const { displayUri, overflow } = this.plan.template;
    const advice = 'To cut it into batches, put %(batch_id)d in its name';
    const message = `The feed ${displayUri} is full: ${reason}. The other items go to ${overflow}. ${advice}.`;
    this.crawler.fail(new DraglineError('FEED_FULL', message));
  }

  #count(file: FeedFile): void {
    file.itemCount++;
    if (!this.plan.batch) return;
    const { items, bytes } = this.plan.batch;
    const hasEnoughItems = items > 0 && file.itemCount >= items;
    const hasEnoughBytes = bytes > 0 && file.writer.output.file.size >= bytes;
    if (hasEnoughItems || hasEnoughBytes) this.#seal(file);
    else if (file.itemCount === 1) this.#startAgeTimer(file);
  }

  #startAgeTimer(file: FeedFile): void {
    const seconds = this.plan.batch?.seconds;
    if (!seconds) return;
    const expire = () => {
      if (this.#open === file) this.#seal(file);
    };
    // It goes through the queue, so that the file is not sealed in the middle of an item.
    const fail = (error: unknown) => this.crawler.fail(toError(error));
    this.#ageTimer = setTimeout(() => this.#queue.run(expire, fail), seconds * 1000);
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
    this.#sealed.files.add(file);
    this.#sealed.startDelivery(file);
  }

  #throwIfFailed(): void {
    const written = this.#open?.writer.output.file;
    written?.flush();
    const cause = this.#failure ?? written?.failure;
    if (cause) throw new Error(`The feed ${this.plan.template.displayUri} failed: ${cause.message}`, { cause });
  }

  #onItemFailed(item: Item, error: Error, listener: ExportListener): void {
    if (this.#open?.isPipeClosed) return;
    listener(error);
    this.crawler.stats.incValue('feedexport/item_error_count');
    // A failed write is reported once, when its file is closed.
    if (this.#isStopped) return;
    const fields = error instanceof ExportError ? { item } : { item, error };
    this.logger.error(`An item is left out of ${this.plan.template.displayUri}: ${reasonOf(error)}.`, fields);
    this.#reportLoss(reasonOf(error));
  }

  #reportLoss(reason: string): void {
    const message = `The feed ${this.plan.template.displayUri} is missing items that could not be exported. ${reason}.`;
    if (!this.#hasLostItem) this.crawler.fail(new DraglineError('FEED_LOST_ITEM', message));
    this.#hasLostItem = true;
  }
}
