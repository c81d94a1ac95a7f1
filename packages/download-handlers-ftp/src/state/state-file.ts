import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { SettingsError, toError } from '@dragline/core';
import { readTextFile } from '@dragline/core/internal';
import type { FileVersion } from '../settings.js';

const FORMAT = 'dragline-ftp-state';
const VERSION = 1;

/** The files on record, by key. A state file that does not exist has none. */
export async function readState(path: string): Promise<Map<string, FileVersion>> {
  const refuse = (problem: string, cause?: unknown) =>
    new SettingsError(`The FTP_STATE_FILE ${path} ${problem}. Name another, or delete it to fetch everything again.`, {
      cause,
    });
  let state: { format?: unknown; version?: unknown; files?: unknown } | null;
  try {
    const text = readTextFile(path);
    // An empty file, such as mktemp and touch make, is an empty state.
    if (text.trim() === '') return new Map();
    state = JSON.parse(text);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return new Map();
    throw refuse(`cannot be read (${toError(cause).message})`, cause);
  }
  if (state?.format !== FORMAT) throw refuse('is not a state file');
  if (state.version !== VERSION) {
    throw refuse(`has version ${JSON.stringify(state.version)}, and this Dragline reads ${VERSION}`);
  }
  if (typeof state.files !== 'object' || state.files === null) throw refuse('is damaged');

  const files = new Map<string, FileVersion>();
  for (const [key, record] of Object.entries<Partial<FileVersion> | null>({ ...state.files })) {
    const { size, modifiedAt } = record ?? {};
    // Tools that edit JSON spell dates in their own way.
    const date = new Date(modifiedAt ?? Number.NaN);
    if ((size !== null && typeof size !== 'number') || Number.isNaN(date.getTime())) {
      throw refuse(`has no size or no date for ${key}`);
    }
    files.set(key, { size, modifiedAt: date.toISOString() });
  }
  return files;
}

/** Replaces the state file in one step, so that a crash leaves the old one or the new. */
export async function writeState(path: string, files: ReadonlyMap<string, FileVersion>): Promise<void> {
  // One file a line, for grep and diff.
  const lines = [...files].map(([key, version]) => `${JSON.stringify(key)}: ${JSON.stringify(version)}`);
  const text = `{"format": "${FORMAT}", "version": ${VERSION}, "files": {\n${lines.join(',\n')}\n}}\n`;
  const temporary = `${path}.${crypto.randomUUID()}.tmp`;
  await mkdir(dirname(path), { recursive: true });
  const file = await open(temporary, 'w');
  try {
    await file.writeFile(text);
    await file.sync();
    await file.close();
    await rename(temporary, path);
  } catch (error) {
    await file.close();
    await rm(temporary, { force: true });
    throw error;
  }
}
