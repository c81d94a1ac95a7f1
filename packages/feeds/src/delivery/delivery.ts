import { setTimeout as sleep } from 'node:timers/promises';
import { type Crawler, DraglineError } from '@dragline/core';
import { type FeedStorage, FileFeedStorage, redactStorageUri } from '@dragline/feed-storages';
import { reasonOf } from '../names.js';

/** Where a finished file is to go. */
export interface Delivery {
  readonly uri: string;
  readonly itemCount: number;
  readonly contentType?: string;
  /** For a file that adds to an old one: that file as it was when copied, or `null` if there was none. */
  readonly expected?: { readonly size: number; readonly modifiedAt?: string } | null;
}

const MAX_DELAY = 60;

/** What a storage holds, or `undefined` if it cannot tell. */
export async function describeStored(storage: FeedStorage): Promise<Delivery['expected']> {
  if (!storage.stat) return undefined;
  try {
    const found = await storage.stat();
    return found ? { size: found.size, modifiedAt: found.modifiedAt?.toISOString() } : null;
  } catch {
    // An account may have the right to upload and no other.
    return undefined;
  }
}

/** Calls `store` until it succeeds or `FEED_RETRY_TIMES` is used up. */
export async function sendFile(
  { settings, logger }: Crawler,
  delivery: Delivery,
  storage: FeedStorage,
  store: () => Promise<void>,
): Promise<void> {
  const shown = redactStorageUri(delivery.uri);
  const failed = `Could not ${storage instanceof FileFeedStorage ? 'store' : 'upload'} ${shown}`;
  let { expected } = delivery;

  for (let tries = 1; ; tries++) {
    const found = expected === undefined ? undefined : await describeStored(storage);
    if (found && (found.size !== expected?.size || found.modifiedAt !== expected.modifiedAt)) {
      const reason = 'it holds a file that this one does not include, and that would be lost';
      throw new DraglineError('FEED_CHANGED', `${failed}: ${reason}.`);
    }
    // From here on, a change may be the work of our own failed try.
    if (found !== undefined) expected = undefined;

    try {
      return await store();
    } catch (error) {
      if (tries > settings.get('FEED_RETRY_TIMES')) {
        const after = tries > 1 ? ` after ${tries} tries` : '';
        throw new DraglineError('FEED_NOT_DELIVERED', `${failed}${after}: ${reasonOf(error)}.`);
      }
      const delay = Math.min(settings.get('FEED_RETRY_DELAY') * 2 ** (tries - 1), MAX_DELAY);
      logger.child('dragline.feeds').warning(`${failed}: ${reasonOf(error)}. Trying again in ${delay} s.`);
      await sleep(delay * 1000);
    }
  }
}
