import { importOptional } from '@dragline/core';
import { Kysely, PostgresDialect, sql } from 'kysely';
import type { ColumnKind } from '../schema/column-values.js';
import { type AnyKysely, type Column, codeOf, type Database } from './database.js';

const TYPE_NAMES = {
  text: 'text',
  number: 'numeric',
  integer: 'bigint',
  boolean: 'boolean',
  timestamp: 'timestamptz',
  bytes: 'bytea',
  json: 'jsonb',
};
/** By `pg_type.typcategory`. */
const KINDS: Readonly<Record<string, ColumnKind>> = { S: 'text', N: 'number', A: 'array' };
/**
 * The SQLSTATE codes that blame a row: one key twice in a statement (21), bad data (22), a constraint (23), a value
 * for a generated column (428C9), a row that is too large (54), and an exception that a trigger raised (P0001).
 */
const ROW_FAULTS = /^(21|22|23|428C9|54|P0001)/;

export async function openPostgres(url: string, timeoutSeconds: number): Promise<Database> {
  const { default: pg } = await importOptional('pg', 'Storing items in PostgreSQL', () => import('pg'));
  const pool = new pg.Pool({
    connectionString: url,
    fallback_application_name: 'dragline',
    max: 1,
    keepAlive: true,
    connectionTimeoutMillis: timeoutSeconds * 1000,
    query_timeout: timeoutSeconds * 1000,
  });
  // With no listener, a lost connection would crash the process. Its query fails anyway, and the next one reconnects.
  const ignore = () => {};
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  const kysely: AnyKysely = new Kysely({ dialect: new PostgresDialect({ pool }) });
  await sql`select 1`.execute(kysely).catch(async (error) => {
    await kysely.destroy();
    throw error;
  });

  return {
    kysely,
    typeNames: TYPE_NAMES,
    async readColumns(table) {
      const quoted = sql.table(table).compile(kysely).sql;
      const { rows } = await sql<Omit<Column, 'kind'> & { category: string }>`
        select attname as name, format_type(atttypid, atttypmod) as type, typcategory as category
        from pg_attribute join pg_type on pg_type.oid = atttypid
        where attrelid = to_regclass(${quoted}) and attnum > 0 and not attisdropped
        order by attnum`.execute(kysely);
      return rows.map(({ name, type, category }) => ({ name, type, kind: kindOf(type, category) }));
    },
    toParameter: (value) => value,
    isRowFault: (error) => ROW_FAULTS.test(codeOf(error)),
  };
}

function kindOf(type: string, category: string): ColumnKind {
  if (type === 'json' || type === 'jsonb') return 'json';
  return type === 'bytea' ? 'bytes' : (KINDS[category] ?? 'other');
}
