import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { DraglineError, toError } from '@dragline/core';
import { lockFolder } from '@dragline/lmdb-files';
import { newSecret } from '../access/secret.js';
import { isName, type Name } from './names.js';

const FORMAT_VERSION = 1;

/** Makes a data folder, or checks one that exists, and keeps other servers out. Gives the function that lets them in. */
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

/** Servers of version 0.1 go by this file alone. */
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

export function isAlive(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0) && !isZombie(pid);
  } catch {
    return false;
  }
}

/** A dead orphan still takes signals until it is reaped, which in a container with no init is never. */
function isZombie(pid: number): boolean {
  const path = `/proc/${pid}/status`;
  return existsSync(path) && /^State:\s+Z/m.test(readFileSync(path, 'utf8'));
}

/** The password kept in a data folder, made on first use. */
export function storedPassword(root: string): { password: string; path: string; isNew: boolean } {
  const path = join(root, 'password');
  const stored = existsSync(path) ? readFileSync(path, 'utf8').trim() : '';
  const password = stored || newSecret();
  if (stored === '') writeFileSync(path, `${password}\n`, { mode: 0o600 });
  return { password, path, isNew: stored === '' };
}

/** The names in a folder, which need not exist. */
export function namesIn(folder: string): Name[] {
  return existsSync(folder) ? readdirSync(folder).filter(isName) : [];
}

export function readJson<T>(path: string): T {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    // The parser's message would quote the text, password and all.
    const why = error instanceof SyntaxError ? 'it is not valid JSON' : toError(error).message;
    throw new DraglineError('DATA_DIR_UNUSABLE', `Could not read ${path}: ${why}`);
  }
}

/** A crash leaves the old file or the new, never half of one. */
export function writeJson(path: string, value: object): void {
  writeFileSync(`${path}.new`, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600, flush: true });
  renameSync(`${path}.new`, path);
}
