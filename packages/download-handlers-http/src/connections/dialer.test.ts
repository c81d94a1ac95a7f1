import { inspect } from 'node:util';
import { describeWith, freePort, serve, serveRaw } from '@dragline/testing';
import { openDownloads } from '@dragline/testing/handler-contract';
import { startProxy, startTinyproxy } from '@dragline/testing/proxy-server';
import { createCertificate, serveTls } from '@dragline/testing/tls';
import { H2DownloadHandler, HTTP11DownloadHandler } from '../http-handler.js';
import { httpHandlers } from '../plugin.js';

const certificate = createCertificate();
const echoHeaders = (request, response) => response.end(JSON.stringify(request.headers));
const withUser = (url, credentials) => url.replace('://', `://${credentials}@`);
const basic = (credentials) => ({ 'Proxy-Authorization': `Basic ${btoa(credentials)}` });

describe.each([
  ['http:', HTTP11DownloadHandler, () => serve(echoHeaders)],
  ['https:', HTTP11DownloadHandler, () => serveTls(certificate, echoHeaders)],
  ['HTTP/2', H2DownloadHandler, () => serveTls(certificate, echoHeaders)],
])('%s through a proxy', (kind, https, startOrigin) => {
  async function setUp() {
    const origin = await startOrigin();
    const settings = { DOWNLOAD_CA_FILE: certificate.caFile, DOWNLOAD_HANDLERS: { https } };
    const { download } = await openDownloads({ plugins: [httpHandlers()], settings });
    const get = (proxy, headers = {}, meta = {}) =>
      download(`${origin.url}/a?b#c`, { headers, meta: { proxy, ...meta } });
    return { origin, get };
  }

  test.each([undefined, certificate])('the proxy is kept alive, and alone sees its credentials (%#)', async (tls) => {
    const { origin, get } = await setUp();
    const proxy = await startProxy({ credentials: 'me@x:p/#', certificate: tls });
    const responses = [await get(withUser(proxy.url, 'me%40x:p%2F%23')), await get(proxy.url, basic('me@x:p/#'))];
    for (const response of responses) {
      expect(response.text).toContain(`127.0.0.1:${origin.port}`);
      expect(response.text).not.toMatch(/authorization/i);
    }
    const forwarded = ['GET', `${origin.url}/a?b`];
    const expected = kind === 'http:' ? [forwarded, forwarded] : [['CONNECT', `127.0.0.1:${origin.port}`]];
    expect(proxy.requests.map(({ method, url }) => [method, url])).toEqual(expected);
    expect(proxy.connections()).toBe(1);
  });

  test('with no proxy, Proxy-Authorization is not sent', async () => {
    const { get } = await setUp();
    expect((await get(null, basic('a:b'))).text).not.toMatch(/authorization/i);
  });

  test('other credentials get another connection, and the scheme may be left out', async () => {
    const { get } = await setUp();
    const proxy = await startProxy();
    for (const user of ['a:1', 'b:2']) await get(`${user}@127.0.0.1:${proxy.port}`);
    expect(proxy.requests.map(({ credentials }) => credentials)).toEqual(['a:1', 'b:2']);
    expect(proxy.connections()).toBe(2);
  });

  test('every way in which a proxy fails is PROXY_FAILED, and shows no password', async () => {
    const { get } = await setUp();
    const answering = async (text) => (await serveRaw((socket) => socket.once('data', () => socket.end(text)))).url;
    const proxies = [
      [(await startProxy({ credentials: 'me:right' })).url, '407'],
      [(await startProxy({ certificate: createCertificate() })).url, 'not trusted'],
      [`http://127.0.0.1:${await freePort()}`, 'refused'],
      [await answering(''), 'lost'],
      [await answering('SSH-2.0-OpenSSH_9.2\r\n'), 'not valid HTTP'],
      ['socks4://127.0.0.1:1', 'must be http:, https:, socks5: or socks5h:'],
      ['http://127.0.0.1:port', 'not a valid URL'],
    ];
    for (const [url, reason] of proxies) {
      const error = await get(withUser(url, 'me:s3cret')).catch((thrown) => thrown);
      expect(error).toMatchObject({ code: 'PROXY_FAILED', message: expect.stringContaining(reason) });
      expect(inspect(error, { depth: 9 })).not.toMatch(new RegExp(`s3cret|${btoa('me:s3cret')}`));
    }
  });

  if (kind !== 'http:') {
    test('a tunnel that is refused, or never answered, is PROXY_FAILED', async () => {
      const { origin, get } = await setUp();
      const [proxy, silent] = [await startProxy(), await serveRaw((socket) => socket.resume())];
      await origin.close();
      await expect(get(proxy.url)).rejects.toThrow('answered 502 Bad Gateway');
      await expect(get(silent.url, {}, { download_timeout: 0.1 })).rejects.toMatchObject({ code: 'PROXY_FAILED' });
    });
  }

  describeWith(['tinyproxy'], 'tinyproxy', () => {
    test('lets the right password through, and no other', async () => {
      const { origin, get } = await setUp();
      const proxy = await startTinyproxy('me:right');
      for (const _ of [1, 2, 3]) expect((await get(withUser(proxy, 'me:right'))).text).toContain(`:${origin.port}`);
      await expect(get(proxy)).rejects.toMatchObject({ code: 'PROXY_FAILED' });
    });
  });
});

test('the server behind a tunnel must still have a certificate for its name, which the proxy looks up', async () => {
  const { port } = await serveTls(certificate, echoHeaders);
  const proxy = await startProxy();
  class NoResolver {
    resolve() {
      throw new Error('The name was looked up here');
    }
  }
  const settings = { DOWNLOAD_CA_FILE: certificate.caFile, DNS_RESOLVER: NoResolver };
  const { download } = await openDownloads({ plugins: [httpHandlers()], settings });
  const outcome = download(`https://other.test:${port}/`, { meta: { proxy: proxy.url } });
  await expect(outcome).rejects.toMatchObject({ code: 'TLS_FAILED' });
});

test('a POST is not lost on a connection that a forwarding proxy is about to close', async () => {
  const proxy = await serveRaw((socket) => {
    socket.once('data', () => {
      socket.write('HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok');
      socket.on('data', (data) => /^(GET|POST)/.test(data) && socket.destroy());
    });
  });
  const { download } = await openDownloads({ plugins: [httpHandlers()] });
  const texts = [];
  for (const method of ['GET', 'POST', 'POST']) {
    texts.push((await download('http://127.0.0.1:1/', { method, meta: { proxy: proxy.url } })).text);
  }
  expect(texts).toEqual(['ok', 'ok', 'ok']);
});

test.each([HTTP11DownloadHandler, H2DownloadHandler])('%p works without its plugin', async (handler) => {
  const DOWNLOAD_HANDLERS = { http: HTTP11DownloadHandler, https: handler };
  const [plain, secure] = [await serve(echoHeaders), await serveTls(certificate, echoHeaders)];
  const trusting = await openDownloads({ settings: { DOWNLOAD_HANDLERS, DOWNLOAD_CA_FILE: certificate.caFile } });
  for (const { url } of [plain, secure]) expect((await trusting.download(url)).status).toBe(200);

  const { download } = await openDownloads({ settings: { DOWNLOAD_HANDLERS } });
  await expect(download(secure.url)).rejects.toMatchObject({ code: 'TLS_FAILED' });
});
