import { type Crawler, DownloadError, Headers, type ListingEntry, Response, Transfer } from '@dragline/core';
import { LoggedInResponse, reportIncompleteListing, reportUnusableNames } from '@dragline/core/internal';
import {
  escapeFtpName,
  type FtpConnection,
  type FtpFile,
  type FtpListing,
  type FtpPool,
  ftpNameBytes,
} from '@dragline/ftp-client';
import { statusOf } from './errors.js';
import { runTransfer } from './run-transfer.js';
import type { Target } from './target.js';

/** Files to ask about on one connection before letting other work have it. */
const BATCH_SIZE = 32;

/** Lists a folder as JSON. Size limits and the time-out apply to the listing as the server sends it. */
export async function fetchListing(crawler: Crawler, pool: FtpPool, target: Target): Promise<Response> {
  const { request, options, login } = target;
  const url = folderUrlOf(target.url);
  const folder = target.path.replace(/\/?$/, '/');
  const headers = new Headers({ 'Content-Type': 'application/json; charset=utf-8' });
  let listing: FtpListing = { files: [], unreadable: [], unsafe: [] };

  const received = await pool.use(options, (connection) => {
    const transfer = new Transfer(crawler, request, { file: null });
    let started = false;
    const start = () => {
      if (!started) transfer.start({ url, headers });
      started = true;
    };
    return runTransfer(transfer, connection, async () => {
      const { id, ...found } = await connection.list(folder, (chunk) => {
        start();
        transfer.receive(chunk);
      });
      start();
      listing = found;
      if (id !== undefined) headers.set('Folder-Id', escapeFtpName(id));
    });
  });
  if (received.flags.includes('download_stopped')) return received;

  const { files, unreadable } = listing;
  if (files.length === 0 && unreadable.length > 0) {
    // Treating this as an empty folder would hide its files.
    const message = `the listing is in an unknown format: ${JSON.stringify(unreadable[0])}`;
    reportIncompleteListing(crawler, url, message);
    throw new DownloadError('BAD_RESPONSE', message, { retryable: false });
  }

  await completeDetails(pool, target, folder, files, crawler.settings.get('FTP_EXACT_DATES'));

  const entries = toEntries(files, url, crawler.settings.get('FTP_NAME_ENCODING'));
  // This is reported last, because after a failure above the folder is listed again.
  const flags = reportLeftOut(crawler, url, listing) ? ['listing', 'dataloss'] : ['listing'];
  const response = new Response(url, { headers, body: JSON.stringify(entries), flags, request });
  return new LoggedInResponse(response, login);
}

/** The URL with a slash at its end, and without a fragment or a type code. FTP has no queries, so `?` is escaped. */
function folderUrlOf(url: string): string {
  const escaped = url.replace(/#.*|;type=[aid]$/gi, '').replaceAll('?', '%3F');
  return escaped.endsWith('/') ? escaped : `${escaped}/`;
}

/** Fills in what the listing left vague, a batch at a time on as many connections as the pool allows. */
async function completeDetails(
  pool: FtpPool,
  { options }: Target,
  folder: string,
  files: FtpFile[],
  wantsExactDates: boolean,
): Promise<void> {
  const needsDate = ({ type, isDateExact }: FtpFile) => wantsExactDates && type === 'file' && !isDateExact;
  const vague = files.filter((file) => file.type === 'link' || needsDate(file));
  const batches: FtpFile[][] = [];
  for (let start = 0; start < vague.length; start += BATCH_SIZE) batches.push(vague.slice(start, start + BATCH_SIZE));
  await Promise.all(batches.map((batch) => pool.use(options, (connection) => askDetails(connection, folder, batch))));
}

/** `LIST` has dates to the minute or the day, in the server's time zone, and says nothing of a link's target. */
async function askDetails(connection: FtpConnection, folder: string, files: FtpFile[]): Promise<void> {
  for (const file of files) {
    const path = folder + file.name;
    if (file.type === 'link') {
      file.size = await connection.size(path).catch(ignoreRefusal);
      file.modifiedAt = undefined;
    }
    if (file.type === 'file' || file.size !== undefined) {
      file.modifiedAt = (await connection.modifiedAt(path).catch(ignoreRefusal)) ?? file.modifiedAt;
    }
  }
}

/** A refusal to describe one file, as when it is busy, must not fail the whole listing. */
function ignoreRefusal(error: unknown): undefined {
  if (statusOf(error) === undefined) throw error;
}

/** Reports what the listing lacks. Returns whether the folder may hold entries whose names are not even known. */
function reportLeftOut(crawler: Crawler, url: string, { incomplete, unreadable, unsafe }: FtpListing): boolean {
  reportUnusableNames(crawler, url, unsafe);
  const reasons = incomplete === undefined ? [] : [incomplete];
  if (unreadable.length > 0) {
    crawler.stats.incValue('ftp/skipped/unreadable_lines', unreadable.length);
    reasons.push(`it has lines in an unknown format (${unreadable.length}), such as ${JSON.stringify(unreadable[0])}`);
  }
  if (reasons.length > 0) reportIncompleteListing(crawler, url, reasons.join('; '));
  return reasons.length > 0;
}

function toEntries(files: FtpFile[], folderUrl: string, encoding: string): ListingEntry[] {
  // Lone surrogates stand for bytes that are not UTF-8. Node's own TextDecoder gets windows-1252 wrong.
  const show = (text: string) =>
    /\p{Cs}/u.test(text) ? new Response(folderUrl, { body: ftpNameBytes(text), encoding }).text : text;
  const taken = new Set(files.map((file) => file.name));

  const sorted = files.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return sorted.map((file) => {
    const segment = escapeFtpName(file.name);
    let name = show(file.name);
    // Two files may have the same name in different encodings. The escaped form keeps them apart.
    if (name !== file.name && taken.has(name)) name = segment;
    taken.add(name);
    return {
      name,
      url: folderUrl + segment + (file.type === 'directory' ? '/' : ''),
      type: file.type,
      size: file.size ?? null,
      modifiedAt: file.modifiedAt?.toISOString() ?? null,
      owner: file.owner === undefined ? null : show(file.owner),
      group: file.group === undefined ? null : show(file.group),
      permissions: file.permissions ?? null,
    };
  });
}
