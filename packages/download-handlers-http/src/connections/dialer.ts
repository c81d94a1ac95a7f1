import { once, setMaxListeners } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import type { RequestOptions } from 'node:https';
import type { Socket } from 'node:net';
import type { Crawler } from '@dragline/core';
import { Connector, DnsCache, SocksProxy } from '@dragline/core/internal';
import { closedError, isMissingIssuer, proxyFailure, proxyRefusal } from '../errors.js';
import type { IssuerFinder } from '../tls/issuer-finder.js';
import type { TlsClient } from '../tls/tls-client.js';
import type { Dial } from './dial.js';
import { type Endpoint, type HttpProxy, proxyHeaders, type Route } from './route.js';

const HTTP1 = ['http/1.1'];
const TLS_SETTINGS = [
  'DOWNLOAD_CA_FILE',
  'DOWNLOAD_CLIENT_CERT',
  'DOWNLOAD_CLIENT_KEY',
  'DOWNLOADER_CLIENT_TLS_CIPHERS',
];

/** Opens connections, in these steps: the DNS look-up, TCP, a proxy's tunnel if there is one, and TLS. */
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

  /** Loads the resolver and the TLS files, so that a bad setting stops the crawl before its first request. */
  async check(): Promise<void> {
    await DnsCache.of(this.#crawler);
    if (TLS_SETTINGS.some((name) => this.#crawler.settings.get(name))) await this.#loadTls();
  }

  get closed(): boolean {
    return this.#closing.signal.aborted;
  }

  /**
   * Opens a connection on which to send the route's requests. `protocols` are offered to an `https:` server by ALPN.
   */
  async open(dial: Dial, protocols = HTTP1): Promise<Socket> {
    const { origin } = dial.route;
    if (!origin.secure) return this.#openTransport(dial);
    const openSecure = async () => this.#startTls(dial, await this.#openTransport(dial), origin, protocols);
    try {
      return await openSecure();
    } catch (error) {
      if (isMissingIssuer(error) && (await this.#fetchIntermediates(dial))) return openSecure();
      throw error;
    }
  }

  /** The options that make a user's own agent connect as the dialer would. The agent's own options override them. */
  async optionsForAgent({ origin: { secure, host, port }, localAddress }: Route): Promise<RequestOptions> {
    // An agent may ignore our `lookup` function, so the host's addresses are checked here as well.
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

  /** Destroys every connection that the dialer opened, and refuses to open more. */
  close(): void {
    this.#closing.abort();
    // Newest first, so that a TLS socket is destroyed before the TCP socket beneath it.
    for (const socket of [...this.#sockets].reverse()) socket.destroy(closedError());
  }

  /** Connects to the server, or to the route's forwarding proxy. TLS with the server has not begun yet. */
  async #openTransport(dial: Dial): Promise<Socket> {
    const { origin, proxy, localAddress } = dial.route;
    if (proxy === undefined)
      return this.#trackUntilReady(dial, this.#connector.toSite(origin, localAddress), 'connect');

    const isSocks = proxy instanceof SocksProxy;
    const destination = isSocks ? await proxy.destinationFor(origin, this.#connector) : origin;
    const blameProxy = (error: unknown) => Promise.reject(proxyFailure(proxy, error));
    dial.isWaitingForProxy = true;
    try {
      const connecting = this.#connector.toProxy(proxy, localAddress);
      const socket = await this.#trackUntilReady(dial, connecting, 'connect').catch(blameProxy);
      if (!isSocks) return await this.#throughHttpProxy(dial, socket, proxy).catch(blameProxy);
      // A SOCKS reply tells whether the proxy or the site failed, so these errors are not all blamed on the proxy.
      await dial.step(socket, proxy.tunnel(socket, destination));
      return socket;
    } finally {
      dial.isWaitingForProxy = false;
    }
  }

  async #throughHttpProxy(dial: Dial, plain: Socket, proxy: HttpProxy): Promise<Socket> {
    const { origin, forwardingProxy } = dial.route;
    const socket = proxy.secure ? await this.#startTls(dial, plain, proxy, HTTP1) : plain;
    if (!forwardingProxy) await dial.step(socket, tunnel(socket, proxy, origin));
    return socket;
  }

  #startTls(dial: Dial, socket: Socket, peer: Endpoint, protocols: string[]): Promise<Socket> {
    return this.#handshake(dial, socket, (tls) => tls.start(socket, peer, dial.route.key, protocols));
  }

  async #handshake<S extends Socket>(dial: Dial, socket: Socket, start: (tls: TlsClient) => S): Promise<S> {
    const tls = await dial.step(socket, this.#loadTls());
    if (socket.destroyed) throw socket.errored ?? closedError();
    return this.#trackUntilReady(dial, start(tls), 'secureConnect');
  }

  /** Looks for the intermediate certificates that the server leaves out, and tells whether they were found. */
  async #fetchIntermediates(dial: Dial): Promise<boolean> {
    const { route } = dial;
    // Node closes an untrusted connection before its certificates can be read, so this opens a second one.
    const socket = await this.#openTransport(dial);
    const probe = await this.#handshake(dial, socket, (tls) => tls.startUnverified(socket, route.origin));
    const sent = probe.getPeerCertificate(true);
    probe.destroy();

    const tls = await this.#loadTls();
    this.#issuers ??= import('../tls/issuer-finder.js').then(
      ({ IssuerFinder }) => new IssuerFinder(tls.authorities(), (next) => this.open(next)),
    );
    const intermediates = await (await this.#issuers).find(sent, route);
    if (intermediates.length === 0) return false;
    tls.addIntermediates(route.origin, intermediates);
    return true;
  }

  async #trackUntilReady<S extends Socket>(dial: Dial, socket: S, readyEvent: string): Promise<S> {
    this.#sockets.add(socket);
    // An idle socket has no other listener, and an unhandled error would end the process.
    socket.on('error', () => socket.destroy()).on('close', () => this.#sockets.delete(socket));
    if (this.closed) dial.cancel();
    await dial.step(socket, once(socket, readyEvent));
    return socket;
  }

  #loadTls(): Promise<TlsClient> {
    this.#tls ??= import('../tls/tls-client.js').then(({ TlsClient }) => new TlsClient(this.#crawler.settings));
    return this.#tls;
  }
}

/** Asks an HTTP proxy for a tunnel to the endpoint, with a `CONNECT` request. */
async function tunnel(socket: Socket, proxy: HttpProxy, { authority }: Endpoint): Promise<void> {
  const headers = ['Host', authority, 'Connection', 'keep-alive', ...proxyHeaders(proxy)];
  try {
    const options = { method: 'CONNECT', path: authority, insecureHTTPParser: true, createConnection: () => socket };
    const outgoing = request({ ...options, headers }).end();
    const [{ statusCode = 0 }]: IncomingMessage[] = await once(outgoing, 'connect');
    if (statusCode < 200 || statusCode > 299) throw proxyRefusal(proxy, statusCode);
  } catch (error) {
    socket.destroy();
    throw error;
  }
}
