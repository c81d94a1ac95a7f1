import type { Crawler } from '@dragline/core';
import type { Dialer } from '../connections/dialer.js';
import type { Client, Exchange } from '../exchange.js';
import { Attempt } from './attempt.js';
import { ConnectionPool } from './connection-pool.js';

type Sender = (attempt: Attempt) => void;

/** Runs exchanges over HTTP/1.1: by got, or by the fast path if they are plain and direct. Both use one pool. */
export class Http1Client implements Client {
  readonly #crawler: Crawler;
  readonly #dialer: Dialer;
  readonly #pool: ConnectionPool;
  readonly #hasFastPath: boolean;
  #sendByGot: Promise<Sender> | undefined;

  constructor(crawler: Crawler, dialer: Dialer) {
    this.#crawler = crawler;
    this.#dialer = dialer;
    this.#pool = new ConnectionPool(dialer, crawler.settings.get('DOWNLOAD_MAX_IDLE_CONNECTIONS'));
    this.#hasFastPath = crawler.settings.get('HTTP_CLIENT') !== 'got';
  }

  send(exchange: Exchange): void {
    if (this.#hasFastPath && isPlainAndDirect(exchange)) {
      this.#crawler.stats.incValue('downloader/client/direct');
      this.#attempt(exchange, sendDirectly);
    } else {
      this.#crawler.stats.incValue('downloader/client/got');
      this.#sendByGot ??= import('./got-sender.js').then(({ sendByGot }) => sendByGot);
      this.#sendByGot.then(
        (sender) => this.#attempt(exchange, sender),
        (error) => exchange.fail(error),
      );
    }
  }

  #attempt(exchange: Exchange, sender: Sender): void {
    if (exchange.transfer.ended) return;
    const attempt = new Attempt(exchange, this.#dialer, this.#pool, () => this.#attempt(exchange, sender));
    try {
      sender(attempt);
    } catch (error) {
      attempt.fail(error);
    }
  }
}

function isPlainAndDirect({ request: { method, body }, route, gotOptions }: Exchange): boolean {
  return (method === 'GET' || method === 'HEAD') && body.length === 0 && !route.proxy && !gotOptions;
}

/** The fast path, which uses node:http without got. */
function sendDirectly(attempt: Attempt): void {
  const { exchange } = attempt;
  attempt
    .open(exchange.route, exchange.request.method, exchange.headers())
    .on('error', (error) => attempt.fail(error))
    .on('response', (message) => attempt.answer(message, message))
    .end();
}
