import { DraglineError } from '@dragline/core';
import { sql } from 'kysely';
import { type Column, type Database, reasonOf } from '../database/database.js';
import type { Fields } from '../fields.js';
import type { SqlTableOptions } from '../settings.js';
import { columnName, foldCase } from './column-names.js';
import { holdsNul, RowRefusal, type SqlColumnType, toColumnValue, typeOf } from './column-values.js';

/** Field names may be scraped text, and so of any number. This is well within what both databases allow. */
const MAX_COLUMNS = 1000;
/** The error for a key with no unique index. Both databases quote this clause in it, whatever their language. */
const NO_UNIQUE_INDEX = /ON CONFLICT/;

/** By name, the parameter for each column that a row sets. */
export type Cells = Map<string, unknown>;

/** By its folded name, a column that is yet to be made. */
type NewColumns = Map<string, { name: string; type: SqlColumnType }>;

/** One table: keeps its columns in step with the items, and fits the items to its columns. */
export class Table {
  readonly name: string;
  /** Set once an upsert has been refused. Existing rows are then updated by a statement of their own. */
  updatesFirst = false;
  readonly #database: Database;
  readonly #options: Required<SqlTableOptions>;
  readonly #warn: (message: string) => void;
  /** By exact and by folded name. */
  #columns = new Map<string, Column>();
  #columnCount = 0;
  #isLoaded = false;
  #isKeyChecked = false;

  constructor(database: Database, options: Required<SqlTableOptions>, warn: (message: string) => void) {
    this.name = options.table;
    this.#database = database;
    this.#options = options;
    this.#warn = warn;
  }

  /** The columns of the key, once {@link prepare} has made them. */
  get key(): string[] {
    return this.#options.key.map((field) => this.#find(field)?.name ?? columnName(field));
  }

  /** Makes {@link prepare} read the table's schema again. A failure may mean that someone else has changed it. */
  invalidate(): void {
    this.#isLoaded = false;
    this.#isKeyChecked = false;
  }

  /** Makes the table, columns and unique index that these rows need. */
  async prepare(rows: readonly Fields[]): Promise<void> {
    const { addColumns, key } = this.#options;
    // Another process may have made the missing columns since we last looked.
    if (!this.#isLoaded || (addColumns && this.#missingColumns(rows).size > 0)) await this.#load();
    if (addColumns) await this.#add(this.#missingColumns(rows));
    else if (rows.length > 0) this.#checkExists();

    const hasKeyColumns = key.length > 0 && key.every((field) => this.#find(field));
    if (this.#isKeyChecked || !hasKeyColumns) return;
    await this.#makeKeyUnique();
    this.#isKeyChecked = true;
  }

  /** Converts an item's fields to this table's columns. Throws a `RowRefusal` if the row cannot be stored. */
  toCells(fields: Fields): Cells {
    const lacking = this.#missingKeyField(fields);
    if (lacking !== undefined) throw new RowRefusal(`it has no value for the key ${JSON.stringify(lacking)}`);

    const cells: Cells = new Map();
    for (const [field, value] of fields) {
      const column = this.#find(field);
      if (column === undefined) {
        if (value !== null) this.#leaveOut(field);
        continue;
      }
      if (cells.has(column.name)) {
        throw new RowRefusal(`two of its fields share the column ${JSON.stringify(column.name)}`);
      }
      if (holdsNul(value)) this.#warn(`The field ${JSON.stringify(field)} holds a NUL, which is stored as U+FFFD.`);
      try {
        cells.set(column.name, this.#database.toParameter(toColumnValue(value, column.kind), column));
      } catch (cause) {
        throw new RowRefusal(`the column ${JSON.stringify(column.name)} is ${column.type}, and ${reasonOf(cause)}`);
      }
    }
    if (cells.size === 0) throw new RowRefusal('it has no value to store');
    return cells;
  }

  #leaveOut(field: string): void {
    const shown = JSON.stringify(field);
    if (this.#options.addColumns) throw new RowRefusal(`${shown} would be a column past the limit of ${MAX_COLUMNS}`);
    this.#warn(`The field ${shown} is left out: the table ${this.name} has no such column.`);
  }

  #find(field: string): Column | undefined {
    return this.#columns.get(field) ?? this.#columns.get(foldCase(columnName(field)));
  }

  #missingKeyField(fields: Fields): string | undefined {
    return this.#options.key.find((field) => (fields.get(field) ?? null) === null);
  }

  async #load(): Promise<void> {
    const columns = await this.#database.readColumns(this.name);
    const folded = columns.map((column) => [foldCase(column.name), column] as const);
    this.#columns = new Map([...folded, ...columns.map((column) => [column.name, column] as const)]);
    this.#columnCount = columns.length;
    this.#isLoaded = true;
  }

  #checkExists(): void {
    const absent = this.#options.key.find((field) => !this.#find(field));
    if (this.#columnCount > 0 && absent === undefined) return;
    const what = this.#columnCount > 0 ? `column ${JSON.stringify(absent)} in the table` : 'table';
    throw new DraglineError('SQL_SCHEMA_UNFIT', `There is no ${what} ${this.name}, and adding columns is turned off.`);
  }

  /**
   * The columns that these rows need and the table lacks. A column is made only for a value that is not null, since
   * that decides its type. Values of several types make it text. A row that will be refused adds no column.
   */
  #missingColumns(rows: readonly Fields[]): NewColumns {
    const { columnTypes } = this.#options;
    const missing: NewColumns = new Map();
    for (const fields of rows) {
      const wanted: NewColumns = new Map();
      for (const [field, value] of fields) {
        if (value === null || this.#find(field)) continue;
        const name = columnName(field);
        wanted.set(foldCase(name), {
          name,
          type: Object.hasOwn(columnTypes, field) ? columnTypes[field] : typeOf(value),
        });
      }
      if (wanted.size === 0 || this.#missingKeyField(fields) !== undefined) continue;
      const added = [...wanted.keys()].filter((name) => !missing.has(name));
      if (this.#columnCount + missing.size + added.length > MAX_COLUMNS) continue;
      for (const [folded, column] of wanted) {
        const known = missing.get(folded) ?? column;
        missing.set(folded, known.type === column.type ? known : { name: known.name, type: 'text' });
      }
    }
    return missing;
  }

  async #add(missing: NewColumns): Promise<void> {
    if (missing.size === 0) return;
    const { kysely, typeNames } = this.#database;
    const table = sql.table(this.name);
    const columns = [...missing.values()].map(({ name, type }) => sql`${sql.id(name)} ${sql.raw(typeNames[type])}`);
    const key = this.#options.key.map((field) => missing.get(foldCase(columnName(field)))?.name ?? field);
    const constraints = key.length > 0 ? [sql`primary key (${idList(key)})`] : [];
    const statements =
      this.#columnCount === 0
        ? [sql`create table ${table} (${sql.join([...columns, ...constraints])})`]
        : columns.map((column) => sql`alter table ${table} add column ${column}`);
    await kysely.transaction().execute(async (transaction) => {
      for (const statement of statements) await statement.execute(transaction);
    });
    await this.#load();
  }

  async #makeKeyUnique(): Promise<void> {
    const { kysely, isRowFault } = this.#database;
    const table = sql.table(this.name);
    const key = idList(this.key);
    try {
      // Either database refuses to plan this unless some index, of whatever name, makes the key unique.
      await sql`explain insert into ${table} (${key}) select ${key} from ${table} where false
        on conflict (${key}) do nothing`.execute(kysely);
      return;
    } catch (error) {
      if (!NO_UNIQUE_INDEX.test(reasonOf(error))) throw error;
    }

    const fault = `The key (${this.key.join(', ')}) is not unique in the table ${this.name}`;
    if (!this.#options.addColumns) throw new DraglineError('SQL_SCHEMA_UNFIT', `${fault}. Give it a unique index.`);
    const index = columnName(`${this.name.split('.').at(-1)}_${this.key.join('_')}_key`);
    await sql`create unique index ${sql.id(index)} on ${table} (${key})`.execute(kysely).catch((cause) => {
      if (!isRowFault(cause)) throw cause;
      throw new DraglineError('SQL_SCHEMA_UNFIT', `${fault}: some rows share one. Remove them, or use another table.`);
    });
  }
}

const idList = (names: readonly string[]) => sql.join(names.map((name) => sql.id(name)));
