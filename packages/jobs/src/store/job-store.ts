import { join } from 'node:path';
import { DraglineError, toError } from '@dragline/core';
import { claimFolder, type Database, openDatabase } from './job-folder.js';

/**
 * The keys of format 2, which adds `totals` and `failed` to those of format 1.
 * Values are JSON, except that `seen` and `given` hold little-endian words.
 *
 *     job                    the format, the spider, and how far the job is
 *     state, NAME            what a component saved
 *     totals                 what the report is made from
 *     lanes                  the next lane's id
 *     lane, ID               the requests of one host and priority: how many, and where they go
 *     request, LANE, NUMBER  one request that is not done
 *     failed, OWNER          one request that failed, with its cause
 *     seen, NUMBER           a chunk of fingerprints
 *     given, OWNER, NUMBER   a chunk of digests of what was yielded by code that may run again
 */
export type StoreKey = [kind: string, ...rest: (string | number)[]];

/** Sorts after every number and every name in use. */
const LAST = '\uffff';

/** The database in a job's folder, which is locked while this is open. */
export class JobStore {
  readonly folder: string;
  readonly #database: Database;
  readonly #unlock: () => Promise<void>;
  /** The changes that {@link prepare} is collecting. A value of `undefined` stands for a removal. */
  #prepared: [StoreKey, Buffer | undefined][] | undefined;

  private constructor(folder: string, database: Database, unlock: () => Promise<void>) {
    this.folder = folder;
    this.#database = database;
    this.#unlock = unlock;
  }

  static async open(folder: string): Promise<JobStore> {
    const unlock = await claimFolder(folder);
    try {
      return new JobStore(folder, await openDatabase(join(folder, 'job.mdb')), unlock);
    } catch (error) {
      await unlock();
      throw error;
    }
  }

  text(key: StoreKey): string | undefined {
    return this.#database.getBinary(key)?.toString();
  }

  /** The entries whose keys begin with `prefix`, in order. */
  entries(prefix: StoreKey): Iterable<{ key: StoreKey; value: Buffer }> {
    return this.#database.getRange({ start: prefix, end: [...prefix, LAST] }) as Iterable<never>;
  }

  keys(prefix: StoreKey): StoreKey[] {
    return [...this.#database.getKeys({ start: prefix, end: [...prefix, LAST] })] as StoreKey[];
  }

  /** The first key from `start` up to but not including `end`. With `reverse`, `start` is the higher of the two. */
  seek(start: StoreKey, end: StoreKey, reverse: boolean): StoreKey | undefined {
    return [...this.#database.getKeys({ start, end, reverse, limit: 1 })][0] as StoreKey | undefined;
  }

  /** Everything that `write` puts and removes reaches the disk, or none of it does. */
  transaction(write: () => void): void {
    try {
      this.#database.transactionSync(write);
    } catch (cause) {
      throw new DraglineError('JOB_NOT_WRITTEN', `Could not write to ${this.folder}: ${toError(cause).message}`);
    }
  }

  /** Collects what `write` puts and removes, and returns the function that applies it in one transaction. */
  prepare(write: () => void): () => void {
    const changes: [StoreKey, Buffer | undefined][] = [];
    this.#prepared = changes;
    try {
      write();
    } finally {
      this.#prepared = undefined;
    }
    return () =>
      this.transaction(() => {
        for (const [key, value] of changes) this.#change(key, value);
      });
  }

  put(key: StoreKey, value: string | Buffer): void {
    // The value is copied, as the caller may reuse its buffer before a prepared transaction is applied.
    this.#change(key, Buffer.from(value));
  }

  remove(key: StoreKey): void {
    this.#change(key, undefined);
  }

  clear(): void {
    this.transaction(() => this.#database.clearSync());
  }

  async close(): Promise<void> {
    await this.#database.close().finally(this.#unlock);
  }

  #change(key: StoreKey, value: Buffer | undefined): void {
    if (this.#prepared) this.#prepared.push([key, value]);
    else if (value) this.#database.putSync(key, value);
    else this.#database.removeSync(key);
  }
}
