import { type ClientHttp2Session, connect } from 'node:http2';
import type { TLSSocket } from 'node:tls';
import { RecentMap } from '@dragline/core/internal';
import { IDLE_CONNECTION_MS } from './connection-pool.js';
import { Dial } from './dial.js';
import type { Dialer } from './dialer.js';
import { MAX_HEAD_BYTES } from './head-repair.js';
import type { Route } from './route.js';

/** The protocol's own 64 KiB would make a large body wait a round trip for every 64 KiB. */
const STREAM_WINDOW_BYTES = 4 * 1024 * 1024;
const SESSION_WINDOW_BYTES = 16 * 1024 * 1024;

/** An HTTP/2 connection, from the moment that it is first asked for. */
export interface Link {
  readonly dial: Dial;
  /** Resolves to `undefined` if the server does not speak HTTP/2. */
  readonly ready: Promise<ClientHttp2Session | undefined>;
  session?: ClientHttp2Session;
  users: number;
  idleTimer?: NodeJS.Timeout;
}

/** One HTTP/2 connection for each route, with a limit on those that are idle. */
export class SessionPool {
  readonly #dialer: Dialer;
  readonly #links = new Map<string, Link>();
  readonly #idle: RecentMap<Link, Link>;

  constructor(dialer: Dialer, maxIdle: number) {
    this.#dialer = dialer;
    this.#idle = new RecentMap(maxIdle, (link) => this.retire(link));
  }

  /** The route's connection. Give it back with {@link release}. */
  acquire(route: Route): Link {
    let link = this.#links.get(route.key);
    if (link === undefined || link.session?.closed || link.session?.destroyed) {
      link = this.#open(new Dial(route));
      this.#links.set(route.key, link);
    }
    link.users++;
    this.#wake(link);
    return link;
  }

  release(link: Link): void {
    if (--link.users > 0) return;
    if (link.session === undefined || !this.#isCurrent(link)) {
      this.retire(link);
    } else {
      link.idleTimer = setTimeout(() => this.retire(link), IDLE_CONNECTION_MS).unref();
      this.#idle.set(link, link);
    }
  }

  /** Gives the connection no new users, and closes it once it has none. */
  retire(link: Link): void {
    if (this.#isCurrent(link)) this.#links.delete(link.dial.route.key);
    if (link.users > 0) return;
    this.#wake(link);
    link.dial.cancel();
    link.session?.destroy();
  }

  #isCurrent(link: Link): boolean {
    return this.#links.get(link.dial.route.key) === link;
  }

  #wake(link: Link): void {
    clearTimeout(link.idleTimer);
    this.#idle.delete(link);
  }

  #open(dial: Dial): Link {
    const ready = this.#dialer.open(dial, ['h2', 'http/1.1']).then((socket) => {
      if ((socket as TLSSocket).alpnProtocol !== 'h2') {
        socket.destroy();
        return undefined;
      }
      const retire = () => this.retire(link);
      link.session = connect(`https://${dial.route.origin.authority}`, {
        createConnection: () => socket,
        maxHeaderListPairs: MAX_HEAD_BYTES / 32,
        maxSessionMemory: 256,
        settings: { enablePush: false, initialWindowSize: STREAM_WINDOW_BYTES, maxHeaderListSize: MAX_HEAD_BYTES },
      });
      link.session.on('error', retire).on('goaway', retire).on('close', retire);
      link.session.setLocalWindowSize(SESSION_WINDOW_BYTES);
      return link.session;
    });
    const link: Link = { dial, ready, users: 0 };
    ready.catch(() => this.retire(link));
    return link;
  }
}
