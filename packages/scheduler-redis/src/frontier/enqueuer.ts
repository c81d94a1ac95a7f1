import { hash } from 'node:crypto';
import type { Crawler, MaybePromise, Request } from '@dragline/core';
import { Ledger } from '@dragline/core/internal';
import { hostOf } from '../queue/queue-entry.js';
import { SharedStart } from '../shared-start.js';
import type { Frontier } from './frontier.js';
import type { AddOperation } from './operations.js';
import type { RequestCodec } from './request-codec.js';

const RECENT_FINGERPRINTS = 50_000;
/** The frontier sorts by a fixed-width rank, which has room for no larger priority. */
const MAX_PRIORITY = 2 ** 31;

/** Sends new requests to Redis, without a round trip for each. */
export class Enqueuer {
  readonly #crawler: Crawler;
  readonly #frontier: Frontier;
  readonly #codec: RequestCodec;
  readonly #start: SharedStart;
  /** Recently sent fingerprints. A site's pages repeat the same links, so most duplicates never reach Redis. */
  readonly #recent = new Set<string>();
  #logsDuplicates: boolean;

  constructor(crawler: Crawler, frontier: Frontier, codec: RequestCodec) {
    this.#crawler = crawler;
    this.#frontier = frontier;
    this.#codec = codec;
    this.#start = SharedStart.fromCrawler(crawler);
    this.#logsDuplicates = crawler.logger.isEnabledFor('DEBUG');
  }

  add(request: Request, parent: Request | undefined): MaybePromise<boolean> {
    const { settings, requestFingerprinter, stats, signals } = this.#crawler;
    const isFiltered = !request.dontFilter && settings.get('DUPEFILTER_CLASS') !== null;
    const fingerprint = isFiltered ? requestFingerprinter.fingerprint(request) : undefined;
    if (fingerprint !== undefined && this.#recent.has(fingerprint)) return this.#count(request, false);

    const operation = this.#describe(request, fingerprint);
    if (this.#recent.size === RECENT_FINGERPRINTS) this.#recent.clear();
    if (fingerprint !== undefined) this.#recent.add(fingerprint);

    const isFromEngineCrawl = parent === undefined && operation.run === undefined;
    if (isFromEngineCrawl) {
      // Its caller is told whether the request was new, so it has to wait for the answer.
      return this.#frontier.ask(operation).then((isNew) => this.#count(request, isNew));
    }
    // Any other request is assumed to be new. If Redis answers that it was not, the counts are corrected then.
    this.#frontier.ask(operation).then((isNew) => {
      if (this.#count(request, isNew)) return;
      stats.incValue('scheduler/enqueued', -1);
      Ledger.of(this.#crawler).run.requests.queued--;
      signals.send('request_dropped', { request });
    });
    return this.#frontier.backlog?.then(() => true) ?? true;
  }

  /** Queues a failed entry's request again. Returns `false` if another worker has already done so. */
  retry(request: Request, entryId: string): Promise<boolean> {
    return this.#frontier.ask(this.#describe(request, `retry of ${entryId}`));
  }

  /** Call it when Redis has lost writes, which may include fingerprints. */
  forgetRecent(): void {
    this.#recent.clear();
  }

  #describe(request: Request, fingerprint: string | undefined): AddOperation {
    const { engine, settings } = this.#crawler;
    const { priority, meta } = request;
    return {
      type: 'add',
      request: this.#codec.encode(request),
      host: hostOf(engine.slots.keyOf(request)),
      priority: Math.min(Math.max(priority || 0, -MAX_PRIORITY), MAX_PRIORITY),
      lifo: !meta.is_start_request && settings.get('SCHEDULER_MEMORY_QUEUE') === 'lifo',
      // Hashed to 108 bits, so that the seen set stays small whatever the fingerprinter returns.
      fingerprint: fingerprint === undefined ? undefined : hash('sha1', fingerprint, 'base64').slice(0, 18),
      isDelayed: (meta.not_before ?? 0) * 1000 > Date.now(),
      run: this.#start.runOf(request),
    };
  }

  #count(request: Request, isNew: boolean): boolean {
    const { stats, settings, logger } = this.#crawler;
    stats.incValue(isNew ? 'scheduler/enqueued/redis' : 'dupefilter/filtered');
    if (!isNew && this.#logsDuplicates) {
      this.#logsDuplicates = settings.get('DUPEFILTER_DEBUG');
      logger.debug(`Filtered duplicate request ${request}`);
    }
    return isNew;
  }
}
