import { inspect, types } from 'node:util';
import type { Response } from './messages/response.js';
import { redactUrls } from './util/redact.js';

/** The base of Dragline's errors. Tell them apart by class or by `code`; messages may change. */
export class DraglineError<Code extends string = string> extends Error {
  readonly code: Code;

  constructor(code: Code, message: string, options?: ErrorOptions) {
    super(redactUrls(message), options);
    this.name = new.target.name;
    this.code = code;
  }
}

/** A setting, spider argument or component that cannot be used. The crawl does not start. */
export class SettingsError extends DraglineError {
  constructor(message: string, options?: ErrorOptions) {
    super('INVALID_SETTINGS', message, options);
  }
}

/**
 * Thrown by an item pipeline to discard an item.
 *
 * @example
 * ```ts
 * class RequirePrice implements ItemPipeline {
 *   processItem(item: Item) {
 *     if (item.price === undefined) throw new DropItem('It has no price');
 *     return item;
 *   }
 * }
 * ```
 */
export class DropItem extends DraglineError {
  constructor(message = 'Dropped by a pipeline', options?: ErrorOptions) {
    super('DROP_ITEM', message, options);
  }
}

/**
 * Thrown by a callback or pipeline to end the crawl. Requests in flight are finished first.
 *
 * @example
 * ```ts
 * parse(response: Response) {
 *   if (response.css('#captcha').exists()) throw new CloseSpider('banned');
 *   return { title: response.css('h1').text() };
 * }
 * ```
 */
export class CloseSpider extends DraglineError {
  readonly reason: string;

  constructor(reason = 'cancelled') {
    // Python's CloseSpider(reason='banned') is often carried over as an object.
    const text = (reason as { reason?: string } | null)?.reason ?? reason;
    super('CLOSE_SPIDER', `The spider asked to close: ${text}`);
    this.reason = text;
  }
}

/** Thrown by a `spider_idle` handler to keep the crawl open. */
export class DontCloseSpider extends DraglineError {
  constructor() {
    super('DONT_CLOSE_SPIDER', 'The spider is kept open');
  }
}

/**
 * Thrown by a downloader middleware or a `request_scheduled` handler to drop a request without an error.
 *
 * @example
 * ```ts
 * class SkipPrintViews implements DownloaderMiddleware {
 *   processRequest(request: Request) {
 *     if (request.url.endsWith('/print')) throw new IgnoreRequest('It is a print view');
 *   }
 * }
 * ```
 */
export class IgnoreRequest extends DraglineError {
  constructor(message = 'The request was ignored', options?: ErrorOptions & { code?: string }) {
    super(options?.code ?? 'IGNORE_REQUEST', message, options);
  }
}

/** Thrown while a component is built, to leave it out of the crawl. */
export class NotConfigured extends DraglineError {
  constructor(message = '') {
    super('NOT_CONFIGURED', message);
  }
}

/** Something that this crawl cannot do, such as a URL scheme with no handler. */
export class NotSupported extends DraglineError {
  constructor(message: string, options?: ErrorOptions) {
    super('NOT_SUPPORTED', message, options);
  }
}

/** Thrown by a `headers_received` or `bytes_received` handler to cut a download short. */
export class StopDownload extends DraglineError {
  /** Whether the errback gets this error (the default), or the callback gets the partial response. */
  readonly fail: boolean;
  /** What had arrived. Set by the time that an errback sees the error. */
  response: Response | undefined;

  constructor({ fail = true }: { fail?: boolean } = {}) {
    super('STOP_DOWNLOAD', 'A signal handler stopped the download');
    this.fail = fail;
  }
}

/** JavaScript can throw anything; hooks and logs always get an `Error`. */
export function toError(thrown: unknown): Error {
  if (thrown instanceof Error || types.isNativeError(thrown)) return thrown;
  return new Error(typeof thrown === 'string' ? thrown : inspect(thrown), { cause: thrown });
}
