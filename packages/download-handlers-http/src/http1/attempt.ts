import { type Agent, type ClientRequest, request as httpRequest, type IncomingMessage } from 'node:http';
import type { RequestOptions } from 'node:https';
import type { Readable } from 'node:stream';
import { DownloadError, type Headers, toError } from '@dragline/core';
import { Dial } from '../connections/dial.js';
import type { Dialer } from '../connections/dialer.js';
import { proxyHeaders, type Route } from '../connections/route.js';
import { closedError, proxyFailure, proxyRefusal } from '../errors.js';
import type { Exchange } from '../exchange.js';
import { toHeaderRecord } from '../header-lists.js';
import type { ConnectionPool, PoolOptions } from './connection-pool.js';
import { MAX_HEAD_BYTES } from './head-repair.js';
import { ResponseFilter } from './response-filter.js';

/**
 * One attempt at an exchange on an HTTP/1.1 connection. got and the fast path both send their request through it and
 * report their response to it, which is why they send the same bytes and fail in the same ways.
 */
export class Attempt {
  readonly exchange: Exchange;
  /** Called when the exchange ends early, or when the connection fails after a complete response. */
  onRelease: (() => void) | undefined;
  readonly #dialer: Dialer;
  readonly #pool: ConnectionPool;
  readonly #tryAgain: () => void;
  #dial: Dial | undefined;
  #outgoing: ClientRequest | undefined;
  #incoming: IncomingMessage | undefined;
  #body: Readable | undefined;
  /**
   * got reports a failed connection after a delay. Meanwhile Node ends a body with no stated length as if it were
   * complete. This flag keeps that `end` event from being taken for success.
   */
  #connectionFailed = false;

  constructor(exchange: Exchange, dialer: Dialer, pool: ConnectionPool, tryAgain: () => void) {
    this.exchange = exchange;
    this.#dialer = dialer;
    this.#pool = pool;
    this.#tryAgain = tryAgain;
    exchange.transfer.onAbort = () => this.#release();
  }

  /** Starts the request on a connection from the pool. `headers` are alternating names and values. */
  open(route: Route, method: string, headers: string[]): ClientRequest {
    this.#dial = new Dial(route);
    this.exchange.dial = this.#dial;
    const options: PoolOptions = {
      agent: this.#pool,
      dial: this.#dial,
      method,
      path: route.target,
      // Node sends a list of headers unchanged, and that is also its fastest path.
      headers: route.forwardingProxy ? [...headers, ...proxyHeaders(route.forwardingProxy)] : headers,
      // Keeps Node from working out a TLS name, which is the dialer's job.
      servername: '',
      // Some proxies, such as tinyproxy, close every connection without saying so. A request that cannot be repeated,
      // such as a POST, therefore never reuses a connection to a proxy.
      isSingleUse: route.forwardingProxy !== undefined && !this.exchange.isRepeatable,
    };
    return this.#start(options);
  }

  /** Starts the request on a connection from the user's own agent. */
  async openWithAgent(route: Route, method: string, headers: Headers, agent: Agent): Promise<ClientRequest> {
    if (route.proxy) {
      const message = "it has both a proxy and an agent of got's, which would go round it. Set meta.proxy to null";
      throw new DownloadError('BAD_REQUEST', message);
    }
    const connection = await this.#dialer.optionsForAgent(route);
    // Agents for proxies read and rewrite the headers, which Node does not allow with a list.
    return this.#start({ ...connection, agent, method, path: route.target, headers: toHeaderRecord(headers) });
  }

  /** Reports the response. `body` is `message` itself, or a stream that reads from it. */
  answer(message: IncomingMessage, body: Readable): void {
    const { exchange } = this;
    const { statusCode = 0, rawHeaders } = message;
    const forwardingProxy = this.#dial?.route.forwardingProxy;
    this.#incoming = message.prependOnceListener('aborted', () => this.#readBufferedBody());
    this.#body = body.on('end', () => {
      if (!this.#connectionFailed) exchange.finish();
    });
    if (body === message) message.on('error', (error) => this.fail(error));
    if (forwardingProxy && statusCode === 407) exchange.transfer.fail(proxyRefusal(forwardingProxy, statusCode));
    else exchange.answer(statusCode, rawHeaders, body);
  }

  /** Reports that the request could not be sent, or that its connection failed. */
  fail(thrown: unknown): void {
    const { exchange } = this;
    if (exchange.transfer.ended) return;
    this.#dial?.cancel();

    const { code }: NodeJS.ErrnoException = toError(thrown);
    const isStale = this.#outgoing?.reusedSocket && (code === 'ECONNRESET' || code === 'EPIPE');
    // A failure before any response has arrived through a forwarding proxy is blamed on the proxy.
    const forwardingProxy = this.#incoming ? undefined : this.#dial?.route.forwardingProxy;
    if (this.#dialer.closed) {
      exchange.transfer.fail(closedError());
    } else if (isStale && exchange.isRepeatable) {
      // The server closed a kept-alive connection just as we picked it up. This cannot loop: each attempt discards
      // one stale connection from the pool.
      this.#tryAgain();
    } else {
      exchange.fail(forwardingProxy ? proxyFailure(forwardingProxy, thrown) : thrown);
    }
  }

  #start(options: RequestOptions): ClientRequest {
    const { transfer } = this.exchange;
    // A hook may have taken longer than the download was allowed.
    if (transfer.ended) throw closedError();
    if (options.method === 'CONNECT') {
      throw new DownloadError('BAD_REQUEST', 'CONNECT is no download. Set meta.proxy instead');
    }

    options.insecureHTTPParser = true;
    options.maxHeaderSize = MAX_HEAD_BYTES;
    const outgoing = httpRequest(options);
    // 0 means no limit.
    outgoing.maxHeadersCount = 0;
    this.#outgoing = outgoing;
    return outgoing
      .on('socket', ResponseFilter.expectResponse)
      .on('error', () => this.#readBufferedBody())
      .on('upgrade', (_, socket) => {
        socket.destroy();
        const message = 'the server switched to another protocol';
        transfer.fail(new DownloadError('BAD_RESPONSE', message, { retryable: false }));
      });
  }

  /** After the connection has failed, passes on the bytes that had arrived but were still in the streams' buffers. */
  #readBufferedBody(): void {
    const { exchange } = this;
    if (!this.#incoming || !this.#body || this.#connectionFailed || exchange.transfer.ended) return;
    this.#connectionFailed = true;
    // On the fast path, these two are the same stream.
    for (const stream of new Set([this.#body, this.#incoming])) {
      stream.removeAllListeners('data').pause();
      for (let unread = stream.read(); unread !== null; unread = stream.read()) exchange.receive(unread);
    }
    // If the response was complete, the error was caused by bytes after it, and only the connection is lost.
    if (!this.#incoming.complete) return;
    exchange.finish();
    this.#release();
  }

  #release(): void {
    this.#dial?.cancel();
    this.onRelease?.();
    this.#outgoing?.destroy();
  }
}
