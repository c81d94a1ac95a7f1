import { STATUS_CODES } from 'node:http';
import type { Crawler, Request, Response } from '@dragline/core';
import { causeOf, isDeliberate } from '@dragline/core/internal';

/** A few words that are the same for failures of the same sort: `HTTP 404 Not Found`, `TIMEOUT`, `TypeError`. */
export function kindOf(error: Error & { code?: unknown }, response?: Response): string {
  if (response && error.code === 'HTTP_ERROR') {
    return `HTTP ${response.status} ${STATUS_CODES[response.status] ?? ''}`.trimEnd();
  }
  return causeOf(error).kind;
}

/** Whether the crawl chose not to send a request, as for robots.txt, rather than failing to get its page. */
export function isSkip(error: Error, response: Response | undefined): boolean {
  return response === undefined && isDeliberate(error);
}

/** A request that failed for good, or an error in the spider or a pipeline. */
export interface WatchedError {
  /** The same for errors of the same sort: `HTTP 404 Not Found`, `TIMEOUT`, `TypeError in the spider`. */
  readonly kind: string;
  readonly error: Error;
  /** `undefined` for an error in `start()` or in one of its items. */
  readonly request: Request | undefined;
}

/** Calls `listener` for each error that the summary counts. */
export function watchErrors(crawler: Crawler, listener: (event: WatchedError) => void): void {
  const { signals } = crawler;
  signals.connect('request_failed', ({ request, response, error }) => {
    if (!isSkip(error, response)) listener({ kind: kindOf(error, response), error, request });
  });
  signals.connect('spider_error', ({ request, error }) =>
    listener({ kind: `${kindOf(error)} in the spider`, error, request }),
  );
  signals.connect('item_error', ({ request, error }) =>
    listener({ kind: `${kindOf(error)} in a pipeline`, error, request }),
  );
}
