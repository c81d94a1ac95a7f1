import { type ClientHttp2Session, connect } from 'node:http2';
import type { TLSSocket } from 'node:tls';
import { RecentMap } from '@dragline/core/internal';
import { Dial } from '../connections/dial.js';
import type { Dialer } from '../connections/dialer.js';
import type { Route } from '../connections/route.js';
import { IDLE_CONNECTION_MS } from '../http1/connection-pool.js';
import { MAX_HEAD_BYTES } from '../http1/head-repair.js';

/** With the protocol's default window, a large body would wait a round trip for every 64 KiB. */
const STREAM_WINDOW_BYTES = 4 * 1024 * 1024;
const SESSION_WINDOW_BYTES = 16 * 1024 * 1024;
/** HTTP/2 counts this much for each header, besides its name and value. */
const HEADER_OVERHEAD_BYTES = 32;

/** An HTTP/2 connection in the pool. It may still be connecting. */
export interface PooledSession {
  readonly dial: Dial;
  /** Resolves to `undefined` if the server does not speak HTTP/2. */
  readonly ready: Promise<ClientHttp2Session | undefined>;
  /** Set once the connection is open. */
  session?: ClientHttp2Session;
  /** How many exchanges have acquired it and not yet released it. */
  users: number;
  idleTimer?: NodeJS.Timeout;
}

/** Keeps one HTTP/2 connection for each route, with a limit on how many are idle. */
export class SessionPool {
  readonly #dialer: Dialer;
  readonly #byRoute = new Map<string, PooledSession>();
  readonly #idle: RecentMap<PooledSession, PooledSession>;

  constructor(dialer: Dialer, maxIdle: number) {
    this.#dialer = dialer;
    this.#idle = new RecentMap(maxIdle, (pooled) => this.retire(pooled));
  }

  /** Returns the route's connection, and opens one if needed. Each call must be matched by a {@link release}. */
  acquire(route: Route): PooledSession {
    let pooled = this.#byRoute.get(route.key);
    if (pooled === undefined || pooled.session?.closed || pooled.session?.destroyed) {
      pooled = this.#open(new Dial(route));
      this.#byRoute.set(route.key, pooled);
    }
    pooled.users++;
    this.#clearIdleState(pooled);
    return pooled;
  }

  release(pooled: PooledSession): void {
    pooled.users--;
    if (pooled.users > 0) return;
    if (pooled.session === undefined || !this.#isCurrent(pooled)) {
      this.retire(pooled);
    } else {
      pooled.idleTimer = setTimeout(() => this.retire(pooled), IDLE_CONNECTION_MS).unref();
      this.#idle.set(pooled, pooled);
    }
  }

  /** Takes the connection out of the pool, and closes it as soon as no exchange is using it. */
  retire(pooled: PooledSession): void {
    if (this.#isCurrent(pooled)) this.#byRoute.delete(pooled.dial.route.key);
    if (pooled.users > 0) return;
    this.#clearIdleState(pooled);
    pooled.dial.cancel();
    pooled.session?.destroy();
  }

  #isCurrent(pooled: PooledSession): boolean {
    return this.#byRoute.get(pooled.dial.route.key) === pooled;
  }

  #clearIdleState(pooled: PooledSession): void {
    clearTimeout(pooled.idleTimer);
    this.#idle.delete(pooled);
  }

  #open(dial: Dial): PooledSession {
    const ready = this.#dialer.open(dial, ['h2', 'http/1.1']).then((socket) => {
      if ((socket as TLSSocket).alpnProtocol !== 'h2') {
        socket.destroy();
        return undefined;
      }
      const retire = () => this.retire(pooled);
      pooled.session = connect(`https://${dial.route.origin.authority}`, {
        createConnection: () => socket,
        maxHeaderListPairs: MAX_HEAD_BYTES / HEADER_OVERHEAD_BYTES,
        maxSessionMemory: 256,
        settings: { enablePush: false, initialWindowSize: STREAM_WINDOW_BYTES, maxHeaderListSize: MAX_HEAD_BYTES },
      });
      pooled.session.on('error', retire).on('goaway', retire).on('close', retire);
      pooled.session.setLocalWindowSize(SESSION_WINDOW_BYTES);
      return pooled.session;
    });
    const pooled: PooledSession = { dial, ready, users: 0 };
    ready.catch(() => this.retire(pooled));
    return pooled;
  }
}
