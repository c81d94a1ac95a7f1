import { hash } from 'node:crypto';
import type { ListingEntry, Response } from '@dragline/core';

/** What identifies a folder, whichever path leads to it. */
export interface FolderFingerprint {
  /** The server's id for it, if any. Some servers report the same id for every folder. */
  readonly id: string | null;
  /** A hash of its entries. */
  readonly contents: string;
}

/**
 * How many identical folders above one prove a loop. Real trees do have identical folders inside each other, above all
 * ones that hold nothing but the next folder.
 */
const REPEATS_WITH_FILES = 3;
const REPEATS_WITHOUT_FILES = 32;

/** The fingerprint of a listed folder. */
export function fingerprintOf(listing: Response, entries: readonly ListingEntry[]): FolderFingerprint {
  const facts = entries.map(({ name, type, size, modifiedAt }) => JSON.stringify([name, type, size, modifiedAt]));
  return { id: listing.headers.get('Folder-Id') ?? null, contents: hash('sha256', facts.sort().join(), 'base64') };
}

/** Whether a folder is one of those above it, reached again by a link that the server may not show as one. */
export function isLoop(
  folder: FolderFingerprint,
  above: readonly FolderFingerprint[],
  { isLink, hasFiles }: { isLink: boolean; hasFiles: boolean },
): boolean {
  const identical = above.filter(({ contents }) => contents === folder.contents);
  if (folder.id !== null && identical.some(({ id }) => id === folder.id)) return true;
  if (isLink) return identical.length > 0;
  return identical.length >= (hasFiles ? REPEATS_WITH_FILES : REPEATS_WITHOUT_FILES);
}
