import { chmodSync } from 'node:fs';
import { constants } from 'node:http2';
import { createServer } from 'node:https';
import { createServer as createTlsServer } from 'node:tls';
import { gzipSync } from 'node:zlib';
import { middlewares } from '@dragline/middlewares';
import { describeWith, gate, listen, serve, startNginx, tempDir, until } from '@dragline/testing';
import { openDownloads, testHandlerContract } from '@dragline/testing/handler-contract';
import { createCertificate, serveTls } from '@dragline/testing/tls';
import { H2DownloadHandler } from '../http-handler.js';
import { httpHandlers } from '../plugin.js';

const certificate = createCertificate();
const plugins = [httpHandlers()];
const settings = {
  DOWNLOAD_HANDLERS: { http: H2DownloadHandler, https: H2DownloadHandler },
  DOWNLOAD_CA_FILE: certificate.caFile,
};
const open = (more = {}) => openDownloads({ plugins, settings: { ...settings, ...more } });

describeWith(['nginx-light'], 'against nginx', () => {
  const startH2Nginx = (server) =>
    startNginx(`ssl_certificate ${certificate.certFile}; ssl_certificate_key ${certificate.keyFile}; ${server}`, {
      listen: 'ssl http2',
    });

  testHandlerContract({
    async publish(files) {
      const root = tempDir(files);
      chmodSync(root, 0o755);
      const { url } = await startH2Nginx(`root ${root};`);
      return { plugins, settings, urlOf: (name) => `${url}/${encodeURIComponent(name)}` };
    },
    atPort: (port) => ({ url: `https://127.0.0.1:${port}/` }),
  });

  test('no request is lost when the server ends each connection after 20', async () => {
    const { url } = await startH2Nginx('keepalive_requests 20; return 200 "$server_protocol $request_uri";');
    const { download } = await open();
    const paths = Array.from({ length: 200 }, (_, index) => `/${index}?q=%93%8C`);
    const responses = await Promise.all(paths.map((path) => download(url + path)));
    expect(responses.map(({ text }) => text)).toEqual(paths.map((path) => `HTTP/2.0 ${path}`));
  });
});

test('requests run side by side on one connection', async () => {
  const waiting = [];
  const { url, connections } = await serveTls(certificate, (_, response) => {
    if (waiting.push(response) === 8) for (const each of waiting) each.end('ok');
  });
  const { download } = await open();
  const responses = await Promise.all(Array.from({ length: 8 }, () => download(url)));
  expect(responses.map(({ flags }) => flags.join())).toEqual(Array(8).fill('http2'));
  expect(connections()).toBe(1);
});

test('bodies and headers pass both ways, without those that HTTP/2 forbids', async () => {
  const cookies = Array.from({ length: 300 }, (_, index) => `c${index}=${'v'.repeat(220)}`);
  const answer = (request, response) =>
    request.pipe(response.writeHead(201, { 'set-cookie': cookies, 'x-seen': JSON.stringify(request.headers) }));
  const { url } = await serveTls(certificate, answer, { maxSendHeaderBlockLength: 200_000 });
  const headers = { Host: 'other.example', Connection: 'close', 'X-A': ['1', '2'], 'User-Agent': 'me' };
  const response = await (await open()).download(`${url}/p`, { method: 'PUT', body: 'héllo', headers });

  expect([response.status, response.text]).toEqual([201, 'héllo']);
  expect(response.headers.getAll('Set-Cookie')).toEqual(cookies);
  expect(JSON.parse(response.headers.get('X-Seen'))).toEqual({
    ...{ ':method': 'PUT', ':scheme': 'https', ':authority': 'other.example', ':path': '/p' },
    ...{ 'x-a': '1, 2', 'user-agent': 'me', 'content-length': '6' },
  });
});

test.each([
  ['HEAD', 200],
  ['GET', 204],
])('a %s answered with %i has no body', async (method, status) => {
  const { url } = await serveTls(certificate, (_, response) => response.writeHead(status).end());
  expect(await (await open()).download(url, { method })).toMatchObject({ status, text: '' });
});

test('a header that cannot be sent is an error', async () => {
  const { url } = await serveTls(certificate, (_, response) => response.end());
  const outcome = (await open()).download(url, { headers: { 'X-A': 'a\nb' } });
  await expect(outcome).rejects.toMatchObject({ code: 'BAD_REQUEST' });
});

test('a server without HTTP/2 gets HTTP/1.1', async () => {
  const version = (request, response) => response.end(request.httpVersion);
  const old = await listen(createServer({ cert: certificate.cert, key: certificate.key }, version));
  const unwilling = await serveTls(certificate, (request, response) =>
    request.stream ? request.stream.close(constants.NGHTTP2_HTTP_1_1_REQUIRED) : version(request, response),
  );
  const { download } = await open();
  for (const url of [`https://127.0.0.1:${old.port}`, unwilling.url, (await serve(version)).url]) {
    for (const _ of [1, 2, 3]) expect(await download(url)).toMatchObject({ text: '1.1', flags: [] });
  }
  expect(old.connections()).toBe(2);
});

test.each([
  ['the stream is reset', (stream) => stream.destroy(new Error('gone'))],
  ['the stream is closed with no error', (stream) => stream.destroy()],
  ['the session ends', (stream) => stream.session.destroy()],
  ['the connection drops', (_, server) => server.close()],
])('a body is cut short when %s', async (_, cut) => {
  let stream;
  const server = await serveTls(certificate, (request, response) => {
    stream = request.stream;
    response.writeHead(200, { 'content-length': 100 }).write('short');
  });
  const { download, crawler } = await open();
  crawler.signals.connect('bytes_received', () => cut(stream, server));
  await expect(download(server.url)).rejects.toMatchObject({ code: 'RESPONSE_TRUNCATED', retryable: true });
});

describe('a body of no stated length', () => {
  const [DATA, HEADERS, RST_STREAM, SETTINGS, GOAWAY] = [0, 1, 3, 4, 7];
  const frame = (type, flags, stream, payload = []) =>
    Buffer.from([0, 0, payload.length, type, flags, 0, 0, 0, stream, ...payload]);
  const noError = [0, 0, 0, 0];
  const begun = [frame(SETTINGS, 0, 0), frame(HEADERS, 4, 1, [0x88]), frame(DATA, 0, 1, Buffer.from('body'))];

  async function download(ending) {
    const { cert, key } = certificate;
    const server = createTlsServer({ cert, key, ALPNProtocols: ['h2'] }, (socket) =>
      socket
        .on('error', () => socket.destroy())
        .on('data', (data) => {
          if (data.includes('~~~~')) socket.end(Buffer.concat([...begun, ...ending]));
        }),
    );
    // Tildes are longer when compressed, so they are sent as they are and show that the request has arrived.
    const url = `https://127.0.0.1:${(await listen(server)).port}/`;
    return (await open()).download(url, { headers: { 'X-Mark': '~~~~' } });
  }

  test.each([
    ['a hang-up', []],
    ['a reset with no error', [frame(RST_STREAM, 0, 1, noError)]],
    ['a polite goodbye', [frame(GOAWAY, 0, 0, [0, 0, 0, 1, ...noError])]],
  ])('is cut short by %s', async (_, ending) => {
    await expect(download(ending)).rejects.toMatchObject({ code: 'RESPONSE_TRUNCATED' });
  });

  test.each([
    ['its last piece', [frame(DATA, 1, 1)]],
    ['trailers', [frame(HEADERS, 5, 1, [0x90])]],
    ['its last piece, then a reset', [frame(DATA, 1, 1), frame(RST_STREAM, 0, 1, noError)]],
  ])('is whole after %s', async (_, ending) => {
    expect((await download(ending)).text).toBe('body');
  });
});

test('a refused stream is sent again, but not for ever', async () => {
  let seen = 0;
  const { url } = await serveTls(certificate, (request, response) =>
    ++seen === 3 ? response.end('ok') : request.stream.close(constants.NGHTTP2_REFUSED_STREAM),
  );
  const { download } = await open();
  expect((await download(url, { method: 'POST' })).text).toBe('ok');
  await expect(download(url)).rejects.toMatchObject({ code: 'CONNECTION_LOST', retryable: true });
});

test('a time-out spares the other streams, and later requests get a new connection', async () => {
  const [arrived, release] = [gate(), gate()];
  const { url, connections } = await serveTls(certificate, (request, response) => {
    arrived.open();
    if (request.url !== '/never') release.opened.then(() => response.end('ok'));
  });
  const { download } = await open();
  const slow = download(url);
  await arrived.opened;
  await expect(download(`${url}/never`, { meta: { download_timeout: 0.2 } })).rejects.toMatchObject({
    code: 'TIMEOUT',
  });
  release.open();
  expect([(await slow).text, (await download(url)).text, connections()]).toEqual(['ok', 'ok', 2]);
});

test('idle connections are bounded', async () => {
  const closed: number[] = [];
  const { download } = await open({ DOWNLOAD_MAX_IDLE_CONNECTIONS: 2 });
  for (const host of [0, 1, 2, 3]) {
    const { url, server } = await serveTls(certificate, (_, response) => response.end());
    server.on('session', (session) => session.on('close', () => closed.push(host)));
    await download(url);
  }
  await until(() => closed.length >= 2);
  expect(closed.sort()).toEqual([0, 1]);
});

test('an endless redirect leads to a page that comes under its inflated length', async () => {
  const text = 'some text '.repeat(50);
  const { url } = await serveTls(certificate, ({ url: path }, response) => {
    if (path === '/') response.writeHead(302, { Location: '/a|b' }).write('moved');
    else
      response
        .writeHead(200, { 'Content-Encoding': 'gzip', 'Content-Length': text.length, Path: path })
        .end(gzipSync(text));
  });
  const { download } = await openDownloads({
    plugins: [...plugins, middlewares()],
    settings: { ...settings, RETRY_ENABLED: false },
  });
  const response = await download(url);
  expect([response.text, response.flags, response.headers.get('Path')]).toEqual([text, ['http2'], '/a%7Cb']);
});
