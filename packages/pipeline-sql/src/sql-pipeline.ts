import { type Crawler, DraglineError, type ItemPipeline, NotConfigured, SettingsError, toError } from '@dragline/core';
import { openDatabase, reasonOf } from './database/database.js';
import { parseSqlUrl, type SqlAddress } from './database/sql-url.js';
import { FieldReader, sizeOf } from './fields.js';
import type { Table } from './schema/table.js';
import { type SqlTableOptions, tableOptions } from './settings.js';
import { Batcher } from './writing/batcher.js';
import type { Row } from './writing/commit-rows.js';
import { RejectedItems } from './writing/rejected-items.js';
import type { RowStore } from './writing/row-store.js';

/** Stores each item as a row of the database that `SQL_URL` names, and passes it on unchanged. */
export class SqlPipeline implements ItemPipeline {
  readonly #crawler: Crawler;
  readonly #address: SqlAddress;
  readonly #reader = new FieldReader();
  readonly #rejected: RejectedItems;
  readonly #batcher: Batcher<Row>;
  /** By the static `sql` of an item's class, which most lack. */
  readonly #tables = new Map<unknown, Table>();
  #store!: RowStore;
  #unreadable = 0;

  constructor(crawler: Crawler) {
    const { settings, logger } = crawler;
    if (!settings.get('SQL_URL')) throw new NotConfigured();
    this.#crawler = crawler;
    this.#address = parseSqlUrl(settings.get('SQL_URL'));
    for (const secret of this.#address.secrets) logger.hide(secret);
    this.#rejected = new RejectedItems(crawler);
    this.#batcher = new Batcher(settings.get('SQL_BATCH_SIZE'), (rows) => this.#store.store(rows));
  }

  static fromCrawler(crawler: Crawler): SqlPipeline {
    return new this(crawler);
  }

  async openSpider(): Promise<void> {
    const { settings, checkpoints } = this.#crawler;
    const { label } = this.#address;
    // It is loaded here because it imports Kysely, which a crawl with no database does not need.
    const { RowStore } = await import('./writing/row-store.js');
    const database = await openDatabase(this.#address, settings.get('SQL_TIMEOUT'));
    this.#store = new RowStore(this.#crawler, database, label, this.#rejected);
    try {
      await this.#tableFor(undefined).prepare([]);
      const save = () => ({ rejected: this.#rejected.count });
      this.#rejected.count = checkpoints.register('sql', { flush: () => this.#flush(), save })?.rejected ?? 0;
    } catch (cause) {
      await this.#store.close();
      if (cause instanceof DraglineError) throw cause;
      throw new DraglineError('SQL_NOT_OPENED', `Cannot store items in ${label}: ${reasonOf(cause)}.`, { cause });
    }
  }

  processItem(item: object): object | Promise<object> {
    let row: Row;
    try {
      const declared: unknown = Object.getPrototypeOf(item)?.constructor?.sql;
      row = { table: this.#tableFor(declared), fields: this.#reader.read(item) };
    } catch (error) {
      this.#unreadable++;
      throw error;
    }
    let bytes = 0;
    for (const value of row.fields.values()) bytes += sizeOf(value);
    return this.#batcher.add(row, bytes)?.then(() => item) ?? item;
  }

  async closeSpider(): Promise<void> {
    const { stats, logger } = this.#crawler;
    await this.#batcher.flush();
    await this.#store.close();
    const count = Number(stats.getValue('sql/stored_count') ?? 0);
    const stored = `${count.toLocaleString('en')} ${count === 1 ? 'item' : 'items'}`;
    logger.child('dragline.sql').info(`Stored ${stored} in ${this.#address.label}`);
    this.#rejected.report();
    if (this.#unreadable === 0) return;
    const message = `${this.#unreadable} of the items could not be made into rows. The log has each, with the reason.`;
    this.#crawler.fail(new DraglineError('SQL_ITEMS_LOST', message));
  }

  /** A job or a shared crawl records a request as done only after this has resolved. If it rejects, none is. */
  async #flush(): Promise<void> {
    await this.#batcher.flush();
    const failure = this.#store.failure ?? this.#rejected.failure;
    if (failure) throw failure;
  }

  #tableFor(declared: unknown): Table {
    let table = this.#tables.get(declared);
    if (!table) {
      table = this.#store.table(this.#optionsOf(declared));
      this.#tables.set(declared, table);
    }
    return table;
  }

  #optionsOf(declared: unknown): Required<SqlTableOptions> {
    const { settings } = this.#crawler;
    let own: SqlTableOptions;
    try {
      own = tableOptions.parse(declared ?? {});
    } catch (cause) {
      throw new SettingsError(`The static sql of the item's class ${toError(cause).message}.`);
    }
    const table = own.table ?? settings.get('SQL_TABLE');
    return {
      table,
      key: own.key ?? (table === settings.get('SQL_TABLE') ? settings.get('SQL_KEY') : []),
      addColumns: own.addColumns ?? settings.get('SQL_ADD_COLUMNS'),
      columnTypes: { ...settings.get('SQL_COLUMN_TYPES'), ...own.columnTypes },
    };
  }
}
