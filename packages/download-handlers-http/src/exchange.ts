import type { Readable } from 'node:stream';
import { type Crawler, DownloadError, type Request, type Response, Transfer } from '@dragline/core';
import { Connector, isRedirectToFollow } from '@dragline/core/internal';
import type { Dial } from './dial.js';
import { proxyFailure, toDownloadError } from './errors.js';
import { type GotOptions, gotOptionsOf } from './got-options.js';
import { toHeaders } from './header-lists.js';
import { inflatesTo } from './inflated-length.js';
import { basicAuthorization, Route } from './route.js';

/** The handler says how a body is framed, and who sees the proxy's credentials. */
const WITHHELD = /^(?:content-length|transfer-encoding|proxy-authorization)$/i;
const BODILESS_METHODS = new Set(['GET', 'HEAD', 'DELETE', 'OPTIONS', 'TRACE']);
const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS']);
const BEYOND_LATIN1 = /[\u0100-\uffff]/;
/** A redirect's body is read only to keep its connection, which is not worth more time or bytes than these. */
const REDIRECT_BODY_MS = 500;
const REDIRECT_BODY_BYTES = 64 * 1024;

/** What runs an exchange in one version of HTTP. */
export interface Client {
  send(exchange: Exchange): void;
}

/** One request and its answer: the part that is the same in HTTP/1.1 and HTTP/2. */
export class Exchange {
  readonly request: Request;
  readonly route: Route;
  readonly transfer: Transfer;
  /** The hooks and agents that apply to the request, if there are any. */
  readonly gotOptions: GotOptions | undefined;
  /** The connection that it is waiting for, if any. */
  dial: Dial | undefined;
  readonly #crawler: Crawler;
  readonly #parsed: URL;
  #answered = false;
  #length: number | undefined;
  #isEncoded = false;
  /** These two are set for a redirect that will be followed. */
  #bodyLimit = Infinity;
  #redirectTimer: NodeJS.Timeout | undefined;
  /** Why an encoded body ended short of its stated length. It may be whole all the same. */
  #earlyEnd: DownloadError | undefined;

  constructor(crawler: Crawler, request: Request) {
    this.request = request;
    this.#crawler = crawler;
    this.#parsed = new URL(request.url);
    this.route = Route.of(request, this.#parsed, new Connector(crawler), crawler.settings.get('DOWNLOAD_BIND_ADDRESS'));
    this.gotOptions = gotOptionsOf(request, crawler);
    this.transfer = new Transfer(crawler, request);
  }

  /** The request's URL in its own spelling, with no credentials and no fragment. */
  get url(): string {
    const [url] = this.request.url.split('#', 1);
    return this.#parsed.origin + url.slice(url.indexOf('/', 'https://'.length));
  }

  /** Whether the response's head has arrived. */
  get answered(): boolean {
    return this.#answered;
  }

  /** Whether it does no harm to send the request again, should the server have seen it. */
  get isRepeatable(): boolean {
    return !this.#answered && !this.transfer.ended && SAFE_METHODS.has(this.request.method);
  }

  /** The outcome. A time-out while the proxy was awaited is the proxy's failure. */
  response(): Promise<Response> {
    const { proxy } = this.route;
    return this.transfer.response.then(
      (response) => (this.#earlyEnd ? this.#judgeEarlyEnd(response, this.#earlyEnd) : response),
      (error) => {
        throw proxy && this.dial?.awaitsProxy ? proxyFailure(proxy, error) : error;
      },
    );
  }

  /** The headers for the server, as names and values in turn: `Host` first, then the request's own in their order. */
  headers(): string[] {
    const { method, headers, body, meta } = this.request;
    const list = ['Host', headers.get('Host') ?? this.#parsed.host];
    for (const [name, value] of headers) {
      if (WITHHELD.test(name) || name.toLowerCase() === 'host') continue;
      list.push(name, BEYOND_LATIN1.test(value) ? Buffer.from(value).toString('latin1') : value);
    }
    const authorization = basicAuthorization(this.#parsed);
    if (authorization && !headers.has('Authorization')) list.push('Authorization', authorization);
    if (meta.download_file && !headers.has('Accept-Encoding')) list.push('Accept-Encoding', 'identity');
    if (body.length > 0 || !BODILESS_METHODS.has(method)) list.push('Content-Length', String(body.length));
    return list;
  }

  /** Reports the response's head, and passes its body on as fast as the transfer takes it. */
  answer(status: number, rawHeaders: readonly string[], body: Readable, flags?: readonly string[]): void {
    const headers = toHeaders(rawHeaders);
    const hasLength =
      this.request.method !== 'HEAD' && status !== 204 && status !== 304 && !headers.has('Transfer-Encoding');
    const length = hasLength ? headers.get('Content-Length') : undefined;
    this.#answered = true;
    this.#length = length === undefined ? undefined : Number(length);
    this.#isEncoded = headers.has('Content-Encoding');
    const head = { url: this.url, status, headers, flags };
    const { spider, settings } = this.#crawler;
    const isRedirect = isRedirectToFollow(head.status, this.request, spider) && head.headers.get('Location');
    if (isRedirect && settings.get('REDIRECT_ENABLED') === true) this.#expectRedirectBody();
    const isLengthOfUse = this.#length !== undefined && this.#length <= this.#bodyLimit;
    this.transfer.start(head, isLengthOfUse ? this.#length : undefined);

    body.on('data', (data: Buffer) => {
      const drained = this.receive(data);
      if (drained === undefined) return;
      body.pause();
      drained.then(() => body.resume());
    });
  }

  /** Reports a piece of the body. If that gives a promise, read on once it has resolved. */
  receive(data: Buffer): Promise<void> | undefined {
    if (this.transfer.received + data.length > this.#bodyLimit) this.#dropRedirectBody();
    return this.transfer.receive(data);
  }

  /** Reports that the body has ended. Node's HTTP/2 client does not always hold it to its stated length. */
  finish(): void {
    clearTimeout(this.#redirectTimer);
    if (this.transfer.received >= (this.#length ?? 0)) this.transfer.finish();
    else this.fail(new DownloadError('CONNECTION_LOST', `the server had promised ${this.#length} bytes`));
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
    } else if (this.#isEncoded && this.#length !== undefined && !request.meta.download_file) {
      this.#earlyEnd = cause;
      transfer.finish();
    } else if (this.#allowsDataLoss) {
      transfer.finish(['dataloss']);
    } else {
      transfer.fail(this.#truncated(cause));
    }
  }

  /** A browser follows a redirect as soon as it has the head, so no fault of the body may hold this one up. */
  #expectRedirectBody(): void {
    const maxSize = this.request.meta.download_maxsize ?? this.#crawler.settings.get('DOWNLOAD_MAXSIZE');
    this.#bodyLimit = Math.min(REDIRECT_BODY_BYTES, maxSize || Infinity);
    this.#redirectTimer = setTimeout(() => this.#dropRedirectBody(), REDIRECT_BODY_MS).unref();
  }

  #dropRedirectBody(): void {
    if (this.transfer.ended) return;
    clearTimeout(this.#redirectTimer);
    this.transfer.finish(['dataloss']);
    this.transfer.onAbort?.();
  }

  /** Some servers state the length from before compression. Browsers accept that if the body inflates to just that. */
  #judgeEarlyEnd(response: Response, cause: DownloadError): Response {
    if (inflatesTo(response, this.#length ?? 0)) return response;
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
