import { constants } from 'node:buffer';
import type { Crawler } from '../crawler.js';
import { StopDownload } from '../errors.js';
import type { Headers } from '../messages/headers.js';
import type { Request } from '../messages/request.js';
import { Response, type ResponseOptions } from '../messages/response.js';
import { andThen, type MaybePromise, startTimer } from '../util/async.js';
import { BodyBuffer } from './body-buffer.js';
import { BodyFile } from './body-file.js';
import { DownloadError } from './download-error.js';

declare module '../messages/request.js' {
  interface RequestMeta {
    /** A path to stream the body of a 2xx response to, instead of holding it in memory. */
    download_file?: string;
    /**
     * The download fails after this many seconds without progress. This replaces the timeout for the whole download.
     */
    download_stall_timeout?: number;
  }
}

type Head = Omit<ResponseOptions, 'body' | 'request' | 'headers'> & { url?: string; headers: Headers };

interface Settlers {
  resolve(response: Response | Promise<Response>): void;
  reject(error: Error): void;
}

export interface TransferOptions {
  /** Where the body of a 2xx response goes, in place of `meta.download_file`. With `null` it stays in memory. */
  file?: string | null;
}

/**
 * Runs one download for a handler. It applies the time-out and the size limits, handles `download_file` and
 * `download_latency`, and sends the `headers_received` and `bytes_received` signals.
 *
 * The handler calls {@link start} once, {@link receive} for each piece of the body, and then {@link finish}. It may
 * call {@link fail} at any point. It returns {@link response}.
 */
export class Transfer {
  /** Settles on {@link finish} or {@link fail}, or when a limit or a signal handler ends the download. */
  readonly response: Promise<Response>;
  /** Called if the download ends before {@link finish}. Set it to what releases the connection. */
  onAbort: (() => void) | undefined;

  readonly #crawler: Crawler;
  readonly #request: Request;
  readonly #path: string | undefined;
  /** A download has at most one of these timers. */
  readonly #deadlineTimer: NodeJS.Timeout | undefined;
  readonly #stallTimer: NodeJS.Timeout | undefined;
  readonly #startedAt = performance.now();
  readonly #body = new BodyBuffer();
  /** The functions that settle {@link response}. They are cleared when the outcome is decided. */
  #settle: Settlers | undefined;
  #head: Head | undefined;
  #file: BodyFile | undefined;
  #maxSize: number;
  #warnSize: number;
  #received = 0;

  constructor(crawler: Crawler, request: Request, options?: TransferOptions) {
    const { settings } = crawler;
    const { meta } = request;
    const path = options?.file === undefined ? meta.download_file : options.file;
    const hasPath = path !== undefined && path !== null;
    if (hasPath && (typeof path !== 'string' || path === '')) {
      throw new DownloadError('BAD_REQUEST', 'download_file must be a path');
    }
    this.#crawler = crawler;
    this.#request = request;
    this.#path = path && request.method !== 'HEAD' ? path : undefined;
    this.#maxSize = (meta.download_maxsize ?? settings.get('DOWNLOAD_MAXSIZE')) || Infinity;
    this.#warnSize = (meta.download_warnsize ?? settings.get('DOWNLOAD_WARNSIZE')) || Infinity;
    this.response = new Promise((resolve, reject) => {
      this.#settle = { resolve, reject };
    });

    const stall = meta.download_stall_timeout;
    const timeout = meta.download_timeout ?? settings.get('DOWNLOAD_TIMEOUT');
    if (stall !== undefined) {
      if (stall > 0) this.#stallTimer = startTimer(stall * 1000, () => this.#onStall(stall));
    } else if (timeout > 0) {
      this.#deadlineTimer = startTimer(timeout * 1000, () =>
        this.fail(new DownloadError('TIMEOUT', `it took longer than ${timeout} s (DOWNLOAD_TIMEOUT)`)),
      );
    }
  }

  /** Whether the outcome is decided. Further reports are ignored. */
  get ended(): boolean {
    return this.#settle === undefined;
  }

  /** Bytes of the body so far, counting those that were resumed from. */
  get received(): number {
    return this.#received;
  }

  /**
   * Makes a download to a file resumable, and returns how many bytes an earlier attempt left. `version` is any text
   * that changes when the remote file does. Call this before {@link start}, and pass `start` the offset that the server
   * accepted.
   */
  resume(version: string): number {
    if (this.#path === undefined) return 0;
    this.#file = new BodyFile(this.#path, version);
    return this.#file.partialSize;
  }

  /** Reports the response's head, with the whole body's length if known. `offset` is 0 or the result of `resume`. */
  start(head: Head, bodyLength?: number, offset = 0): void {
    if (this.ended) return;
    const request = this.#request;
    const { status = 200, headers } = head;
    this.#head = head;
    this.#received = offset;
    this.#stallTimer?.refresh();
    request.meta.download_latency = (performance.now() - this.#startedAt) / 1000;

    if (this.#path !== undefined && status >= 200 && status < 300) {
      this.#file ??= new BodyFile(this.#path);
      // `DOWNLOAD_WARNSIZE` warns of memory use, so it does not apply to a body that goes to a file.
      this.#warnSize = request.meta.download_warnsize || Infinity;
    } else {
      this.#file = undefined;
      this.#maxSize = Math.min(this.#maxSize, constants.MAX_LENGTH);
    }
    this.#stopIfAsked(this.#crawler.signals.send('headers_received', { request, headers, bodyLength }, StopDownload));
    if (bodyLength !== undefined) this.#checkSize(bodyLength);
    if (this.ended) return;
    if (this.#file) this.#file.open(offset > 0, (error) => this.fail(error));
    else if (bodyLength !== undefined) this.#body.expect(bodyLength);
  }

  /** Reports a piece of the body. If this returns a promise, the disk is behind: wait for it before reading more. */
  receive(data: Buffer): Promise<void> | undefined {
    if (this.ended) return undefined;
    this.#received += data.length;
    this.#stallTimer?.refresh();
    this.#checkSize(this.#received);
    if (this.ended) return undefined;

    if (this.#file === undefined) this.#body.append(data);
    const drained = this.#file?.write(data);
    this.#stopIfAsked(this.#crawler.signals.send('bytes_received', { request: this.#request, data }, StopDownload));
    return drained;
  }

  /** Reports that the body is whole. */
  finish(flags: readonly string[] = []): void {
    const settle = this.#end();
    if (settle === undefined) return;
    if (this.#file) {
      settle.resolve(this.#file.commit().then(() => this.#buildResponse([...flags, 'downloaded_to_file'])));
    } else {
      settle.resolve(this.#buildResponse(flags));
    }
  }

  /** Reports that there will be no response. */
  fail(error: Error): void {
    const worthResuming = error instanceof DownloadError && error.code !== 'RESPONSE_TOO_LARGE';
    this.#abort(error, worthResuming);
    this.#body.clear();
  }

  #abort(outcome: Response | Error, worthResuming: boolean): void {
    const settle = this.#end();
    if (settle === undefined) return;
    // A retry must find the partial file closed, to know its size.
    andThen(this.#file?.abandon(worthResuming), () =>
      outcome instanceof Response ? settle.resolve(outcome) : settle.reject(outcome),
    );
    this.onAbort?.();
  }

  /** Marks the transfer as ended. Only the first call gets the means to settle it. */
  #end(): Settlers | undefined {
    const settle = this.#settle;
    this.#settle = undefined;
    clearTimeout(this.#deadlineTimer ?? this.#stallTimer);
    return settle;
  }

  #onStall(seconds: number): void {
    // A download that is waiting for the disk has not stalled.
    if (this.#file?.isBehind) this.#stallTimer?.refresh();
    else this.fail(new DownloadError('TIMEOUT', `nothing arrived for ${seconds} s (download_stall_timeout)`));
  }

  #buildResponse(flags: readonly string[]): Response {
    const head = this.#head;
    return new Response(head?.url ?? this.#request.url, {
      status: head?.status,
      headers: head?.headers,
      encoding: head?.encoding,
      body: this.#body.take(),
      request: this.#request,
      flags: head?.flags ? [...head.flags, ...flags] : flags,
    });
  }

  /** Ends the download with what has arrived so far, if a signal handler threw `StopDownload`. */
  #stopIfAsked(signalResult: MaybePromise<StopDownload | undefined>): void {
    if (signalResult === undefined) return;
    andThen(signalResult, (stop) => {
      if (stop === undefined || this.ended) return;
      stop.response = this.#buildResponse(['download_stopped']);
      this.#abort(stop.fail ? stop : stop.response, false);
    });
  }

  #checkSize(size: number): void {
    if (this.ended) return;
    if (size > this.#maxSize) {
      this.fail(new DownloadError('RESPONSE_TOO_LARGE', `the body is over ${this.#maxSize} bytes (DOWNLOAD_MAXSIZE)`));
    } else if (size > this.#warnSize) {
      this.#crawler.logger.warning(`The body of ${this.#request} is over ${this.#warnSize} bytes (DOWNLOAD_WARNSIZE)`);
      this.#warnSize = Infinity;
    }
  }
}
