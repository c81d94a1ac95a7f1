import { type Crawler, DownloadError, Headers, type Response, Transfer } from '@dragline/core';
import { contentTypeOf, LoggedInResponse } from '@dragline/core/internal';
import { type FtpConnection, FtpError } from '@dragline/ftp-client';
import { statusOf } from './errors.js';
import { runTransfer } from './run-transfer.js';
import type { Target } from './target.js';

/** Below this, asking for a file's size and date takes about as long as fetching it, so the listing's values are used. */
const SMALL_BYTES = 256 * 1024;

/** What is known of a file before its first byte. */
interface FileInfo {
  readonly size?: number;
  readonly modifiedAt?: Date;
  /** Where the download starts. */
  readonly offset: number;
}

/** Downloads one file. The clock starts here, so waiting for a free session never counts as a time-out. */
export async function fetchFile(crawler: Crawler, connection: FtpConnection, target: Target): Promise<Response> {
  const { meta, method } = target.request;
  const { ftp_local_filename: localFilename, download_file: file = localFilename } = meta;
  const transfer = new Transfer(crawler, target.request, { file });
  const work = method === 'HEAD' ? describe : download;
  const response = await runTransfer(transfer, connection, () => work(connection, target, transfer));

  if (response.status === 200 && method === 'GET') response.headers.set('Size', transfer.received);
  const wentToLocalFilename = response.flags.includes('downloaded_to_file') && file === localFilename;
  if (!wentToLocalFilename) return new LoggedInResponse(response, target.login);
  // As in Scrapy, the body of such a response is the file's path.
  response.headers.set('Local Filename', String(file));
  return new LoggedInResponse(response.replace({ body: file }), target.login, 'utf-8');
}

/** Answers a HEAD request. */
async function describe(connection: FtpConnection, target: Target, transfer: Transfer): Promise<void> {
  const size = await connection.size(target.path);
  const head = headOf(target, { size, modifiedAt: await connection.modifiedAt(target.path), offset: 0 });
  if (size === undefined) {
    // A server without SIZE shows that a file exists only by starting to send it.
    await connection.download(target.path, () => {
      transfer.start(head);
      transfer.finish();
      connection.close();
    });
  }
  transfer.start(head);
}

async function download(connection: FtpConnection, target: Target, transfer: Transfer): Promise<void> {
  const { path, url, request } = target;
  const listed = request.meta.ftp_file?.version;
  const trustsListing =
    typeof listed?.size === 'number' &&
    listed.size < SMALL_BYTES &&
    transfer.resume(versionOf(url, listed.size, listed.modifiedAt)) === 0;
  const info: FileInfo = trustsListing ? { offset: 0 } : await queryFile(connection, target, transfer);
  const realSize = async () => (trustsListing ? connection.size(path) : info.size);

  let started = false;
  const start = () => {
    if (!started) transfer.start(headOf(target, info), info.size, info.offset);
    started = true;
  };
  const receive = (chunk: Buffer) => {
    start();
    return transfer.receive(chunk);
  };
  try {
    await connection.download(path, receive, { start: info.offset });
  } catch (error) {
    if (!(error instanceof FtpError) || error.code !== 'COMMAND_REFUSED') throw error;
    if (started || error.replyCode === 426) throw truncated(transfer, error.message);
    // vsftpd sends the same reply for a missing file and a forbidden one, but only a forbidden one has a size.
    const mayExist = statusOf(error) === 404 && !/no such/i.test(error.message) && !connection.closed;
    if (!mayExist || (await realSize()) === undefined) throw error;
    return transfer.start({ url, status: 403, headers: new Headers() });
  }
  start();

  // A file may have changed since it was listed, so after a difference the server is asked for its size.
  const size = trustsListing && transfer.received === listed.size ? undefined : await realSize();
  if (size !== undefined && transfer.received < size) throw truncated(transfer, `the file has ${size}`);
}

/** Asks for a file's size and, if it goes to disk, for its date and whether an earlier download can be resumed. */
async function queryFile(
  connection: FtpConnection,
  { request, path, url }: Target,
  transfer: Transfer,
): Promise<FileInfo> {
  const size = await connection.size(path);
  const goesToDisk = request.meta.download_file ?? request.meta.ftp_local_filename;
  const modifiedAt = goesToDisk ? await connection.modifiedAt(path) : undefined;
  if (size === undefined || modifiedAt === undefined) return { size, modifiedAt, offset: 0 };

  const kept = transfer.resume(versionOf(url, size, modifiedAt.toISOString()));
  const canResume = kept > 0 && kept <= size && (await connection.canResume(kept));
  return { size, modifiedAt, offset: canResume ? kept : 0 };
}

/** What identifies a file's content, so that a partial download is resumed only if the file has not changed. */
function versionOf(url: string, size: number, modifiedAt: string): string {
  return `${url} ${size} ${modifiedAt}`;
}

function headOf({ url, path }: Target, { size, modifiedAt }: FileInfo) {
  const headers = new Headers({
    'Content-Type': contentTypeOf(path),
    'Content-Length': size,
    'Last-Modified': modifiedAt?.toUTCString(),
  });
  return { url, headers };
}

function truncated({ received }: Transfer, reason: string): DownloadError {
  return new DownloadError('RESPONSE_TRUNCATED', `the transfer ended after ${received} bytes: ${reason}`);
}
