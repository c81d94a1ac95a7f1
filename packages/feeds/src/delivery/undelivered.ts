import { constants } from 'node:fs';
import { copyFile, link, mkdir, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { Crawler, type CrawlerOptions, DraglineError, type Settings, Spider, toError } from '@dragline/core';
import { redactStorageUri, storageScheme } from '@dragline/feed-storages';
import { claimName, fileNameOf } from '../names.js';
import { buildStorage } from '../planning/components.js';
import { feedSettings } from '../settings.js';
import { type Delivery, sendFile } from './delivery.js';

/** What is kept beside an undelivered file, as `NAME.delivery.json`. It may hold a password, so it is private. */
interface DeliveryRecord extends Delivery {
  readonly version: 1;
  /** Those that the storage was built with. */
  readonly settings: Readonly<Record<string, unknown>>;
}

/** What {@link deliverFeeds} did with one file. */
export interface DeliveryResult {
  readonly file: string;
  /** With its password hidden. Unknown if the file's record cannot be read. */
  readonly uri?: string;
  readonly itemCount?: number;
  /** Why the file is still there, if it was to be sent. */
  readonly error?: Error;
}

export interface DeliverOptions extends Pick<CrawlerOptions, 'plugins' | 'settings' | 'overrides'> {
  /** Only tell what is waiting. */
  list?: boolean;
  /** Replace a destination even if it holds items that the waiting file lacks. */
  force?: boolean;
}

const RECORD = '.delivery.json';
const FTP_SETTINGS = /^FEED_STORAGE_FTP_/;
const SETTINGS_BY_SCHEME = new Map([
  ['ftp', FTP_SETTINGS],
  ['ftps', FTP_SETTINGS],
  ['s3', /^(AWS|FEED_STORAGE_S3)_/],
  ['gs', /^(FEED_STORAGE_)?GCS_/],
]);

/** Copies a file to `FEED_UNDELIVERED_DIR`, with a record of where it is to go. Gives its new path. */
export async function keepUndelivered(
  settings: Settings,
  file: string,
  delivery: Delivery,
  { mayLink = true } = {},
): Promise<string> {
  const folder = settings.get('FEED_UNDELIVERED_DIR');
  if (await mkdir(folder, { recursive: true, mode: 0o700 })) await writeFile(join(folder, '.gitignore'), '*\n');

  const copy = (path: string) => copyFile(file, path, constants.COPYFILE_EXCL);
  // A link needs no room, but works only within one file system.
  const place = mayLink ? (path: string) => link(file, path).catch(() => copy(path)) : copy;
  const name = fileNameOf(delivery.uri);
  const kept = await claimName((suffix) => join(folder, name.replace(/\.|$/, `${suffix}$&`)), place);

  const isRelevant = (key: string) =>
    SETTINGS_BY_SCHEME.get(storageScheme(delivery.uri))?.test(key) && settings.getPriority(key) !== 'default';
  const used = Object.keys(feedSettings).flatMap((key) => (isRelevant(key) ? [[key, settings.get(key)]] : []));
  const record: DeliveryRecord = { version: 1, ...delivery, settings: Object.fromEntries(used) };
  await rm(kept + RECORD, { force: true });
  await writeFile(kept + RECORD, `${JSON.stringify(record, null, 2)}\n`, { mode: 0o600, flag: 'wx' });
  return kept;
}

/** Removes a file that was kept for `uri`. Since it was delivered, its name may have gone to another. */
export async function removeUndelivered(kept: string, uri: string): Promise<void> {
  const record = await readRecord(kept + RECORD).catch(() => undefined);
  const wanted = storageScheme(uri) === '' ? resolve(uri) : uri;
  if (record?.uri !== wanted) return;
  await rm(kept + RECORD);
  await rm(kept, { force: true });
}

/** The command that finds this crawl's undelivered files. It reads the project's settings, but no spider's. */
export function deliverCommand(settings: Settings): string {
  const isOwn = ['spider', 'cmdline'].includes(settings.getPriority('FEED_UNDELIVERED_DIR') ?? '');
  const flag = ` -s FEED_UNDELIVERED_DIR=${JSON.stringify(settings.get('FEED_UNDELIVERED_DIR'))}`;
  return `dragline deliver${isOwn ? flag : ''}`;
}

class Courier extends Spider {
  name = 'deliver';
}

/**
 * Sends the files that crawls could not deliver, oldest first, and removes each that arrives: `dragline deliver`.
 * A file goes with the storage settings of its crawl, unless `overrides` has others. `plugins` must include `feeds()`.
 */
export async function* deliverFeeds(options: DeliverOptions): AsyncGenerator<DeliveryResult, void> {
  const { plugins, settings, overrides, list, force } = options;
  // Storages are built from a crawler. These never crawl.
  const crawlerFor = (recorded = {}) =>
    new Crawler(Courier, { plugins, settings: { ...settings, ...recorded }, overrides });

  for (const file of await waitingFiles(crawlerFor().settings.get('FEED_UNDELIVERED_DIR'))) {
    let result: DeliveryResult = { file };
    try {
      const record = await readRecord(file + RECORD);
      result = { file, uri: redactStorageUri(record.uri), itemCount: record.itemCount };
      if (!list) {
        const crawler = crawlerFor(record.settings);
        const storage = await buildStorage(crawler, record.uri, record.contentType);
        await stat(file);
        await sendFile(crawler, force ? { ...record, expected: undefined } : record, storage, () =>
          storage.store(file, { isAppended: Boolean(record.expected) }),
        );
        await rm(file + RECORD);
        await rm(file);
      }
    } catch (error) {
      result = { ...result, error: toError(error) };
    }
    yield result;
  }
}

async function waitingFiles(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw error;
  });
  const records = names.filter((name) => name.endsWith(RECORD)).map((name) => join(folder, name));
  const dated = await Promise.all(records.map(async (path) => ({ path, time: (await stat(path)).mtimeMs })));
  return dated.sort((a, b) => a.time - b.time).map(({ path }) => path.slice(0, -RECORD.length));
}

async function readRecord(path: string): Promise<DeliveryRecord> {
  const text = await readFile(path, 'utf8');
  let record: Partial<DeliveryRecord> | null = null;
  try {
    record = JSON.parse(text);
  } catch {
    // The parser's message would quote the text, password and all.
  }
  if (record?.version === 1 && typeof record.uri === 'string') return record as DeliveryRecord;
  const reason = Number(record?.version) > 1 ? 'was written by a later Dragline. Upgrade to send it' : 'is damaged';
  throw new DraglineError('BAD_DELIVERY_RECORD', `${path} ${reason}.`);
}
