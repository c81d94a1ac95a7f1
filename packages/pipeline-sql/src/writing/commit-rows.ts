import { type Database, reasonOf } from '../database/database.js';
import type { Fields } from '../fields.js';
import { RowRefusal } from '../schema/column-values.js';
import type { Cells, Table } from '../schema/table.js';
import { execute, type Insert } from './statements.js';

/** An item on its way to a table. */
export interface Row {
  readonly table: Table;
  readonly fields: Fields;
}

/** The most parameters in one statement. It is SQLite's limit, which is lower than PostgreSQL's. */
const MAX_PARAMETERS = 32_766;

/**
 * Stores rows in one transaction, and returns the reason for each that was left out of it.
 * If the database refuses a row, nothing is stored, and it throws a `RowRefusal`.
 */
export async function commitRows(database: Database, rows: readonly Row[]): Promise<Map<Row, string>> {
  for (const table of new Set(rows.map((row) => row.table))) {
    await table.prepare(rows.filter((row) => row.table === table).map((row) => row.fields));
  }

  const refused = new Map<Row, string>();
  const plan = new InsertPlan();
  for (const row of rows) {
    try {
      plan.add(row.table, row.table.toCells(row.fields), row.fields.get('_change') === 'gone');
    } catch (error) {
      if (!(error instanceof RowRefusal)) throw error;
      refused.set(row, error.message);
    }
  }

  await runInserts(database, plan.inserts);
  return refused;
}

async function runInserts(database: Database, inserts: readonly Insert[]): Promise<void> {
  let running: Insert | undefined;
  try {
    await database.kysely.transaction().execute(async (transaction) => {
      for (const insert of inserts) {
        running = insert;
        await execute(transaction, insert);
      }
    });
  } catch (error) {
    if (!database.isRowFault(error)) throw error;
    const upsertedTable = running && running.key.length > 0 && !running.table.updatesFirst ? running.table : undefined;
    if (upsertedTable === undefined) throw new RowRefusal(reasonOf(error));
    // An upsert can fail on a constraint that only a new row must meet, so try again with an update first.
    // This cannot loop, because each table makes that switch only once.
    upsertedTable.updatesFirst = true;
    await runInserts(database, inserts);
  }
}

/** Groups rows into as few statements as it can, while rows with the same key keep their order. */
class InsertPlan {
  readonly inserts: Insert[] = [];
  /** By table and columns, the statements that can take more rows. */
  readonly #open = new Map<string, Insert>();
  readonly #keysSeen = new Set<string>();

  add(table: Table, cells: Cells, isUpdateOnly: boolean): void {
    const { key } = table;
    if (key.length > 0) {
      const identity = [table.name, ...key.map((name) => cells.get(name))].join('\0');
      // One statement may not set a row twice, and the later item must win. So a repeated key begins new statements.
      if (this.#keysSeen.has(identity)) {
        this.#open.clear();
        this.#keysSeen.clear();
      }
      this.#keysSeen.add(identity);
    }

    const signature = [table.name, isUpdateOnly, ...key, '', ...cells.keys()].join('\0');
    let insert = this.#open.get(signature);
    if (!insert || (insert.rows.length + 1) * cells.size > MAX_PARAMETERS) {
      insert = { table, key, rows: [], isUpdateOnly };
      this.#open.set(signature, insert);
      this.inserts.push(insert);
    }
    insert.rows.push(cells);
  }
}
