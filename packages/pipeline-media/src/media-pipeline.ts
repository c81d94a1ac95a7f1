import { createHash } from 'node:crypto';
import {
  type Crawler,
  DraglineError,
  type Item,
  type ItemPipeline,
  type MaybePromise,
  Request,
  type RequestMeta,
  type Response,
  type Settings,
  SettingsError,
  toError,
} from '@dragline/core';
import { isDeliberate, Ledger, linkSchemesOf } from '@dragline/core/internal';
import { MediaStore } from './media-store.js';

/** A file in the store. */
export interface MediaFile {
  /** As it was requested, before any redirect. */
  url: string;
  /** Relative to the store. */
  path: string;
  /** The MD5 of what is stored, in hexadecimal. */
  checksum: string;
  /** `uptodate` if the store had it already, `cached` if it came from the HTTP cache. */
  status: 'downloaded' | 'uptodate' | 'cached';
}

/** The outcome of one request for a file. */
export type MediaResult = readonly [ok: true, file: MediaFile] | readonly [ok: false, error: Error];

/** What a pipeline needs in order to store one download. */
export interface MediaTask {
  readonly request: Request;
  readonly item: Item;
  readonly store: MediaStore;
  /** Sends the request, with more `meta`. It rejects unless the status is 200. */
  download(meta?: RequestMeta): Promise<Response>;
}

export const sha1Of = (text: string) => createHash('sha1').update(text).digest('hex');

/** What the files and images pipelines share. An item waits here until all its downloads have ended. */
export abstract class MediaPipeline implements ItemPipeline {
  /** The folder, as a path or a feed storage's URI. This and the next three start from the settings. */
  store: string | null;
  urlsField: string;
  resultField: string;
  /** In days. */
  expires: number;

  protected readonly crawler: Crawler;
  readonly #prefix: 'FILES' | 'IMAGES';
  /** By request fingerprint, so that a file which many items name is downloaded once. */
  readonly #results = new Map<string, Promise<MediaResult>>();
  #store: MediaStore | undefined;
  #hasFailed = false;

  constructor(crawler: Crawler, prefix: 'FILES' | 'IMAGES') {
    const { settings } = crawler;
    this.crawler = crawler;
    this.#prefix = prefix;
    this.store = settings.get(`${prefix}_STORE`);
    this.urlsField = settings.get(`${prefix}_URLS_FIELD`);
    this.resultField = settings.get(`${prefix}_RESULT_FIELD`);
    this.expires = settings.get(`${prefix}_EXPIRES`);
  }

  static fromCrawler<T>(this: new (crawler: Crawler) => T, crawler: Crawler): T {
    return new this(crawler);
  }

  async openSpider(): Promise<void> {
    await this.#openStore().check();
    if (this.crawler.checkpoints.isResumed) await this.#openStore().removeScratch();
  }

  async processItem(item: object): Promise<object> {
    const targets = await this.getMediaRequests(item as Item);
    const results = await Promise.all(Array.from(targets, (target) => this.#resultFor(target, item as Item)));
    return this.itemCompleted(results, item as Item);
  }

  /** What to download for an item: URLs or requests. The default is what its `urlsField` holds. */
  getMediaRequests(item: Item): MaybePromise<Iterable<Request | string>> {
    const urls = item[this.urlsField] ?? [];
    const list = typeof urls === 'object' && Symbol.iterator in urls ? [...(urls as Iterable<unknown>)] : [urls];
    return list.filter((url) => url !== undefined && url !== null).map(String);
  }

  /**
   * Where a download goes, relative to the store. It is asked first with no response, to look for a stored copy;
   * so a path that depends on the response is downloaded on every run.
   */
  abstract filePath(request: Request, response: Response | undefined, item: Item): string;

  /**
   * Receives the results in the order of the requests, and returns the item.
   * The default lists the stored files in `resultField`.
   */
  itemCompleted(results: readonly MediaResult[], item: Item): MaybePromise<object> {
    const fields: object | undefined = Object.getPrototypeOf(item)?.constructor.fields;
    // An item whose class declares its fields gets the result only if it has a field for it.
    const isWanted = fields ? this.resultField in fields : results.length > 0 || this.urlsField in item;
    if (isWanted) item[this.resultField] = results.flatMap(([ok, file]) => (ok ? { ...file } : []));
    return item;
  }

  /**
   * Downloads and stores one request's file.
   * @internal
   */
  protected abstract save(task: MediaTask): Promise<{ path: string; checksum: string; response: Response }>;

  /**
   * The other files that are made from a download, which must be fresh too for it to be skipped.
   * @internal
   */
  protected derivedPaths(_request: Request, _item: Item): string[] {
    return [];
  }

  #openStore(): MediaStore {
    const { settings } = this.crawler;
    if (!this.store) throw new SettingsError(`${this.constructor.name} needs a folder: set ${this.#prefix}_STORE.`);
    const acls = {
      s3: settings.get(`${this.#prefix}_STORE_S3_ACL`),
      gs: settings.get(`${this.#prefix}_STORE_GCS_ACL`),
    };
    const { folder } = this.crawler.checkpoints;
    // Other crawls may share the store, so a job gives its scratch folders a prefix, and removes only those.
    const owner = folder === undefined ? undefined : `${sha1Of(folder).slice(0, 12)}-`;
    this.#store ??= new MediaStore(this.crawler, this.store, acls, owner);
    return this.#store;
  }

  #resultFor(target: Request | string, item: Item): MaybePromise<MediaResult> {
    if (!(target instanceof Request) && !URL.canParse(target)) {
      const reason = 'it is not an absolute URL; pass it through response.urljoin()';
      return this.#fail(JSON.stringify(target), new DraglineError('INVALID_URL', reason));
    }
    const request = target instanceof Request ? target : new Request(target);
    const key = this.crawler.requestFingerprinter.fingerprint(request);
    let result = this.#results.get(key);
    if (result === undefined) {
      result = this.#findOrDownload(request, item).catch((error) =>
        this.#fail(String(request).slice(0, 500), toError(error), request.url),
      );
      this.#results.set(key, result);
    }
    return result;
  }

  async #findOrDownload(request: Request, item: Item): Promise<MediaResult> {
    const { settings, stats } = this.crawler;
    checkScheme(request, settings);
    const task = { request, item, store: this.#openStore(), download: (meta = {}) => this.#download(request, meta) };
    let file = await this.#findStored(task);
    if (file === undefined) {
      const { path, checksum, response } = await this.save(task);
      file = { url: request.url, path, checksum, status: response.flags.includes('cached') ? 'cached' : 'downloaded' };
    }
    stats.incValue('file_count');
    stats.incValue(`file_status_count/${file.status}`);
    return [true, file];
  }

  async #findStored({ request, item, store }: MediaTask): Promise<MediaFile | undefined> {
    if (this.expires <= 0) return undefined;
    try {
      const path = this.filePath(request, undefined, item);
      for (const derived of this.derivedPaths(request, item)) {
        if (!(await store.findFresh(derived, this.expires))) return undefined;
      }
      const found = await store.findFresh(path, this.expires);
      const checksum = found && (found.md5 ?? (await store.checksum(path)));
      return checksum === undefined ? undefined : { url: request.url, path, checksum, status: 'uptodate' };
    } catch (error) {
      // The login may have no right to read, or `filePath` may need the response. Either way, the file is downloaded.
      this.#logger().debug(`Could not look for a stored copy of ${request}: ${toError(error).message}`);
      return undefined;
    }
  }

  async #download(request: Request, more: RequestMeta): Promise<Response> {
    const followsRedirects = this.crawler.settings.get('MEDIA_ALLOW_REDIRECTS');
    const meta = { ...(!followsRedirects && { dont_redirect: true }), ...request.meta, ...more };
    const response = await this.crawler.engine.download(request.replace({ meta }));
    if (response.status === 200) return response;
    const isUnfollowedRedirect = !followsRedirects && response.headers.has('Location');
    const hint = isUnfollowedRedirect ? '; set MEDIA_ALLOW_REDIRECTS to follow it' : '';
    throw new DraglineError('BAD_STATUS', `the status was ${response.status}${hint}`);
  }

  #fail(what: string, error: Error & { code?: unknown }, url = what): MediaResult {
    this.crawler.stats.incValue('file_status_count/failed');
    const isUnwanted = isDeliberate(error) || error.code === 'IMAGE_TOO_SMALL';
    if (!isUnwanted) Ledger.of(this.crawler).countGap({ kind: 'failed media file', message: error.message }, url);
    if (error.code === 'STORAGE_FAILED' && !this.#hasFailed) {
      this.#hasFailed = true;
      this.crawler.fail(error);
    } else if (error.code === undefined) {
      // An error with no code is unexpected, so its stack is logged too.
      this.#logger().error(`Did not store ${what}`, { error });
    } else {
      this.#logger().warning(`Did not store ${what}: ${error.message}`);
    }
    return [false, error];
  }

  #logger() {
    return this.crawler.logger.child('dragline.media');
  }
}

/** An item's URLs were scraped, so they may use only the schemes that links may. A page cannot name a local file. */
function checkScheme({ scheme, meta }: Request, settings: Settings): void {
  if (meta.allow_any_scheme || linkSchemesOf(settings).links.has(scheme)) return;
  const message = `its scheme is not allowed; if you trust the site, add "${scheme}" to ALLOWED_LINK_SCHEMES`;
  throw new DraglineError('SCHEME_NOT_ALLOWED', message);
}
