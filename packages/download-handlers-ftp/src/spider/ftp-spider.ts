import { unescape as unescapeLeniently } from 'node:querystring';
import {
  type Callback,
  DraglineError,
  type ListingEntry,
  Request,
  type RequestOptions,
  type Response,
  SettingsError,
  Spider,
  type SpiderOutput,
  type SpiderResult,
} from '@dragline/core';
import { type FolderFingerprint, fingerprintOf, isLoop } from './link-loops.js';
import { checkGlobs, createPathFilter, type PathFilter } from './path-filter.js';

/** An entry that a walk has come to. */
export interface FtpEntry extends ListingEntry {
  /** From the start URL, such as `2024/05/prices.csv`. */
  readonly path: string;
}

/** A folder's position in a walk. It is plain data, so that it can be stored with its request. */
interface Position {
  /** Empty, or ending in a slash. */
  readonly path: string;
  /** The folders above it, from the start folder down. */
  readonly above: readonly FolderFingerprint[];
  /** The link that was followed to get here. */
  readonly link?: FtpEntry;
}

/** No real tree is this deep, but a server can invent folders without end. */
const MAX_TREE_DEPTH = 200;

/** A name that is empty, `.` or `..`, or that has a slash or a NUL. */
const UNSAFE_NAME = /^\.{0,2}$|[/\0]/;

/**
 * Walks the trees under `startUrls` and passes each file to {@link parseFile}. It works wherever folders have listings.
 *
 * @example
 * ```ts
 * export default class Reports extends FtpSpider {
 *   name = 'reports';
 *   startUrls = ['ftp://ftp.example.org/reports/'];
 *   include = ['*.txt'];
 *
 *   parseFile(response: Response, entry: FtpEntry) {
 *     return { path: entry.path, modifiedAt: entry.modifiedAt, text: response.text };
 *   }
 * }
 * ```
 */
export class FtpSpider extends Spider {
  /** Globs of the files to fetch. Empty is all. One without a slash matches a name at any depth. */
  include: readonly string[] = [];
  /** Globs of the files and folders to leave out. */
  exclude: readonly string[] = [];
  /** How many levels to take: 1 is the start folder alone, and 0 is no limit. */
  maxDepth = 0;
  /** Whether to enter links to folders, which may lead out of the tree. Links to files are always fetched. */
  followLinks = false;

  #filter: Promise<PathFilter> | undefined;

  override validate(): void {
    checkGlobs('include', this.include);
    checkGlobs('exclude', this.exclude);
    const isWhole = Number.isInteger(this.maxDepth) || this.maxDepth === Infinity;
    if (!isWhole || this.maxDepth < 0) {
      throw new SettingsError("The spider's maxDepth must be a whole number of levels, or 0 for no limit.");
    }
  }

  override start(): SpiderOutput {
    return this.startUrls.map((url) => this.startRequest(url));
  }

  /** The request that starts a walk. Yield it from your own `start()` to add `meta`, such as a login. */
  startRequest(url: string, options?: RequestOptions): Request {
    // A URL with no slash at its end may be a file, and HEAD avoids fetching one that is filtered out or unchanged.
    return new Request(url, { method: url.endsWith('/') ? 'GET' : 'HEAD', dontFilter: true, ...options });
  }

  /** Handles a file. */
  parseFile(response: Response, _entry: FtpEntry): SpiderOutput {
    const advice = `give ${this.constructor.name} a parseFile() method`;
    throw new DraglineError('NO_CALLBACK', `${response} has no callback: ${advice}.`);
  }

  /**
   * Says what to do with each file, link and folder that passes the globs. By default, files are fetched. Override it to
   * choose by size or date, or to yield items without fetching anything. Folders are entered whatever it returns.
   */
  processEntry(entry: FtpEntry, listing: Response): SpiderResult | undefined {
    const isFile = entry.type === 'file' || (entry.type === 'link' && entry.size !== null);
    return isFile ? this.fileRequest(entry, listing) : undefined;
  }

  /** The request that fetches a file for {@link parseFile}, unless `FTP_STATE_FILE` shows it to be unchanged. */
  fileRequest(entry: FtpEntry, listing: Response, options?: RequestOptions): Request {
    const request = this.#follow(listing, entry, { ...options, callback: this.handleFile, cbKwargs: { entry } });
    const { size, modifiedAt } = entry;
    if (modifiedAt !== null) request.meta.ftp_file = { key: keyOf(request), version: { size, modifiedAt } };
    return request;
  }

  /** The request that lists a folder, or looks behind a link. Override it to add `meta` or an `errback`. */
  folderRequest(request: Request): Request {
    return request;
  }

  /** @internal */
  override get defaultCallback(): Callback<never> {
    return this.handleUnaddressed;
  }

  // A job stores callbacks by name, so the next three cannot be `#` methods, and must keep their names.

  /** Takes responses that name no callback: a start request's begins a walk, and others go to `parse`. */
  private handleUnaddressed(response: Response, cbKwargs: object): SpiderOutput {
    if (!response.meta.is_start_request) return this.parse(response, cbKwargs);
    return this.handleFolder(response, { path: '', above: [] });
  }

  /** Takes a file's response. */
  private handleFile(response: Response, { entry }: { entry: FtpEntry }): SpiderOutput {
    return this.parseFile(response, entry);
  }

  /** Takes a folder's listing, or what turns out to be a file. */
  private async handleFolder(response: Response, position: Position): Promise<Iterable<SpiderResult | undefined>> {
    this.#filter ??= createPathFilter(this.include, this.exclude);
    const filter = await this.#filter;
    if (response.flags.includes('listing')) return this.#walk(response, position, filter);
    if (response.status !== 200) return [];
    const entry = describeFile(response, position.link);
    return filter.isIncluded(entry.path) ? [this.processEntry(entry, response)] : [];
  }

  *#walk(listing: Response, { path, above, link }: Position, filter: PathFilter): Iterable<SpiderResult | undefined> {
    if (link && !this.followLinks) return this.#skip('links', `${listing.url} is a link to a folder (see followLinks)`);
    const entries = listing.json<ListingEntry[]>();
    const fingerprint = fingerprintOf(listing, entries);
    const hasFiles = entries.some(({ type }) => type === 'file');
    if (isLoop(fingerprint, above, { isLink: link !== undefined, hasFiles })) {
      return this.#skip('loops', `${listing.url} leads back to a folder above it`);
    }
    const ancestry = [...above, fingerprint];
    if (ancestry.length > MAX_TREE_DEPTH)
      throw new DraglineError('TREE_TOO_DEEP', `${listing} is over ${MAX_TREE_DEPTH} folders deep.`);
    const server = listing.url.split('/', 3).join('/');
    const goesDeeper = this.maxDepth === 0 || ancestry.length < this.maxDepth;

    for (const listed of entries) {
      if (UNSAFE_NAME.test(listed.name) || !listed.url.startsWith(`${server}/`)) {
        this.#skip('unsafe_names', `${JSON.stringify(listed.name)} would lead out of ${listing.url}`);
        continue;
      }
      const entry: FtpEntry = { path: path + listed.name, ...listed };
      if (filter.isExcluded(entry.path)) continue;
      const isIncluded = filter.isIncluded(entry.path);
      if (isIncluded) yield this.processEntry(entry, listing);

      const isUnknownLink = entry.type === 'link' && entry.size === null;
      const isWantedLink = isUnknownLink && (isIncluded || this.followLinks);
      if (goesDeeper && (entry.type === 'directory' || isWantedLink)) yield this.#enter(listing, entry, ancestry);
    }
  }

  #enter(listing: Response, entry: FtpEntry, above: FolderFingerprint[]): Request {
    const position: Position = { path: `${entry.path}/`, above };
    // A link may lead to a folder, to a file whose size the server does not report, or nowhere.
    const options =
      entry.type === 'link'
        ? { method: 'HEAD', meta: { handle_httpstatus_list: [404] }, cbKwargs: { ...position, link: entry } }
        : { cbKwargs: position };
    return this.folderRequest(this.#follow(listing, entry, { ...options, callback: this.handleFolder }));
  }

  #follow<K extends object>(listing: Response, entry: FtpEntry, options: RequestOptions<K>): Request {
    // Two users of one server see different files under the same URLs, and a tree has no duplicates to filter.
    return listing.follow(entry.url, { dontFilter: true, ...options });
  }

  #skip(kind: string, reason: string): undefined {
    this.crawler.stats.incValue(`ftp/skipped/${kind}`);
    this.logger.warning(`Skipped: ${reason}`);
  }
}

/** A file's name in the state: its URL, with the user but never the password. */
function keyOf({ url, meta }: Request): string {
  const user = meta.ftp_user ?? meta.sftp_user;
  return user ? url.replace('://', `://${encodeURIComponent(String(user))}@`) : url;
}

/** The entry of a file that no listing has described. */
function describeFile({ url, headers }: Response, link: FtpEntry | undefined): FtpEntry {
  const name = link?.name ?? unescapeLeniently(new URL(url).pathname).replace(/.*\//s, '');
  const [length, modified] = [headers.get('Content-Length'), Date.parse(headers.get('Last-Modified') ?? '')];
  return {
    path: link?.path ?? name,
    name,
    url,
    type: 'file',
    size: length === undefined ? null : Number(length),
    modifiedAt: Number.isNaN(modified) ? null : new Date(modified).toISOString(),
    owner: null,
    group: null,
    permissions: null,
  };
}
