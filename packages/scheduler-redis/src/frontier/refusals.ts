import { DraglineError, SettingsError } from '@dragline/core';
import type { FatalRefusal } from './operations.js';

/** The error for a refusal after which this worker cannot go on. */
export function explainRefusal(
  reply: FatalRefusal,
  { crawl, name }: { readonly crawl: string; readonly name: string },
  redisUrl: string,
): Error {
  switch (reply.refusal) {
    case 'format':
      return new DraglineError(
        'UNKNOWN_FORMAT',
        `The crawl "${crawl}" has format ${reply.version}, from a later Dragline. Upgrade this worker to join it.`,
      );
    case 'name taken':
      return new SettingsError(
        `The crawl "${crawl}" has already had a worker named "${name}", whose feeds this one could overwrite. ` +
          'Choose another name, or give none.',
      );
    case 'lost':
      return new DraglineError(
        'CRAWL_LOST',
        `Redis at ${redisUrl} no longer has the crawl "${crawl}". ` +
          'If it was restarted, set appendonly yes in redis.conf so that it keeps its data.',
      );
  }
}
