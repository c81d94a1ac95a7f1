import { constants, open } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { toError } from '../errors.js';
import { Headers } from '../messages/headers.js';
import type { Request } from '../messages/request.js';
import type { Response } from '../messages/response.js';
import { BaseDownloadHandler } from './base-handler.js';
import { contentTypeOf } from './content-type.js';
import { DownloadError } from './download-error.js';
import { Transfer } from './transfer.js';

const STATUSES = new Map([
  ['ENOENT', 404],
  ['ENOTDIR', 404],
  ['EACCES', 403],
  ['EPERM', 403],
]);

/** Reads `file:` URLs from this machine. A missing file is status 404, and one that may not be read is 403. */
export class FileDownloadHandler extends BaseDownloadHandler {
  downloadRequest(request: Request): Promise<Response> {
    const path = toPath(request.url);
    const transfer = new Transfer(this.crawler, request);
    read(path, request.method === 'HEAD', transfer).catch((error: NodeJS.ErrnoException) => {
      const status = STATUSES.get(error.code ?? '');
      if (status === undefined) return transfer.fail(DownloadError.from(error));
      transfer.start({ status, headers: new Headers() }, 0);
      transfer.finish();
    });
    return transfer.response;
  }
}

function toPath(url: string): string {
  try {
    // A `%` that starts no escape stands for itself, as it does in a browser.
    return fileURLToPath(url.replace(/%(?![\da-f]{2})/gi, '%25'));
  } catch (cause) {
    const message = `it names no local file (${toError(cause).message}). The form is file:///absolute/path`;
    throw new DownloadError('BAD_REQUEST', message, { cause });
  }
}

async function read(path: string, headOnly: boolean, transfer: Transfer): Promise<void> {
  // Opening a named pipe would otherwise block a thread for ever.
  const file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = await file.stat();
    if (!stats.isFile()) {
      throw new DownloadError('BAD_REQUEST', `${path} is ${stats.isDirectory() ? 'a folder' : 'not a regular file'}`);
    }
    const headers = new Headers({
      'Content-Type': contentTypeOf(path),
      'Content-Length': stats.size,
      'Last-Modified': stats.mtime.toUTCString(),
    });
    transfer.start({ headers }, headOnly ? undefined : stats.size);
    if (!headOnly) {
      for await (const data of file.createReadStream({ autoClose: false })) {
        await transfer.receive(data);
        if (transfer.ended) break;
      }
    }
  } finally {
    await file.close();
  }
  transfer.finish();
}
