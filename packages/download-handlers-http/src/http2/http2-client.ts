import { validateHeaderName, validateHeaderValue } from 'node:http';
import { type ClientHttp2Session, type ClientHttp2Stream, constants, type IncomingHttpHeaders } from 'node:http2';
import { DownloadError } from '@dragline/core';
import { RecentMap } from '@dragline/core/internal';
import type { Dialer } from '../connections/dialer.js';
import { closedError } from '../errors.js';
import type { Client, Exchange } from '../exchange.js';
import { type PooledSession, SessionPool } from './session-pool.js';

const HTTP1_ONLY_HEADERS = new Set(['connection', 'http2-settings', 'keep-alive', 'proxy-connection', 'te', 'upgrade']);
const MAX_REMEMBERED_ROUTES = 10_000;
/** A server may refuse a whole batch of streams each time that it closes a connection. */
const MAX_RESENDS = 10;
const FLAGS = ['http2'];

/** Why a stream closed. `code` is that of its `RST_STREAM` frame. */
interface StreamEnd {
  error: Error;
  code?: number;
}

/** Runs exchanges over HTTP/2 where the server offers it, and hands the others to `fallback`. */
export class Http2Client implements Client {
  readonly #dialer: Dialer;
  readonly #pool: SessionPool;
  readonly #fallback: Client;
  readonly #http1Routes = new RecentMap<string, true>(MAX_REMEMBERED_ROUTES);

  constructor(dialer: Dialer, maxIdle: number, fallback: Client) {
    this.#dialer = dialer;
    this.#pool = new SessionPool(dialer, maxIdle);
    this.#fallback = fallback;
  }

  send(exchange: Exchange): void {
    const { origin, key } = exchange.route;
    const needsHttp1 = !origin.secure || exchange.gotOptions !== undefined || this.#http1Routes.has(key);
    if (needsHttp1) this.#fallback.send(exchange);
    else this.#run(exchange).catch((error) => exchange.fail(error));
  }

  /** Sends the request, and sends it again if the server refused the stream or a reused connection had gone stale. */
  async #run(exchange: Exchange): Promise<void> {
    const { route, transfer } = exchange;
    for (let resends = 0; !transfer.ended; resends++) {
      const pooled = this.#pool.acquire(route);
      const wasOpen = pooled.session !== undefined;
      exchange.dial = pooled.dial;
      try {
        const aborted = new Promise<undefined>((resolve) => {
          transfer.onAbort = () => resolve(undefined);
        });
        const session = await Promise.race([pooled.ready, aborted]);
        if (transfer.ended) return;
        if (session === undefined) return this.#fallBack(exchange);

        const { error, code } = await this.#runStream(exchange, pooled, session);
        if (transfer.ended) return;
        if (this.#dialer.closed) return transfer.fail(closedError());
        if (code === constants.NGHTTP2_HTTP_1_1_REQUIRED && !exchange.answered) return this.#fallBack(exchange);

        const wasRefused = code === constants.NGHTTP2_REFUSED_STREAM && !exchange.answered;
        const isStale = (session.destroyed || session.closed) && wasOpen && exchange.isRepeatable;
        const mayResend = (wasRefused || isStale) && resends < MAX_RESENDS;
        if (!mayResend) throw error;
      } finally {
        this.#pool.release(pooled);
      }
    }
  }

  #fallBack(exchange: Exchange): void {
    this.#http1Routes.set(exchange.route.key, true);
    this.#fallback.send(exchange);
  }

  /** Resolves when the stream has closed. The result matters only if the transfer has not ended by then. */
  #runStream(exchange: Exchange, pooled: PooledSession, session: ClientHttp2Session): Promise<StreamEnd> {
    const { request, transfer } = exchange;
    if (session.closed || session.destroyed) {
      // Nothing was sent, so this counts as a refused stream, which is safe to send again.
      return Promise.resolve({ error: streamLostError(), code: constants.NGHTTP2_REFUSED_STREAM });
    }

    const hasBody = request.body.length > 0;
    const stream: ClientHttp2Stream = session.request(headersOf(exchange), { endStream: !hasBody });
    if (hasBody) stream.end(request.body);

    return new Promise((resolve) => {
      let error: Error | undefined;
      transfer.onAbort = () => {
        // If nothing came back, the connection may be dead, and later requests on it would time out too.
        if (!exchange.answered) this.#pool.retire(pooled);
        stream.close(constants.NGHTTP2_CANCEL);
        stream.destroy();
      };
      stream.on('response', (headers: IncomingHttpHeaders, _flags: number, raw: string[]) => {
        // The status comes first, and is a response's only pseudo-header.
        exchange.answer(Number(headers[':status']), raw.slice(2), stream, FLAGS);
      });
      onCompleteBody(stream, () => {
        if (exchange.answered) exchange.finish();
      });
      stream.on('error', (thrown) => {
        error = thrown;
      });
      stream.on('close', () => resolve({ error: error ?? streamLostError(), code: stream.rstCode }));
    });
  }
}

/**
 * Calls `listener` when the server has ended the body. The `end` event cannot tell that, because Node also emits it for
 * a stream that was reset with `NO_ERROR`, and half a page would pass as complete. The only difference is that the
 * server's own end of the body is pushed while the stream is still open.
 */
function onCompleteBody(stream: ClientHttp2Stream, listener: () => void): void {
  const push = stream.push.bind(stream);
  stream.push = (chunk: Buffer | null) => {
    if (chunk === null && !stream.closed) stream.once('end', listener);
    return push(chunk);
  };
}

function streamLostError(): DownloadError {
  return new DownloadError('CONNECTION_LOST', 'the server closed the HTTP/2 stream');
}

function headersOf(exchange: Exchange): Record<string, string[] | string> {
  // The list begins with `Host`, which HTTP/2 sends as `:authority`.
  const [, host, ...list] = exchange.headers();
  const headers = new Map<string, string[]>();
  for (let index = 0; index < list.length; index += 2) {
    const name = list[index].toLowerCase();
    // Node's HTTP/2 client would drop an invalid header silently.
    validateHeaderName(name);
    validateHeaderValue(name, list[index + 1]);
    if (!HTTP1_ONLY_HEADERS.has(name)) headers.set(name, [...(headers.get(name) ?? []), list[index + 1]]);
  }
  const { request, route } = exchange;
  return { ':method': request.method, ':authority': host, ':path': route.target, ...Object.fromEntries(headers) };
}
