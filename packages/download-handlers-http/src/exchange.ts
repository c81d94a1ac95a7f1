import type { Readable } from 'node:stream';
import { type Crawler, DownloadError, type Headers, type Request, type Response, Transfer } from '@dragline/core';
import { Connector, isRedirectToFollow } from '@dragline/core/internal';
import type { Dial } from './connections/dial.js';
import { basicAuthorization, Route } from './connections/route.js';
import { proxyFailure, toDownloadError } from './errors.js';
import { type GotOptions, gotOptionsOf } from './got-options.js';
import { toHeaders } from './header-lists.js';
import { inflatesTo } from './inflated-length.js';

/** These are never copied from the request: the handler frames the body, and sends credentials to the proxy alone. */
const MANAGED_HEADERS = /^(?:content-length|transfer-encoding|proxy-authorization)$/i;
const BODILESS_METHODS = new Set(['GET', 'HEAD', 'DELETE', 'OPTIONS', 'TRACE']);
const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS']);
const BEYOND_LATIN1 = /[\u0100-\uffff]/;
/** A redirect's body is read only so that its connection can be reused. Past these limits, the connection is closed. */
const REDIRECT_BODY_MS = 500;
const REDIRECT_BODY_BYTES = 64 * 1024;

/** Runs exchanges in one version of HTTP. */
export interface Client {
  send(exchange: Exchange): void;
}

/**
 * One request and its response: the part of a download that is the same in HTTP/1.1 and HTTP/2.
 *
 * A client calls {@link answer} when the head arrives, and then {@link finish} or {@link fail}. It may call `fail` with
 * no head. A limit or a time-out can end the transfer at any moment, and reports after that are ignored.
 */
export class Exchange {
  readonly request: Request;
  readonly route: Route;
  readonly transfer: Transfer;
  /** The hooks and agents that apply to the request, if there are any. */
  readonly gotOptions: GotOptions | undefined;
  /** The attempt to connect that the exchange is waiting for, if any. */
  dial: Dial | undefined;
  readonly #crawler: Crawler;
  readonly #parsedUrl: URL;
  #answered = false;
  #statedLength: number | undefined;
  #isEncoded = false;
  /** The limit and the timer are set only for a redirect that will be followed. */
  #redirectBodyLimit = Infinity;
  #redirectTimer: NodeJS.Timeout | undefined;
  /** Why a compressed body ended before its stated length. The body may still be complete. */
  #shortBodyError: DownloadError | undefined;

  constructor(crawler: Crawler, request: Request) {
    this.request = request;
    this.#crawler = crawler;
    this.#parsedUrl = new URL(request.url);
    this.route = Route.of(
      request,
      this.#parsedUrl,
      new Connector(crawler),
      crawler.settings.get('DOWNLOAD_BIND_ADDRESS'),
    );
    this.gotOptions = gotOptionsOf(request, crawler);
    this.transfer = new Transfer(crawler, request);
  }

  /** The request's URL in its own spelling, with no credentials and no fragment. */
  get url(): string {
    const [url] = this.request.url.split('#', 1);
    const pathStart = url.indexOf('/', 'https://'.length);
    return this.#parsedUrl.origin + url.slice(pathStart);
  }

  /** Whether the response's head has arrived. */
  get answered(): boolean {
    return this.#answered;
  }

  /** Whether the request is safe to send again, even if the server has already received it. */
  get isRepeatable(): boolean {
    return !this.#answered && !this.transfer.ended && SAFE_METHODS.has(this.request.method);
  }

  /** The exchange's outcome. A time-out while waiting for the proxy is reported as the proxy's failure. */
  response(): Promise<Response> {
    const { proxy } = this.route;
    return this.transfer.response.then(
      (response) => (this.#shortBodyError ? this.#checkShortBody(response, this.#shortBodyError) : response),
      (error) => {
        throw proxy && this.dial?.isWaitingForProxy ? proxyFailure(proxy, error) : error;
      },
    );
  }

  /** The headers to send, as alternating names and values: `Host` first, then the request's own in their order. */
  headers(): string[] {
    const { method, headers, body, meta } = this.request;
    const list = ['Host', headers.get('Host') ?? this.#parsedUrl.host];
    for (const [name, value] of headers) {
      if (MANAGED_HEADERS.test(name) || name.toLowerCase() === 'host') continue;
      // Node writes each character as one byte, so text outside Latin-1 is passed as its UTF-8 bytes.
      list.push(name, BEYOND_LATIN1.test(value) ? Buffer.from(value).toString('latin1') : value);
    }
    const authorization = basicAuthorization(this.#parsedUrl);
    if (authorization && !headers.has('Authorization')) list.push('Authorization', authorization);
    if (meta.download_file && !headers.has('Accept-Encoding')) list.push('Accept-Encoding', 'identity');
    if (body.length > 0 || !BODILESS_METHODS.has(method)) list.push('Content-Length', String(body.length));
    return list;
  }

  /** Reports the response's head, and passes its body on as fast as the transfer takes it. */
  answer(status: number, rawHeaders: readonly string[], body: Readable, flags?: readonly string[]): void {
    const headers = toHeaders(rawHeaders);
    this.#answered = true;
    this.#statedLength = statedBodyLength(this.request.method, status, headers);
    this.#isEncoded = headers.has('Content-Encoding');
    if (this.#willFollowRedirect(status, headers)) this.#expectRedirectBody();

    // A redirect's oversized body will be dropped, so its length must not trip `DOWNLOAD_MAXSIZE`.
    const isLengthUsable = this.#statedLength !== undefined && this.#statedLength <= this.#redirectBodyLimit;
    this.transfer.start({ url: this.url, status, headers, flags }, isLengthUsable ? this.#statedLength : undefined);

    body.on('data', (data: Buffer) => {
      const drained = this.receive(data);
      if (drained === undefined) return;
      body.pause();
      drained.then(() => body.resume());
    });
  }

  /** Reports a piece of the body. If this returns a promise, wait for it before reading more. */
  receive(data: Buffer): Promise<void> | undefined {
    if (this.transfer.received + data.length > this.#redirectBodyLimit) this.#dropRedirectBody();
    return this.transfer.receive(data);
  }

  /** Reports that the body has ended. The length is checked here, as Node's HTTP/2 client does not always check it. */
  finish(): void {
    clearTimeout(this.#redirectTimer);
    if (this.transfer.received >= (this.#statedLength ?? 0)) this.transfer.finish();
    else this.fail(new DownloadError('CONNECTION_LOST', `the server had promised ${this.#statedLength} bytes`));
  }

  /** Reports that the connection failed, before the response or in the middle of it. */
  fail(thrown: unknown): void {
    const { transfer, request } = this;
    if (transfer.ended) return;
    const cause = toDownloadError(thrown);
    if (!this.#answered) {
      transfer.fail(cause);
    } else if (this.#redirectTimer) {
      this.#dropRedirectBody();
    } else if (this.#isEncoded && this.#statedLength !== undefined && !request.meta.download_file) {
      // The stated length may be the one from before compression. `response()` checks that once it has the body.
      this.#shortBodyError = cause;
      transfer.finish();
    } else if (this.#allowsDataLoss) {
      transfer.finish(['dataloss']);
    } else {
      transfer.fail(this.#truncated(cause));
    }
  }

  #willFollowRedirect(status: number, headers: Headers): boolean {
    const { spider, settings } = this.#crawler;
    if (!isRedirectToFollow(status, this.request, spider) || !headers.get('Location')) return false;
    return settings.get('REDIRECT_ENABLED') === true;
  }

  /** A browser follows a redirect as soon as it has the head, so a slow, long or broken body must not hold one up. */
  #expectRedirectBody(): void {
    const maxSize = this.request.meta.download_maxsize ?? this.#crawler.settings.get('DOWNLOAD_MAXSIZE');
    this.#redirectBodyLimit = Math.min(REDIRECT_BODY_BYTES, maxSize || Infinity);
    this.#redirectTimer = setTimeout(() => this.#dropRedirectBody(), REDIRECT_BODY_MS).unref();
  }

  #dropRedirectBody(): void {
    if (this.transfer.ended) return;
    clearTimeout(this.#redirectTimer);
    this.transfer.finish(['dataloss']);
    this.transfer.onAbort?.();
  }

  /** Some servers state the length from before compression. Browsers accept that if the body inflates to exactly it. */
  #checkShortBody(response: Response, cause: DownloadError): Response {
    if (inflatesTo(response, this.#statedLength ?? 0)) return response;
    if (this.#allowsDataLoss) return response.replace({ flags: [...response.flags, 'dataloss'] });
    throw this.#truncated(cause);
  }

  get #allowsDataLoss(): boolean {
    return !(this.request.meta.download_fail_on_dataloss ?? this.#crawler.settings.get('DOWNLOAD_FAIL_ON_DATALOSS'));
  }

  #truncated(cause: DownloadError): DownloadError {
    const message = `the body was cut off after ${this.transfer.received} bytes (DOWNLOAD_FAIL_ON_DATALOSS)`;
    return new DownloadError('RESPONSE_TRUNCATED', message, { cause });
  }
}

/** The body's length according to `Content-Length`, unless the response has no body or is framed in another way. */
function statedBodyLength(method: string, status: number, headers: Headers): number | undefined {
  const hasNoBody = method === 'HEAD' || status === 204 || status === 304;
  if (hasNoBody || headers.has('Transfer-Encoding')) return undefined;
  const length = headers.get('Content-Length');
  return length === undefined ? undefined : Number(length);
}
