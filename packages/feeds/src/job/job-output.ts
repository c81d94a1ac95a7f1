import { constants } from 'node:fs';
import { copyFile, mkdir, open, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { DraglineError } from '@dragline/core';
import type { FileFeedStorage } from '@dragline/feed-storages';
import { type Delivery, sendFile } from '../delivery/delivery.js';
import { keepUndelivered, removeUndelivered } from '../delivery/undelivered.js';
import { isBeside, SpooledOutput } from '../output/spooled-output.js';

/** A spool in a job's folder. A copy of it is delivered, so that the job can deliver it again or go on with it. */
export class JobOutput extends SpooledOutput {
  override async deliver(itemCount: number): Promise<void> {
    const { crawler, storage, uri } = this.destination;
    const store = () => (isBeside(storage) ? storeLocally(storage, this.spoolPath) : this.store());
    // This file has all the items of the one that an earlier run withheld.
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

  /** A copy, as a later run of the job may add to the spool. */
  protected override moveToUndelivered(delivery: Delivery): Promise<string> {
    return keepUndelivered(this.destination.crawler.settings, this.spoolPath, delivery, { mayLink: false });
  }
}

/** The copy has the same name every time, so that what a kill leaves of it is gone after the resume. */
async function storeLocally(storage: FileFeedStorage, file: string): Promise<void> {
  const target = await storage.realPath();
  const copy = join(dirname(target), `.${basename(target)}.part`);
  await mkdir(dirname(target), { recursive: true });
  try {
    await copyFile(file, copy, constants.COPYFILE_FICLONE);
    await storage.adopt(copy);
    // The job is about to forget its own copy, so a power cut must not undo the rename. Windows cannot sync a folder.
    const folder = await open(dirname(target)).catch(() => undefined);
    await folder?.sync().catch(() => undefined);
    await folder?.close();
  } finally {
    await rm(copy, { force: true });
  }
}
