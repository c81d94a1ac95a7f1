import type { Readable } from 'node:stream';
import { type Crawler, DownloadError, Headers, type Request, type Response, Transfer } from '@dragline/core';
import { requestTarget } from '@dragline/core/internal';
import type { Dial } from './dialer.js';
import { proxyFailure, toDownloadError } from './errors.js';
import { basicAuthorization, type Route, routeOf } from './route.js';

/** The handler says how a body is framed, and who sees the proxy's credentials. */
const WITHHELD = /^(?:content-length|transfer-encoding|proxy-authorization)$/i;
const BODILESS_METHODS = new Set(['GET', 'HEAD', 'DELETE', 'OPTIONS', 'TRACE']);
const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS']);
const BEYOND_LATIN1 = /[\u0100-\uffff]/;

/** What runs an exchange in one version of HTTP. */
export interface Client {
  send(exchange: Exchange): void;
}

/** One request and its answer: the part that is the same in HTTP/1.1 and HTTP/2. */
export class Exchange {
  readonly request: Request;
  readonly route: Route;
  readonly transfer: Transfer;
  /** The scheme, host and port. */
  readonly origin: string;
  /** The path and query, as they are sent. */
  readonly path: string;
  /** The connection that it is waiting for, if any. */
  dial: Dial | undefined;
  readonly #crawler: Crawler;
  readonly #parsed: URL;
  #answered = false;
  #length: number | undefined;

  constructor(crawler: Crawler, request: Request) {
    const parsed = new URL(request.url);
    this.request = request;
    this.path = requestTarget(request.url);
    this.origin = parsed.origin;
    this.route = routeOf(request, parsed, crawler.settings.get('DOWNLOAD_BIND_ADDRESS'));
    this.transfer = new Transfer(crawler, request);
    this.#crawler = crawler;
    this.#parsed = parsed;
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
    if (proxy === undefined) return this.transfer.response;
    return this.transfer.response.catch((error) => {
      throw this.dial?.awaitsProxy ? proxyFailure(proxy, error) : error;
    });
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
    const { transfer } = this;
    const headers = new Headers();
    for (let index = 0; index < rawHeaders.length; index += 2) headers.append(rawHeaders[index], rawHeaders[index + 1]);

    const hasLength =
      this.request.method !== 'HEAD' && status !== 204 && status !== 304 && !headers.has('Transfer-Encoding');
    const length = hasLength ? headers.get('Content-Length') : undefined;
    this.#answered = true;
    this.#length = length === undefined ? undefined : Number(length);
    transfer.start({ url: this.#responseUrl(), status, headers, flags }, this.#length);
    body.on('data', (data: Buffer) => {
      const drained = transfer.receive(data);
      if (drained === undefined) return;
      body.pause();
      drained.then(() => body.resume());
    });
  }

  /** Reports that the body has ended. Node's HTTP/2 client does not always hold it to its stated length. */
  finish(): void {
    if (this.transfer.received >= (this.#length ?? 0)) this.transfer.finish();
    else this.fail(new DownloadError('CONNECTION_LOST', `the server had promised ${this.#length} bytes`));
  }

  /** Reports that the connection failed, before the response or in the middle of it. */
  fail(thrown: unknown): void {
    const { transfer, request } = this;
    const cause = toDownloadError(thrown);
    if (!this.#answered) {
      transfer.fail(cause);
    } else if (request.meta.download_fail_on_dataloss ?? this.#crawler.settings.get('DOWNLOAD_FAIL_ON_DATALOSS')) {
      const message = `the body was cut off after ${transfer.received} bytes (DOWNLOAD_FAIL_ON_DATALOSS)`;
      transfer.fail(new DownloadError('RESPONSE_TRUNCATED', message, { cause }));
    } else {
      transfer.finish(['dataloss']);
    }
  }

  /** The request's URL in its own spelling, with no credentials and no fragment. */
  #responseUrl(): string {
    const [url] = this.request.url.split('#', 1);
    return this.origin + url.slice(url.indexOf('/', 'https://'.length));
  }
}
