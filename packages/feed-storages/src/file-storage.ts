import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import { access, chmod, copyFile, mkdir, open, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { FeedStorageError, unlessMissing } from './errors.js';
import type { FeedStorage, StoredFile } from './feed-storage.js';
import { storageScheme } from './storage-uri.js';

/** Stores a file on this machine, at a path or a `file:` URI. Missing folders are made. */
export class FileFeedStorage implements FeedStorage {
  /** Absolute. */
  readonly path: string;

  constructor(uri: string) {
    this.path = storageScheme(uri) === 'file' ? pathOfFileUri(uri) : resolve(uri);
    if (/(^|[\\/])$/.test(uri)) throw new FeedStorageError('INVALID_URI', `"${uri}" does not name a file.`);
  }

  async check(): Promise<void> {
    const old = await unlessMissing(stat(this.path));
    if (old?.isDirectory()) throw new FeedStorageError('STORAGE_FAILED', `${this.path} is a folder.`);
    if (!old) await mkdir(dirname(this.path), { recursive: true });
    await access(old ? this.path : dirname(this.path), constants.W_OK);
  }

  async store(file: string): Promise<void> {
    const folder = dirname(await this.realPath());
    const copy = join(folder, `.${randomBytes(8).toString('hex')}.part`);
    await mkdir(folder, { recursive: true });
    try {
      await copyFile(file, copy, constants.COPYFILE_FICLONE);
      await this.adopt(copy);
    } finally {
      await rm(copy, { force: true });
    }
  }

  /** Like {@link store}, but moves a file that is on the same file system. The old file's permissions are kept. */
  async adopt(file: string): Promise<void> {
    const target = await this.realPath();
    const old = await unlessMissing(stat(target));
    if (old && !old.isFile()) throw new FeedStorageError('STORAGE_FAILED', `${this.path} is not a regular file.`);

    // Without this, a power cut just after the rename can leave neither the old file nor the new.
    const handle = await open(file, 'r+');
    await handle.datasync().finally(() => handle.close());
    if (old) await chmod(file, old.mode);
    await rename(file, target);
  }

  async retrieve(file: string): Promise<boolean> {
    if (!(await this.stat())) return false;
    await copyFile(this.path, file, constants.COPYFILE_FICLONE);
    return true;
  }

  async stat(): Promise<StoredFile | undefined> {
    const found = await unlessMissing(stat(this.path));
    return found && { size: found.size, modifiedAt: found.mtime };
  }

  /** A named pipe or a device cannot be replaced, so it is written to directly. */
  async openStream(): Promise<Writable | undefined> {
    const found = await unlessMissing(stat(this.path));
    return found && !found.isFile() ? (await open(this.path, 'w')).createWriteStream() : undefined;
  }

  /** {@link path} with symbolic links followed, so that a link to the file survives its replacement. */
  async realPath(): Promise<string> {
    return followLinks(this.path);
  }
}

/** `realpath` alone fails on a link to a file that is not there yet. */
async function followLinks(path: string): Promise<string> {
  const real = await unlessMissing(realpath(path));
  if (real) return real;
  const target = await unlessMissing(readlink(path));
  return target ? followLinks(resolve(await realpath(dirname(path)), target)) : path;
}

function pathOfFileUri(uri: string): string {
  try {
    // `?`, `#` and a stray `%` are escaped, because a file name may hold them and a feed has no query or fragment.
    const escaped = uri.replace(/[?#]|%(?![\da-f]{2})/gi, encodeURIComponent);
    const isAbsolute = /^file:\//i.test(escaped);
    if (isAbsolute) return fileURLToPath(escaped);
    return fileURLToPath(new URL(`./${escaped.slice('file:'.length)}`, pathToFileURL('./')));
  } catch (cause) {
    const message = `${uri} is not a local file. Write file:///absolute/path with three slashes, or a plain path.`;
    throw new FeedStorageError('INVALID_URI', message, { cause });
  }
}
