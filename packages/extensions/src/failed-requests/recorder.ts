import {
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import {
  type Crawler,
  DraglineError,
  type Lifecycle,
  NotConfigured,
  type Request,
  type Response,
  SettingsError,
  type Spider,
  toError,
} from '@dragline/core';
import { stringifyJson } from '@dragline/core/internal';
import { isSkip, kindOf } from '../failure.js';
import { removeCredentials } from './credentials.js';
import { type FailedRequest, FORMAT_VERSION, toStorable } from './record.js';

/** Adds each request that failed for good to `FAILED_REQUESTS_FILE`, at once, so that a killed crawl loses none. */
export class FailedRequestRecorder implements Lifecycle {
  readonly #crawler: Crawler;
  readonly #path: string;
  /** An errback that throws is the same failure again. */
  readonly #recorded = new WeakSet<Request>();
  /** In a rerun of the same file: what replaces that file once all of it has been tried. */
  #draft: string | undefined;
  #file: number | undefined;

  static fromCrawler(crawler: Crawler): FailedRequestRecorder {
    return new this(crawler);
  }

  constructor(crawler: Crawler) {
    const { settings, signals } = crawler;
    const path = settings.get('FAILED_REQUESTS_FILE');
    if (path === null) throw new NotConfigured();
    this.#crawler = crawler;
    this.#path = path;
    signals.connect('request_failed', ({ request, response, error }) => {
      if (!isSkip(error, response)) this.#record(request, error, response);
    });
    signals.connect('spider_error', ({ request, error }) => request && this.#record(request, error));
  }

  openSpider(): void {
    const { settings, checkpoints } = this.#crawler;
    const draft = `${this.#path}.new`;
    try {
      mkdirSync(dirname(this.#path), { recursive: true });
      // A job does not make again what failed in its earlier runs, so it goes on with their draft. If that is gone, it
      // has already replaced the file.
      const { isResumed } = checkpoints;
      if (isSameFile(this.#path, settings.get('FAILED_REQUESTS_RERUN')) && (!isResumed || existsSync(draft))) {
        this.#draft = draft;
      }
      // Only its owner may read it: a body or a query can hold what no rule recognizes as a secret.
      this.#file = openSync(this.#draft ?? this.#path, this.#draft && !isResumed ? 'w+' : 'a+', 0o600);
      endLine(this.#file);
    } catch (cause) {
      throw new SettingsError(`FAILED_REQUESTS_FILE cannot be written: ${toError(cause).message}`, { cause });
    }
  }

  closeSpider(_spider: Spider, reason: string): void {
    const isWhole = this.#file !== undefined;
    this.#close();
    if (this.#draft === undefined) return;
    const { stats, checkpoints } = this.#crawler;
    const mayResume = reason !== 'finished' && checkpoints.folder !== undefined;
    if (isWhole && mayResume) return;
    // Otherwise the old file is the only one to hold the requests that were not tried.
    if (isWhole && reason === 'finished' && !stats.getValue('failed_requests/unusable')) {
      renameSync(this.#draft, this.#path);
    } else rmSync(this.#draft);
  }

  #record(request: Request, error: Error, response?: Response): void {
    if (this.#file === undefined || this.#recorded.has(request)) return;
    this.#recorded.add(request);
    const message = this.#crawler.logger.redact(error.message);
    const line = this.#describe(request, { kind: kindOf(error, response), message });
    try {
      writeFileSync(this.#file, `${stringifyJson(line)}\n`);
      this.#crawler.stats.incValue('failed_requests/recorded');
    } catch (cause) {
      this.#close();
      const message = `FAILED_REQUESTS_FILE is incomplete: ${toError(cause).message}`;
      this.#crawler.fail(new DraglineError('WRITE_FAILED', message, { cause }));
    }
  }

  #describe(request: Request, error: FailedRequest['error']): FailedRequest {
    const { spider, settings, logger } = this.#crawler;
    const line: FailedRequest = { version: FORMAT_VERSION, request: { url: request.url }, error };
    try {
      line.request = toStorable(request, spider);
    } catch (cause) {
      line.unusable = toError(cause).message.split('\n')[0];
      logger.warning(`Only the URL of ${request} is recorded, so it cannot be run again. ${line.unusable}`);
    }
    const omitted = settings.get('FAILED_REQUESTS_KEEP_CREDENTIALS') ? [] : removeCredentials(line.request);
    return omitted.length > 0 ? { ...line, omitted } : line;
  }

  #close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }
}

function isSameFile(path: string, other: string | null): boolean {
  const [a, b] = [path, other ?? ''].map((name) => statSync(name, { bigint: true, throwIfNoEntry: false }));
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

/** A crash or an editor may have left the last line open. */
function endLine(file: number): void {
  const { size } = fstatSync(file);
  const last = Buffer.from('\n');
  if (size > 0) readSync(file, last, 0, 1, size - 1);
  if (last.toString() !== '\n') writeFileSync(file, '\n');
}
