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
import { type Delivery, sendFile } from '../delivery/delivery.js';
import { ABSENT, type DestinationState, readState, saveState, UNKNOWN } from '../delivery/destination-state.js';
import { deliverCommand, keepUndelivered } from '../delivery/undelivered.js';
import { type FileMark, syncAndMark } from '../job/file-record.js';
import { claimName, fileNameOf } from '../names.js';
import type { Destination, Output } from './output.js';
import { SpoolFile } from './spool-file.js';

/** Writes to a spool file, and hands that to the storage once it is whole. */
export class SpooledOutput implements Output {
  readonly file: SpoolFile;
  /** What the destination must still hold when this file is delivered. */
  readonly expected: DestinationState;
  keptAt: string | undefined;
  protected readonly destination: Destination;

  constructor(destination: Destination, file: SpoolFile, expected: DestinationState, keptAt?: string) {
    this.keptAt = keptAt;
    this.file = file;
    this.destination = destination;
    this.expected = expected;
  }

  /**
   * Creates the spool, which in a job is at `jobPath`. With `copiesOld` it begins as a copy of the destination's file,
   * with its post-processing undone.
   */
  static async open(
    destination: Destination,
    copiesOld: boolean,
    onFailure: () => void,
    jobPath?: string,
  ): Promise<SpooledOutput> {
    const { plan, storage } = destination;
    const path = jobPath ?? (await createSpool(destination));
    try {
      // A killed run may have left a file there.
      if (jobPath) await rm(jobPath, { force: true });
      const mayReplace = plan.overwrite || !storage.retrieve;
      let expected = mayReplace ? UNKNOWN : ABSENT;
      if (copiesOld) expected = await copyOld(destination, path).catch(cannotAppend);
      return new this(destination, new SpoolFile(path, onFailure), expected);
    } catch (error) {
      await (jobPath ? rm(jobPath, { force: true }) : removeSpool(storage, path));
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
    return { ...syncAndMark(this.file), inPlace: undefined, expected: saveState(this.expected), kept: this.keptAt };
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
      await sendFile(crawler, delivery, storage, () => (isLocalFile(storage) ? storage.adopt(file) : this.store()));
    } catch (thrown) {
      await this.#keepAndThrow('FEED_NOT_DELIVERED', toError(thrown).message, delivery);
    }
    await this.discard();
  }

  protected store(): Promise<void> {
    const { plan, storage } = this.destination;
    return storage.store(this.spoolPath, { isAppended: !plan.overwrite && this.expected.kind !== 'absent' });
  }

  abandon(): void {
    this.file.flush();
    this.file.abandon();
  }

  async discard(): Promise<void> {
    await this.file.remove();
    await removeSpool(this.destination.storage, this.file.path);
  }

  /** If the crawl has failed a check, this file must not replace an older one: it is kept aside, and this throws. */
  protected async withholdIfRejected(itemCount: number): Promise<void> {
    const { crawler, plan, storage, uri } = this.destination;
    const { rejection } = Verdict.of(crawler);
    if (!rejection || !plan.overwrite) return;
    const old = await readState(storage);
    if (old.kind === 'absent') return;
    const message = `${redactStorageUri(uri)} is left as it was, because the crawl failed its check ${rejection.name}.`;
    // With `expected`, the kept file can replace this old one, but not one that a later crawl delivers.
    await this.#keepAndThrow('FEED_WITHHELD', message, { ...this.#describe(itemCount), expected: old });
  }

  /** Moves the finished file to the undelivered ones, and returns its path there. */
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

  /** Keeps the file for `dragline deliver`, and throws an error that says where it is. */
  async #keepAndThrow(code: string, reason: string, delivery: Delivery): Promise<never> {
    const file = this.spoolPath;
    this.keptAt = await this.moveToUndelivered(delivery).catch(() => undefined);
    const [are, them] = delivery.itemCount === 1 ? ['is', 'it'] : ['are', 'them'];
    const where = `The ${counted(delivery.itemCount, 'item')} ${are} safe in ${this.keptAt ?? file}.`;
    const advice = this.keptAt ? ` Send ${them} with: ${deliverCommand(this.destination.crawler.settings)}` : '';
    throw new DraglineError(code, `${reason}\n${where}${advice}`);
  }
}

/**
 * Whether a storage is a plain local file, which can be written directly, or spooled in the same folder and renamed.
 * A subclass that overrides `store` is not, since its method must be called.
 */
export function isLocalFile(storage: FeedStorage): storage is FileFeedStorage {
  return storage instanceof FileFeedStorage && storage.store === FileFeedStorage.prototype.store;
}

async function createSpool({ crawler, storage, uri }: Destination): Promise<string> {
  if (isLocalFile(storage)) {
    const target = await storage.realPath();
    const mode = (await stat(target).catch(() => undefined))?.mode;
    await mkdir(dirname(target), { recursive: true });
    // An existing spool is never reused. It holds the items of a crawl that was killed, or that is still running.
    const nameOf = (suffix: string) => `${target}${suffix}.part`;
    return claimName(nameOf, (path) => writeFile(path, '', { flag: 'wx', mode }));
  }
  const parent = crawler.settings.get('FEED_TEMPDIR') ?? tmpdir();
  await mkdir(parent, { recursive: true });
  return join(await mkdtemp(join(parent, 'dragline-feed-')), fileNameOf(uri));
}

function removeSpool(storage: FeedStorage, path: string): Promise<void> {
  return rm(isLocalFile(storage) ? path : dirname(path), { force: true, recursive: true });
}

/** Copies the destination's file to `path`, undoes its post-processing, and returns the state that it was in. */
async function copyOld({ plan, storage }: Destination, path: string): Promise<DestinationState> {
  const expected = await readState(storage);
  if (!(await storage.retrieve?.(path))) {
    await writeFile(path, '');
    return ABSENT;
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

/** Pipes chunks through a stream. The callback can ignore errors, because iterating over the result throws them. */
const through = (chunks: AsyncIterable<Buffer>, step: Duplex) => pipe(chunks, step, () => {});
