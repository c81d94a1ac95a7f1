import { hash } from 'node:crypto';
import type { ListingEntry, Response } from '@dragline/core';

/** What a folder is known again by. */
export interface FolderPrint {
  /** The server's word for it, if any. Some give all folders the same. */
  readonly id: string | null;
  readonly contents: string;
}

/** Identical folders inside each other do happen, above all ones that hold nothing but the next. */
const REPEATS_WITH_FILES = 3;
const REPEATS_WITHOUT_FILES = 32;

export function printOf(listing: Response, entries: readonly ListingEntry[]): FolderPrint {
  const facts = entries.map(({ name, type, size, modifiedAt }) => JSON.stringify([name, type, size, modifiedAt]));
  return { id: listing.headers.get('Folder-Id') ?? null, contents: hash('sha256', facts.sort().join(), 'base64') };
}

/** Whether a folder is one of those above it, reached again by a link that the server may not show as one. */
export function isLoop(
  folder: FolderPrint,
  above: readonly FolderPrint[],
  { isLink, hasFiles }: { isLink: boolean; hasFiles: boolean },
): boolean {
  const twins = above.filter(({ contents }) => contents === folder.contents);
  if (folder.id !== null && twins.some(({ id }) => id === folder.id)) return true;
  return twins.length >= (isLink ? 1 : hasFiles ? REPEATS_WITH_FILES : REPEATS_WITHOUT_FILES);
}
