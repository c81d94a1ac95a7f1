import { DraglineError, SettingsError, toError } from '@dragline/core';
import { andThen, counted } from '@dragline/core/internal';
import { ExportError } from '@dragline/exporters';
import { FileFeedStorage, redactStorageUri, storageScheme } from '@dragline/feed-storages';
import { type Delivery, describeStored } from '../delivery/delivery.js';
import type { FileRecord } from '../job/file-record.js';
import { reopenWriter } from '../job/reopen-writer.js';
import { reasonOf } from '../names.js';
import { buildStorage } from '../planning/components.js';
import { type FeedHost, openWriter, type Writer } from './open-writer.js';

/**
 * The stages of a feed's file.
 *
 *     open ── seal ──> full ── deliver ──> stored    the destination has it
 *      ^                │ │            ├─> kept      it waits for `dragline deliver`
 *      │                │ │            └─> lost      it could not be written
 *      └──── resume ────┘ └── deliver ───> full      in a job, whose next run delivers it
 *
 * A job records the first three. A feed without batches has one file, which each run of a job resumes.
 */
type Stage = 'open' | 'full' | 'stored' | 'kept' | 'lost';

/** One file of a feed, from its first item to its delivery. */
export class FeedFile {
  readonly id: number;
  stage: Stage = 'open';
  itemCount = 0;
  readonly #host: FeedHost;
  readonly #batchTime: number;
  /** A job closes the writer of a full file, as thousands may wait for one commit, and reopens it from the record. */
  #writer: Writer | undefined;
  #record: FileRecord | undefined;
  /** Resolves when the file's items are safe, or with the reason why they never will be. */
  readonly #outcome: Promise<Error | undefined>;
  #settle: (error: Error | undefined) => void = () => {};

  private constructor(host: FeedHost, id: number, batchTime: number) {
    this.id = id;
    this.#host = host;
    this.#batchTime = batchTime;
    this.#outcome = new Promise((resolve) => {
      this.#settle = resolve;
    });
  }

  /** The first file of a run tries its destination, so that a fault shows before the crawl. */
  static async create(host: FeedHost, id: number, isFirst: boolean): Promise<FeedFile> {
    const { crawler, plan } = host;
    const uri = await plan.template.expand(id);
    const file = new FeedFile(host, id, plan.template.clock.lastBatchTime);
    const destination = { crawler, plan, uri, storage: await buildStorage(crawler, uri, plan.contentType) };
    file.#writer = await explainOpening(uri, async () => {
      if (isFirst) await destination.storage.check?.();
      return openWriter(host, destination, id, isFirst);
    });
    return file;
  }

  /** A file that an earlier run of the job left. */
  static restore(host: FeedHost, record: FileRecord): FeedFile {
    const file = new FeedFile(host, record.id, record.batchTime);
    file.stage = record.stage;
    file.itemCount = record.itemCount;
    file.#record = record;
    return file;
  }

  get writer(): Writer {
    if (this.#writer) return this.#writer;
    throw new Error(`The file ${this.id} of ${this.#host.plan.template.shown} is not open`);
  }

  /** The same for two feeds that would write one file. */
  get identity(): string {
    const { storage, uri } = this.writer.destination;
    return storage instanceof FileFeedStorage ? storage.path : uri;
  }

  /** Whether the reader of a pipe has gone, as `head` does once it has its lines. */
  get isPipeClosed(): boolean {
    return (this.#writer?.output.file.failure as NodeJS.ErrnoException | undefined)?.code === 'EPIPE';
  }

  /** Whether items reach the destination only when the file is finished. */
  get holdsItems(): boolean {
    const { postProcessors, exporter } = this.#host.plan;
    return !this.writer.output.settle || postProcessors.length > 0 || exporter.isWrittenAtEnd === true;
  }

  /** Why its format lets it take no more items, if that is so. A new file takes at least one. */
  get whyFull(): string | undefined {
    const { exporter, isStarted } = this.writer;
    return isStarted ? exporter.whyFull?.() : undefined;
  }

  /** Makes a restored file take items again. */
  async resume(): Promise<void> {
    await this.#reopen(true);
    this.stage = 'open';
  }

  export(item: object): unknown {
    const { exporter, isStarted } = this.writer;
    return isStarted ? exporter.exportItem(item) : andThen(this.#start(), () => exporter.exportItem(item));
  }

  /** Outside a job: resolves when the items so far are safe. It is `undefined` if they are already. */
  barrier(): Promise<void> | undefined {
    if (this.itemCount === 0) return undefined;
    if (this.stage === 'open' && !this.holdsItems) return this.writer.output.settle?.();
    return this.#outcome.then((error) => (error ? Promise.reject(error) : undefined));
  }

  /** In a job: syncs the file, and gives what to store of it. `undefined` for a stream, which takes nothing back. */
  record(): FileRecord | undefined {
    if (this.stage !== 'open') return this.#record;
    const { destination, output, exporter, isStarted } = this.writer;
    const state = isStarted ? exporter.checkpoint() : null;
    const mark = output.mark?.();
    // The job may be resumed from another folder.
    const uri = storageScheme(destination.uri) === '' ? this.identity : destination.uri;
    const { id, itemCount } = this;
    return mark && { id, uri, batchTime: this.#batchTime, itemCount, exporter: state, ...mark, stage: 'open' };
  }

  /** Takes no more items. Throws if a job could not record the file. */
  seal(): void {
    const record = this.#host.spoolOf ? this.record() : undefined;
    this.stage = 'full';
    if (record === undefined) return;
    this.#record = { ...record, stage: 'full' };
    this.writer.output.abandon();
    this.#writer = undefined;
  }

  /**
   * Waits until a job has recorded the file as full, so that delivering it again sends the same items. Gives the
   * function that delivers it, or `undefined` if there will be no commit.
   */
  async prepareDelivery(): Promise<(() => Promise<void>) | undefined> {
    const record = this.#record;
    if (record === undefined || this.#writer) return () => this.#deliver().then(() => undefined);
    // After a kill from here on, a change at the destination may be our own upload.
    this.#record = { ...record, expected: undefined };
    return (await this.#host.crawler.checkpoints.commit()) ? () => this.#deliverRecorded(record) : undefined;
  }

  /** Drops a file that no item came to. Whoever reads an old one would take it for this crawl's, so that is said. */
  async closeEmpty(): Promise<void> {
    const { output, destination } = this.writer;
    await output.discard();
    if (!output.mark || !(await describeStored(destination.storage))) return;
    const advice = this.#host.plan.overwrite ? ' To replace it with an empty feed, set FEED_STORE_EMPTY.' : '';
    this.#host.logger.warning(
      `No item came, so the old ${redactStorageUri(destination.uri)} is left as it was.${advice}`,
    );
  }

  async #deliverRecorded(record: FileRecord): Promise<void> {
    const { expected } = record;
    const { output, destination } = await this.#reopen(false, record);
    const error = await this.#deliver();
    const isDelivered = this.stage === 'stored' || this.stage === 'kept';
    if (!isDelivered) this.stage = 'full';

    // A later run that adds to the file must find it as this one leaves it.
    const isOthers = error instanceof DraglineError && error.code === 'FEED_CHANGED';
    const isGuarded = (expected !== undefined || !this.#host.plan.overwrite) && !record.inPlace;
    const found: Delivery['expected'] = isGuarded && !isOthers ? await describeStored(destination.storage) : undefined;
    const stage = isDelivered ? 'stored' : 'full';
    this.#record = { ...record, stage, expected: found === undefined && error ? expected : found, kept: output.keptAt };
  }

  /** Finishes the file, delivers it, and tells the log, the stats and the signals. Gives the error, if any. */
  async #deliver(): Promise<Error | undefined> {
    const { crawler, plan, logger } = this.#host;
    const { output, destination } = this.writer;
    const uri = redactStorageUri(destination.uri);

    const unwritten = await this.#finish().catch(toError);
    const isWhole = !unwritten && !this.isPipeClosed;
    const error = isWhole ? await output.deliver?.(this.itemCount).then(() => undefined, toError) : unwritten;
    this.stage = unwritten ? 'lost' : !error ? 'stored' : output.keptAt ? 'kept' : 'full';
    this.#settle(unwritten ?? output.file.failure);

    crawler.stats.incValue(`feedexport/${error ? 'failed' : 'success'}_count/${destination.storage.constructor.name}`);
    if (error) crawler.fail(error);
    else if (isWhole) logger.info(`Stored ${plan.format} feed (${counted(this.itemCount, 'item')}) in: ${uri}`);
    const slot = { uri, format: plan.format, batchId: this.id, itemCount: this.itemCount, error };
    await crawler.signals.send('feed_slot_closed', { slot });
    return error;
  }

  async #finish(): Promise<undefined> {
    const { exporter, output, destination } = this.writer;
    try {
      await this.#start();
      await exporter.finishExporting();
      await output.finish();
    } catch (cause) {
      output.abandon();
      if (this.isPipeClosed) return;
      const kept = output.spoolPath ? ` What was written before that is in ${output.spoolPath}.` : '';
      const message = `Could not write ${redactStorageUri(destination.uri)}: ${reasonOf(cause)}.${kept}`;
      throw new DraglineError('FEED_NOT_WRITTEN', message, { cause });
    }
  }

  /** Not before it is needed: a header that has gone to stdout cannot be taken back if no item comes. */
  #start(): unknown {
    const { writer } = this;
    if (writer.isStarted) return undefined;
    writer.isStarted = true;
    return writer.exporter.startExporting();
  }

  async #reopen(takesItems: boolean, record = this.#record): Promise<Writer> {
    if (record === undefined) throw new Error('Only a file that a job has recorded can be opened again');
    this.#writer = await explainOpening(record.uri, () => reopenWriter(this.#host, record, takesItems));
    return this.#writer;
  }
}

async function explainOpening(uri: string, open: () => Promise<Writer>): Promise<Writer> {
  try {
    return await open();
  } catch (error) {
    const message = `Cannot write the feed ${redactStorageUri(uri)}: ${reasonOf(error)}.`;
    if (error instanceof ExportError && error.code === 'INVALID_OPTION') throw new SettingsError(message);
    throw new DraglineError('FEED_NOT_OPENED', message, { cause: error });
  }
}
