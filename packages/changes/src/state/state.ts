import { chmod, mkdir, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { DraglineError, SettingsError, toError } from '@dragline/core';
import { lockFolder, openIfWhole } from '@dragline/lmdb-files';
import type { RootDatabase } from 'lmdb';
import { FORMAT, type Header, type ItemRecord, type SentRecord, type Sighting, TABLES } from './format.js';
import { Table } from './table.js';

/** The database in `CHANGES_DIR`, which is locked while this is open. */
export class State {
  readonly folder: string;
  readonly items: Table<ItemRecord>;
  readonly seen: Table<Sighting>;
  readonly seenInJob: Table<Sighting>;
  readonly sent: Table<SentRecord>;
  readonly #header: Table<Header>;
  readonly #tables: Table<unknown>[] = [];
  readonly #database: RootDatabase;
  readonly #unlock: () => Promise<void>;
  /** A failed transaction has lost the writes that were waiting for it, so no later one may succeed. */
  #failure: DraglineError | undefined;

  private constructor(folder: string, database: RootDatabase, unlock: () => Promise<void>) {
    this.folder = folder;
    this.#database = database;
    this.#unlock = unlock;
    this.#header = this.#openTable('header');
    const version: number = this.header?.version ?? FORMAT;
    if (version !== FORMAT) {
      const message = `The state in ${folder} has format ${version}, from a later Dragline. Upgrade to use it.`;
      throw new DraglineError('UNKNOWN_FORMAT', message);
    }
    this.items = this.#openTable('items');
    this.seen = this.#openTable('seen');
    this.seenInJob = this.#openTable('seen-in-job');
    this.sent = this.#openTable('sent');
  }

  static async open(folder: string): Promise<State> {
    const unlock = await claimFolder(folder);
    const path = join(folder, 'changes.mdb');
    let database: RootDatabase | undefined;
    try {
      // Without overlappingSync, a commit is on the disk by the time it returns.
      database = await openIfWhole(path, { overlappingSync: false }, TABLES);
      if (database) return new State(folder, database, unlock);
      const advice = 'Restore it, or delete it to start afresh: every item is then exported as new.';
      throw new DraglineError('CHANGES_DAMAGED', `${path} is damaged. ${advice}`);
    } catch (error) {
      await database?.close();
      await unlock();
      throw error;
    }
  }

  /** `undefined` if no run has begun yet. */
  get header(): Header | undefined {
    return this.#header.get('header');
  }

  get pendingCount(): number {
    return this.#tables.reduce((sum, table) => sum + table.pendingCount, 0);
  }

  setHeader(header: Header): void {
    this.#header.set('header', header);
  }

  /** Writes the tables' pending changes, and those that `change` makes, in one transaction. */
  commit(change?: () => void): void {
    if (this.#failure) throw this.#failure;
    if (change === undefined && this.pendingCount === 0) return;
    try {
      this.#database.transactionSync(() => {
        this.#write();
        change?.();
        this.#write();
      });
    } catch (cause) {
      const message = `Could not write to ${this.folder}: ${toError(cause).message}`;
      this.#failure = new DraglineError('CHANGES_NOT_WRITTEN', message);
      throw this.#failure;
    }
  }

  /** Visits a whole table, within a commit. The visitor's changes are written after each page, to bound the memory. */
  forEach<Value>(table: Table<Value>, visit: (id: string, value: Value) => void): void {
    for (const page of table.pages()) {
      for (const { key, value } of page) visit(key, value);
      this.#write();
    }
  }

  async close(): Promise<void> {
    await this.#database.close().finally(this.#unlock);
  }

  #write(): void {
    for (const table of this.#tables) table.write();
  }

  #openTable<Value>(name: (typeof TABLES)[number]): Table<Value> {
    const table = new Table(this.#database.openDB<Value, string>(name, { encoding: 'json' }));
    this.#tables.push(table);
    return table;
  }
}

/** Makes the folder if it is new, locks it, and returns the function that unlocks it. An empty one is made private. */
async function claimFolder(folder: string): Promise<() => Promise<void>> {
  let lock: Awaited<ReturnType<typeof lockFolder>>;
  try {
    await mkdir(folder, { recursive: true });
    if ((await readdir(folder)).length === 0) await chmod(folder, 0o700);
    lock = await lockFolder(folder);
  } catch (cause) {
    throw new SettingsError(`CHANGES_DIR must be a folder that can be written to: ${toError(cause).message}`, {
      cause,
    });
  }
  if ('unlock' in lock) return lock.unlock;
  const advice = 'Wait for it to end, or choose another CHANGES_DIR.';
  throw new DraglineError('CHANGES_LOCKED', `The state in ${folder} is in use by process ${lock.owner}. ${advice}`);
}
