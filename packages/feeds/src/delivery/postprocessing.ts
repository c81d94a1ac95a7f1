import type { Duplex } from 'node:stream';
import { createGunzip, createGzip } from 'node:zlib';
import type { FeedOptions } from '../planning/feed-options.js';

/** A step between a feed's exporter and its storage. It is built with the feed's options. */
export interface PostProcessor {
  /** A new stream for one file. */
  process(): Duplex;
  /** A stream that undoes {@link process}. Without it, a feed cannot add to an old file. */
  restore?(): Duplex;
}

/** Compresses a feed. In `postprocessing` it may be named as `'gzip'`. */
export class GzipPlugin implements PostProcessor {
  readonly #level: number | undefined;

  constructor(options: FeedOptions = {}) {
    this.#level = options.gzip_compresslevel;
  }

  process(): Duplex {
    return createGzip({ level: this.#level });
  }

  restore(): Duplex {
    return createGunzip();
  }
}
