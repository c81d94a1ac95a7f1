import { constants } from 'node:fs';
import { copyFile, link, mkdir, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { Crawler, type CrawlerOptions, DraglineError, type Settings, Spider, toError } from '@dragline/core';
import { redactStorageUri, storageScheme } from '@dragline/feed-storages';
import { claimName, fileNameOf } from '../names.js';
import { buildStorage } from '../planning/components.js';
import { feedSettings } from '../settings.js';
import { type Delivery, sendFile } from './delivery.js';
import { loadState, type SavedDestinationState, saveState, UNKNOWN } from './destination-state.js';

/** What is kept beside an undelivered file, as `NAME.delivery.json`. It may hold a password, so it is private. */
interface DeliveryRecord extends Omit<Delivery, 'expected'> {
  readonly version: 1;
  readonly expected?: SavedDestinationState;
  /** The settings that the storage was built with, where they are not the defaults. */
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

const RECORD_SUFFIX = '.delivery.json';
const FTP_SETTINGS = /^FEED_STORAGE_FTP_/;
const SETTINGS_BY_SCHEME = new Map([
  ['ftp', FTP_SETTINGS],
  ['ftps', FTP_SETTINGS],
  ['s3', /^(AWS|FEED_STORAGE_S3)_/],
  ['gs', /^(FEED_STORAGE_)?GCS_/],
]);

/** Copies a file to `FEED_UNDELIVERED_DIR`, with a record of where it is to go. Returns its new path. */
export async function keepUndelivered(
  settings: Settings,
  file: string,
  delivery: Delivery,
  { mayLink = true } = {},
): Promise<string> {
  const folder = settings.get('FEED_UNDELIVERED_DIR');
  const isNewFolder = (await mkdir(folder, { recursive: true, mode: 0o700 })) !== undefined;
  if (isNewFolder) await writeFile(join(folder, '.gitignore'), '*\n');

  const copy = (path: string) => copyFile(file, path, constants.COPYFILE_EXCL);
  // A hard link takes no disk space, but works only within one file system.
  const linkOrCopy = (path: string) => link(file, path).catch(() => copy(path));
  const name = fileNameOf(delivery.uri);
  // The suffix goes before the extension, as in `items.2.csv`.
  const pathWith = (suffix: string) => join(folder, name.replace(/\.|$/, `${suffix}$&`));
  const kept = await claimName(pathWith, mayLink ? linkOrCopy : copy);

  const record: DeliveryRecord = {
    version: 1,
    ...delivery,
    expected: saveState(delivery.expected),
    settings: storageSettingsFor(delivery.uri, settings),
  };
  await rm(kept + RECORD_SUFFIX, { force: true });
  await writeFile(kept + RECORD_SUFFIX, `${JSON.stringify(record, null, 2)}\n`, { mode: 0o600, flag: 'wx' });
  return kept;
}

function storageSettingsFor(uri: string, settings: Settings): Record<string, unknown> {
  const pattern = SETTINGS_BY_SCHEME.get(storageScheme(uri));
  const isUsed = (name: string) => pattern?.test(name) && settings.getPriority(name) !== 'default';
  const names = Object.keys(feedSettings).filter(isUsed);
  return Object.fromEntries(names.map((name) => [name, settings.get(name)]));
}

/**
 * Removes a file that was kept for `uri`. Its record is checked first: if the file has been delivered meanwhile,
 * another feed's file may have taken its name.
 */
export async function removeUndelivered(kept: string, uri: string): Promise<void> {
  const record = await readRecord(kept + RECORD_SUFFIX).catch(() => undefined);
  const wanted = storageScheme(uri) === '' ? resolve(uri) : uri;
  if (record?.uri !== wanted) return;
  await rm(kept + RECORD_SUFFIX);
  await rm(kept, { force: true });
}

/** The command that sends this crawl's undelivered files. */
export function deliverCommand(settings: Settings): string {
  // The command reads the project's settings, but neither a spider's nor this crawl's flags.
  const needsFlag = ['spider', 'cmdline'].includes(settings.getPriority('FEED_UNDELIVERED_DIR') ?? '');
  const flag = ` -s FEED_UNDELIVERED_DIR=${JSON.stringify(settings.get('FEED_UNDELIVERED_DIR'))}`;
  return `dragline deliver${needsFlag ? flag : ''}`;
}

/** Storages are built from a crawler, and a crawler needs a spider. This one never runs. */
class PlaceholderSpider extends Spider {
  name = 'deliver';
}

/**
 * Sends the files that crawls could not deliver, oldest first, and removes each that arrives: `dragline deliver`.
 * A file goes with the storage settings of its crawl, unless `overrides` has others. `plugins` must include `feeds()`.
 */
export async function* deliverFeeds(options: DeliverOptions): AsyncGenerator<DeliveryResult, void> {
  const { plugins, settings, overrides, list, force } = options;
  const crawlerFor = (recorded = {}) =>
    new Crawler(PlaceholderSpider, { plugins, settings: { ...settings, ...recorded }, overrides });

  for (const file of await waitingFiles(crawlerFor().settings.get('FEED_UNDELIVERED_DIR'))) {
    let result: DeliveryResult = { file };
    try {
      const record = await readRecord(file + RECORD_SUFFIX);
      result = { file, uri: redactStorageUri(record.uri), itemCount: record.itemCount };
      if (!list) await deliverFile(crawlerFor(record.settings), file, record, force);
    } catch (error) {
      result = { ...result, error: toError(error) };
    }
    yield result;
  }
}

async function deliverFile(crawler: Crawler, file: string, record: DeliveryRecord, force = false): Promise<void> {
  const storage = await buildStorage(crawler, record.uri, record.contentType);
  // A missing file fails here, and not after every retry.
  await stat(file);
  const expected = loadState(record.expected);
  const store = () => storage.store(file, { isAppended: expected.kind === 'present' });
  await sendFile(crawler, { ...record, expected: force ? UNKNOWN : expected }, storage, store);
  await rm(file + RECORD_SUFFIX);
  await rm(file);
}

/** The paths of the undelivered files in a folder, oldest first. */
async function waitingFiles(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw error;
  });
  const records = names.filter((name) => name.endsWith(RECORD_SUFFIX)).map((name) => join(folder, name));
  const dated = await Promise.all(records.map(async (path) => ({ path, time: (await stat(path)).mtimeMs })));
  return dated.sort((a, b) => a.time - b.time).map(({ path }) => path.slice(0, -RECORD_SUFFIX.length));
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
