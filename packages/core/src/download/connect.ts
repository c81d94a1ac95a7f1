import { once } from 'node:events';
import type { Socket } from 'node:net';
import type { Crawler } from '../crawler.js';
import { bareHost, Connector } from './connector.js';
import { DownloadError } from './download-error.js';
import type { Login } from './proxy-url.js';
import { SocksProxy } from './socks.js';

export interface ConnectOptions {
  /** A `socks5:` or `socks5h:` proxy to go through, as `proxyUrlOf` and `proxyLoginOf` return it. */
  socks?: { url: URL; login?: Login };
  /** Ends the connection, or the attempt to open it. */
  signal?: AbortSignal;
}

/**
 * Opens a TCP connection for a download handler: by the crawl's resolver or a SOCKS proxy, and within
 * `DOWNLOAD_PUBLIC_ONLY`. It fails with a `DownloadError`.
 */
export async function connectToSite(
  crawler: Crawler,
  { hostname, port }: { hostname: string; port: number },
  { socks, signal }: ConnectOptions = {},
): Promise<Socket> {
  const connector = new Connector(crawler);
  const site = { host: bareHost({ hostname }), port };
  const proxy = socks && new SocksProxy(socks.url, socks.login);
  const destination = proxy ? await proxy.destinationFor(site, connector) : site;

  const socket = proxy ? connector.toProxy(proxy) : connector.toSite(site);
  const abort = () => socket.destroy(new DownloadError('CONNECTION_LOST', 'the connection was closed from this side'));
  signal?.addEventListener('abort', abort);
  socket.on('error', () => socket.destroy()).on('close', () => signal?.removeEventListener('abort', abort));
  if (signal?.aborted) abort();
  try {
    await once(socket, 'connect');
  } catch (error) {
    const cause = DownloadError.from(error);
    if (proxy === undefined) throw cause;
    throw new DownloadError('PROXY_FAILED', `the proxy ${proxy.authority} failed: ${cause.message}`, { cause });
  }
  await proxy?.tunnel(socket, destination);
  return socket;
}

/** Throws if `DOWNLOAD_PUBLIC_ONLY` refuses a host without a look-up. Use it for a host that a proxy will resolve. */
export function checkPublicHost(crawler: Crawler, hostname: string): void {
  new Connector(crawler).checkHost(bareHost({ hostname }));
}
