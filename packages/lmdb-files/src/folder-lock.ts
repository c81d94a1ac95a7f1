import { appendFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { RootDatabase } from 'lmdb';

/*
 * A process holds a folder's lock while it is the only reader of an empty LMDB database in that folder. LMDB backs its
 * table of readers with operating system locks. So the lock is released when its process dies, and it works between
 * containers, whose processes may have the same id.
 */

/** The lock, or the id of the process that has it. In another container, that may be our own id. */
export type LockAttempt = { readonly unlock: () => Promise<void> } | { readonly owner: number };

const LOCK_FILE = 'lock.mdb';
const TRIES = 3;
/** More than the lock files and first pages of two databases. */
const FREE_BYTES_NEEDED = 96 * 1024;

/** Locks a folder that exists. Throws the system's error if it cannot be written to. */
export async function lockFolder(folder: string): Promise<LockAttempt> {
  await checkFreeSpace(folder);
  await appendFile(join(folder, LOCK_FILE), '', { mode: 0o600 });
  for (let tries = 1; ; tries++) {
    const attempt = await tryLock(await openLock(folder));
    if ('unlock' in attempt || tries === TRIES) return attempt;
    // Two processes that start together may each see the other and back off. A random wait lets one of them win.
    await sleep(Math.random() * 100);
  }
}

/** Whether a living process has locked the folder. */
export async function isFolderLocked(folder: string): Promise<boolean> {
  const database = await openLock(folder);
  const isLocked = readersOf(database).length > 0;
  await database.close();
  return isLocked;
}

async function tryLock(database: RootDatabase): Promise<LockAttempt> {
  // Check before reading, because LMDB blocks a reader whose process id is among the readers already.
  let owner = readersOf(database).at(0);
  if (owner === undefined) {
    try {
      const reading = database.useReadTransaction();
      const readers = readersOf(database);
      const unlock = () => {
        reading.done();
        return database.close();
      };
      if (readers.length <= 1) return { unlock };
      reading.done();
      owner = readers.find((pid) => pid !== process.pid);
    } catch {
      // A process with our id has become a reader since the check above.
    }
  }
  await database.close();
  return { owner: owner ?? process.pid };
}

async function openLock(folder: string): Promise<RootDatabase> {
  const { open } = await import('lmdb');
  const options = { path: join(folder, LOCK_FILE), noSubdir: true, overlappingSync: false, permissionsMode: 0o600 };
  return open(options);
}

/** The process ids of the database's readers, after those of dead processes have been cleared. */
function readersOf(database: RootDatabase): number[] {
  database.readerCheck();
  return [...database.readerList().matchAll(/^\s*(\d+) /gm)].map(([, pid]) => Number(pid));
}

/** LMDB maps its lock files into memory before they have any blocks, so a full disk would end the process by SIGBUS. */
async function checkFreeSpace(folder: string): Promise<void> {
  const path = join(folder, `${LOCK_FILE}-room`);
  try {
    await writeFile(path, Buffer.alloc(FREE_BYTES_NEEDED), { mode: 0o600 });
  } finally {
    await rm(path, { force: true });
  }
}
