import { DownloadError, type ListingEntry } from '@dragline/core';
import type { FileEntryWithStats, Stats } from 'ssh2';
import type { Session } from './session.js';

/** SFTP's status codes. */
const END_OF_FILE = 1;
export const NO_SUCH_FILE = 2;
export const PERMISSION_DENIED = 3;

/** A file's modification time. Servers may leave out any attribute. */
export const dateOf = ({ mtime }: Partial<Stats>) => (mtime === undefined ? undefined : new Date(mtime * 1000));

/** Yields an open folder's entries, as many at a time as the server sends. `onUnsafe` sees names that are left out. */
export async function* readFolder(
  session: Session,
  handle: Buffer,
  folder: { path: string; url: string },
  onUnsafe: (name: string) => void,
) {
  async function toEntry({ filename: name, longname, attrs }: FileEntryWithStats): Promise<ListingEntry[]> {
    // ssh2 has put U+FFFD for bytes that are not UTF-8, so such a file cannot be asked for.
    if (/^\.{0,2}$|[/\0\ufffd]/.test(name)) {
      onUnsafe(name);
      return [];
    }
    const type = typeOf(attrs);
    if (type === 'file' && isSpecial(attrs)) return [];

    const content = type === 'link' ? await linkedFile(session, folder.path + name) : attrs;
    // The protocol has only numeric ids. The names are in the line that `ls -l` would print.
    const [, permissions, owner, group] = /^\S([-\w]{9})\S?\s+\S+\s+(\S+)\s+(\S+)\s/.exec(longname) ?? [];
    return [
      {
        name,
        url: folder.url + encodeURIComponent(name) + (type === 'directory' ? '/' : ''),
        type,
        size: type === 'directory' ? null : (content?.size ?? null),
        modifiedAt: dateOf(content ?? {})?.toISOString() ?? null,
        owner: owner ?? null,
        group: group ?? null,
        permissions: permissions ?? null,
      },
    ];
  }

  let count = 0;
  for (;;) {
    const batch = await session
      .ask<FileEntryWithStats[]>((sftp, done) => sftp.readdir(handle, done))
      .catch((error) => {
        if (error.code === END_OF_FILE) return undefined;
        if (count === 0 || typeof error.code !== 'number') throw error;
        // With its own code, this error would be taken for a folder that is missing or forbidden.
        throw new DownloadError('RESPONSE_TRUNCATED', `the listing broke off after ${count} entries: ${error.message}`);
      });
    if (batch === undefined) return;
    count += batch.length;
    yield (await Promise.all(batch.map(toEntry))).flat();
  }
}

function typeOf(stats: Stats): ListingEntry['type'] {
  if (stats.isDirectory()) return 'directory';
  return stats.isSymbolicLink() ? 'link' : 'file';
}

/** Whether it is a pipe, socket or device, which a read could wait on for ever. */
export function isSpecial(stats: Stats): boolean {
  return stats.isFIFO() || stats.isSocket() || stats.isBlockDevice() || stats.isCharacterDevice();
}

/** The attributes of the file that a link leads to. `undefined` if it leads to a folder, or nowhere. */
async function linkedFile(session: Session, path: string): Promise<Stats | undefined> {
  const stats = await session
    .ask<Stats>((sftp, done) => sftp.stat(path, done))
    .catch((error) => (typeof error.code === 'number' ? undefined : Promise.reject(error)));
  return stats?.isFile() ? stats : undefined;
}
