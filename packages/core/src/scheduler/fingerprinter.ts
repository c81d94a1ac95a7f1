import { createHash, hash } from 'node:crypto';
import type { Crawler } from '../crawler.js';
import type { Request } from '../messages/request.js';
import { canonicalizeHref, withoutFragment } from '../urls/canonical-url.js';

/** Decides which requests are the same, for the duplicate filter and the cache. */
export interface RequestFingerprinter {
  /** A string that is equal for requests that are the same. */
  fingerprint(request: Request): string;
}

/** Returns what else sets a request apart, or `undefined` to leave its fingerprint as it is. */
export type FingerprintPart = (request: Request) => string | undefined;

const RECENT_URLS = 4096;

/** The SHA-1, in hex, of a request's method, canonical URL and body. Stored jobs and caches depend on this form. */
export class DefaultRequestFingerprinter implements RequestFingerprinter {
  /** The fingerprints of recent GET requests, by URL. A site's pages repeat the same links, so most are found here. */
  readonly #recent = new Map<string, string>();
  /** Sorted by name, so that the order in the settings does not change a fingerprint. */
  readonly #parts: [string, FingerprintPart][];

  constructor(parts: Readonly<Record<string, FingerprintPart | null>> = {}) {
    this.#parts = Object.entries(parts).filter((entry): entry is [string, FingerprintPart] => entry[1] !== null);
    this.#parts.sort(([a], [b]) => (a < b ? -1 : 1));
  }

  static fromCrawler({ settings }: Crawler): DefaultRequestFingerprinter {
    return new this(settings.get('REQUEST_FINGERPRINT_PARTS'));
  }

  fingerprint(request: Request): string {
    let fingerprint = this.#baseFingerprint(request);
    for (const [name, read] of this.#parts) {
      const part = read(request);
      if (part !== undefined) fingerprint = hash('sha1', `${fingerprint} ${name}\n${part}`);
    }
    return fingerprint;
  }

  #baseFingerprint({ method, url, body }: Request): string {
    const href = withoutFragment(url);
    if (method !== 'GET' || body.length > 0) {
      return createHash('sha1')
        .update(`${method} ${canonicalizeHref(href)}\n`)
        .update(body)
        .digest('hex');
    }

    let fingerprint = this.#recent.get(href);
    if (fingerprint === undefined) {
      fingerprint = hash('sha1', `GET ${canonicalizeHref(href)}\n`);
      if (this.#recent.size === RECENT_URLS) this.#recent.clear();
      this.#recent.set(href, fingerprint);
    }
    return fingerprint;
  }
}
