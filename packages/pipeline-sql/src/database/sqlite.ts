import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { importOptional, SettingsError } from '@dragline/core';
import { Kysely, type SqliteDatabase, SqliteDialect, type SqliteStatement } from 'kysely';
import type { Database as Connection } from 'libsql';
import { type ColumnKind, RowRefusal } from '../schema/column-values.js';
import { type AnyKysely, type Column, codeOf, type Database } from './database.js';

// SQLite gives a column its behaviour by the words in its type: without TEXT, it would turn JSON into numbers.
const TYPE_NAMES = {
  text: 'TEXT',
  number: 'NUMERIC',
  integer: 'BIGINT',
  boolean: 'BOOLEAN',
  timestamp: 'TIMESTAMP',
  bytes: 'BLOB',
  json: 'JSON TEXT',
};
/** Short, since the driver waits for a lock without yielding. The write is then tried again. */
const BUSY_MS = 100;
const TAKE_READ_LOCK = 'select 1 from sqlite_schema';
const NUMERAL = /^\s*[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(e[+-]?\d+)?\s*$/i;
const EXACT_DIGITS = 15;

export async function openSqlite(path: string): Promise<Database> {
  const { default: Libsql } = await importOptional('libsql', 'Storing items in SQLite', () => import('libsql'));
  mkdirSync(dirname(path), { recursive: true });
  const connection = new Libsql(path);
  try {
    // Reading the schema shows whether the file is a database at all.
    connection.exec(`pragma busy_timeout = 5000; ${TAKE_READ_LOCK}; pragma busy_timeout = ${BUSY_MS}`);
  } catch (error) {
    connection.close();
    throw error;
  }
  const kysely: AnyKysely = new Kysely({ dialect: new SqliteDialect({ database: adapt(connection) }) });

  return {
    kysely,
    typeNames: TYPE_NAMES,
    readColumns: async (table) => readColumns(connection, table),
    toParameter,
    isRowFault: (error) => /^SQLITE_(CONSTRAINT|MISMATCH|TOOBIG)/.test(codeOf(error)),
  };
}

function readColumns(connection: Connection, table: string): Column[] {
  if (table.includes('.')) throw new SettingsError(`The table ${table} names a schema, which only PostgreSQL has.`);
  try {
    connection.exec(`begin; ${TAKE_READ_LOCK}`);
    const columns = connection.prepare('select name, type from pragma_table_info(?)').all([table]) as Column[];
    return columns.map(({ name, type }) => ({ name, type, kind: kindOf(type) }));
  } finally {
    if (connection.inTransaction) connection.exec('rollback');
  }
}

/**
 * Adapts libsql to Kysely, and prepares as few statements as it can.
 *
 * libsql finalizes a prepared statement only when it is garbage collected. Until then it uses memory that the collector
 * cannot see, and if it failed on a lock, it keeps the connection from committing. So every lock is taken through
 * `exec`, which leaves nothing behind, and the last insert and the last update are reused, as full batches share them.
 */
function adapt(connection: Connection): SqliteDatabase {
  const lastByVerb = new Map<string, { text: string; statement: SqliteStatement }>();
  return {
    close: () => connection.close(),
    get inTransaction() {
      return connection.inTransaction;
    },
    prepare(text) {
      const verb = /^(insert|update)/.exec(text)?.[0];
      if (verb) {
        let last = lastByVerb.get(verb);
        if (text !== last?.text) last = { text, statement: connection.prepare(text) };
        lastByVerb.set(verb, last);
        return last.statement;
      }
      const run = () => {
        connection.exec(text === 'begin' ? 'begin immediate' : text);
        return { changes: 0, lastInsertRowid: 0 };
      };
      return { reader: false, run, all: () => [], iterate: () => [].values() };
    },
  };
}

function kindOf(type: string): ColumnKind {
  if (/json/i.test(type)) return 'json';
  if (/char|clob|text/i.test(type)) return 'text';
  return /blob|^$/i.test(type) ? 'other' : 'number';
}

function toParameter(value: unknown, { kind }: Column): unknown {
  // The driver takes no boolean, and binds any number as a float.
  if (typeof value === 'boolean' || Number.isSafeInteger(value)) return BigInt(value as boolean | number);
  if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value) return value;
  if (typeof value !== 'string' && typeof value !== 'bigint') return value;

  const text = String(value);
  if (kind === 'number' && wouldBeRounded(text)) throw new RowRefusal(`as a number, ${text} would be rounded`);
  return text;
}

/** A column of numbers turns any numeral into a 64-bit integer or float. Other text it keeps as it is. */
function wouldBeRounded(text: string): boolean {
  const [numeral, whole, fraction, exponent] = NUMERAL.exec(text) ?? [];
  if (numeral === undefined) return false;
  if (fraction === undefined && exponent === undefined) return BigInt.asIntN(64, BigInt(text)) !== BigInt(text);
  const significantDigits = `${whole}${fraction ?? ''}`.replace(/^0+/, '');
  return !Number.isFinite(Number(text)) || significantDigits.length > EXACT_DIGITS;
}
