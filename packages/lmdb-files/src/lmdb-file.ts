import { statSync, truncateSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Key, RootDatabase, RootDatabaseOptions } from 'lmdb';

/** How LMDB refuses a file that is not one of its own. */
const NOT_LMDB = /^MDB_(INVALID|CORRUPTED|VERSION_MISMATCH)/;

/** A script that reads every entry. It then makes a write and aborts it, which makes LMDB read its list of free pages. */
const READ_ALL = `
const [lmdb, path, ...names] = process.argv.slice(1);
const { ABORT, open } = require(lmdb);
const options = { encoding: 'binary', keyEncoding: 'binary' };
const root = open({ ...options, path, noSubdir: true, overlappingSync: false });
for (const table of [root, ...names.map((name) => root.openDB(name, { ...options, create: false }))]) {
  for (const _ of table?.getRange() ?? []);
}
root.transactionSync(() => {
  root.putSync(Buffer.from('test'), Buffer.alloc(1));
  return ABORT;
});
`;

/**
 * Opens an LMDB file, which only its owner can read if it is new. `undefined` if it is cut short, or is not LMDB.
 * `tables` names the databases within it, if it has any.
 */
export async function openIfWhole<Value, K extends Key>(
  path: string,
  options: RootDatabaseOptions,
  tables: readonly string[] = [],
): Promise<RootDatabase<Value, K> | undefined> {
  const { open } = await import('lmdb');
  const allOptions = { ...options, path, noSubdir: true, permissionsMode: 0o600 };
  let database: RootDatabase<Value, K>;
  try {
    database = open(allOptions);
  } catch (error) {
    if (NOT_LMDB.test((error as Error).message)) return undefined;
    throw error;
  }

  const { lastPageNumber, pageSize } = database.getStats() as { lastPageNumber: number; pageSize: number };
  const fullSize = (lastPageNumber + 1) * pageSize;
  const isShort = () => statSync(path).size < fullSize;
  if (!isShort()) return database;

  // An intact file is short too if one transaction allocated and freed its last pages, which are then never written.
  let isIntact: boolean;
  try {
    isIntact = await canBeRead(path, tables);
    if (isIntact) {
      // Padding the file spares the next open this check. The transaction keeps other processes from writing meanwhile.
      database.transactionSync(() => {
        if (isShort()) truncateSync(path, fullSize);
      });
    }
  } catch (error) {
    await database.close();
    throw error;
  }
  if (isIntact) return database;
  await database.close();
  return undefined;
}

/** The file is mapped into memory, so a read past its end kills the process. A child process takes that risk. */
async function canBeRead(path: string, tables: readonly string[]): Promise<boolean> {
  const { spawn } = await import('node:child_process');
  const lmdb = createRequire(import.meta.url).resolve('lmdb');
  const child = spawn(process.execPath, ['-e', READ_ALL, lmdb, path, ...tables], { stdio: 'ignore' });
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', (code, signal) => {
      const wasStopped = signal !== null && ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGKILL'].includes(signal);
      if (wasStopped) reject(new Error(`The check of ${path} was ended by ${signal}`));
      else resolve(code === 0);
    });
  });
}
