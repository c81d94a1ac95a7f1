import { DraglineError, toError } from '@dragline/core';
import type { Kysely } from 'kysely';
import type { ColumnKind, SqlColumnType } from '../schema/column-values.js';
import type { SqlAddress } from './sql-url.js';

/** Tables and columns are known only at run time. */
export type AnyKysely = Kysely<Record<string, Record<string, unknown>>>;

export interface Column {
  readonly name: string;
  /** As the database names it. */
  readonly type: string;
  readonly kind: ColumnKind;
}

/** A connection, and all that differs between kinds of database. */
export interface Database {
  readonly kysely: AnyKysely;
  /** The SQL for each type. */
  readonly typeNames: Readonly<Record<SqlColumnType, string>>;
  /** Returns an empty list if there is no such table. */
  readColumns(table: string): Promise<Column[]>;
  /** A column's value as the driver takes it. Throws a `RowRefusal` if the column would alter it. */
  toParameter(value: unknown, column: Column): unknown;
  /** Whether an insert failed because of what a row holds, so that it would fail again. */
  isRowFault(error: unknown): boolean;
}

/** Loads the driver, and connects. */
export async function openDatabase(
  { dialect, location, label }: SqlAddress,
  timeoutSeconds: number,
): Promise<Database> {
  try {
    if (dialect === 'sqlite') return await (await import('./sqlite.js')).openSqlite(location);
    return await (await import('./postgres.js')).openPostgres(location, timeoutSeconds);
  } catch (cause) {
    if (cause instanceof DraglineError) throw cause;
    throw new DraglineError('SQL_NOT_OPENED', `Cannot open ${label}: ${reasonOf(cause)}.`, { cause });
  }
}

/** What a driver's error says, with no full stop. */
export function reasonOf(error: unknown): string {
  // A host that has several addresses fails with an error for each, and no message.
  const first = error instanceof AggregateError ? error.errors[0] : error;
  return toError(first).message.replace(/\.$/, '');
}

/** The `code` of a driver's error. */
export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code);
}
