import type { Crawler, Logger } from '@dragline/core';
import type { Connection } from '../connection/connection.js';
import type { Frontier } from '../frontier/frontier.js';
import type { RequestCodec } from '../frontier/request-codec.js';
import type { BullQueue } from '../queue/bull-queue.js';
import type { SharedTotals } from '../totals/shared-totals.js';

/** What the parts of a worker have in common, once it has joined a crawl. */
export interface WorkerContext {
  readonly crawler: Crawler;
  readonly logger: Logger;
  readonly connection: Connection;
  readonly frontier: Frontier;
  readonly queue: BullQueue;
  readonly codec: RequestCodec;
  readonly totals: SharedTotals;
  /** Stops the crawl as failed. */
  fail(error: unknown): void;
}
