import { appendFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { RootDatabase } from 'lmdb';

/*
 * A folder's lock is a slot among the readers of an empty LMDB database. LMDB ties that to a lock of the system's, so
 * it ends with its process, and holds between containers whose processes have the same id.
 */

/** The lock, or the id of the process that has it. In another container, that may be our own id. */
export type LockAttempt = { readonly unlock: () => Promise<void> } | { readonly owner: number };

const LOCK_FILE = 'lock.mdb';
const TRIES = 3;
/** More than the lock files and first pages of two databases. */
const ROOM_NEEDED = 96 * 1024;

/** Locks a folder that exists. Throws the system's error if it cannot be written to. */
export async function lockFolder(folder: string): Promise<LockAttempt> {
  await checkRoom(folder);
  await appendFile(join(folder, LOCK_FILE), '', { mode: 0o600 });
  for (let tries = 1; ; tries++) {
    const attempt = await tryLock(await openLock(folder));
    if ('unlock' in attempt || tries === TRIES) return attempt;
    // Two that start together may each have seen the other.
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
  // Asked before reading, as LMDB blocks a reader whose process id is among the readers already.
  let [owner]: (number | undefined)[] = readersOf(database);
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
      // A process with our id has become a reader since we asked.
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

function readersOf(database: RootDatabase): number[] {
  database.readerCheck();
  return [...database.readerList().matchAll(/^\s*(\d+) /gm)].map(([, pid]) => Number(pid));
}

/** LMDB maps its lock files into memory before they have any blocks, so a full disk would end the process by SIGBUS. */
async function checkRoom(folder: string): Promise<void> {
  const path = join(folder, `${LOCK_FILE}-room`);
  try {
    await writeFile(path, Buffer.alloc(ROOM_NEEDED), { mode: 0o600 });
  } finally {
    await rm(path, { force: true });
  }
}
