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
  /** Keeps a request from being recorded twice when its errback throws too. */
  readonly #recorded = new WeakSet<Request>();
  /**
   * Set when the crawl reruns the very file that it records to. New failures then go to this path, which replaces the
   * original only once every request in the original has been tried.
   */
  #replacementPath: string | undefined;
  #fd: number | undefined;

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
    signals.connect('spider_error', ({ request, error }) => {
      if (request) this.#record(request, error);
    });
  }

  openSpider(): void {
    const { settings, checkpoints } = this.#crawler;
    const { isResumed } = checkpoints;
    const replacementPath = `${this.#path}.new`;
    try {
      mkdirSync(dirname(this.#path), { recursive: true });
      const rerunsOwnFile = isSameFile(this.#path, settings.get('FAILED_REQUESTS_RERUN'));
      // A resumed job does not repeat what failed in its earlier runs, so it continues their replacement file. If that
      // file is gone, it has already replaced the original.
      if (rerunsOwnFile && (!isResumed || existsSync(replacementPath))) this.#replacementPath = replacementPath;
      const startsEmpty = this.#replacementPath !== undefined && !isResumed;
      // Only its owner may read the file, because a body or a query can hold a secret that no rule recognizes.
      this.#fd = openSync(this.#replacementPath ?? this.#path, startsEmpty ? 'w+' : 'a+', 0o600);
      endLastLine(this.#fd);
    } catch (cause) {
      throw new SettingsError(`FAILED_REQUESTS_FILE cannot be written: ${toError(cause).message}`, { cause });
    }
  }

  closeSpider(_spider: Spider, reason: string): void {
    // The file was closed early if a write failed.
    const isComplete = this.#fd !== undefined;
    this.#close();
    if (this.#replacementPath === undefined) return;
    const { stats, checkpoints } = this.#crawler;
    const mayResume = reason !== 'finished' && checkpoints.folder !== undefined;
    if (isComplete && mayResume) return;

    const hasTriedAll = reason === 'finished' && !stats.getValue('failed_requests/unusable');
    if (isComplete && hasTriedAll) {
      renameSync(this.#replacementPath, this.#path);
    } else {
      // The original stays, as it is the only file that holds the requests which were not tried.
      rmSync(this.#replacementPath);
    }
  }

  #record(request: Request, error: Error, response?: Response): void {
    if (this.#fd === undefined || this.#recorded.has(request)) return;
    this.#recorded.add(request);
    const message = this.#crawler.logger.redact(error.message);
    const line = this.#describe(request, { kind: kindOf(error, response), message });
    try {
      writeFileSync(this.#fd, `${stringifyJson(line)}\n`);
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
    if (this.#fd !== undefined) closeSync(this.#fd);
    this.#fd = undefined;
  }
}

function isSameFile(path: string, other: string | null): boolean {
  const [a, b] = [path, other ?? ''].map((name) => statSync(name, { bigint: true, throwIfNoEntry: false }));
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

/** Adds a line break if a crash or an editor has left the last line without one. */
function endLastLine(fd: number): void {
  const { size } = fstatSync(fd);
  if (size === 0) return;
  const lastByte = Buffer.alloc(1);
  readSync(fd, lastByte, 0, 1, size - 1);
  if (lastByte.toString() !== '\n') writeFileSync(fd, '\n');
}
