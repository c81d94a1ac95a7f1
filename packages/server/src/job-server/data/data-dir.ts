import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { DraglineError } from '@dragline/core';
import { lockFolder } from '@dragline/lmdb-files';
import { newSecret } from '../../access/secret.js';
import { isAlive } from '../processes/is-alive.js';
import { readJson, writeJson } from './json-files.js';

const FORMAT_VERSION = 1;

/** Makes a data folder, or checks one that exists, and locks it against other servers. Returns the function that unlocks it. */
export async function claimDataDir(root: string): Promise<() => Promise<void>> {
  // It will hold the settings of jobs, and so passwords.
  mkdirSync(root, { recursive: true, mode: 0o700 });
  const marker = join(root, 'server.json');
  if (!existsSync(marker)) {
    if (['projects', 'jobs', 'incoming'].some((name) => existsSync(join(root, name)))) {
      throw new DraglineError('DATA_DIR_UNUSABLE', `${root} holds files of something else. Choose another --data-dir.`);
    }
    writeJson(marker, { version: FORMAT_VERSION });
  }
  const { version } = readJson<{ version: unknown }>(marker);
  if (version !== FORMAT_VERSION) {
    const message = `${root} has format ${version}, from a later Dragline. Upgrade to serve it.`;
    throw new DraglineError('UNKNOWN_FORMAT', message);
  }
  const lock = await lockFolder(root);
  if ('owner' in lock) {
    throw new DraglineError('DATA_DIR_IN_USE', `${root} is in use by the job server with process ID ${lock.owner}.`);
  }
  try {
    const removePidFile = writePidFile(root);
    return () => {
      removePidFile();
      return lock.unlock();
    };
  } catch (error) {
    await lock.unlock();
    throw error;
  }
}

/** Servers of version 0.1 know only this file, not the lock. Returns the function that removes it. */
function writePidFile(root: string): () => void {
  const path = join(root, 'server.pid');
  if (existsSync(path)) {
    const pid = Number(readFileSync(path, 'utf8'));
    // After a reboot, or in a new container, the number may well be another process's.
    const isSinceBoot = statSync(path).mtimeMs > Date.now() - uptime() * 1000;
    if (isSinceBoot && pid !== process.pid && isAlive(pid)) {
      const message = `${root} is in use by the job server with process ID ${pid}. If there is none, delete ${path}.`;
      throw new DraglineError('DATA_DIR_IN_USE', message);
    }
    rmSync(path);
  }
  writeFileSync(path, String(process.pid), { flag: 'wx' });
  return () => rmSync(path, { force: true });
}

/** The password kept in a data folder, made on first use. */
export function storedPassword(root: string): { password: string; path: string; isNew: boolean } {
  const path = join(root, 'password');
  const stored = existsSync(path) ? readFileSync(path, 'utf8').trim() : '';
  const password = stored || newSecret();
  if (stored === '') writeFileSync(path, `${password}\n`, { mode: 0o600 });
  return { password, path, isNew: stored === '' };
}
