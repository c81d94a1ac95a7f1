import type { Database } from 'lmdb';

const PAGE_SIZE = 1000;

/** One table of the state. Its writes wait in memory, where reads find them, until {@link write}. */
export class Table<Value> {
  readonly #database: Database<Value, string>;
  /** `undefined` stands for a removal. */
  readonly #pending = new Map<string, Value | undefined>();

  constructor(database: Database<Value, string>) {
    this.#database = database;
  }

  get pendingCount(): number {
    return this.#pending.size;
  }

  get(id: string): Value | undefined {
    return this.#pending.has(id) ? this.#pending.get(id) : this.#database.get(id);
  }

  has(id: string): boolean {
    return this.#pending.has(id) ? this.#pending.get(id) !== undefined : this.#database.doesExist(id);
  }

  set(id: string, value: Value): void {
    this.#pending.set(id, value);
  }

  delete(id: string): void {
    this.#pending.set(id, undefined);
  }

  /** The entries that have been written, a page at a time. No cursor stays open, so the caller may write in between. */
  *pages(): Generator<{ key: string; value: Value }[]> {
    let page = [...this.#database.getRange({ limit: PAGE_SIZE })];
    while (page.length > 0) {
      yield page;
      page = [...this.#database.getRange({ start: page[page.length - 1].key, exclusiveStart: true, limit: PAGE_SIZE })];
    }
  }

  /** Call it in a transaction. */
  write(): void {
    for (const [id, value] of this.#pending) {
      if (value === undefined) this.#database.removeSync(id);
      else this.#database.putSync(id, value);
    }
    this.#pending.clear();
  }

  /** Call it in a transaction. */
  clear(): void {
    this.#pending.clear();
    this.#database.clearSync();
  }
}
