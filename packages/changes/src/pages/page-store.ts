import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type Crawler, type Request, type Spider, toError } from '@dragline/core';
import { openIfWhole } from '@dragline/lmdb-files';
import type { CacheEntry, CacheStorage } from '@dragline/middlewares';
import { cacheKey, decodeEntry, encodeEntry } from '@dragline/middlewares/internal';
import type { Database, RootDatabase } from 'lmdb';
import { Recrawl } from '../recrawl.js';
import { isPeriodOver, lastmodOf } from './lastmod.js';

/** An entry of the cache, and the page's `lastmod` in the sitemap when the server last sent or confirmed it. */
export interface StoredPage extends CacheEntry {
  readonly lastmod?: string | undefined;
}

/** The last request for a page: when it was made, and by a run of which scope. */
interface Use {
  readonly at: number;
  readonly scope: string;
  readonly lastmod: string | undefined;
}

/** How long an unused page is kept, if no complete run of its scope has shown that the site no longer has it. */
const UNUSED_LIFETIME_MS = 90 * 24 * 3_600_000;

/**
 * Keeps the HTTP cache in `pages.mdb`. By a request's fingerprint, the table `pages` has the cache's entry, compressed,
 * and `uses` its {@link Use}. Losing any of it costs only downloads, so it takes no part in a job's commits.
 */
export class PageStore implements CacheStorage {
  readonly #crawler: Crawler;
  #recrawl!: Recrawl;
  #database!: RootDatabase;
  #pages!: Database<Buffer, string>;
  #uses!: Database<Use, string>;

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
  }

  static fromCrawler(crawler: Crawler): PageStore {
    return new this(crawler);
  }

  async openSpider(): Promise<void> {
    this.#recrawl = Recrawl.of(this.#crawler);
    const path = join(this.#recrawl.folder, 'pages.mdb');
    const open = () => openIfWhole(path, {}, ['pages', 'uses']);
    let database = await open();
    if (database === undefined) {
      this.#crawler.logger.warning(`${path} is damaged, so every page is downloaded again.`);
      await rm(path);
      database = await open();
    }
    if (database === undefined) throw new Error(`${path} could not be made`);
    this.#database = database;
    this.#pages = database.openDB('pages', { encoding: 'binary' });
    this.#uses = database.openDB('uses', { encoding: 'json' });
  }

  retrieveResponse(request: Request): StoredPage | undefined {
    const key = cacheKey(this.#crawler, request);
    const stored = this.#pages.getBinary(key);
    if (stored === undefined) return undefined;
    const lastmod = this.#uses.get(key)?.lastmod;
    this.#recordUseInBackground(key, lastmod);
    return { ...decodeEntry(stored), lastmod };
  }

  async storeResponse(request: Request, entry: CacheEntry): Promise<void> {
    const key = cacheKey(this.#crawler, request);
    const given = lastmodOf(request);
    const lastmod = given !== undefined && isPeriodOver(given) ? given : undefined;
    // After a 304 the body is the stored one, and compressing it again would cost more than the download saved.
    if (entry.response.flags.includes('cached')) return this.#recordUseInBackground(key, lastmod);

    const response = entry.response.replace({});
    // Replaying this header in a later run would set the cookies of an old session.
    response.headers.delete('Set-Cookie');
    await Promise.all([this.#pages.put(key, encodeEntry({ ...entry, response }, true)), this.#recordUse(key, lastmod)]);
  }

  async closeSpider(_spider: Spider, reason: string): Promise<void> {
    try {
      if (reason === 'finished') await this.#prune();
    } catch (error) {
      this.#crawler.logger.warning(
        `The pages in ${this.#recrawl.folder} could not be pruned: ${toError(error).message}`,
      );
    }
    await this.#database.close();
  }

  #recordUse(key: string, lastmod: string | undefined): Promise<unknown> {
    return this.#uses.put(key, { at: Date.now(), scope: this.#recrawl.tracker.run.scope, lastmod });
  }

  #recordUseInBackground(key: string, lastmod: string | undefined): void {
    this.#recordUse(key, lastmod).catch(() => this.#crawler.stats.incValue('httpcache/store_error'));
  }

  /** Removes the pages that this run would have asked for if the site still had them, and those that are long unused. */
  async #prune(): Promise<void> {
    const { startedAt, scope } = this.#recrawl.tracker.run;
    const hasSeenAll = this.#recrawl.whyUnseenMayExist() === undefined;
    await this.#database.committed;
    this.#database.transactionSync(() => {
      for (const { key, value: use } of this.#uses.getRange()) {
        const lifetime = hasSeenAll && use.scope === scope ? 0 : UNUSED_LIFETIME_MS;
        if (use.at >= startedAt - lifetime) continue;
        this.#pages.removeSync(key);
        this.#uses.removeSync(key);
        this.#crawler.stats.incValue('changes/pages_pruned');
      }
    });
  }
}
