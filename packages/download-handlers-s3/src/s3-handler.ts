import { BaseDownloadHandler, DownloadError, type Request, Response } from '@dragline/core';
import { LoggedInResponse } from '@dragline/core/internal';
import { Clients } from './clients.js';
import { Refusal } from './errors.js';
import { S3Download } from './s3-download.js';
import { type Target, targetOf } from './target.js';

/** Downloads `s3://bucket/key`, and lists `s3://bucket/prefix/` as a folder. */
export class S3DownloadHandler extends BaseDownloadHandler {
  static override readonly lazy = true;

  readonly #running = new Set<S3Download>();
  #clients: Clients | undefined;
  #isClosed = false;

  async downloadRequest(request: Request): Promise<Response> {
    const target = targetOf(request);
    const { url, key, versionId, login } = target;
    const isPrefix = key === '' || key.endsWith('/');
    let answer = await this.#attempt(target, isPrefix ? 'prefix' : 'object');

    // A key that names no object may be a prefix, written without its slash.
    const isNotFound = answer instanceof Refusal && [403, 404].includes(answer.status);
    if (isNotFound && !isPrefix && !versionId) {
      const listing = await this.#attempt(target, 'prefix');
      if (listing instanceof Response || listing.status >= 500) answer = listing;
    }
    if (answer instanceof Refusal) answer = new Response(url, { status: answer.status, body: answer.message, request });
    return new LoggedInResponse(answer, login);
  }

  override close(): void {
    this.#isClosed = true;
    for (const download of this.#running) download.cancel();
    this.#clients?.close();
  }

  async #attempt(target: Target, kind: 'object' | 'prefix'): Promise<Response | Refusal> {
    const sdk = await import('@aws-sdk/client-s3');
    if (this.#isClosed) throw new DownloadError('CONNECTION_LOST', 'the download handler was closed');
    this.#clients ??= new Clients(this.crawler, sdk);
    const download = new S3Download(this.crawler, sdk, target, kind);
    this.#running.add(download);
    try {
      return await download.run(this.#clients.get(target.login));
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    } finally {
      this.#running.delete(download);
    }
  }
}
