import { existsSync } from 'node:fs';
import { DraglineError, defineItem, type Field, field, type ItemClass, SettingsError, toError } from '@dragline/core';
import { openDatabase } from './database/database.js';
import { parseSqlUrl, type SqlAddress } from './database/sql-url.js';
import { type SqlTableOptions, sqlSettings } from './settings.js';

/**
 * Makes a class of items whose fields are the columns of an existing table, and which the SQL pipeline stores in that
 * table without ever altering it. The type argument says what the fields hold.
 */
export async function tableItem<Row extends object = Record<string, unknown>>(
  url: string,
  table: string,
  options: Omit<SqlTableOptions, 'table'> = {},
): Promise<ItemClass<{ [K in keyof Row & string]-?: Field<Row[K]> }> & { readonly sql: SqlTableOptions }> {
  const address = check('URL', () => parseSqlUrl(url));
  check('table', () => sqlSettings.SQL_TABLE.parse(table));
  const names = await columnNames(address, table);
  if (names.length === 0) {
    throw new DraglineError('SQL_SCHEMA_UNFIT', `There is no table ${table} in ${address.label}.`);
  }

  const fields = Object.fromEntries(names.map((name) => [name, field()]));
  const type = defineItem(fields as { [K in keyof Row & string]-?: Field<Row[K]> }, { name: table });
  return Object.assign(type, { sql: { addColumns: false, ...options, table } });
}

async function columnNames(address: SqlAddress, table: string): Promise<string[]> {
  // Opening a missing SQLite file would create it.
  if (address.dialect === 'sqlite' && !existsSync(address.location)) return [];
  const database = await openDatabase(address, sqlSettings.SQL_TIMEOUT.default);
  try {
    return (await database.readColumns(table)).map(({ name }) => name);
  } finally {
    await database.kysely.destroy();
  }
}

function check<T>(argument: string, parse: () => T): T {
  try {
    return parse();
  } catch (cause) {
    throw new SettingsError(`The ${argument} given to tableItem ${toError(cause).message}.`);
  }
}
