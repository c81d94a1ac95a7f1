import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Request } from '@dragline/core';
import { CrawlerComponent } from '../component.js';
import { decodeEntry, encodeEntry } from './entry-format.js';
import { type CacheEntry, type CacheStorage, cacheKey, cachePath } from './storage.js';

/** Keeps each entry in a file of its own, named by the request's fingerprint. */
export class FilesystemCacheStorage extends CrawlerComponent implements CacheStorage {
  readonly #folder = cachePath(this.crawler);

  async openSpider(): Promise<void> {
    // Responses hold session cookies and private pages.
    await mkdir(this.#folder, { recursive: true, mode: 0o700 });
  }

  async retrieveResponse(request: Request): Promise<CacheEntry | undefined> {
    try {
      return decodeEntry(await readFile(this.#pathOf(request)));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw error;
    }
  }

  async storeResponse(request: Request, entry: CacheEntry): Promise<void> {
    const path = this.#pathOf(request);
    // The entry is renamed into place, so that neither a crash nor a second crawl can see half of it.
    const temporary = `${path}.${randomUUID()}.tmp`;
    await mkdir(dirname(path), { recursive: true });
    try {
      await writeFile(temporary, encodeEntry(entry, this.crawler.settings.get('HTTPCACHE_GZIP')));
      await rename(temporary, path);
    } catch (error) {
      await rm(temporary, { force: true });
      throw error;
    }
  }

  #pathOf(request: Request): string {
    const key = cacheKey(this.crawler, request);
    return join(this.#folder, key.slice(0, 2), key);
  }
}
