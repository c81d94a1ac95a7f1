import { writeFileSync } from 'node:fs';
import { Agent, createServer, request as httpRequest, type IncomingMessage } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { onCleanup } from './cleanup.js';
import { DEBIAN_PACKAGES } from './debian.js';
import { freePort, listen, type TestServer } from './http-server.js';
import { startDaemon } from './processes.js';
import { tempDir } from './temp-dir.js';
import type { TestCertificate } from './tls.js';

export const SOCKS_EXIT = '127.0.0.9';

export interface ProxyOptions {
  /** The `user:password` that it demands. */
  credentials?: string;
  /** Makes it an `https:` proxy. */
  certificate?: TestCertificate;
}

export interface TestProxy extends Omit<TestServer, 'requests'> {
  /** `credentials` are decoded from `Proxy-Authorization`. */
  readonly requests: { method?: string; url?: string; credentials?: string }[];
}

/** Starts a proxy that records what it is asked. Whichever host is named, it goes to that port of 127.0.0.1. */
export async function startProxy({ credentials, certificate }: ProxyOptions = {}): Promise<TestProxy> {
  const requests: TestProxy['requests'] = [];
  const agent = new Agent({ keepAlive: true });
  onCleanup(() => agent.destroy());

  const admits = ({ method, url, headers }: IncomingMessage) => {
    const encoded = headers['proxy-authorization']?.replace('Basic ', '');
    const given = encoded && Buffer.from(encoded, 'base64').toString();
    requests.push({ method, url, credentials: given });
    return credentials === undefined || given === credentials;
  };

  const server = certificate ? createSecureServer({ cert: certificate.cert, key: certificate.key }) : createServer();
  server.on('request', (request, response) => {
    if (!admits(request)) return void response.writeHead(407).end();
    const { port, pathname, search } = new URL(request.url ?? '');
    const { 'proxy-authorization': _, ...headers } = request.headers;
    const options = { agent, host: '127.0.0.1', port, path: pathname + search, method: request.method, headers };
    const onward = httpRequest(options, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)),
    );
    request.pipe(onward).on('error', () => (response.headersSent ? response.destroy() : response.writeHead(502).end()));
  });
  server.on('connect', (request, client) => {
    client.on('error', () => client.destroy());
    if (!admits(request)) return void client.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    const onward = connect(Number(request.url?.split(':').at(-1)), '127.0.0.1', () => {
      client.write('HTTP/1.1 200 Connection established\r\n\r\n');
      client.pipe(onward).pipe(client);
    });
    onward.on('error', () => client.end(onward.bytesWritten ? '' : 'HTTP/1.1 502 Bad Gateway\r\n\r\n'));
    client.on('close', () => onward.destroy());
  });

  const listening = await listen(server);
  return { ...listening, url: listening.url.replace('http', certificate ? 'https' : 'http'), requests };
}

/** Starts Debian's tinyproxy on loopback, and gives its URL. With `credentials`, it demands that `user:password`. */
export async function startTinyproxy(credentials?: string): Promise<string> {
  const port = await freePort();
  const config = join(tempDir(), 'tinyproxy.conf');
  const auth = credentials ? `BasicAuth ${credentials.replace(':', ' ')}` : '';
  writeFileSync(config, `Listen 127.0.0.1\nPort ${port}\nTimeout 60\nLogLevel Critical\n${auth}\n`);
  await startDaemon(DEBIAN_PACKAGES.tinyproxy, ['-d', '-c', config], port);
  return `http://127.0.0.1:${port}`;
}

/** Starts Debian's microsocks on loopback, and gives its `host:port`. Its own connections come from {@link SOCKS_EXIT}. */
export async function startMicrosocks(login?: { username: string; password: string }): Promise<string> {
  const port = await freePort();
  const auth = login ? ['-u', login.username, '-P', login.password] : [];
  await startDaemon(DEBIAN_PACKAGES.microsocks, ['-i', '127.0.0.1', '-p', `${port}`, '-b', SOCKS_EXIT, ...auth], port);
  return `127.0.0.1:${port}`;
}
