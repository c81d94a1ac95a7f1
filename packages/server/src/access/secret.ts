import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Crawler } from '@dragline/core';

/** A random password or token. */
export const newSecret = (): string => randomBytes(16).toString('hex');

/** Compares in constant time. Both sides are hashed first, so that not even the secret's length leaks. */
export function isSecret(given: string, secret: string): boolean {
  const digest = (text: string) => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(secret));
}

/**
 * Hands a generated secret to the user: on the terminal, or else in a file that only they can read, since a
 * redirected stderr is a log. Returns the function that removes the file.
 */
export function reveal(label: string, text: string, { logger, settings }: Crawler): () => void {
  if (process.stderr.isTTY) {
    process.stderr.write(`${label}: ${text}\n`);
    return () => {};
  }
  const folder = mkdtempSync(join(tmpdir(), 'dragline-'));
  const path = join(folder, 'secret');
  writeFileSync(path, `${text}\n`, { mode: 0o600 });
  if (settings.get('LOG_ENABLED') && logger.isEnabledFor('INFO')) logger.info(`${label}: see ${path}`);
  else process.stderr.write(`${label}: see ${path}\n`);
  return () => rmSync(folder, { recursive: true, force: true });
}
