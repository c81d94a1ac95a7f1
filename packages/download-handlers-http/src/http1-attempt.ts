import { type Agent, type ClientRequest, request as httpRequest, type IncomingMessage } from 'node:http';
import type { RequestOptions } from 'node:https';
import type { Readable } from 'node:stream';
import { DownloadError, type Headers, toError } from '@dragline/core';
import type { ConnectionPool, PoolOptions } from './connection-pool.js';
import { Dial } from './dial.js';
import type { Dialer } from './dialer.js';
import { closedError, proxyFailure, proxyRefusal } from './errors.js';
import type { Exchange } from './exchange.js';
import { MAX_HEAD_BYTES } from './head-repair.js';
import { toRecord } from './header-lists.js';
import { ResponseFilter } from './response-filter.js';
import { proxyHeaders, type Route } from './route.js';

/**
 * One try at an exchange on an HTTP/1.1 connection. got and the fast path both write their request through it and
 * report their answer to it, which is why they send the same bytes and fail in the same ways.
 */
export class Attempt {
  readonly exchange: Exchange;
  /** Called when the exchange ends early, or is whole on a connection that then failed. */
  onRelease: (() => void) | undefined;
  readonly #dialer: Dialer;
  readonly #pool: ConnectionPool;
  readonly #tryAgain: () => void;
  #dial: Dial | undefined;
  #outgoing: ClientRequest | undefined;
  #incoming: IncomingMessage | undefined;
  #body: Readable | undefined;
  /** got reports a failure some time after it. Node meanwhile ends a body that has no stated length as if whole. */
  #isBroken = false;

  constructor(exchange: Exchange, dialer: Dialer, pool: ConnectionPool, tryAgain: () => void) {
    this.exchange = exchange;
    this.#dialer = dialer;
    this.#pool = pool;
    this.#tryAgain = tryAgain;
    exchange.transfer.onAbort = () => this.#release();
  }

  /** Starts the request on a connection from the pool. `headers` are names and values in turn. */
  open(route: Route, method: string, headers: string[]): ClientRequest {
    this.#dial = new Dial(route);
    this.exchange.dial = this.#dial;
    const options: PoolOptions = {
      agent: this.#pool,
      dial: this.#dial,
      method,
      path: route.target,
      // A list is sent as it stands, which is also Node's cheapest way.
      headers: route.forwarder ? [...headers, ...proxyHeaders(route.forwarder)] : headers,
      // Keeps Node from working out a TLS name, which is the dialer's job.
      servername: '',
      // Some proxies, such as tinyproxy, close every connection without saying so, and a POST cannot be sent again.
      isSingleUse: route.forwarder !== undefined && !this.exchange.isRepeatable,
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
    return this.#start({ ...connection, agent, method, path: route.target, headers: toRecord(headers) });
  }

  /** Reports the response. `body` is `message` itself, or a stream that reads from it. */
  answer(message: IncomingMessage, body: Readable): void {
    const { exchange } = this;
    const { statusCode = 0, rawHeaders } = message;
    const forwarder = this.#dial?.route.forwarder;
    this.#incoming = message.prependOnceListener('aborted', () => this.#salvage());
    this.#body = body.on('end', () => this.#isBroken || exchange.finish());
    if (body === message) message.on('error', (error) => this.fail(error));
    if (forwarder && statusCode === 407) exchange.transfer.fail(proxyRefusal(forwarder, statusCode));
    else exchange.answer(statusCode, rawHeaders, body);
  }

  /** Reports that the request could not be sent, or that its connection failed. */
  fail(thrown: unknown): void {
    const { exchange } = this;
    if (exchange.transfer.ended) return;
    this.#dial?.cancel();

    const { code }: NodeJS.ErrnoException = toError(thrown);
    const isStale = this.#outgoing?.reusedSocket && (code === 'ECONNRESET' || code === 'EPIPE');
    const forwarder = this.#incoming ? undefined : this.#dial?.route.forwarder;
    if (this.#dialer.closed) {
      exchange.transfer.fail(closedError());
    } else if (isStale && exchange.isRepeatable) {
      // The server closed a kept-alive connection just as we picked it up. This cannot loop: each attempt discards
      // one stale connection from the pool.
      this.#tryAgain();
    } else {
      exchange.fail(forwarder ? proxyFailure(forwarder, thrown) : thrown);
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
    outgoing.maxHeadersCount = 0;
    this.#outgoing = outgoing;
    return outgoing
      .on('socket', ResponseFilter.expectResponse)
      .on('error', () => this.#salvage())
      .on('upgrade', (_, socket) => {
        socket.destroy();
        const message = 'the server switched to another protocol';
        transfer.fail(new DownloadError('BAD_RESPONSE', message, { retryable: false }));
      });
  }

  /** Takes what arrived before the connection failed and is still waiting to be read. */
  #salvage(): void {
    const { exchange } = this;
    if (!this.#incoming || !this.#body || this.#isBroken || exchange.transfer.ended) return;
    this.#isBroken = true;
    for (const stream of new Set([this.#body, this.#incoming])) {
      stream.removeAllListeners('data').pause();
      for (let unread = stream.read(); unread !== null; unread = stream.read()) exchange.receive(unread);
    }
    // Bytes after a whole response are the connection's trouble alone.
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
