import { hash } from 'node:crypto';
import type { Lifecycle } from '../components.js';
import type { Crawler } from '../crawler.js';
import type { Request } from '../messages/request.js';
import type { MaybePromise } from '../util/async.js';
import { FingerprintSet } from './fingerprint-set.js';
import { DefaultRequestFingerprinter } from './fingerprinter.js';

/** Remembers which requests the scheduler has taken. */
export interface DupeFilter extends Lifecycle {
  /** Whether the request was seen before. From now on, it has been. */
  requestSeen(request: Request): MaybePromise<boolean>;
}

/** The default duplicate filter, which goes by request fingerprints. */
export class RFPDupeFilter implements DupeFilter {
  /** What `JOBDIR` keeps between runs. */
  readonly seen = new FingerprintSet();
  readonly #crawler: Crawler;
  /** Whether fingerprints are hashes in hex already, as the set needs. A custom fingerprinter's may be any string. */
  readonly #isHashed: boolean;
  #logsNextDuplicate: boolean;

  static fromCrawler(crawler: Crawler): RFPDupeFilter {
    return new this(crawler);
  }

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
    this.#isHashed = crawler.requestFingerprinter.constructor === DefaultRequestFingerprinter;
    this.#logsNextDuplicate = crawler.logger.isEnabledFor('DEBUG');
  }

  requestSeen(request: Request): MaybePromise<boolean> {
    const { requestFingerprinter, stats, settings, logger } = this.#crawler;
    const fingerprint = requestFingerprinter.fingerprint(request);
    const isNew = this.seen.add(this.#isHashed ? fingerprint : hash('sha1', fingerprint));
    if (isNew) return false;

    stats.incValue('dupefilter/filtered');
    if (this.#logsNextDuplicate) {
      const logsAll = settings.get('DUPEFILTER_DEBUG');
      this.#logsNextDuplicate = logsAll;
      logger.debug(`Filtered duplicate request ${request}${logsAll ? '' : '. Set DUPEFILTER_DEBUG to see them all'}`);
    }
    return true;
  }
}
