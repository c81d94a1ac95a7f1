import type { Socket } from 'node:net';
import { toError } from '../errors.js';
import { bareHost, type Connector, type HostAndPort } from './connector.js';
import { DownloadError, type DownloadErrorCode } from './download-error.js';
import type { Login } from './proxy-url.js';

const DEFAULT_PORT = 1080;
/** The protocol gives the length of a name or a password in one byte. */
const MAX_FIELD_BYTES = 255;
/** The `socks` library requires a time-out. This one is as long as Tor takes to give up. */
const HANDSHAKE_TIMEOUT_MS = 120_000;

/** The library's errors have a message and no code. The first two are the site's failure, and not the proxy's. */
const FAILURES: [RegExp, DownloadErrorCode, string][] = [
  [/ConnectionRefused$/, 'CONNECTION_REFUSED', 'says that the site refused the connection'],
  [/HostUnreachable$/, 'CONNECTION_FAILED', 'could not find or reach the site'],
  [/authentication/i, 'PROXY_FAILED', 'refused the login. Check its user name and password'],
  [/invalid socks version/i, 'PROXY_FAILED', 'does not speak SOCKS 5. Check the scheme of its URL'],
];

/** A SOCKS 5 proxy (RFC 1928), with its login (RFC 1929). */
export class SocksProxy implements HostAndPort {
  readonly host: string;
  readonly port: number;
  /** `host:port`, with brackets around an IPv6 address. */
  readonly authority: string;
  readonly #resolvesNames: boolean;
  readonly #login: Login | undefined;

  static accepts({ protocol }: URL): boolean {
    return protocol === 'socks5:' || protocol === 'socks5h:';
  }

  constructor(url: URL, login: Login | undefined) {
    this.host = bareHost(url);
    this.port = Number(url.port || DEFAULT_PORT);
    this.authority = `${url.hostname}:${this.port}`;
    this.#resolvesNames = url.protocol === 'socks5h:';
    this.#login = login;
    if (login && !(fitsField(login.username) && fitsField(login.password))) {
      const message = `a SOCKS user name or password may have ${MAX_FIELD_BYTES} bytes at most`;
      throw new DownloadError('PROXY_FAILED', message, { retryable: false });
    }
  }

  /** What to ask the proxy for. With `socks5h:` that is the site's name, which our resolver never sees. */
  async destinationFor({ host, port }: HostAndPort, connector: Connector): Promise<HostAndPort> {
    if (!fitsField(host)) throw new DownloadError('BAD_REQUEST', `its host name is over ${MAX_FIELD_BYTES} bytes`);
    connector.checkHost(host);
    return { host: this.#resolvesNames ? host : (await connector.addressesOf(host))[0], port };
  }

  /** Turns an open connection to the proxy into one to `destination`. */
  async tunnel(socket: Socket, destination: HostAndPort): Promise<void> {
    const { SocksClient } = await import('socks');
    try {
      if (socket.destroyed) throw new Error('the connection was lost');
      await SocksClient.createConnection({
        command: 'connect',
        destination,
        existing_socket: socket,
        proxy: {
          type: 5,
          host: this.host,
          port: this.port,
          userId: this.#login?.username,
          password: this.#login?.password,
        },
        timeout: HANDSHAKE_TIMEOUT_MS,
      });
    } catch (thrown) {
      socket.destroy();
      // The error holds the password among its options, so it is not kept as the cause.
      const { message } = toError(thrown);
      throw this.#explain(message);
    }
  }

  #explain(message: string): DownloadError {
    for (const [pattern, code, text] of FAILURES) {
      if (pattern.test(message)) return new DownloadError(code, `the proxy ${this.authority} ${text}`);
    }
    return new DownloadError('PROXY_FAILED', `the proxy ${this.authority} failed: ${message}`);
  }
}

function fitsField(text: string): boolean {
  return Buffer.byteLength(text) <= MAX_FIELD_BYTES;
}
