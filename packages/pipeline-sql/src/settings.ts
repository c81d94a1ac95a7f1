import { setting, type ValuesOf } from '@dragline/core';
import { parseSqlUrl } from './database/sql-url.js';
import { MAX_NAME_BYTES } from './schema/column-names.js';
import { COLUMN_TYPES, type SqlColumnType } from './schema/column-values.js';

/** Where and how items are stored. An item's class may give these as its static `sql`, in place of the settings. */
export interface SqlTableOptions {
  /** A name, or in PostgreSQL `schema.name`. */
  readonly table?: string;
  /** The fields that identify a row. An item whose key is already there updates that row. */
  readonly key?: readonly string[];
  /** Whether the table may be created and given columns and a unique index. */
  readonly addColumns?: boolean;
  /** By field, the type that its column is made with. */
  readonly columnTypes?: Readonly<Record<string, SqlColumnType>>;
}

const url = setting.custom('', (value) => {
  parseSqlUrl(value);
  return value as string;
});

const table = setting.custom('items', (value) => {
  const isName = (part: string) => /^[\p{L}\p{N}_-]+$/u.test(part) && Buffer.byteLength(part) <= MAX_NAME_BYTES;
  if (typeof value === 'string' && value.split('.').length <= 2 && value.split('.').every(isName)) return value;
  throw new Error(`must be a name of up to ${MAX_NAME_BYTES} letters, digits, _ and -, not ${JSON.stringify(value)}`);
});

export const sqlSettings = {
  /**
   * The database in which items are stored: `sqlite:PATH` or `postgres://...`. Setting it turns the SQL pipeline on.
   */
  SQL_URL: setting.realCrawlOnly(setting.optional({ ...url, secret: true })),
  /** The table for items whose class does not name one. */
  SQL_TABLE: table,
  /** The fields that identify a row of `SQL_TABLE`. An item whose key is already in the table updates that row. */
  SQL_KEY: setting.list([], setting.string()),
  /** Whether missing tables and columns are created. If it is off, fields that have no column are left out. */
  SQL_ADD_COLUMNS: setting.boolean(true),
  /** The types of new columns, by field. Other columns get a type inferred from their first values. */
  SQL_COLUMN_TYPES: setting.record({}, setting.oneOf<SqlColumnType>('text', COLUMN_TYPES)),
  /** The maximum number of rows in one transaction. No row waits more than a second for its batch to fill. */
  SQL_BATCH_SIZE: setting.integer(500, { min: 1 }),
  /** How many seconds to keep retrying a database that fails or does not answer, before the crawl stops. */
  SQL_TIMEOUT: setting.number(60, { min: 0.1, max: 2_000_000 }),
  /** The JSON Lines file that keeps the items that could not be stored. */
  SQL_REJECTED_FILE: setting.projectPath('.dragline/sql-rejected.jsonl'),
};

export const tableOptions = setting.shape({
  table,
  key: sqlSettings.SQL_KEY,
  addColumns: sqlSettings.SQL_ADD_COLUMNS,
  columnTypes: sqlSettings.SQL_COLUMN_TYPES,
});

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof sqlSettings> {}
}
