import { once, setMaxListeners } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import type { RequestOptions } from 'node:https';
import type { Socket } from 'node:net';
import type { Crawler } from '@dragline/core';
import { Connector, DnsCache, SocksProxy } from '@dragline/core/internal';
import type { Dial } from './dial.js';
import { closedError, isMissingIssuer, proxyFailure, proxyRefusal } from './errors.js';
import type { IssuerFinder } from './issuer-finder.js';
import { type Endpoint, type HttpProxy, proxyHeaders, type Route } from './route.js';
import type { TlsClient } from './tls-client.js';

const HTTP1 = ['http/1.1'];
const TLS_SETTINGS = [
  'DOWNLOAD_CA_FILE',
  'DOWNLOAD_CLIENT_CERT',
  'DOWNLOAD_CLIENT_KEY',
  'DOWNLOADER_CLIENT_TLS_CIPHERS',
];

/** Opens connections: the look-up, TCP, a proxy's tunnel, TLS. */
export class Dialer {
  readonly #crawler: Crawler;
  readonly #connector: Connector;
  readonly #sockets = new Set<Socket>();
  readonly #closing = new AbortController();
  #tls: Promise<TlsClient> | undefined;
  #issuers: Promise<IssuerFinder> | undefined;

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
    this.#connector = new Connector(crawler);
    setMaxListeners(0, this.#closing.signal);
  }

  /** Builds what the settings name, so that a bad value stops the crawl before its first request. */
  async check(): Promise<void> {
    await DnsCache.of(this.#crawler);
    if (TLS_SETTINGS.some((name) => this.#crawler.settings.get(name))) await this.#loadTls();
  }

  get closed(): boolean {
    return this.#closing.signal.aborted;
  }

  /** A connection on which to send the route's requests. `protocols` are offered to an `https:` server. */
  async open(dial: Dial, protocols = HTTP1): Promise<Socket> {
    const { origin } = dial.route;
    if (!origin.secure) return this.#reach(dial);
    const openSecure = async () => this.#secure(dial, await this.#reach(dial), origin, protocols);
    try {
      return await openSecure();
    } catch (error) {
      if (isMissingIssuer(error) && (await this.#completeChain(dial))) return openSecure();
      throw error;
    }
  }

  /** The options with which a user's own agent connects as this would. What the agent itself sets wins over them. */
  async optionsForAgent({ origin: { secure, host, port }, localAddress }: Route): Promise<RequestOptions> {
    // An agent may do its own look-ups.
    if (this.#crawler.settings.get('DOWNLOAD_PUBLIC_ONLY')) await this.#connector.addressesOf(host);
    return {
      ...this.#connector.socketOptions(host, localAddress),
      ...(secure && (await this.#loadTls()).options),
      protocol: secure ? 'https:' : 'http:',
      host,
      port,
      signal: this.#closing.signal,
    };
  }

  /** Ends every connection that it opened, and opens no more. */
  close(): void {
    this.#closing.abort();
    for (const socket of [...this.#sockets].reverse()) socket.destroy(closedError());
  }

  /** A connection that leads to the server, or to the route's forwarder. TLS with the server has not begun. */
  async #reach(dial: Dial): Promise<Socket> {
    const { origin, proxy, localAddress } = dial.route;
    if (proxy === undefined) return this.#adopt(dial, this.#connector.toSite(origin, localAddress), 'connect');

    const isSocks = proxy instanceof SocksProxy;
    const destination = isSocks ? await proxy.destinationFor(origin, this.#connector) : origin;
    const blameProxy = (error: unknown) => Promise.reject(proxyFailure(proxy, error));
    dial.awaitsProxy = true;
    try {
      const socket = await this.#adopt(dial, this.#connector.toProxy(proxy, localAddress), 'connect').catch(blameProxy);
      if (!isSocks) return await this.#throughHttpProxy(dial, socket, proxy).catch(blameProxy);
      // A SOCKS proxy says itself whether it or the site has failed.
      await dial.step(socket, proxy.tunnel(socket, destination));
      return socket;
    } finally {
      dial.awaitsProxy = false;
    }
  }

  async #throughHttpProxy(dial: Dial, plain: Socket, proxy: HttpProxy): Promise<Socket> {
    const { origin, forwarder } = dial.route;
    const socket = proxy.secure ? await this.#secure(dial, plain, proxy, HTTP1) : plain;
    if (!forwarder) await dial.step(socket, tunnel(socket, proxy, origin));
    return socket;
  }

  #secure(dial: Dial, socket: Socket, peer: Endpoint, protocols: string[]): Promise<Socket> {
    return this.#handshake(dial, socket, (tls) => tls.start(socket, peer, dial.route.key, protocols));
  }

  async #handshake<S extends Socket>(dial: Dial, socket: Socket, start: (tls: TlsClient) => S): Promise<S> {
    const tls = await dial.step(socket, this.#loadTls());
    if (socket.destroyed) throw socket.errored ?? closedError();
    return this.#adopt(dial, start(tls), 'secureConnect');
  }

  /** Looks for the intermediate certificates that the server leaves out, and tells whether they were found. */
  async #completeChain(dial: Dial): Promise<boolean> {
    const { route } = dial;
    // Node drops a connection that it does not trust before the certificates can be read, so this takes another.
    const socket = await this.#reach(dial);
    const probe = await this.#handshake(dial, socket, (tls) => tls.startUnverified(socket, route.origin));
    const sent = probe.getPeerCertificate(true);
    probe.destroy();

    const tls = await this.#loadTls();
    this.#issuers ??= import('./issuer-finder.js').then(
      ({ IssuerFinder }) => new IssuerFinder(tls.authorities(), (next) => this.open(next)),
    );
    const intermediates = await (await this.#issuers).find(sent, route);
    if (intermediates.length > 0) tls.addIntermediates(route.origin, intermediates);
    return intermediates.length > 0;
  }

  async #adopt<S extends Socket>(dial: Dial, socket: S, readyEvent: string): Promise<S> {
    this.#sockets.add(socket);
    // Between two users of a socket nobody listens, and an error would end the process.
    socket.on('error', () => socket.destroy()).on('close', () => this.#sockets.delete(socket));
    if (this.closed) dial.cancel();
    await dial.step(socket, once(socket, readyEvent));
    return socket;
  }

  #loadTls(): Promise<TlsClient> {
    this.#tls ??= import('./tls-client.js').then(({ TlsClient }) => new TlsClient(this.#crawler.settings));
    return this.#tls;
  }
}

async function tunnel(socket: Socket, proxy: HttpProxy, { authority }: Endpoint): Promise<void> {
  const headers = ['Host', authority, 'Connection', 'keep-alive', ...proxyHeaders(proxy)];
  try {
    const options = { method: 'CONNECT', path: authority, insecureHTTPParser: true, createConnection: () => socket };
    const [{ statusCode = 0 }]: IncomingMessage[] = await once(request({ ...options, headers }).end(), 'connect');
    if (statusCode < 200 || statusCode > 299) throw proxyRefusal(proxy, statusCode);
  } catch (error) {
    socket.destroy();
    throw error;
  }
}
