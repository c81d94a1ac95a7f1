import { Agent, type ClientRequest, type ClientRequestArgs } from 'node:http';
import type { Duplex } from 'node:stream';
import { RecentMap } from '@dragline/core/internal';
import type { Dial } from './dial.js';
import type { Dialer } from './dialer.js';

export const IDLE_CONNECTION_MS = 30_000;

/** Node hands a request's options to its agent, and keeps them as long as the connection. */
export interface PoolOptions extends ClientRequestArgs {
  dial: Dial;
  servername: string;
  /** Whether the request takes a new connection, which is closed after it. */
  isSingleUse: boolean;
}

/** Keeps HTTP/1.1 connections alive by route, plain and TLS alike, with one limit on all that are idle. */
export class ConnectionPool extends Agent {
  readonly #dialer: Dialer;
  readonly #singleUse = new WeakSet<Duplex>();
  readonly #idle: RecentMap<Duplex, Duplex>;

  constructor(dialer: Dialer, maxIdle: number) {
    super({
      keepAlive: true,
      keepAliveMsecs: IDLE_CONNECTION_MS,
      maxFreeSockets: Infinity,
      timeout: IDLE_CONNECTION_MS,
    });
    this.#dialer = dialer;
    this.#idle = new RecentMap(maxIdle, (socket) => socket.destroy());
  }

  override getName({ dial, isSingleUse }: PoolOptions): string {
    return isSingleUse ? `once ${dial.route.key}` : dial.route.key;
  }

  override createConnection(
    { dial, isSingleUse }: PoolOptions,
    done: (error: Error | null, socket: Duplex) => void,
  ): undefined {
    this.#dialer
      .open(dial)
      .then((socket) => done(null, this.#adopt(socket, isSingleUse)), done as (error: Error) => void);
  }

  override keepSocketAlive(socket: Duplex): boolean {
    if (this.#singleUse.has(socket)) return false;
    // Node declines when the server's `Keep-Alive` header leaves no time to use the connection.
    if ((super.keepSocketAlive(socket) as unknown) === false) return false;
    this.#idle.set(socket, socket);
    return !socket.destroyed;
  }

  override reuseSocket(socket: Duplex, request: ClientRequest): void {
    this.#idle.delete(socket);
    super.reuseSocket(socket, request);
  }

  /** A method of its own, so that the listener does not keep the first request, and its page, in memory. */
  #adopt(socket: Duplex, isSingleUse: boolean): Duplex {
    if (isSingleUse) this.#singleUse.add(socket);
    return socket.on('close', () => this.#idle.delete(socket));
  }
}
