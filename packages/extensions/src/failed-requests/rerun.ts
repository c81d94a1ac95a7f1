import { hash } from 'node:crypto';
import { open } from 'node:fs/promises';
import {
  type Crawler,
  DraglineError,
  deserializeRequest,
  NotConfigured,
  type Request,
  readLines,
  SettingsError,
  type SpiderMiddleware,
  toError,
} from '@dragline/core';
import { parseJson, stringifyJson } from '@dragline/core/internal';
import { restorePassword } from './credentials.js';
import { type FailedRequest, FORMAT_VERSION } from './record.js';

/** Starts the crawl from the requests in `FAILED_REQUESTS_RERUN`, in place of the spider's own. */
export class FailedRequestRerun implements SpiderMiddleware {
  readonly #crawler: Crawler;
  readonly #path: string;
  readonly #seen = new Set<string>();
  readonly #warnedOf = new Set<string>();

  static async fromCrawler(crawler: Crawler): Promise<FailedRequestRerun> {
    const path = crawler.settings.get('FAILED_REQUESTS_RERUN');
    if (path === null) throw new NotConfigured();
    try {
      // This is checked before any component opens, so that a wrong path cannot empty a feed.
      const file = await open(path);
      await file.read().finally(() => file.close());
    } catch (cause) {
      throw new SettingsError(`FAILED_REQUESTS_RERUN cannot be read: ${toError(cause).message}`, { cause });
    }
    return new this(crawler, path);
  }

  constructor(crawler: Crawler, path: string) {
    this.#crawler = crawler;
    this.#path = path;
  }

  async *processStart(): AsyncGenerator<Request | undefined> {
    const { stats, logger } = this.#crawler;
    let lineNumber = 0;
    let unusable = 0;
    for await (const line of readLines(this.#path)) {
      lineNumber++;
      try {
        if (line.trim() !== '') yield this.#rebuild(line);
      } catch (error) {
        unusable++;
        stats.incValue('failed_requests/unusable');
        logger.error(`Line ${lineNumber} of ${this.#path} cannot be run: ${toError(error).message}`);
      }
    }
    if (unusable > 0) {
      this.#crawler.fail(
        new DraglineError('RERUN_INCOMPLETE', `${unusable} of the lines in ${this.#path} were not run.`),
      );
    }
  }

  /** Returns `undefined` for a duplicate line. Each run that failed on a request has added a line for it. */
  #rebuild(line: string): Request | undefined {
    const { spider, stats, logger } = this.#crawler;
    const { request: stored, omitted = [] } = parseLine(line);
    const { url, method, body, callback, cbKwargs, meta } = stored;
    const identity = hash('sha1', stringifyJson([url, method, body, callback, cbKwargs, meta]));
    if (this.#seen.has(identity)) return undefined;
    this.#seen.add(identity);

    // A job's duplicate filter has already seen these URLs, so it is bypassed.
    const request = deserializeRequest(
      { ...stored, url: restorePassword(url, spider.startUrls), dontFilter: true },
      spider,
    );
    request.meta.is_rerun = true;
    if (!stored.dontFilter) request.meta.dont_filter_once = true;
    for (const name of omitted) {
      const wasRestored = name === 'url' && request.url !== url;
      if (wasRestored || this.#warnedOf.has(name)) continue;
      this.#warnedOf.add(name);
      logger.warning(
        `${request} was recorded without the secret in "${name}". ` +
          'If the settings do not supply it, record with FAILED_REQUESTS_KEEP_CREDENTIALS.',
      );
    }
    stats.incValue('failed_requests/rerun');
    return request;
  }
}

function parseLine(line: string): FailedRequest {
  let record: FailedRequest | null;
  try {
    record = parseJson(line) as FailedRequest | null;
  } catch {
    // The parser's message would quote the line, secrets and all.
    throw new Error('It is not JSON.');
  }
  if (record && record.version > FORMAT_VERSION) {
    throw new Error(`It has format ${record.version}, from a later Dragline. Upgrade to run it.`);
  }
  if (record?.version !== FORMAT_VERSION || typeof record.request?.url !== 'string') {
    throw new Error('It is not a failed request as Dragline writes them.');
  }
  if (record.unusable) throw new Error(record.unusable);
  return record;
}
