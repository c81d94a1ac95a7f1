import { mkdirSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { DraglineError, type Request, type RequestMeta, type Response, toError } from '@dragline/core';
import type { FtpEntry } from '@dragline/download-handlers-ftp';
import { MirrorProgress } from './mirror-progress.js';
import { TreeSpider } from './tree-spider.js';

/** More than usual, because each retry resumes where the last one ended. */
const FILE_RETRIES = 5;

/** Some file systems drop the fraction of a second. */
const isSameTime = (local: number, remote: number) => local === remote || local === Math.floor(remote / 1000) * 1000;

/** Copies a tree to a folder. It keeps no state: a file is fetched if the copy's size or date differs. */
export class MirrorSpider extends TreeSpider {
  override name = 'mirror';
  directory = '.';
  quiet = false;

  readonly #folderDates = new Map<string, Date>();
  #progress: MirrorProgress | undefined;

  constructor() {
    super();
    this.customSettings = { ...this.customSettings, DOWNLOAD_MAXSIZE: 0 };
  }

  override async *start() {
    if (!this.#attempt(this.directory, () => mkdirSync(this.directory, { recursive: true }))) return;
    const progress = new MirrorProgress(this.quiet ? undefined : process.stderr);
    this.#progress = progress;
    this.crawler.signals.connect('bytes_received', ({ request, data }) => {
      if (request.meta.download_file) progress.receive(request.url, data.length);
    });
    yield* super.start();
  }

  override processEntry(entry: FtpEntry, listing: Response): Request | undefined {
    let request: Request | undefined;
    this.#attempt(entry.path, () => {
      const path = this.#localPath(entry);
      if (entry.type === 'directory') {
        mkdirSync(path, { recursive: true });
        if (entry.modifiedAt) this.#folderDates.set(path, new Date(entry.modifiedAt));
        return;
      }
      // A link has a size only if it leads to a file.
      if (entry.type === 'file' || entry.size !== null) request = this.#requestIfChanged(entry, listing, path);
    });
    return request;
  }

  override parseFile(response: Response, entry: FtpEntry): void {
    this.#attempt(entry.path, () => {
      const path = this.#localPath(entry);
      // A custom handler may know nothing of download_file.
      if (!response.flags.includes('downloaded_to_file')) {
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, response.body);
      }
      if (entry.modifiedAt) utimesSync(path, new Date(), new Date(entry.modifiedAt));
      this.#progress?.complete(response.request.url, entry.path, statSync(path).size);
    });
  }

  override closed(reason: string): void {
    // Folders get their dates last, because each file that is put in a folder changes its date.
    for (const [path, date] of this.#folderDates) this.#attempt(path, () => utimesSync(path, new Date(), date));
    super.closed(reason);
    this.#progress?.finish(this.crawler.failures.length);
  }

  #requestIfChanged(entry: FtpEntry, listing: Response, path: string): Request | undefined {
    const local = statSync(path, { throwIfNoEntry: false });
    const isCurrent =
      local?.isFile() &&
      (entry.size === null || local.size === entry.size) &&
      entry.modifiedAt !== null &&
      isSameTime(Math.round(local.mtimeMs), Date.parse(entry.modifiedAt));
    if (isCurrent) {
      if (this.#progress) this.#progress.unchanged++;
      return undefined;
    }
    this.#progress?.expect(entry.size ?? 0);
    // A large file may take as long as it needs, so long as bytes keep arriving.
    const meta: RequestMeta = { download_file: path, download_stall_timeout: this.settings.get('DOWNLOAD_TIMEOUT') };
    if (this.settings.getPriority('RETRY_TIMES') === 'default') meta.max_retry_times = FILE_RETRIES;
    return this.fileRequest(entry, listing, { meta, errback: this.reportFailure });
  }

  #localPath(entry: FtpEntry): string {
    const root = resolve(this.directory);
    const path = resolve(root, entry.path);
    // On Windows a name may hold a separator or a drive.
    if (path.startsWith(root.endsWith(sep) ? root : root + sep)) return path;
    throw new Error('it would lie outside the folder');
  }

  /** Runs `write`, and returns whether it succeeded. A failure fails the crawl, but does not stop the other files. */
  #attempt(path: string, write: () => unknown): boolean {
    try {
      write();
      return true;
    } catch (error) {
      const message = `Could not write ${JSON.stringify(path)}: ${toError(error).message}`;
      this.crawler.fail(new DraglineError('TREE_INCOMPLETE', message));
      return false;
    }
  }
}
