import {
  type Crawler,
  DraglineError,
  IgnoreRequest,
  NotConfigured,
  type Request,
  type Response,
  SettingsError,
  type Spider,
  toError,
} from '@dragline/core';
import { LISTING_INCOMPLETE } from '@dragline/core/internal';
import type { FileVersion } from '../settings.js';
import { FtpSpider } from '../spider/ftp-spider.js';
import { readState, writeState } from './state-file.js';

/** How far one file has come in this run. */
interface Progress {
  /** Set once its own callback has ended well. */
  parsed?: FileVersion;
  /** Requests that it led to and that are not done. */
  pending: number;
  failed: boolean;
}

/** Keeps `FTP_STATE_FILE`: skips the files that are on record, and records those whose items are safe. */
export class FtpStateExtension {
  readonly #crawler: Crawler;
  readonly #path: string;
  /** Requests whose failure fails their file. One that ends without being here was replaced by a retry or a redirect. */
  readonly #mustSucceed = new WeakSet<Request>();
  #progress = new Map<string, Progress>();
  #known = new Map<string, FileVersion>();

  constructor(crawler: Crawler, path: string) {
    this.#crawler = crawler;
    this.#path = path;
    const { signals } = crawler;
    signals.connect('request_scheduled', ({ request }) => this.#onScheduled(request));
    signals.connect('request_dropped', ({ request }) => this.#onDone(request, false));
    signals.connect('response_received', ({ request, response }) => {
      this.#mustSucceed.add(request);
      const mark = request.meta.ftp_file;
      // A spider may ask to handle error statuses, but it has then not received the file.
      if (mark?.version && response.status !== 200) this.#progressOf(mark.key).failed = true;
    });
    signals.connect('request_failed', ({ request, response, error }) => {
      // A dead link does not count as a failure. If it kept its file off the record, every run would export that file again.
      if (isDeadEnd(error, response)) this.#mustSucceed.delete(request);
      else this.#mustSucceed.add(request);
    });
    signals.connect('request_done', ({ request, ok }) => this.#onDone(request, ok));
  }

  static fromCrawler(crawler: Crawler): FtpStateExtension {
    const path = crawler.settings.get('FTP_STATE_FILE');
    if (path === null || !(crawler.spider instanceof FtpSpider)) throw new NotConfigured();
    return new this(crawler, path);
  }

  async openSpider(): Promise<void> {
    this.#progress = this.#crawler.checkpoints.register('ftp_state', { save: () => this.#progress }) ?? this.#progress;
    this.#known = await readState(this.#path);
    if (this.#known.size > 0) return;
    // Writing the empty state now shows a bad path before the crawl instead of after it.
    await writeState(this.#path, this.#known).catch((cause) => {
      throw new SettingsError(`The FTP_STATE_FILE cannot be written: ${toError(cause).message}`, { cause });
    });
  }

  /** Runs after the pipelines have closed and the feeds have been delivered. */
  async closeSpider(_spider: Spider, reason: string): Promise<void> {
    const { failures, logger, stats, checkpoints } = this.#crawler;
    // Without a commit, a resumed job rolls its latest items back, so their files must be fetched again.
    if (!(await checkpoints.commit())) return;
    const done = this.#completedFiles(reason === 'finished');
    if (done.size === 0) return;
    // The state only ever gains files, so those that a listing left out are simply still to be fetched.
    if (failures.some((failure) => Reflect.get(failure, 'code') !== LISTING_INCOMPLETE)) {
      logger.warning(`The crawl failed, so ${this.#path} is left as it was: the next run fetches its files again.`);
      return;
    }
    try {
      // The file is read again, because another crawl may share it.
      await writeState(this.#path, new Map([...(await readState(this.#path)), ...done]));
    } catch (cause) {
      const message = `Could not save the FTP_STATE_FILE (${toError(cause).message}). The next run repeats this one.`;
      throw new DraglineError('FTP_STATE_NOT_SAVED', message, { cause });
    }
    stats.setValue('ftp/files_recorded', done.size);
  }

  /** The files whose own callback and whose further requests have all succeeded. */
  #completedFiles(hasCrawlFinished: boolean): Map<string, FileVersion> {
    const completed = new Map<string, FileVersion>();
    for (const [key, { parsed, pending, failed }] of this.#progress) {
      // In a finished crawl, requests that still count as pending were filtered out before the scheduler.
      const hasNoWorkLeft = pending === 0 || hasCrawlFinished;
      if (parsed && !failed && hasNoWorkLeft) completed.set(key, parsed);
    }
    return completed;
  }

  #onScheduled({ meta: { ftp_file: mark } }: Request): void {
    if (mark === undefined) return;
    if (mark.version === undefined) {
      this.#progressOf(mark.key).pending++;
      return;
    }
    const known = this.#known.get(mark.key);
    if (known?.size === mark.version.size && known.modifiedAt === mark.version.modifiedAt) {
      this.#crawler.stats.incValue('ftp/files_unchanged');
      throw new IgnoreRequest('The file is unchanged');
    }
  }

  #onDone(request: Request, ok: boolean): void {
    const mark = request.meta.ftp_file;
    if (mark === undefined) return;
    const progress = this.#progressOf(mark.key);
    if (mark.version === undefined) progress.pending--;
    else if (ok) progress.parsed = mark.version;
    if (!ok && this.#mustSucceed.has(request)) progress.failed = true;
  }

  #progressOf(key: string): Progress {
    const progress = this.#progress.get(key) ?? { pending: 0, failed: false };
    this.#progress.set(key, progress);
    return progress;
  }
}

function isDeadEnd(error: Error, response: Response | undefined): boolean {
  if (response === undefined) return error instanceof IgnoreRequest;
  return response.status === 404 || response.status === 410;
}
