import { DraglineError, SettingsError, toError } from '@dragline/core';
import { andThen, counted } from '@dragline/core/internal';
import { ExportError } from '@dragline/exporters';
import { FileFeedStorage, redactStorageUri, storageScheme } from '@dragline/feed-storages';
import { loadState, readState, saveState, UNKNOWN } from '../delivery/destination-state.js';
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
  #resolveOutcome: (error: Error | undefined) => void = () => {};

  private constructor(host: FeedHost, id: number, batchTime: number) {
    this.id = id;
    this.#host = host;
    this.#batchTime = batchTime;
    this.#outcome = new Promise((resolve) => {
      this.#resolveOutcome = resolve;
    });
  }

  /** For the first file of a run, the destination is checked, so that a mistake shows before the crawl begins. */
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
    throw new Error(`The file ${this.id} of ${this.#host.plan.template.displayUri} is not open`);
  }

  /** The destination in a normal form, so that it is equal for two feeds that would write the same file. */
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
    return !this.writer.output.drain || postProcessors.length > 0 || exporter.isWrittenAtEnd === true;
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
    if (this.stage === 'open' && !this.holdsItems) return this.writer.output.drain?.();
    return this.#outcome.then((error) => (error ? Promise.reject(error) : undefined));
  }

  /** In a job: syncs the file, and returns what to store of it. A stream cannot be resumed, and has no record. */
  record(): FileRecord | undefined {
    if (this.stage !== 'open') return this.#record;
    const { destination, output, exporter, isStarted } = this.writer;
    const state = isStarted ? exporter.checkpoint() : null;
    const mark = output.mark?.();
    if (mark === undefined) return undefined;
    // A path is stored as an absolute one, because the job may be resumed from another folder.
    const uri = storageScheme(destination.uri) === '' ? this.identity : destination.uri;
    const { id, itemCount } = this;
    return { id, uri, batchTime: this.#batchTime, itemCount, exporter: state, ...mark, stage: 'open' };
  }

  /** Marks the file as full, so that it takes no more items. Throws if a job could not record the file. */
  seal(): void {
    const record = this.#host.jobPathOf ? this.record() : undefined;
    this.stage = 'full';
    if (record === undefined) return;
    this.#record = { ...record, stage: 'full' };
    this.writer.output.abandon();
    this.#writer = undefined;
  }

  /**
   * Waits until a job has recorded the file as full, so that delivering it again sends the same items. Returns the
   * function that delivers it, or `undefined` if there will be no commit.
   */
  async prepareDelivery(): Promise<(() => Promise<void>) | undefined> {
    const record = this.#record;
    const isRecordedByJob = record !== undefined && this.#writer === undefined;
    if (!isRecordedByJob) return () => this.#deliver().then(() => undefined);
    // If the process is killed from here on, a change at the destination may be our own upload. So the job must not
    // expect any state of it. This delivery still makes the check, from the record as it was.
    this.#record = { ...record, expected: saveState(UNKNOWN) };
    const isCommitted = await this.#host.crawler.checkpoints.commit();
    return isCommitted ? () => this.#deliverRecorded(record) : undefined;
  }

  /** Discards a file that got no item. It warns if an old file remains, which could be mistaken for this crawl's. */
  async closeEmpty(): Promise<void> {
    const { output, destination } = this.writer;
    await output.discard();
    const isStream = !output.mark;
    if (isStream || (await readState(destination.storage)).kind !== 'present') return;
    const advice = this.#host.plan.overwrite ? ' To replace it with an empty feed, set FEED_STORE_EMPTY.' : '';
    this.#host.logger.warning(
      `No item came, so the old ${redactStorageUri(destination.uri)} is left as it was.${advice}`,
    );
  }

  /** Delivers a file from its record, and then records what became of it. */
  async #deliverRecorded(record: FileRecord): Promise<void> {
    const expectedBefore = loadState(record.expected);
    const { output, destination } = await this.#reopen(false, record);
    const error = await this.#deliver();
    const isDelivered = this.stage === 'stored' || this.stage === 'kept';
    if (!isDelivered) this.stage = 'full';

    // A later run that delivers this file again must find the destination as this run leaves it. But a file that
    // someone else has put there must never become the expected one.
    const mustCheckLater = (expectedBefore.kind !== 'unknown' || !this.#host.plan.overwrite) && !record.inPlace;
    const isChangedByOthers = error instanceof DraglineError && error.code === 'FEED_CHANGED';
    const found = mustCheckLater && !isChangedByOthers ? await readState(destination.storage) : UNKNOWN;
    const expected = error && found.kind === 'unknown' ? expectedBefore : found;
    const stage = isDelivered ? 'stored' : 'full';
    this.#record = { ...record, stage, expected: saveState(expected), kept: output.keptAt };
  }

  /** Finishes the file, delivers it, and reports that in the log, the stats and a signal. Returns the error, if any. */
  async #deliver(): Promise<Error | undefined> {
    const { crawler, plan, logger } = this.#host;
    const { output, destination } = this.writer;
    const uri = redactStorageUri(destination.uri);

    const writeError = await this.#finish().catch(toError);
    const isWhole = !writeError && !this.isPipeClosed;
    const deliveryError = isWhole ? await output.deliver?.(this.itemCount).then(() => undefined, toError) : undefined;
    if (writeError) this.stage = 'lost';
    else if (deliveryError) this.stage = output.keptAt ? 'kept' : 'full';
    else this.stage = 'stored';
    // A file that could not be delivered is still on the disk, so only a failed write makes its items unsafe.
    this.#resolveOutcome(writeError ?? output.file.failure);

    const error = writeError ?? deliveryError;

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

  /** Starts the export, as late as possible: a header that has gone to stdout cannot be taken back if no item comes. */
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
