import { type ClientRequest, request as httpRequest, type IncomingMessage } from 'node:http';
import { DownloadError } from '@dragline/core';
import { ConnectionPool, type PoolOptions } from './connection-pool.js';
import { closedError, Dial, type Dialer } from './dialer.js';
import { proxyFailure, proxyRefusal } from './errors.js';
import type { Client, Exchange } from './exchange.js';
import { MAX_HEAD_BYTES } from './head-repair.js';

/** Runs exchanges over HTTP/1.1. */
export class Http1Client implements Client {
  readonly #dialer: Dialer;
  readonly #pool: ConnectionPool;

  constructor(dialer: Dialer, maxIdle: number) {
    this.#dialer = dialer;
    this.#pool = new ConnectionPool(dialer, maxIdle);
  }

  send(exchange: Exchange): void {
    const { route, transfer } = exchange;
    const dial = new Dial(route);
    let outgoing: ClientRequest;
    try {
      outgoing = this.#write(exchange, dial);
    } catch (error) {
      dial.cancel();
      exchange.fail(error);
      return;
    }
    exchange.dial = dial;
    transfer.onAbort = () => {
      dial.cancel();
      outgoing.destroy();
    };

    const forwarder = route.origin.secure ? undefined : route.proxy;
    let incoming: IncomingMessage | undefined;
    const onError = (error: NodeJS.ErrnoException) => {
      // Bytes after a whole response are the connection's trouble alone.
      if (transfer.ended || incoming?.complete) return;
      if (this.#dialer.closed) return transfer.fail(closedError());

      // The server closed a kept-alive connection just as we picked it up. Each such try uses one up.
      const isStale = outgoing.reusedSocket && (error.code === 'ECONNRESET' || error.code === 'EPIPE');
      if (isStale && exchange.isRepeatable) return this.send(exchange);

      // What arrived before the failure may still be waiting to be read.
      const unread = incoming?.removeAllListeners('data').pause().read();
      if (unread) transfer.receive(unread);
      exchange.fail(forwarder && !incoming ? proxyFailure(forwarder, error) : error);
    };

    outgoing.on('error', onError);
    outgoing.on('upgrade', (_, socket) => {
      socket.destroy();
      transfer.fail(new DownloadError('BAD_RESPONSE', 'the server switched to another protocol', { retryable: false }));
    });
    outgoing.on('response', (message) => {
      const { statusCode = 0, rawHeaders } = message;
      incoming = message.on('error', onError).on('end', () => exchange.finish());
      if (forwarder && statusCode === 407) transfer.fail(proxyRefusal(forwarder, statusCode));
      else exchange.answer(statusCode, rawHeaders, message);
    });
  }

  #write(exchange: Exchange, dial: Dial): ClientRequest {
    const { method, body } = exchange.request;
    const { origin, proxy } = exchange.route;
    if (method === 'CONNECT') throw new DownloadError('BAD_REQUEST', 'CONNECT is no download. Set meta.proxy instead');

    const isForwarded = proxy !== undefined && !origin.secure;
    const headers = exchange.headers();
    if (isForwarded && proxy.authorization !== undefined) headers.push('Proxy-Authorization', proxy.authorization);
    const options: PoolOptions = {
      agent: this.#pool,
      dial,
      method,
      path: isForwarded ? exchange.origin + exchange.path : exchange.path,
      // A list is sent as it stands, which is also Node's cheapest way.
      headers,
      insecureHTTPParser: true,
      maxHeaderSize: MAX_HEAD_BYTES,
      // Keeps Node from working out a TLS name, which is the dialer's job.
      servername: '',
    };
    const outgoing = httpRequest(options);
    outgoing.maxHeadersCount = 0;
    return outgoing.end(body.length > 0 ? body : undefined);
  }
}
