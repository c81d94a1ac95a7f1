import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { DraglineError, toError } from '@dragline/core';

/** Reads one of the data folder's own files. The type is the caller's claim. */
export function readJson<T>(path: string): T {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    // The parser's message would quote the text, password and all.
    const why = error instanceof SyntaxError ? 'it is not valid JSON' : toError(error).message;
    throw new DraglineError('DATA_DIR_UNUSABLE', `Could not read ${path}: ${why}`);
  }
}

/** Replaces a file atomically, so that a crash leaves the old one or the new one. */
export function writeJson(path: string, value: object): void {
  writeFileSync(`${path}.new`, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600, flush: true });
  renameSync(`${path}.new`, path);
}
