import { BaseDownloadHandler, DownloadError, Headers, type Request, Response, Transfer } from '@dragline/core';
import { contentTypeOf, ListingWriter, LoggedInResponse, reportUnusableNames } from '@dragline/core/internal';
import type { Stats } from 'ssh2';
import { logIn } from './log-in.js';
import { readFile } from './read-file.js';
import { dateOf, isSpecial, NO_SUCH_FILE, PERMISSION_DENIED, readFolder } from './read-folder.js';
import { Session } from './session.js';
import { type Target, targetOf } from './target.js';

const STATUSES = new Map<unknown, number>([
  [NO_SUCH_FILE, 404],
  [PERMISSION_DENIED, 403],
]);

/** Thrown on finding that what was asked for as a file is a folder. */
class IsFolder extends Error {}

/** Downloads files and folder listings over `sftp:`, on one connection for each server and user. */
export class SFTPDownloadHandler extends BaseDownloadHandler {
  static override readonly lazy = true;

  readonly #sessions = new Map<string, Session>();
  /** The session of each running download. It may be one that `#sessions` has since replaced. */
  readonly #busy = new Map<Transfer, Session>();

  async downloadRequest(request: Request): Promise<Response> {
    const target = targetOf(request);
    const response = await this.#fetchFileOrFolder(request, target).catch((error) => toRefusal(error, request, target));
    return new LoggedInResponse(response, target.login);
  }

  override close(): void {
    for (const session of [...this.#sessions.values(), ...this.#busy.values()]) session.close();
  }

  async #fetchFileOrFolder(request: Request, target: Target): Promise<Response> {
    try {
      return await this.#fetch(request, target, target.path.endsWith('/'));
    } catch (error) {
      if (error instanceof IsFolder) return this.#fetch(request, target, true);
      throw error;
    }
  }

  #fetch(request: Request, target: Target, isFolder: boolean): Promise<Response> {
    const transfer = new Transfer(this.crawler, request, isFolder ? { file: null } : undefined);
    const session = this.#sessionFor(target);
    const work = isFolder
      ? this.#list(session, target, transfer)
      : fetchFile(session, target, transfer, request.method);
    work.then(
      () => transfer.finish(),
      (error) => transfer.fail(error),
    );
    this.#busy.set(transfer, session);
    return session.hold(transfer.response).finally(() => this.#busy.delete(transfer));
  }

  #sessionFor(target: Target): Session {
    const key = JSON.stringify([target.host, target.port, target.login]);
    let session = this.#sessions.get(key);
    if (session === undefined || session.needsReplacing) {
      session = new Session((signal) => logIn(target, this.crawler.settings, signal));
      this.#sessions.set(key, session);
    }
    return session;
  }

  async #list(session: Session, target: Target, transfer: Transfer): Promise<void> {
    const [url, path] = [target.url, target.path].map((text) => text.replace(/\/?$/, '/'));
    const unusable: string[] = [];
    const handle = await session.ask<Buffer>((sftp, done) => sftp.opendir(path, done));
    try {
      const realPath = await session.ask<string>((sftp, done) => sftp.realpath(path, done)).catch(() => undefined);
      const headers = new Headers({
        'Content-Type': 'application/json; charset=utf-8',
        'Folder-Id': realPath && encodeURI(realPath),
      });
      transfer.start({ url, headers, flags: ['listing'] });
      const listing = new ListingWriter(transfer);
      for await (const entries of readFolder(session, handle, { path, url }, (name) => unusable.push(name))) {
        listing.add(entries);
        if (transfer.ended) break;
      }
      listing.end();
      reportUnusableNames(this.crawler, url, unusable);
    } finally {
      closeHandle(session, handle);
    }
  }
}

/** The response that stands for a missing or forbidden path. Any other error is thrown. */
function toRefusal(error: Error & { code?: unknown }, request: Request, { url }: Target): Response {
  const status = STATUSES.get(error.code);
  if (status) return new Response(url, { status, body: error.message, request });
  // Only the server's own replies have a numeric code.
  if (typeof error.code !== 'number') throw error;
  throw new DownloadError('DOWNLOAD_FAILED', `the server answered: ${error.message}`, { retryable: true });
}

async function fetchFile(session: Session, { url, path }: Target, transfer: Transfer, method: string): Promise<void> {
  const stats = await session.ask<Stats>((sftp, done) => sftp.stat(path, done));
  if (stats.isDirectory()) throw new IsFolder();
  if (isSpecial(stats)) throw new DownloadError('BAD_REQUEST', `${path} is not a regular file`);
  const { size, mtime }: Partial<Stats> = stats;
  const headers = new Headers({
    'Content-Type': contentTypeOf(path),
    'Content-Length': size,
    'Last-Modified': dateOf(stats)?.toUTCString(),
  });
  if (method === 'HEAD') return transfer.start({ url, headers });

  const handle = await session.ask<Buffer>((sftp, done) => sftp.open(path, 'r', done));
  try {
    const offset = size !== undefined && mtime !== undefined ? transfer.resume(`${url} ${size} ${mtime}`) : 0;
    transfer.start({ url, headers }, size, offset);
    if (transfer.ended) return;
    for await (const data of readFile(session, handle, offset, size)) {
      await transfer.receive(data);
      if (transfer.ended) break;
    }
  } finally {
    closeHandle(session, handle);
  }
}

/** Closes a handle. Nothing depends on the reply, so the download does not wait a round trip for it. */
function closeHandle(session: Session, handle: Buffer): void {
  session.ask((sftp, done) => sftp.close(handle, done)).catch(() => {});
}
