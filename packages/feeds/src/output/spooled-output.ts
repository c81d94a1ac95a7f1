import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { type Duplex, pipeline as pipe } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { DraglineError, toError } from '@dragline/core';
import { counted, Verdict } from '@dragline/core/internal';
import { ExportError } from '@dragline/exporters';
import { type FeedStorage, FileFeedStorage, redactStorageUri } from '@dragline/feed-storages';
import { type Delivery, describeStored, sendFile } from '../delivery/delivery.js';
import { type FileMark, markFile } from '../job/file-record.js';
import { claimName, fileNameOf } from '../names.js';
import type { Destination, Output } from './output.js';
import { SpoolFile } from './spool-file.js';
import { deliverCommand, keepUndelivered } from '../delivery/undelivered.js';

/** Writes to a spool file, and hands that to the storage once it is whole. */
export class SpooledOutput implements Output {
  readonly file: SpoolFile;
  readonly expected: Delivery['expected'];
  keptAt: string | undefined;
  protected readonly destination: Destination;

  constructor(destination: Destination, file: SpoolFile, expected: Delivery['expected'], keptAt?: string) {
    this.keptAt = keptAt;
    this.file = file;
    this.destination = destination;
    this.expected = expected;
  }

  /** With `copiesOld`, the spool begins as a copy of what the storage holds, before its post-processing. */
  static async open(
    destination: Destination,
    copiesOld: boolean,
    onFailure: () => void,
    at?: string,
  ): Promise<SpooledOutput> {
    const { plan, storage } = destination;
    const path = at ?? (await createSpool(destination));
    try {
      // A killed run may have left a file there.
      if (at) await rm(at, { force: true });
      let expected: Delivery['expected'] = plan.overwrite || !storage.retrieve ? undefined : null;
      if (copiesOld) expected = await copyOld(destination, path).catch(cannotAppend);
      return new this(destination, new SpoolFile(path, onFailure), expected);
    } catch (error) {
      await (at ? rm(at, { force: true }) : removeSpool(storage, path));
      throw error;
    }
  }

  get old(): SpoolFile | undefined {
    return this.file.size > 0 ? this.file : undefined;
  }

  get spoolPath(): string {
    return this.file.latestPath;
  }

  mark(): FileMark {
    return { ...markFile(this.file), inPlace: undefined, expected: this.expected, kept: this.keptAt };
  }

  async finish(): Promise<void> {
    const { postProcessors } = this.destination.plan;
    this.file.close();
    for (const step of postProcessors) await this.file.rewrite((chunks) => through(chunks, step.process()));
  }

  async deliver(itemCount: number): Promise<void> {
    const { crawler, storage } = this.destination;
    const file = this.spoolPath;
    await this.withholdIfRejected(itemCount);
    const delivery = this.#describe(itemCount);
    try {
      await sendFile(crawler, delivery, storage, () => (isBeside(storage) ? storage.adopt(file) : this.store()));
    } catch (thrown) {
      await this.#keep('FEED_NOT_DELIVERED', toError(thrown).message, delivery);
    }
    await this.discard();
  }

  protected store(): Promise<void> {
    const { plan, storage } = this.destination;
    return storage.store(this.spoolPath, { isAppended: !plan.overwrite && this.expected !== null });
  }

  abandon(): void {
    this.file.flush();
    this.file.abandon();
  }

  async discard(): Promise<void> {
    await this.file.remove();
    await removeSpool(this.destination.storage, this.file.path);
  }

  /** Throws, and keeps the file for `dragline deliver`, if it would replace an old one though the crawl failed a check. */
  protected async withholdIfRejected(itemCount: number): Promise<void> {
    const { crawler, plan, storage, uri } = this.destination;
    const { rejection } = Verdict.of(crawler);
    if (!rejection || !plan.overwrite) return;
    const old = await describeStored(storage);
    if (old === null) return;
    const message = `${redactStorageUri(uri)} is left as it was, because the crawl failed its check ${rejection.name}.`;
    // `expected` keeps it from replacing what a later, better crawl delivers.
    await this.#keep('FEED_WITHHELD', message, { ...this.#describe(itemCount), expected: old });
  }

  /** Moves the finished file to the undelivered ones, and gives its path there. */
  protected async moveToUndelivered(delivery: Delivery): Promise<string> {
    const kept = await keepUndelivered(this.destination.crawler.settings, this.spoolPath, delivery);
    await this.discard();
    return kept;
  }

  #describe(itemCount: number): Delivery {
    const { plan, storage } = this.destination;
    // An undelivered file may be sent from another folder.
    const uri = storage instanceof FileFeedStorage ? storage.path : this.destination.uri;
    return { uri, itemCount, contentType: plan.contentType, expected: this.expected };
  }

  async #keep(code: string, reason: string, delivery: Delivery): Promise<never> {
    const file = this.spoolPath;
    this.keptAt = await this.moveToUndelivered(delivery).catch(() => undefined);
    const [are, them] = delivery.itemCount === 1 ? ['is', 'it'] : ['are', 'them'];
    const where = `The ${counted(delivery.itemCount, 'item')} ${are} safe in ${this.keptAt ?? file}.`;
    const advice = this.keptAt ? ` Send ${them} with: ${deliverCommand(this.destination.crawler.settings)}` : '';
    throw new DraglineError(code, `${reason}\n${where}${advice}`);
  }
}

/** A local file is spooled beside its destination and renamed, unless a subclass has its own way to store it. */
export function isBeside(storage: FeedStorage): storage is FileFeedStorage {
  return storage instanceof FileFeedStorage && storage.store === FileFeedStorage.prototype.store;
}

async function createSpool({ crawler, storage, uri }: Destination): Promise<string> {
  if (isBeside(storage)) {
    const target = await storage.realPath();
    const mode = (await stat(target).catch(() => undefined))?.mode;
    await mkdir(dirname(target), { recursive: true });
    // The spool of a crawl that was killed holds its items, and one that is running needs its own.
    const nameOf = (suffix: string) => `${target}${suffix}.part`;
    return claimName(nameOf, (path) => writeFile(path, '', { flag: 'wx', mode }));
  }
  const parent = crawler.settings.get('FEED_TEMPDIR') ?? tmpdir();
  await mkdir(parent, { recursive: true });
  return join(await mkdtemp(join(parent, 'dragline-feed-')), fileNameOf(uri));
}

function removeSpool(storage: FeedStorage, path: string): Promise<void> {
  return rm(isBeside(storage) ? path : dirname(path), { force: true, recursive: true });
}

async function copyOld({ plan, storage }: Destination, path: string): Promise<Delivery['expected']> {
  const expected = await describeStored(storage);
  if (!(await storage.retrieve?.(path))) {
    await writeFile(path, '');
    return null;
  }
  const { size, mode } = await stat(path);
  if (size === 0 || plan.postProcessors.length === 0) return expected;

  const steps = plan.postProcessors.toReversed().map((step) => {
    if (step.restore) return step.restore();
    throw new Error(`${step.constructor.name} has no restore().`);
  });
  const restored = `${path}.next`;
  try {
    await pipeline([createReadStream(path), ...steps, createWriteStream(restored, { mode })]);
    await rename(restored, path);
  } finally {
    await rm(restored, { force: true });
  }
  return expected;
}

function cannotAppend(cause: unknown): never {
  throw new ExportError('CANNOT_APPEND', `It cannot be read: ${toError(cause).message}`, { cause });
}

/** An error in either ends the iteration of the result, so the callback has nothing to do. */
const through = (chunks: AsyncIterable<Buffer>, step: Duplex) => pipe(chunks, step, () => {});
