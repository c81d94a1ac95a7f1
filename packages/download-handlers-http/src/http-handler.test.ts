import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describeWith, gate, serve, serveRaw, startNginx, tempDir, until } from '@dragline/testing';
import { openDownloads, testHandlerContract } from '@dragline/testing/handler-contract';
import { httpHandlers } from './plugin.js';

const plugins = [httpHandlers()];
const CLIENTS = ['auto', 'got'];
const opener =
  (HTTP_CLIENT) =>
  (settings = {}) =>
    openDownloads({ plugins, settings: { HTTP_CLIENT, ...settings } });
const answerWith = (text) => serveRaw((socket) => socket.once('data', () => socket.end(text, 'latin1')));

function drip(socket, head) {
  // Node 24 drops a connection on which the server speaks before the request.
  socket.once('data', () => {
    socket.write(head);
    const timer = setInterval(() => socket.write('x'), 5);
    socket.on('close', () => clearInterval(timer));
  });
}

describeWith(['nginx-light'], 'the handler contract, against nginx', () => {
  describe.each(CLIENTS)('with the client %s', (HTTP_CLIENT) => {
    testHandlerContract({
      async publish(files) {
        const root = tempDir(files);
        chmodSync(root, 0o755);
        const { url } = await startNginx(`root ${root};`);
        return { plugins, settings: { HTTP_CLIENT }, urlOf: (name) => `${url}/${encodeURIComponent(name)}` };
      },
      atPort: (port) => ({ url: `http://127.0.0.1:${port}/` }),
    });
  });
});

describe.each(CLIENTS)('requests, with the client %s', (client) => {
  const open = opener(client);

  test('headers keep their spelling and order, and the framing is the true one', async () => {
    const { url, port, requests } = await serve('ok');
    const { download } = await open();
    const headers = {
      'x-B': ['1', '2'],
      'X-a': 'é',
      'X-Wide': '€',
      'Content-Length': 99,
      'Transfer-Encoding': 'chunked',
    };
    await download(url, { method: 'POST', body: 'héllo', headers });
    expect(requests[0].rawHeaders).toEqual([
      ...['Host', `127.0.0.1:${port}`, 'x-B', '1', 'x-B', '2', 'X-a', 'é', 'X-Wide', '\xe2\x82\xac'],
      ...['Content-Length', '6', 'Connection', 'keep-alive'],
    ]);
    expect(requests[0].body.toString()).toBe('héllo');
  });

  test.each([
    ['GET', '', undefined],
    ['GET', 'query', '5'],
    ['HEAD', 'query', '5'],
    ['DELETE', '', undefined],
    ['POST', '', '0'],
    ['PROPFIND', '', '0'],
  ])('%s with the body %j has the length %s', async (method, body, length) => {
    const { url, requests } = await serve('ok');
    await (await open()).download(url, { method, body, headers: { host: 'other.example' } });
    expect(requests[0].headers['content-length']).toBe(length);
    expect(requests[0].headers.host).toBe('other.example');
  });

  test.each(['/?q=%93%8C', '/%FF%zz%', '/a%2fb?', '//twice?a=|^'])('%s is sent unchanged', async (path) => {
    const { url, requests } = await serve('ok');
    const response = await (await open()).download(`${url}${path}#fragment`);
    expect([requests[0].url, response.url]).toEqual([path, url + path]);
  });

  test("a URL's credentials become a header, and stay out of the response", async () => {
    const { url, port, requests } = await serve('ok');
    const response = await (await open()).download(`http://me%40x:p%2F%@127.0.0.1:${port}/`);
    expect(requests[0].headers.authorization).toBe(`Basic ${btoa('me@x:p/%')}`);
    expect(response.url).toBe(`${url}/`);
  });

  test.each([
    { headers: { 'X-A': 'a\r\nX-B: b' } },
    { headers: { 'X A': 'a' } },
    { method: 'G T' },
    { method: 'CONNECT' },
  ])('%j is refused unsent', async (options) => {
    const { url, requests } = await serve('ok');
    await expect((await open()).download(url, options)).rejects.toMatchObject({ code: 'BAD_REQUEST' });
    expect(requests).toEqual([]);
  });
});

describe.each(CLIENTS)('responses, with the client %s', (client) => {
  const open = opener(client);

  test('redirects and compression are left to the middlewares', async () => {
    const body = gzipSync('moved');
    const headers = { Location: '/next', 'Content-Encoding': 'gzip', 'Set-Cookie': ['a=1', 'b=2'] };
    const { url } = await serve((_, response) => response.writeHead(302, headers).end(body));
    const response = await (await open()).download(url);
    expect([response.status, response.body]).toEqual([302, body]);
    expect(response.headers.getAll('set-cookie')).toEqual(['a=1', 'b=2']);
  });

  test.each([
    ['HEAD', 200],
    ['GET', 304],
  ])('the length in the answer to a %s with %i is not held against DOWNLOAD_MAXSIZE', async (method, status) => {
    const { url } = await answerWith(`HTTP/1.1 ${status} X\r\nContent-Length: 5000\r\n\r\n`);
    const response = await (await open({ DOWNLOAD_MAXSIZE: 10 })).download(url, { method });
    expect([response.status, response.text]).toEqual([status, '']);
  });

  test.each([
    ['a length', 'Content-Length: 100\r\n\r\nshort'],
    ['chunks', 'Transfer-Encoding: chunked\r\n\r\n5\r\nshort\r\n'],
    ['a broken chunk', 'Transfer-Encoding: chunked\r\n\r\n5\r\nshort\r\nzz\r\n'],
  ])('a short body with %s is an error worth retrying, unless data loss is allowed', async (_, rest) => {
    const { url } = await answerWith(`HTTP/1.1 200 OK\r\n${rest}`);
    const { download } = await open();
    const dir = tempDir();
    for (const meta of [{}, { download_file: join(dir, 'out') }]) {
      await expect(download(url, { meta })).rejects.toMatchObject({ code: 'RESPONSE_TRUNCATED', retryable: true });
    }
    expect(readdirSync(dir)).toEqual([]);

    const partial = { text: 'short', flags: ['dataloss'] };
    expect(await download(url, { meta: { download_fail_on_dataloss: false } })).toMatchObject(partial);
    expect(await (await open({ DOWNLOAD_FAIL_ON_DATALOSS: false })).download(url)).toMatchObject(partial);
  });

  test.each([
    ['body', 'HTTP/1.1 200 OK\r\n\r\n'],
    ['header', 'HTTP/1.1 200 OK\r\nX: '],
  ])('a %s that drips for ever times out, and its connection is closed', async (_, head) => {
    const closed = gate();
    const { url } = await serveRaw((socket) => drip(socket.on('close', closed.open), head));
    const { download } = await open({ DOWNLOAD_TIMEOUT: 0.2 });
    await expect(download(url)).rejects.toMatchObject({ code: 'TIMEOUT', retryable: true });
    await closed.opened;
  });

  test.each([
    ['declared', 'HTTP/1.1 200 OK\r\nContent-Length: 99999999999\r\n\r\n'],
    ['undeclared', 'HTTP/1.1 200 OK\r\n\r\n'],
  ])('an endless body of %s length stops at DOWNLOAD_MAXSIZE', async (_, head) => {
    const { url } = await serveRaw((socket) => drip(socket, head));
    const { download } = await open({ DOWNLOAD_MAXSIZE: 5 });
    await expect(download(url)).rejects.toMatchObject({ code: 'RESPONSE_TOO_LARGE' });
  });

  test('download_file asks for an uncompressed body, and keeps an error page in memory', async () => {
    const { url } = await serve({ '/file': (request) => request.headers['accept-encoding'] });
    const { download } = await open();
    const meta = { download_file: join(tempDir(), 'out') };
    await download(`${url}/file`, { meta });
    expect((await download(`${url}/missing`, { meta })).text).toBe('Not found');
    expect(readFileSync(meta.download_file, 'utf8')).toBe('identity');
  });

  const OK = 'HTTP/1.1 200 OK\r\n';
  const END = 'Content-Length: 2\r\n\r\nhi';

  test.each([
    ['bare line feeds', 'HTTP/1.1 200 OK\nContent-Length: 2\n\nhi'],
    ['a control character', `${OK}X: a\x01b\r\n${END}`],
    ['a space in a name', `${OK}X Y: a\r\n${END}`],
    ['a space before the colon', `${OK}X : a\r\n${END}`],
    ['a line that is no header', `${OK}Warning from PHP\r\n: a\r\n${OK}${END}`],
    ['a folded line', `${OK}X: a\r\n b\r\n${END}`],
    ['the length twice', `${OK}Content-Length: 2, 2\r\n${END}`],
    ['a length that is no number', `${OK}Content-Length: -1\r\n\r\nhi`],
    ['a length and chunks', `${OK}Content-Length: 9999\r\nTransfer-Encoding: chunked\r\n\r\n2 \r\nhi\r\n0\r\n\r\n`],
    ['an odd status line', `\xef\xbb\xbf\r\nhttp/1.1  200\r\n${END}`],
    ['interim responses', `HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 103 Hints\r\nX Y\r\n\r\n${OK}X Y\r\n${END}`],
    ['bytes after the body', `${OK}${END} and more`],
    ['64 KB in one header', `${OK}X: ${'a'.repeat(65_536)}\r\n${END}`],
    ['5,000 headers', `${OK}${'Set-Cookie: a=b\r\n'.repeat(5000)}${END}`],
  ])('a page with %s arrives', async (_, answer) => {
    const { url } = await answerWith(answer);
    const response = await (await open({ DOWNLOAD_MAXSIZE: 100 })).download(url);
    expect([response.status, response.text]).toEqual([200, 'hi']);
    expect(response.headers.getAll('Set-Cookie')).toHaveLength(answer.split('Set-Cookie').length - 1);
  });

  test.each([
    ['another protocol', 'SSH-2.0-OpenSSH_9.2\r\n', 'BAD_RESPONSE'],
    ['a few stray bytes', 'no', 'BAD_RESPONSE'],
    ['two different lengths', `${OK}Content-Length: 1\r\n${END}`, 'BAD_RESPONSE'],
    ['headers past the limit', `${OK}X: ${'a'.repeat(400_000)}`, 'BAD_RESPONSE'],
    ['a protocol switch', 'HTTP/1.1 101 X\r\nConnection: upgrade\r\nUpgrade: websocket\r\n\r\n', 'BAD_RESPONSE'],
    ['half a head', `${OK}X: a`, 'CONNECTION_LOST'],
    ['nothing', '', 'CONNECTION_LOST'],
  ])('%s is an error', async (_, answer, code) => {
    const { url } = await answerWith(answer);
    await expect((await open()).download(url)).rejects.toMatchObject({ code });
  });
});

describe.each(CLIENTS)('connections, with the client %s', (client) => {
  const open = opener(client);

  test('one serves many requests, sloppy answers included', async () => {
    const answer = 'HTTP/1.1 200 OK\r\nno header\r\nContent-Length: 2\r\n\r\nhi';
    const { url, connections } = await serveRaw((socket) => socket.on('data', () => socket.write(answer)));
    const { download } = await open();
    for (let count = 0; count < 20; count++) expect((await download(url)).text).toBe('hi');
    expect(connections()).toBe(1);
  });

  test('a GET on one that the server has given up is sent again, and a POST is not', async () => {
    const { url, connections } = await serveRaw((socket) =>
      socket.once('data', () => {
        socket.write('HTTP/1.1 204 No Content\r\n\r\n');
        socket.once('data', () => socket.destroy());
      }),
    );
    const { download } = await open();
    await download(url);
    expect((await download(url)).status).toBe(204);
    await expect(download(url, { method: 'POST' })).rejects.toMatchObject({ code: 'CONNECTION_LOST' });
    expect(connections()).toBe(2);
  });

  test.each([0, 3])('at most %i stay idle, those used last', async (limit) => {
    const closed: number[] = [];
    const { download } = await open({ DOWNLOAD_MAX_IDLE_CONNECTIONS: limit });
    for (let host = 0; host < 6; host++) {
      const { url } = await serveRaw((socket) =>
        socket.on('data', () => socket.write('HTTP/1.1 204 No Content\r\n\r\n')).on('close', () => closed.push(host)),
      );
      await download(url);
    }
    await until(() => closed.length >= 6 - limit);
    expect(closed.sort()).toEqual([0, 1, 2, 3, 4, 5].slice(0, 6 - limit));
  });

  test('they are made from the bind address', async () => {
    const { port } = await serve((request) => request.socket.remoteAddress);
    const url = `http://localhost:${port}`;
    const { download } = await open({ DOWNLOAD_BIND_ADDRESS: '127.0.0.2' });
    expect((await download(url)).text).toBe('127.0.0.2');
    expect((await download(url, { meta: { bindaddress: '127.0.0.3' } })).text).toBe('127.0.0.3');
    await expect(download(url, { meta: { bindaddress: 'eth0' } })).rejects.toThrow('must be an IP address');
    await expect(open({ DOWNLOAD_BIND_ADDRESS: 'eth0' })).rejects.toThrow('DOWNLOAD_BIND_ADDRESS must be an IP');
  });
});
