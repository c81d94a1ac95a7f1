import { constants } from 'node:fs';
import { copyFile, mkdir, open, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { DraglineError } from '@dragline/core';
import type { FileFeedStorage } from '@dragline/feed-storages';
import { type Delivery, sendFile } from '../delivery/delivery.js';
import { keepUndelivered, removeUndelivered } from '../delivery/undelivered.js';
import { isLocalFile, SpooledOutput } from '../outputs/spooled-output.js';

/** A spool in a job's folder. A copy of it is delivered, so that the job can deliver it again or go on with it. */
export class JobOutput extends SpooledOutput {
  override async deliver(itemCount: number): Promise<void> {
    const { crawler, storage, uri } = this.destination;
    const store = () => (isLocalFile(storage) ? storeLocally(storage, this.spoolPath) : this.store());
    // An earlier run may have withheld a copy. It is no longer needed, as this file has all of its items.
    if (this.keptAt) await removeUndelivered(this.keptAt, uri);
    this.keptAt = undefined;
    await this.withholdIfRejected(itemCount);
    try {
      await sendFile(crawler, { uri, itemCount, expected: this.expected }, storage, store);
    } catch (error) {
      if (!(error instanceof DraglineError)) throw error;
      const advice = error.code === 'FEED_CHANGED' ? 'move that file away and run' : 'run';
      const safe = `The items are safe in the job. To deliver them, ${advice} the same command again.`;
      throw new DraglineError(error.code, `${error.message}\n${safe}`);
    }
  }

  override discard(): Promise<void> {
    return this.file.remove();
  }

  /** Makes a real copy and keeps the spool, because a later run of the job may add to the spool. */
  protected override moveToUndelivered(delivery: Delivery): Promise<string> {
    return keepUndelivered(this.destination.crawler.settings, this.spoolPath, delivery, { mayLink: false });
  }
}

/** Copies a file into place atomically. The temporary name is fixed, so a resumed job reuses what a kill left. */
async function storeLocally(storage: FileFeedStorage, file: string): Promise<void> {
  const target = await storage.realPath();
  const copy = join(dirname(target), `.${basename(target)}.part`);
  await mkdir(dirname(target), { recursive: true });
  try {
    await copyFile(file, copy, constants.COPYFILE_FICLONE);
    await storage.adopt(copy);
    // The job is about to remove its own copy, so a power cut must not undo the rename.
    await syncFolder(dirname(target));
  } finally {
    await rm(copy, { force: true });
  }
}

/** Errors are ignored, because Windows cannot sync a folder. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path).catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}
