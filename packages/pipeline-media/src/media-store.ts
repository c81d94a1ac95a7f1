import { createHash, randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildComponent, type Component, type Crawler, DraglineError, SettingsError, toError } from '@dragline/core';
import {
  type FeedStorage,
  FileFeedStorage,
  redactStorageUri,
  type StoredFile,
  storageScheme,
} from '@dragline/feed-storages';
import pLimit from 'p-limit';
import { mediaTypeOf } from './media-types.js';

const TRIES = 3;
const FIRST_BACKOFF_MS = 250;
const CONCURRENT_CALLS = 16;
const DAY_MS = 86_400_000;

export async function md5Of(file: string): Promise<string> {
  const hash = createHash('md5');
  for await (const chunk of createReadStream(file)) hash.update(chunk);
  return hash.digest('hex');
}

/** The folder, in any feed storage, that a media pipeline stores its files in. */
export class MediaStore {
  readonly #crawler: Crawler;
  readonly #root: string;
  readonly #type: Component<FeedStorage>;
  readonly #acl: string | null;
  readonly #scratch: string;
  readonly #scratchPrefix: string;
  readonly #limit = pLimit(CONCURRENT_CALLS);

  /** `acls` holds the access control list to use for each scheme that has them. `owner` marks its scratch folders. */
  constructor(crawler: Crawler, root: string, acls: Readonly<Record<string, string | null>>, owner = '') {
    const { settings } = crawler;
    const scheme = storageScheme(root) || 'file';
    // The feeds plugin declares these. Without it, only local folders work.
    const types = {
      file: FileFeedStorage,
      ...settings.getDict('FEED_STORAGES_BASE'),
      ...settings.getDict('FEED_STORAGES'),
    };
    this.#type = Reflect.get(types, scheme);
    if (!this.#type || scheme === 'stdout') {
      throw new SettingsError(
        `Files cannot be stored at ${redactStorageUri(root)}: FEED_STORAGES has no folders for "${scheme}".`,
      );
    }
    this.#crawler = crawler;
    this.#root = root.replace(/\/*$/, '/');
    this.#scratchPrefix = `.dragline-${owner}`;
    this.#acl = acls[scheme] ?? null;
    // On the store's own file system, a download is moved into place rather than copied.
    const isLocal = this.#type === FileFeedStorage;
    this.#scratch = isLocal
      ? dirname(new FileFeedStorage(this.#uriOf('x')).path)
      : String(settings.get('FEED_TEMPDIR') ?? tmpdir());
  }

  /** Rejects if storing is bound to fail. */
  async check(): Promise<void> {
    try {
      await (await this.#storageAt('.check')).check?.();
    } catch (cause) {
      const message = `Files cannot be stored at ${redactStorageUri(this.#root)}: ${toError(cause).message}`;
      throw new DraglineError('STORAGE_FAILED', message, { cause });
    }
  }

  /** Calls `use` with a path for a temporary file, in a folder of its own that is removed afterwards. */
  async withScratch<T>(use: (file: string) => Promise<T>): Promise<T> {
    const folder = join(this.#scratch, this.#scratchPrefix + randomUUID());
    await mkdir(folder, { recursive: true });
    try {
      return await use(join(folder, 'file'));
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }

  /** Removes the scratch folders that killed runs of the same job have left. */
  async removeScratch(): Promise<void> {
    const names = await readdir(this.#scratch).catch(() => []);
    for (const name of names) {
      if (name.startsWith(this.#scratchPrefix)) await rm(join(this.#scratch, name), { recursive: true, force: true });
    }
  }

  /** Stores a temporary file, which may be gone afterwards. */
  async put(path: string, file: string): Promise<void> {
    const storage = await this.#storageAt(path);
    for (let tries = 1; ; tries++) {
      try {
        return await this.#limit(() =>
          this.#type === FileFeedStorage ? move(file, storage as FileFeedStorage) : storage.store(file),
        );
      } catch (cause) {
        if (tries === TRIES) {
          const uri = redactStorageUri(this.#uriOf(path));
          const message = `Could not store ${uri} after ${TRIES} tries: ${toError(cause).message}`;
          throw new DraglineError('STORAGE_FAILED', message, { cause });
        }
        await sleep(FIRST_BACKOFF_MS * tries ** 2);
      }
    }
  }

  /** What is known of a file, if it is there and is younger than `days`. */
  async findFresh(path: string, days: number): Promise<StoredFile | undefined> {
    const storage = await this.#storageAt(path);
    const found = await this.#limit(() => storage.stat?.());
    return found?.modifiedAt && Date.now() - found.modifiedAt.getTime() < days * DAY_MS ? found : undefined;
  }

  /** The MD5 of a stored file, or `undefined` if the storage cannot retrieve files. */
  async checksum(path: string): Promise<string | undefined> {
    const storage = await this.#storageAt(path);
    return this.#limit(async () => {
      if (storage instanceof FileFeedStorage) return md5Of(storage.path);
      return this.withScratch(async (copy) => ((await storage.retrieve?.(copy)) ? md5Of(copy) : undefined));
    });
  }

  #storageAt(path: string): Promise<FeedStorage> {
    const options = { contentType: mediaTypeOf(path) ?? 'application/octet-stream', acl: this.#acl };
    return buildComponent(this.#type, this.#crawler, this.#uriOf(path), options);
  }

  #uriOf(path: string): string {
    // Paths are often made from scraped text, so they must not be able to leave the store.
    const parts = typeof path === 'string' ? path.split(/[/\\]/) : [''];
    if (parts.some((part) => part === '' || part === '..' || /\p{Cc}/u.test(part))) {
      throw new DraglineError('INVALID_PATH', `${JSON.stringify(path)} is not a relative path inside the store.`);
    }
    return storageScheme(this.#root) ? this.#root + parts.map(encodeURIComponent).join('/') : this.#root + path;
  }
}

async function move(file: string, storage: FileFeedStorage): Promise<void> {
  await mkdir(dirname(storage.path), { recursive: true });
  try {
    await storage.adopt(file);
  } catch (error) {
    // A folder inside the store may be on another file system, and then the file has to be copied.
    if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
    await storage.store(file);
  }
}
