import { appendFileSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { types } from 'node:util';
import { type Crawler, DraglineError, type Logger, toError } from '@dragline/core';
import { toJsonText } from '@dragline/exporters';
import type { Row } from './commit-rows.js';

const VERSION = 1;
const MAX_LOGGED = 20;

/** The items that did not reach the database: counts them, and keeps each in a file with its reason. */
export class RejectedItems {
  count = 0;
  /** Set if the file could not be written. */
  failure: DraglineError | undefined;
  readonly #crawler: Crawler;
  readonly #logger: Logger;
  readonly #path: string;

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
    this.#logger = crawler.logger.child('dragline.sql');
    this.#path = crawler.settings.get('SQL_REJECTED_FILE');
  }

  /** Logs and keeps a row that was refused because of what it holds. */
  reject(row: Row, reason: string): void {
    if (this.count < MAX_LOGGED) {
      const item = Object.fromEntries(row.fields);
      this.#logger.error(`The table ${row.table.name} cannot take an item: ${reason}.`, { item });
    }
    this.keep([row], reason);
  }

  /** Appends rows to the file. If that fails, the crawl is stopped. */
  keep(rows: readonly Row[], reason: string): void {
    this.count += rows.length;
    this.#crawler.stats.incValue('sql/rejected_count', rows.length);
    const lines = rows.map(({ table, fields }) => {
      const entries = [...fields].map(([name, value]) => [name, types.isDate(value) ? value.toISOString() : value]);
      const record = { version: VERSION, table: table.name, reason: this.#logger.redact(reason) };
      return `${toJsonText({ ...record, item: Object.fromEntries(entries) })}\n`;
    });
    try {
      mkdirSync(dirname(this.#path), { recursive: true });
      appendFileSync(this.#path, lines.join(''));
    } catch (cause) {
      const message = `${this.#path} could not keep the items that were not stored: ${toError(cause).message}`;
      this.failure ??= new DraglineError('SQL_ITEMS_LOST', message, { cause });
      this.#crawler.engine.stop('sql_failed');
    }
  }

  /** Fails the crawl if there were any. */
  report(): void {
    if (this.count === 0) return;
    const [were, are] = this.count === 1 ? ['item was', 'It is'] : ['items were', 'They are'];
    const message = `${this.count.toLocaleString('en')} ${were} not stored. ${are} in ${this.#path}, with the reason.`;
    this.#crawler.fail(this.failure ?? new DraglineError('SQL_ITEMS_REJECTED', message));
  }
}
