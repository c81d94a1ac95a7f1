import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { CloseSpider, type Crawler, DraglineError, type RFPDupeFilter, SettingsError } from '@dragline/core';
import {
  CheckFailed,
  type CheckpointStore,
  counted,
  differingArguments,
  forgetFailures,
  Ledger,
  type ValueCodec,
  Verdict,
} from '@dragline/core/internal';
import { Committer } from './commit/committer.js';
import { WorkTracker } from './commit/work-tracker.js';
import { JobJournal } from './journal/job-journal.js';
import { PoisonDetector } from './poison/poison-detector.js';
import { DiskQueue } from './queue/disk-queue.js';
import { type FailedRequest, FailedRequests } from './queue/failed-requests.js';
import { StatusFile } from './status.js';
import { type Header, newHeader, readHeader } from './store/header.js';
import type { JobStore } from './store/job-store.js';
import { readTotals } from './store/stored-totals.js';
import { Uint32Log } from './store/uint32-log.js';

/** These describe one run. Every other stat counts for the whole job. */
const RUN_STATS = new Set(['start_time', 'finish_time', 'finish_reason', 'elapsed_time_seconds']);
const START_AFRESH = 'To start afresh, choose another JOBDIR or delete this one.';

/** All that a crawl keeps in `JOBDIR`, and the commit that stores it as of one moment. */
export class Job implements CheckpointStore {
  readonly folder: string;
  readonly isResumed: boolean;
  readonly queue: DiskQueue;
  readonly failed: FailedRequests;
  readonly journal: JobJournal;
  readonly poisonDetector: PoisonDetector;
  readonly #crawler: Crawler;
  readonly #store: JobStore;
  readonly #codec: ValueCodec;
  readonly #committer: Committer;
  readonly #seen: Uint32Log;
  readonly #status: StatusFile;
  /** The last text that was written under each key, so that an idle crawl writes nothing. */
  readonly #written = new Map<string, string>();
  #header: Header;

  /** Throws if the store holds a job that this crawl cannot go on with. */
  constructor(crawler: Crawler, store: JobStore, codec: ValueCodec) {
    const found = findJob(crawler, store);
    const tracker = new WorkTracker(crawler.settings.get('JOBDIR_SLOW_CALLBACK') * 1000);
    this.folder = join(store.folder, 'job-files');
    this.isResumed = found !== undefined;
    this.queue = new DiskQueue(store, crawler.engine);
    this.failed = new FailedRequests(store);
    this.poisonDetector = new PoisonDetector(store.folder);
    this.#header = found ?? newHeader(crawler);
    const abort = () => this.#committer.stop();
    this.journal = new JobJournal(
      { crawler, store, codec, tracker, poisonDetector: this.poisonDetector, abort },
      this.#header,
    );
    this.#crawler = crawler;
    this.#store = store;
    this.#codec = codec;
    this.#committer = new Committer(crawler, tracker, (isDelayed) => this.#snapshot(isDelayed));
    this.#seen = new Uint32Log(store, ['seen']);
    this.#status = new StatusFile(store.folder);
  }

  /** Restores the crawl as of the last commit. Throws `CloseSpider` if the job has already finished. */
  async restore(seen: RFPDupeFilter['seen'] | undefined, requeue: (failed: FailedRequest) => void): Promise<void> {
    const { spider, stats, checkpoints, settings } = this.#crawler;
    checkpoints.attach(this);
    const savedStats = checkpoints.register('stats', { save: () => stats.getStats() });
    for (const [key, value] of Object.entries(savedStats ?? {})) {
      if (value !== undefined && !RUN_STATS.has(key)) stats.setValue(key, value);
    }
    spider.state = checkpoints.register('spider.state', { save: () => spider.state }) ?? spider.state;
    Ledger.of(this.#crawler).others = readTotals(this.#store, this.#codec, this.queue.size);

    const { stage } = this.#header;
    const isRetryWanted = stage === 'failed' || settings.get('SCHEDULER_RETRY_FAILED');
    const shouldRetry = this.#hasFailures && isRetryWanted;
    if (stage === 'finished' && !shouldRetry) await this.#closeAsFinished();
    if (shouldRetry) this.#retryFailed(requeue);
    if (this.isResumed) this.#announceResume();
    else await rm(this.folder, { recursive: true, force: true });
    this.#header = { ...this.#header, stage: 'open', endedAt: null };
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    if (seen) this.#restoreSeen(seen);
  }

  load(name: string): unknown {
    const text = this.#store.text(['state', name]);
    return text === undefined ? undefined : this.#codec.decode(text);
  }

  commit(): Promise<boolean> {
    return this.#committer.commit();
  }

  /** The last commit of a run, once the feeds are delivered and the spider has closed. */
  async end(reason: string): Promise<void> {
    const { logger, failures } = this.#crawler;
    const hasEnded = this.#hasEnded(reason);
    const stage = this.#stageAfter(hasEnded);
    // A failed check is not stored, because every run makes the checks again, even on a finished job.
    const error = failures.find((failure) => !(failure instanceof CheckFailed));
    const failure = stage === 'finished' && error ? logger.redact(error.message) : this.#header.failure;
    this.#header = { ...this.#header, stage, endedAt: hasEnded ? Date.now() : null, failure };

    const isCommitted = await this.commit();
    const job = `The job in ${this.#store.folder}`;
    if (!isCommitted || stage === 'open') logger.info(`${job} is not finished. The same command goes on with it.`);
    else if (stage !== 'finished') logger.info(`${job} is not finished. The same command tries again what failed.`);
    else if (this.#hasFailures) logger.info(`${job} is finished. ${this.#adviseRetry()}`);
    else await rm(this.folder, { recursive: true, force: true });
  }

  close(): Promise<void> {
    this.#committer.stop();
    this.queue.hosts.close();
    this.poisonDetector.close();
    return this.#store.close();
  }

  /** Whether it has anything to try again. If so, its feeds' files must stay. */
  get #hasFailures(): boolean {
    return this.failed.size > 0 || this.journal.start === 'failed';
  }

  /** Whether nothing is left to request or deliver. */
  #hasEnded(reason: string): boolean {
    const isPending = [...this.#crawler.checkpoints.parts.values()].some((part) => part.isPending?.());
    return reason === 'finished' && this.journal.isStartDone && this.queue.size === 0 && !isPending;
  }

  #stageAfter(hasEnded: boolean): Header['stage'] {
    const hasRunFailed = this.#crawler.failures.length > 0;
    if (hasRunFailed && this.#hasFailures) return 'failed';
    if (hasRunFailed && hasEnded && Verdict.of(this.#crawler).hasNothingWorked) return 'void';
    return hasEnded ? 'finished' : 'open';
  }

  async #closeAsFinished(): Promise<never> {
    const { folder } = this.#store;
    const advice = this.#hasFailures ? `${this.#adviseRetry()} ${START_AFRESH}` : START_AFRESH;
    this.#crawler.logger.warning(`The job in ${folder} has already finished, so nothing was done. ${advice}`);
    const { failure } = this.#header;
    if (failure !== null) this.#crawler.fail(new DraglineError('JOB_FAILED', `The job had failed: ${failure}`));
    if (!this.#hasFailures) await rm(this.folder, { recursive: true, force: true });
    throw new CloseSpider('finished');
  }

  #adviseRetry(): string {
    const what = this.failed.size > 0 ? `its ${counted(this.failed.size, 'failed request')}` : 'its failed items';
    return `To try ${what} again, add --retry-failed.`;
  }

  #retryFailed(requeue: (failed: FailedRequest) => void): void {
    const ledger = Ledger.of(this.#crawler);
    this.#crawler.logger.info(`Trying ${counted(this.failed.size, 'failed request')} again`);
    for (const failed of this.failed.takeAll()) requeue(failed);
    if (this.journal.start === 'failed') this.journal.start = 'unfinished';
    this.poisonDetector.forgetCrashes();
    forgetFailures(ledger.others);
    ledger.isRetry = true;
  }

  #announceResume(): void {
    const { logger, stats } = this.#crawler;
    const now = newHeader(this.#crawler);
    stats.incValue('job/resume_count');
    const requests = this.queue.size;
    const items = stats.getValue('item_scraped_count', 0);
    logger.info(`Resuming the job in ${this.#store.folder}: requests waiting: ${requests}, items so far: ${items}`);

    const changed = this.#header.args ? differingArguments(this.#header.args, now.args ?? {}) : [];
    if (changed.length > 0) {
      logger.warning(
        `The job began with another value of the argument ${changed.join(' and ')}. Its queued requests and its ` +
          `items so far come from the old value, and its callbacks now see the new one. ${START_AFRESH}`,
      );
    }
    if (this.journal.isStartDone && now.startUrls !== this.#header.startUrls) {
      logger.warning(
        `startUrls has changed, but this job has made its start requests and makes no more. ${START_AFRESH}`,
      );
    }
    this.#header = { ...this.#header, startUrls: now.startUrls, args: this.#header.args ?? now.args };
  }

  /** Loads the stored fingerprints, of four words each, and has new ones appended to the log. */
  #restoreSeen(seen: RFPDupeFilter['seen']): void {
    for (const words of this.#seen.read()) {
      for (let at = 0; at < words.length; at += 4) {
        seen.addWords(words[at], words[at + 1], words[at + 2], words[at + 3]);
      }
    }
    seen.onAdd = (...words) => {
      for (const word of words) this.#seen.push(word);
    };
  }

  /** Captures the state of the crawl, and returns the function that writes it. See the protocol in committer.ts. */
  #snapshot(isDelayed: boolean): () => void {
    const { checkpoints } = this.#crawler;
    const { start, isStartAtYield } = this.journal;
    const header = { ...this.#header, start, isStartAtYield };
    const { totals } = Ledger.of(this.#crawler);
    const report = Verdict.of(this.#crawler).report(totals);
    // A delayed snapshot is held in memory until the barrier resolves, so keep the new requests out of it.
    if (isDelayed) this.queue.writeAhead();
    const write = this.#store.prepare(() => {
      this.#putIfChanged(JSON.stringify(header), 'job');
      for (const [name, part] of checkpoints.parts) {
        if (part.save) this.#putIfChanged(this.#codec.encode(part.save(), name), 'state', name);
      }
      this.#putIfChanged(this.#codec.encode(totals, 'totals'), 'totals');
      this.queue.write();
      this.failed.write();
      this.#seen.write();
      this.journal.write();
    });
    return () => {
      write();
      this.#status.write(report);
    };
  }

  #putIfChanged(text: string, ...key: [string, ...string[]]): void {
    if (this.#written.get(key.join()) !== text) this.#store.put(key, text);
    this.#written.set(key.join(), text);
  }
}

/** Returns the header of the job to resume. If the stored job is to start afresh instead, it clears the store. */
function findJob({ spider, logger, settings }: Crawler, store: JobStore): Header | undefined {
  const header = readHeader(store);
  if (header === undefined) return undefined;
  if (header.spider !== spider.name) {
    throw new SettingsError(
      `The job in ${store.folder} belongs to the spider "${header.spider}", not "${spider.name}". Choose another JOBDIR.`,
    );
  }
  const forgetAfter = settings.get('SCHEDULER_RETRY_FAILED') ? null : settings.get('JOBDIR_FORGET_AFTER');
  const { endedAt } = header;
  const hasExpired = forgetAfter !== null && endedAt !== null && Date.now() - endedAt >= forgetAfter * 1000;
  if (!hasExpired && header.stage !== 'void') return header;
  const cause = hasExpired ? 'has ended (JOBDIR_FORGET_AFTER)' : 'got nothing in its last run';
  logger.info(`The job in ${store.folder} ${cause}, so it starts afresh`);
  store.clear();
  return undefined;
}
