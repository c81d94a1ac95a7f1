import { Agent, type ClientRequest, type ClientRequestArgs } from 'node:http';
import type { Duplex } from 'node:stream';
import { RecentMap } from '@dragline/core/internal';
import type { Dial } from '../connections/dial.js';
import type { Dialer } from '../connections/dialer.js';

export const IDLE_CONNECTION_MS = 30_000;

/** Node passes a request's options to its agent, and keeps them for as long as the connection lives. */
export interface PoolOptions extends ClientRequestArgs {
  dial: Dial;
  servername: string;
  /** Whether the request takes a new connection, which is closed after it. */
  isSingleUse: boolean;
}

/** Keeps HTTP/1.1 connections alive for each route, both plain and TLS. One limit covers all idle connections. */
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
    // Node's types ask for a socket even with an error, but Node itself does not.
    const fail = done as (error: Error) => void;
    this.#dialer.open(dial).then((socket) => done(null, this.#track(socket, isSingleUse)), fail);
  }

  override keepSocketAlive(socket: Duplex): boolean {
    if (this.#singleUse.has(socket)) return false;
    // Node declines when the server's `Keep-Alive` header leaves no time to use the connection.
    const nodeKeepsIt: unknown = super.keepSocketAlive(socket);
    if (nodeKeepsIt === false) return false;
    this.#idle.set(socket, socket);
    // With a limit of 0, the socket has just been evicted.
    return !socket.destroyed;
  }

  override reuseSocket(socket: Duplex, request: ClientRequest): void {
    this.#idle.delete(socket);
    super.reuseSocket(socket, request);
  }

  /**
   * This is a separate method so that the listener's closure does not keep the first request and its page in memory.
   */
  #track(socket: Duplex, isSingleUse: boolean): Duplex {
    if (isSingleUse) this.#singleUse.add(socket);
    return socket.on('close', () => this.#idle.delete(socket));
  }
}
