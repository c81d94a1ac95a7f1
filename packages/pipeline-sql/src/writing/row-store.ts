import { setTimeout as sleep } from 'node:timers/promises';
import { type Crawler, DraglineError, type Logger } from '@dragline/core';
import { type Database, reasonOf } from '../database/database.js';
import { RowRefusal } from '../schema/column-values.js';
import { Table } from '../schema/table.js';
import type { SqlTableOptions } from '../settings.js';
import { commitRows, type Row } from './commit-rows.js';
import type { RejectedItems } from './rejected-items.js';

const MAX_WARNINGS = 100;
const FIRST_BACKOFF_MS = 50;
const MAX_BACKOFF_MS = 2000;

/** Stores rows with retries. Each ends up in the database, among the rejected items, or left for a job's next run. */
export class RowStore {
  /** Set once the database has failed for good. No more rows are sent to it. */
  failure: DraglineError | undefined;
  readonly #crawler: Crawler;
  readonly #database: Database;
  readonly #label: string;
  readonly #rejected: RejectedItems;
  readonly #logger: Logger;
  readonly #warnings = new Set<string>();

  constructor(crawler: Crawler, database: Database, label: string, rejected: RejectedItems) {
    this.#crawler = crawler;
    this.#database = database;
    this.#label = label;
    this.#rejected = rejected;
    this.#logger = crawler.logger.child('dragline.sql');
  }

  table(options: Required<SqlTableOptions>): Table {
    return new Table(this.#database, options, (message) => {
      if (this.#warnings.has(message) || this.#warnings.size >= MAX_WARNINGS) return;
      this.#warnings.add(message);
      this.#logger.warning(message);
    });
  }

  /** Never rejects. Await each call before the next. */
  async store(rows: readonly Row[]): Promise<void> {
    if (this.failure) return this.#keepAfterFailure(rows, this.failure);
    try {
      const refused = await this.#commitWithRetries(rows);
      this.#crawler.stats.incValue('sql/stored_count', rows.length - refused.size);
      for (const [row, reason] of refused) this.#rejected.reject(row, reason);
    } catch (error) {
      if (!(error instanceof RowRefusal)) return this.#keepAfterFailure(rows, this.#giveUp(error));
      if (rows.length === 1) return this.#rejected.reject(rows[0], error.message);
      // The database does not say which row it refused, so that one is found by bisection.
      const middle = Math.floor(rows.length / 2);
      await this.store(rows.slice(0, middle));
      await this.store(rows.slice(middle));
    }
  }

  close(): Promise<void> {
    return this.#database.kysely.destroy();
  }

  async #commitWithRetries(rows: readonly Row[]): Promise<Map<Row, string>> {
    const { settings, stats } = this.#crawler;
    const seconds = settings.get('SQL_TIMEOUT');
    const deadline = performance.now() + seconds * 1000;
    for (let tries = 0; ; tries++) {
      try {
        return await commitRows(this.#database, rows);
      } catch (error) {
        const isFinal = error instanceof RowRefusal || error instanceof DraglineError;
        if (isFinal || (tries > 0 && performance.now() > deadline)) throw error;
        // The first retry is not logged. Mostly an idle connection was cut, or another process added the same column.
        if (tries === 1) this.#logger.warning(`Trying ${this.#label} again for ${seconds} s: ${reasonOf(error)}.`);
        stats.incValue('sql/retry_count');
        for (const { table } of rows) table.invalidate();
        const backoffMs = Math.min(FIRST_BACKOFF_MS * 2 ** tries, MAX_BACKOFF_MS);
        const remainingMs = Math.max(deadline - performance.now(), 0);
        await sleep(Math.min(backoffMs, remainingMs));
      }
    }
  }

  #giveUp(cause: unknown): DraglineError {
    this.failure = new DraglineError('SQL_FAILED', `Cannot store items in ${this.#label}: ${reasonOf(cause)}.`);
    this.#crawler.fail(this.failure);
    this.#crawler.engine.stop('sql_failed');
    return this.failure;
  }

  #keepAfterFailure(rows: readonly Row[], failure: DraglineError): void {
    // A job does not count their requests as done, and scrapes them again when it is resumed.
    if (this.#crawler.checkpoints.folder === undefined) this.#rejected.keep(rows, failure.message);
  }
}
