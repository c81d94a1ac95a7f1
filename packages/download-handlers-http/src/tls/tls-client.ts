import type { X509Certificate } from 'node:crypto';
import { isIP, type Socket } from 'node:net';
import { type ConnectionOptions, connect, createSecureContext, type SecureContext, type TLSSocket } from 'node:tls';
import { type Settings, SettingsError, toError } from '@dragline/core';
import { RecentMap } from '@dragline/core/internal';
import type { Endpoint } from '../connections/route.js';
import { defaultAuthorities, type TlsOptions, tlsOptionsOf } from './tls-options.js';

const MAX_SESSIONS = 256;
const MAX_INCOMPLETE_SERVERS = 10_000;
/**
 * Each context holds all the trusted roots, so it is large. A few intermediates sign most of the web's certificates.
 */
const MAX_EXTRA_CONTEXTS = 32;

/** Starts TLS on connections, as the settings ask. A secure context is costly to make, so connections share them. */
export class TlsClient {
  readonly options: TlsOptions;
  readonly #context: SecureContext;
  readonly #sessions = new RecentMap<string, Buffer>(MAX_SESSIONS);
  /** The certificates that each server leaves out, in PEM, by the server's `host:port`. */
  readonly #intermediates = new RecentMap<string, string>(MAX_INCOMPLETE_SERVERS);
  readonly #contextsByIntermediates = new RecentMap<string, SecureContext>(MAX_EXTRA_CONTEXTS);

  constructor(settings: Settings) {
    this.options = tlsOptionsOf(settings);
    try {
      this.#context = createSecureContext(this.options);
    } catch (cause) {
      const { message } = toError(cause);
      const name = /cipher/i.test(message) ? 'DOWNLOADER_CLIENT_TLS_CIPHERS' : 'DOWNLOAD_CLIENT_CERT';
      throw new SettingsError(`${name} cannot be used: ${message}`, { cause });
    }
  }

  /** The trusted certificates, as PEM texts of one or more each. */
  authorities(): readonly string[] {
    return this.options.ca ?? defaultAuthorities();
  }

  /** Lets this one server's chain be built with certificates that it does not send. They must lead to a trusted root. */
  addIntermediates({ authority }: Endpoint, certificates: readonly X509Certificate[]): void {
    this.#intermediates.set(authority, certificates.join(''));
  }

  /**
   * Starts a handshake. Sessions are resumed only within a route, so a server cannot link visits through two proxies.
   */
  start(socket: Socket, peer: Endpoint, routeKey: string, protocols: string[]): TLSSocket {
    const key = `${peer.authority} ${routeKey}`;
    const secure = connect({
      ...this.#connectionOptions(socket, peer),
      rejectUnauthorized: this.options.rejectUnauthorized,
      ALPNProtocols: protocols,
      session: this.#sessions.get(key),
    });
    return secure
      .on('session', (session) => this.#sessions.set(key, session))
      .on('error', () => this.#sessions.delete(key));
  }

  /** Starts a handshake only in order to read the server's certificates. Nothing may be sent on this connection. */
  startUnverified(socket: Socket, peer: Endpoint): TLSSocket {
    return connect({
      ...this.#connectionOptions(socket, peer),
      secureContext: this.#context,
      rejectUnauthorized: false,
    });
  }

  #connectionOptions(socket: Socket, { host, authority }: Endpoint): ConnectionOptions {
    const servername = isIP(host) ? undefined : host.replace(/\.$/, '');
    return { socket, host, servername, secureContext: this.#contextFor(authority) };
  }

  #contextFor(authority: string): SecureContext {
    const intermediates = this.#intermediates.get(authority);
    if (intermediates === undefined) return this.#context;
    const context =
      this.#contextsByIntermediates.get(intermediates) ??
      createSecureContext({ ...this.options, ca: [...this.authorities(), intermediates] });
    this.#contextsByIntermediates.set(intermediates, context);
    return context;
  }
}
