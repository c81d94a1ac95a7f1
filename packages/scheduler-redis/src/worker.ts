import type { Crawler, Logger } from '@dragline/core';
import type { Connection } from './connection.js';
import type { Frontier } from './frontier.js';
import type { JobQueue } from './job-queue.js';
import type { RequestCodec } from './request-codec.js';
import type { SharedTotals } from './shared-totals.js';

/** What the parts of a worker have in common, once it has joined a crawl. */
export interface Worker {
  readonly crawler: Crawler;
  readonly logger: Logger;
  readonly connection: Connection;
  readonly frontier: Frontier;
  readonly jobs: JobQueue;
  readonly codec: RequestCodec;
  readonly totals: SharedTotals;
  /** Stops the crawl as failed. */
  fail(error: unknown): void;
}
