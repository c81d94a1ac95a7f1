import { CloseSpider, DraglineError, IgnoreRequest } from '../errors.js';
import type { Request } from '../messages/request.js';
import type { Response } from '../messages/response.js';

/** What became of a request that entered the scheduler, however many retries and redirects it took. */
export type Fate = 'done' | 'missing' | 'dropped' | 'failed' | 'queued';

/** Why a request did not end well. */
export interface Cause {
  /** The same for causes of the same sort: `HTTP 503`, `TIMEOUT`, `TypeError in the spider`. */
  readonly kind: string;
  readonly message: string;
}

/** How one attempt at a request ended. After a retry or a redirect, the next attempt decides the fate. */
export type Ending =
  | { readonly fate: undefined }
  | { readonly fate: 'queued' }
  /** With a cause if an errback dealt with a failure. */
  | { readonly fate: 'done'; readonly cause?: Cause }
  | { readonly fate: 'missing' | 'dropped' | 'failed'; readonly cause: Cause };

/** Thrown by a callback that reads the rows of a file, once it has read all that it could. */
export class RowsSkipped extends DraglineError {
  /** `hasThrown` tells that the spider's own code failed on a row, and not only the reader. */
  readonly rows: { readonly skipped: number; readonly total: number; readonly hasThrown: boolean };

  constructor(message: string, rows: RowsSkipped['rows']) {
    super('ENTRIES_FAILED', message);
    // The name is part of a stat's key.
    this.name = DraglineError.name;
    this.rows = rows;
  }

  get isMinority(): boolean {
    return this.rows.skipped * 2 <= this.rows.total;
  }
}

/** An `IgnoreRequest`, as Scrapy throws there, for a request that was wanted and could not be had. */
export class RequestGivenUp extends IgnoreRequest {
  override name = IgnoreRequest.name;
}

const DONE: Ending = { fate: 'done' };
const attempts = new WeakMap<Request, Attempt>();

/** The evidence on a request from the end of its download, or on `start()`, and the one place that gives it a fate. */
export class Attempt {
  /** The retry or redirect that takes this request's place, and whether the scheduler took it. */
  successor: { readonly request: Request; isQueued: boolean } | undefined;
  /** A retry that its callback has asked for. If the callback yields it, it is the successor. */
  ownRetry: Request | undefined;
  /** What kept the request from its callback: the downloader, or a spider middleware that refused the response. */
  refusal: { readonly error: Error; readonly response: Response | undefined } | undefined;
  /** Whether an errback ran to its end. */
  isHandled = false;
  /** The first failure of the spider, a pipeline or a feed. */
  fault: Cause | undefined;
  /** The rows that its callback could not read. */
  skipped: RowsSkipped | undefined;
  /** Whether it, or one of its items, met `CloseSpider`. */
  isInterrupted = false;
  readonly #request: Request | undefined;

  constructor(request: Request | undefined) {
    this.#request = request;
    if (request) attempts.set(request, this);
  }

  /** The attempt whose callback or errback was given this request. There is none while the request is downloaded. */
  static of(request: Request): Attempt | undefined {
    return attempts.get(request);
  }

  /** Whether the callback ran to its end, and the pipelines and feeds took all of its items. */
  get isFlawless(): boolean {
    return !(this.refusal || this.fault || this.skipped || this.isInterrupted);
  }

  noteError(error: Error, place: 'the spider' | 'a pipeline' | 'a feed'): void {
    if (error instanceof CloseSpider) this.isInterrupted = true;
    else if (error instanceof RowsSkipped) this.skipped = error;
    // A refusal that nobody handles comes by here too, and has a kind of its own.
    else if (error !== this.refusal?.error) this.fault ??= causeOf(error, place);
  }

  end(): Ending {
    if (this.#request) attempts.delete(this.#request);
    const { fault, skipped, successor, refusal } = this;
    if (this.isInterrupted) return { fate: 'queued' };
    if (fault) return { fate: 'failed', cause: fault };
    // Rows that are damaged would be so on every try. Code that threw can be mended.
    if (skipped && (skipped.rows.hasThrown || !skipped.isMinority)) {
      return { fate: 'failed', cause: causeOf(skipped, 'the spider') };
    }
    if (successor) return successor.isQueued ? { fate: undefined } : this.#endWithout(successor.request);
    if (!refusal) return DONE;

    const ending = endRefused(refusal.error, refusal.response);
    return ending.fate === 'failed' && this.isHandled ? { fate: 'done', cause: ending.cause } : ending;
  }

  #endWithout({ url, method }: Request): Ending {
    if (url === this.#request?.url && method === this.#request.method) {
      const message = 'its retry was dropped as a duplicate. Give the retry dontFilter: true';
      return { fate: 'failed', cause: { kind: 'RETRY_DROPPED', message } };
    }
    return {
      fate: 'dropped',
      cause: { kind: 'REDIRECT_DROPPED', message: `it led to ${url}, which was not followed` },
    };
  }
}

function endRefused(error: Error, response: Response | undefined): Extract<Ending, { cause: Cause }> {
  if (response === undefined || (response.status >= 200 && response.status < 300)) {
    return { fate: isDeliberate(error) ? 'dropped' : 'failed', cause: causeOf(error) };
  }
  const cause = { kind: `HTTP ${response.status}`, message: error.message };
  return { fate: response.status === 404 || response.status === 410 ? 'missing' : 'failed', cause };
}

/** Whether the crawl chose to leave a request out, as for robots.txt, rather than failing to get its page. */
export function isDeliberate(error: Error): boolean {
  return error instanceof IgnoreRequest && !(error instanceof RequestGivenUp);
}

export function causeOf(error: Error & { code?: unknown }, place?: string): Cause {
  const kind = typeof error.code === 'string' ? error.code : error.name;
  return { kind: place ? `${kind} in ${place}` : kind, message: error.message };
}
