import { mkdir, rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Request } from '@dragline/core';
import { openIfWhole } from '@dragline/lmdb-files';
import type { RootDatabase } from 'lmdb';
import { CrawlerComponent } from '../component.js';
import { decodeEntry, encodeEntry } from './entry-format.js';
import { type CacheEntry, type CacheStorage, cacheKey, cachePath } from './storage.js';

/** Keeps all of a spider's entries in one LMDB file. */
export class LmdbCacheStorage extends CrawlerComponent implements CacheStorage {
  #database: RootDatabase<Buffer, string> | undefined;

  async openSpider(): Promise<void> {
    const path = `${cachePath(this.crawler)}.lmdb`;
    await mkdir(dirname(path), { recursive: true });
    this.#database = await openIfWhole(path, { encoding: 'binary' });
    if (this.#database) return;

    await rename(path, `${path}.damaged`);
    this.crawler.logger.warning(`The cache ${path} is damaged. It is now ${path}.damaged, and a new one begins.`);
    this.#database = await openIfWhole(path, { encoding: 'binary' });
  }

  retrieveResponse(request: Request): CacheEntry | undefined {
    const stored = this.#database?.getBinary(cacheKey(this.crawler, request));
    return stored && decodeEntry(stored);
  }

  async storeResponse(request: Request, entry: CacheEntry): Promise<void> {
    const bytes = encodeEntry(entry, this.crawler.settings.get('HTTPCACHE_GZIP'));
    await this.#database?.put(cacheKey(this.crawler, request), bytes);
  }

  async closeSpider(): Promise<void> {
    const database = this.#database;
    this.#database = undefined;
    await database?.close();
  }
}
