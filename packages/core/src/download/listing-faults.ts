import type { Crawler } from '../crawler.js';
import { DraglineError } from '../errors.js';
import { Ledger } from '../report/ledger.js';

/** The code of the failure that a listing with entries missing causes. */
export const LISTING_INCOMPLETE = 'LISTING_INCOMPLETE';

/**
 * For download handlers: fails the crawl, because a folder holds more than its listing shows. The handler still returns
 * the entries that it has, in a response with the flag `dataloss`.
 */
export function reportIncompleteListing(crawler: Crawler, url: string, reason: string): void {
  crawler.stats.incValue('listing/incomplete');
  Ledger.of(crawler).countGap({ kind: 'incomplete listing', message: reason }, url);
  crawler.fail(new DraglineError(LISTING_INCOMPLETE, `The listing of ${url} is incomplete: ${reason}`));
}

/** For download handlers: warns of listed names that no request can ask for, or that would lead out of their folder. */
export function reportUnusableNames({ stats, logger }: Crawler, url: string, names: readonly string[]): void {
  if (names.length === 0) return;
  stats.incValue('ftp/skipped/unsafe_names', names.length);
  logger.warning(
    `Left out names in ${url} that cannot be requested (${names.length}), such as ${JSON.stringify(names[0])}`,
  );
}
