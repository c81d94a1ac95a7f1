import { Agent } from 'node:http';
import { Connector } from '@dragline/core/internal';
import { middlewares } from '@dragline/middlewares';
import { serve, serveRaw } from '@dragline/testing';
import { openDownloads } from '@dragline/testing/handler-contract';
import { startProxy } from '@dragline/testing/proxy-server';
import { H2DownloadHandler } from '../http-handler.js';
import { httpHandlers } from '../plugin.js';

const REFUSAL = { code: 'BAD_REQUEST', retryable: false, message: expect.stringContaining('DOWNLOAD_PUBLIC_ONLY') };

function open(settings = {}, addresses = ['127.0.0.1']) {
  class DNS_RESOLVER {
    resolve = () => addresses;
  }
  const plugins = [httpHandlers(), middlewares()];
  return openDownloads({ plugins, settings: { DOWNLOAD_PUBLIC_ONLY: true, DNS_RESOLVER, ...settings } });
}

test.each([
  ['the fast path', {}],
  ['got', { HTTP_CLIENT: 'got' }],
  ['HTTP/2', { DOWNLOAD_HANDLERS: { https: H2DownloadHandler } }],
  ['an agent', { GOT_OPTIONS: { agent: { http: new Agent(), https: new Agent() } } }],
])('%s connects to loopback by no spelling and no name', async (_, settings) => {
  const [{ port, connections }, { download }] = [await serve('private'), await open(settings)];
  for (const host of ['127.0.0.1', '2130706433', '0x7f.1', '[::ffff:127.0.0.1]', 'localhost', 'site.test']) {
    for (const scheme of ['http', 'https'])
      await expect(download(`${scheme}://${host}:${port}/`)).rejects.toMatchObject(REFUSAL);
  }
  expect(connections()).toBe(0);
});

test('nor does FTP', async () => {
  const [{ port }, { download }] = [await serveRaw((socket) => socket.end()), await open()];
  for (const start of ['ftp://127.0.0.1', 'ftps://0x7f.1', 'sftp://localhost']) {
    await expect(download(`${start}:${port}/`)).rejects.toMatchObject(REFUSAL);
  }
});

test("the user's own proxy may be on loopback, and is asked for no address that is known to be private", async () => {
  const inside = await serve('private');
  const site = await serve({
    '/': 'public',
    '/away': (_, response) => void response.writeHead(302, { Location: inside.url }).end(),
  });
  const [proxy, { download }] = [await startProxy(), await open()];
  const get = (url, got) => download(url, { meta: { proxy: `http://proxy.test:${proxy.port}`, got } });
  const url = `http://site.test:${site.port}`;

  expect((await get(url)).text).toBe('public');
  await expect(get(`${url}/away`)).rejects.toMatchObject(REFUSAL);
  await expect(get(`http://a.localhost:${inside.port}`)).rejects.toMatchObject(REFUSAL);
  const move = (options) => void Object.assign(options, { url: inside.url });
  await expect(get(url, { hooks: { beforeRequest: [move] } })).rejects.toMatchObject(REFUSAL);
  expect(inside.connections()).toBe(0);
});

test('socks5, which has names looked up here, is not asked for a private address', async () => {
  const [proxy, { download }] = [await serveRaw((socket) => socket.end()), await open()];
  const meta = { proxy: `socks5://127.0.0.1:${proxy.port}` };
  await expect(download('http://site.test/', { meta })).rejects.toMatchObject(REFUSAL);
  expect(proxy.connections()).toBe(0);
});

test('of a mixed answer, only the public addresses are left', async () => {
  const { crawler } = await open({}, ['127.0.0.1', '11.0.0.0', '::1']);
  expect(await new Connector(crawler).addressesOf('site.test')).toEqual(['11.0.0.0']);
});
