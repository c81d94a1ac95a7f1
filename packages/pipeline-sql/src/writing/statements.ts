import { type RawBuilder, sql } from 'kysely';
import type { AnyKysely } from '../database/database.js';
import { RowRefusal } from '../schema/column-values.js';
import type { Cells, Table } from '../schema/table.js';

/** Rows that set the same columns, and so can share a statement. */
export interface Insert {
  readonly table: Table;
  readonly key: readonly string[];
  readonly rows: Cells[];
  /** Whether they are for items that are gone, which update existing rows and never insert. */
  readonly isUpdateOnly: boolean;
}

/** Stores rows. Columns that an item lacks are not named, so they keep their default, or in an update their value. */
export async function execute(kysely: AnyKysely, insert: Insert): Promise<void> {
  const { table, key, rows } = insert;
  if (key.length > 0 && (table.updatesFirst || insert.isUpdateOnly)) return updateThenInsert(kysely, insert);
  const values = rows.map((cells) => Object.fromEntries(cells));
  await upsert(kysely.insertInto(table.name).values(values), insert).execute();
}

/**
 * Updates the rows that exist, and then inserts the rest.
 *
 * Both databases check NOT NULL, CHECK and the triggers of an insert before they look for the row's key. So an upsert
 * refuses an item that has only some fields of an existing row, whereas an update accepts it.
 */
async function updateThenInsert(kysely: AnyKysely, insert: Insert): Promise<void> {
  const { table, key, rows } = insert;
  const names = [...rows[0].keys()];
  const target = sql.table(table.name);
  const given = (name: string) => sql.id('item', `column${names.indexOf(name) + 1}`);
  // A first row of nulls gives PostgreSQL the type of each parameter. A cast would too, but may cut text short.
  const typedNulls = sql.join(names.map((name) => sql`(select ${sql.id(name)} from ${target} where false)`));
  const items = sql`(values (${typedNulls}), ${tuples(rows)}) as item`;
  const hasKey = sql.join(
    key.map((name) => sql`${sql.id('stored', name)} = ${given(name)}`),
    sql` and `,
  );

  const changes = names.filter((name) => !key.includes(name)).map((name) => sql`${sql.id(name)} = ${given(name)}`);
  let stored = 0;
  if (changes.length > 0) {
    const update = sql`update ${target} as stored set ${sql.join(changes)} from ${items} where ${hasKey}`;
    stored = Number((await update.execute(kysely)).numAffectedRows);
    if (stored === rows.length) return;
  }
  if (insert.isUpdateOnly) return;

  const newItems = sql`select * from ${items}
    where ${given(key[0])} is not null and not exists (select 1 from ${target} as stored where ${hasKey})`;
  // It is still an upsert, because another process may insert the same key in between.
  const insertNew = kysely.insertInto(table.name).columns(names).expression(newItems);
  const result = await upsert(insertNew, insert).executeTakeFirst();
  stored += Number(result.numInsertedOrUpdatedRows);
  // Keys that differ here may be equal to the database, and then an update uses either row. Refusing the batch makes
  // the caller split it, after which the later row wins.
  const hasLostRow = changes.length > 0 && rows.length > 1 && stored < rows.length;
  if (hasLostRow) throw new RowRefusal('two rows share a key');
}

function tuples(rows: readonly Cells[]): RawBuilder<unknown> {
  return sql.join(rows.map((cells) => sql`(${sql.join([...cells.values()].map((value) => sql.val(value)))})`));
}

function upsert(statement: ReturnType<AnyKysely['insertInto']>, { key, rows }: Insert): typeof statement {
  if (key.length === 0) return statement;
  const others = [...rows[0].keys()].filter((name) => !key.includes(name));
  const updates = Object.fromEntries(others.map((name) => [name, sql.id('excluded', name)]));
  return statement.onConflict((conflict) =>
    others.length > 0 ? conflict.columns(key).doUpdateSet(updates) : conflict.columns(key).doNothing(),
  );
}
