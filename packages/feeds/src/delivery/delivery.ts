import { setTimeout as sleep } from 'node:timers/promises';
import { type Crawler, DraglineError } from '@dragline/core';
import { type FeedStorage, FileFeedStorage, redactStorageUri } from '@dragline/feed-storages';
import { reasonOf } from '../names.js';
import { type DestinationState, holdsOtherFile, readState, UNKNOWN } from './destination-state.js';

/** Where a finished file is to go. */
export interface Delivery {
  readonly uri: string;
  readonly itemCount: number;
  readonly contentType?: string;
  /** What the destination held when this file was begun. Unless that is unknown, no other file is overwritten. */
  readonly expected: DestinationState;
}

const MAX_DELAY_SECONDS = 60;

/** Calls `store`, with exponential back-off, until it succeeds or `FEED_RETRY_TIMES` is used up. */
export async function sendFile(
  { settings, logger }: Crawler,
  delivery: Delivery,
  storage: FeedStorage,
  store: () => Promise<void>,
): Promise<void> {
  const verb = storage instanceof FileFeedStorage ? 'store' : 'upload';
  const failed = `Could not ${verb} ${redactStorageUri(delivery.uri)}`;
  let { expected } = delivery;

  for (let tries = 1; ; tries++) {
    if (expected.kind !== 'unknown') {
      const found = await readState(storage);
      if (holdsOtherFile(found, expected)) {
        const reason = 'it holds a file that this one does not include, and that would be lost';
        throw new DraglineError('FEED_CHANGED', `${failed}: ${reason}.`);
      }
      // Once the check has passed it is not repeated, since a failed try of ours may itself change the destination.
      if (found.kind !== 'unknown') expected = UNKNOWN;
    }

    try {
      return await store();
    } catch (error) {
      if (tries > settings.get('FEED_RETRY_TIMES')) {
        const after = tries > 1 ? ` after ${tries} tries` : '';
        throw new DraglineError('FEED_NOT_DELIVERED', `${failed}${after}: ${reasonOf(error)}.`);
      }
      const delay = Math.min(settings.get('FEED_RETRY_DELAY') * 2 ** (tries - 1), MAX_DELAY_SECONDS);
      logger.child('dragline.feeds').warning(`${failed}: ${reasonOf(error)}. Trying again in ${delay} s.`);
      await sleep(delay * 1000);
    }
  }
}
