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
  const url = `${target.url
    .replace(/#.*|;type=[aid]$/gi, '')
    .replaceAll('?', '%3F')
    .replace(/\/$/, '')}/`;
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
    // To call this an empty folder would hide its files.
    const message = `the listing is in an unknown format: ${JSON.stringify(unreadable[0])}`;
    reportIncompleteListing(crawler, url, message);
    throw new DownloadError('BAD_RESPONSE', message, { retryable: false });
  }

  const wantsDates = crawler.settings.get('FTP_EXACT_DATES');
  const vague = files.filter(
    ({ type, isDateExact }) => type === 'link' || (type === 'file' && wantsDates && !isDateExact),
  );
  const batches = Array.from({ length: Math.ceil(vague.length / BATCH_SIZE) }, (_, index) =>
    vague.slice(index * BATCH_SIZE, (index + 1) * BATCH_SIZE),
  );
  await Promise.all(batches.map((batch) => pool.use(options, (connection) => askDetails(connection, folder, batch))));

  const entries = toEntries(files, url, crawler.settings.get('FTP_NAME_ENCODING'));
  // Only now, as a failure above has the folder listed again.
  const flags = reportLeftOut(crawler, url, listing) ? ['listing', 'dataloss'] : ['listing'];
  const response = new Response(url, { headers, body: JSON.stringify(entries), flags, request });
  return new LoggedInResponse(response, login);
}

/** `LIST` gives dates to the minute or the day, in the server's time zone, and says nothing of a link's target. */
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

/** One file that is busy must not cost the whole listing. */
function ignoreRefusal(error: unknown): undefined {
  if (statusOf(error) === undefined) throw error;
}

/** Tells whether the folder may hold entries of which not even the names are known. */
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
    // The same word in two encodings is two files.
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
