import { chmod, mkdir, readdir } from 'node:fs/promises';
import { DraglineError, SettingsError } from '@dragline/core';
import { lockFolder, openIfWhole } from '@dragline/lmdb-files';
import type { Key, RootDatabase } from 'lmdb';

export type Database = RootDatabase<Buffer, Key>;

const NO_ROOM = ['ENOSPC', 'EDQUOT', 'EFBIG'];

/**
 * Makes the folder if it is new, locks it, and returns the function that unlocks it. An empty folder is made private.
 * One that holds other files keeps its permissions, since the job's own files are private anyway.
 */
export async function claimFolder(folder: string): Promise<() => Promise<void>> {
  const cannotWrite = (cause: NodeJS.ErrnoException): never => {
    if (!NO_ROOM.includes(cause.code ?? '')) {
      throw new SettingsError(`JOBDIR must be a folder that can be written to: ${cause.message}`, { cause });
    }
    const message = `There is no room for the job in ${folder}: ${cause.message}. Make room, and run it again.`;
    throw new DraglineError('JOB_NOT_WRITTEN', message, { cause });
  };
  const names = await prepareFolder(folder).catch(cannotWrite);
  if (names.includes('requests.seen')) {
    throw new SettingsError(`${folder} holds a job of Scrapy's, which Dragline cannot resume. Choose another JOBDIR.`);
  }
  const lock = await lockFolder(folder).catch(cannotWrite);
  if ('unlock' in lock) return lock.unlock;
  const advice = 'Wait for it to end, or choose another JOBDIR.';
  throw new DraglineError('JOB_LOCKED', `The job in ${folder} is in use by process ${lock.owner}. ${advice}`);
}

async function prepareFolder(folder: string): Promise<string[]> {
  await mkdir(folder, { recursive: true });
  const names = await readdir(folder);
  if (names.length === 0) await chmod(folder, 0o700);
  return names;
}

export async function openDatabase(path: string): Promise<Database> {
  // Without overlappingSync, a commit is on the disk by the time it returns.
  const database = await openIfWhole<Buffer, Key>(path, { encoding: 'binary', overlappingSync: false });
  if (database) return database;
  throw new DraglineError('JOB_DAMAGED', `${path} is damaged. Restore it, or delete the JOBDIR to start afresh.`);
}
