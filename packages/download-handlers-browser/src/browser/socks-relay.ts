import { on, once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { type ConnectOptions, type Crawler, connectToSite, DownloadError } from '@dragline/core';

// The messages of SOCKS 5, from RFC 1928.
const VERSION = 5;
const CONNECT = 1;
const BY_NAME = 3;
const GREETING_HEAD_BYTES = 2;
const REQUEST_HEAD_BYTES = 5;
const NO_LOGIN_NEEDED = Buffer.from([VERSION, 0]);
const SUCCEEDED = Buffer.from([VERSION, 0, 0, 1, 0, 0, 0, 0, 0, 0]);
const FAILED = Buffer.from([VERSION, 1, 0, 1, 0, 0, 0, 0, 0, 0]);

const MAX_REMEMBERED_FAILURES = 64;

/**
 * A SOCKS server on loopback that opens a browser context's connections for it. It exists because Chromium cannot log
 * in to a SOCKS proxy, resolve names locally for one, or be restricted to public addresses.
 */
export class SocksRelay {
  readonly #crawler: Crawler;
  readonly #socks: ConnectOptions['socks'];
  readonly #server = createServer({ noDelay: true }, (client) => this.#serve(client));
  readonly #clients = new Set<Socket>();
  readonly #failures = new Map<string, DownloadError>();

  constructor(crawler: Crawler, socks: ConnectOptions['socks']) {
    this.#crawler = crawler;
    this.#socks = socks;
  }

  /** Starts listening, and returns the URL for the browser to use as its proxy. */
  async listen(): Promise<string> {
    await once(this.#server.listen(0, '127.0.0.1').unref(), 'listening');
    return `socks5://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  /** Chromium reports every failure of a SOCKS connection alike. If `error` is one, this returns the real cause. */
  explain(error: Error, hostname: string): DownloadError | undefined {
    if (!error.message.includes('net::ERR_SOCKS_')) return undefined;
    return this.#failures.get(hostname.replace(/^\[|\]$/g, ''));
  }

  close(): void {
    this.#server.close();
    for (const client of this.#clients) client.destroy();
  }

  async #serve(client: Socket): Promise<void> {
    const clientClosed = new AbortController();
    this.#clients.add(client);
    client.on('error', () => client.destroy());
    client.on('close', () => {
      this.#clients.delete(client);
      clientClosed.abort();
    });

    const site = await readRequest(client).catch(() => undefined);
    if (site === undefined) {
      client.destroy();
      return;
    }
    try {
      const upstream = await connectToSite(this.#crawler, site, { socks: this.#socks, signal: clientClosed.signal });
      client.write(SUCCEEDED);
      client.pipe(upstream).pipe(client);
      // A reset is passed on as a reset. Otherwise a body that ends with its connection would pass as complete.
      upstream.on('error', () => {
        if (!client.destroyed) client.resetAndDestroy();
      });
    } catch (error) {
      if (client.destroyed) return;
      if (this.#failures.size === MAX_REMEMBERED_FAILURES) this.#failures.clear();
      this.#failures.set(site.hostname, DownloadError.from(error));
      client.end(FAILED).resume();
    }
  }
}

/** Reads where Chromium wants to go, which it always sends as a name, even when that is an IP address. */
async function readRequest(client: Socket): Promise<{ hostname: string; port: number } | undefined> {
  let unread = Buffer.alloc(0);
  let isGreeted = false;
  for await (const [data] of on(client, 'data', { close: ['close'] })) {
    unread = Buffer.concat([unread, data]);
    if (unread[0] !== VERSION) break;
    if (!isGreeted) {
      const [, methodCount] = unread;
      isGreeted = unread.length >= GREETING_HEAD_BYTES + methodCount;
      if (!isGreeted) continue;
      unread = Buffer.alloc(0);
      client.write(NO_LOGIN_NEEDED);
    } else if (unread.length >= REQUEST_HEAD_BYTES) {
      const [, command, , addressType, nameLength] = unread;
      if (command !== CONNECT || addressType !== BY_NAME) break;
      const portAt = REQUEST_HEAD_BYTES + nameLength;
      if (unread.length < portAt + 2) continue;
      client.pause();
      return { hostname: unread.toString('latin1', REQUEST_HEAD_BYTES, portAt), port: unread.readUInt16BE(portAt) };
    }
  }
  return undefined;
}
