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

  /** Whether at most half of the rows were skipped. */
  get isMinority(): boolean {
    return this.rows.skipped * 2 <= this.rows.total;
  }
}

/** A request that was wanted but could not be made. It is an `IgnoreRequest`, as in Scrapy, but counts as failed. */
export class RequestGivenUp extends IgnoreRequest {
  override name = IgnoreRequest.name;
}

const DONE: Ending = { fate: 'done' };
const attempts = new WeakMap<Request, Attempt>();

/**
 * Records what happens to a request from the end of its download until its acknowledgement. {@link end} then decides
 * its fate, which no other code does. The results of `start()` have an attempt too, with no request.
 */
export class Attempt {
  /** The retry or redirect that takes this request's place, and whether the scheduler took it. */
  successor: { readonly request: Request; isQueued: boolean } | undefined;
  /** A retry that its callback has asked for. If the callback yields it, it is the successor. */
  requestedRetry: Request | undefined;
  /** The error that kept the request from its callback. It came from the downloader, or from a spider middleware. */
  requestError: { readonly error: Error; readonly response: Response | undefined } | undefined;
  /** Whether an errback ran to its end. */
  isErrorHandled = false;
  /** The first failure of the spider, a pipeline or a feed. */
  failure: Cause | undefined;
  /** The rows that its callback could not read. */
  skipped: RowsSkipped | undefined;
  /** Whether `CloseSpider` was thrown for the request, or for one of its items. */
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
  get isSuccessful(): boolean {
    return !(this.requestError || this.failure || this.skipped || this.isInterrupted);
  }

  /** Records an error that was thrown while the request's outcome was handled. */
  noteError(error: Error, place: 'the spider' | 'a pipeline' | 'a feed'): void {
    if (error instanceof CloseSpider) {
      this.isInterrupted = true;
    } else if (error instanceof RowsSkipped) {
      this.skipped = error;
    } else if (error !== this.requestError?.error) {
      // A request error that nobody handles is reported here too, but it is no failure of the spider's.
      this.failure ??= causeOf(error, place);
    }
  }

  /** Ends the attempt, and decides the request's fate from what was recorded. */
  end(): Ending {
    if (this.#request) attempts.delete(this.#request);
    const { failure, skipped, successor, requestError } = this;
    if (this.isInterrupted) return { fate: 'queued' };
    if (failure) return { fate: 'failed', cause: failure };
    // A few damaged rows do not fail the request, as every retry would meet them again. Code that threw can be fixed.
    if (skipped && (skipped.rows.hasThrown || !skipped.isMinority)) {
      return { fate: 'failed', cause: causeOf(skipped, 'the spider') };
    }
    if (successor) return successor.isQueued ? { fate: undefined } : this.#endingOfDroppedSuccessor(successor.request);
    if (!requestError) return DONE;

    const ending = endingOfError(requestError.error, requestError.response);
    return ending.fate === 'failed' && this.isErrorHandled ? { fate: 'done', cause: ending.cause } : ending;
  }

  #endingOfDroppedSuccessor({ url, method }: Request): Ending {
    const isRetry = url === this.#request?.url && method === this.#request.method;
    if (isRetry) {
      const message = 'its retry was dropped as a duplicate. Give the retry dontFilter: true';
      return { fate: 'failed', cause: { kind: 'RETRY_DROPPED', message } };
    }
    return {
      fate: 'dropped',
      cause: { kind: 'REDIRECT_DROPPED', message: `it led to ${url}, which was not followed` },
    };
  }
}

/** The ending of a request that never reached its callback. An error status decides it; otherwise the error does. */
function endingOfError(error: Error, response: Response | undefined): Extract<Ending, { cause: Cause }> {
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

/** An error as the report groups it: by its code, or else its name, and by where it was thrown. */
export function causeOf(error: Error & { code?: unknown }, place?: string): Cause {
  const kind = typeof error.code === 'string' ? error.code : error.name;
  return { kind: place ? `${kind} in ${place}` : kind, message: error.message };
}
