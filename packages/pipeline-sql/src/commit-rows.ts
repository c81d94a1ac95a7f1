import { RowRefusal } from './column-values.js';
import { type Database, reasonOf } from './database.js';
import type { Fields } from './fields.js';
import { execute, type Insert } from './statements.js';
import type { Cells, Table } from './table.js';

/** An item on its way to a table. */
export interface Row {
  readonly table: Table;
  readonly fields: Fields;
}

/** SQLite's limit, which is the lower. */
const MAX_PARAMETERS = 32_766;

/**
 * Stores rows in one transaction, and gives the reason for each that was left out of it.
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
      for (running of inserts) await execute(transaction, running);
    });
  } catch (error) {
    if (!database.isRowFault(error)) throw error;
    if (!running || running.key.length === 0 || running.table.updatesFirst) throw new RowRefusal(reasonOf(error));
    // The fault may be one that only a new row would have. This cannot loop, as each table changes over once.
    running.table.updatesFirst = true;
    await runInserts(database, inserts);
  }
}

/** Gathers rows into few statements, and keeps those with one key in their order. */
class InsertPlan {
  readonly inserts: Insert[] = [];
  /** By table and columns, the statements that can take more rows. */
  readonly #open = new Map<string, Insert>();
  readonly #keysSeen = new Set<string>();

  add(table: Table, cells: Cells, isUpdateOnly: boolean): void {
    const { key } = table;
    if (key.length > 0) {
      const identity = [table.name, ...key.map((name) => cells.get(name))].join('\0');
      // One statement may not set a row twice, and the later item must win.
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
