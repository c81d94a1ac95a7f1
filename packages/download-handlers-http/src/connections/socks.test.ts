import { inspect } from 'node:util';
import { middlewares } from '@dragline/middlewares';
import { describeWith, freePort, onCleanup, serve, serveRaw } from '@dragline/testing';
import { openDownloads } from '@dragline/testing/handler-contract';
import { SOCKS_EXIT, startMicrosocks } from '@dragline/testing/proxy-server';
import { createCertificate, serveTls } from '@dragline/testing/tls';
import { H2DownloadHandler, HTTP11DownloadHandler } from '../http-handler.js';
import { httpHandlers } from '../plugin.js';

const certificate = createCertificate(['localhost', 'site.test', '127.0.0.1']);
const LOGIN = { username: 'me@x', password: 's3cret:/é' };
const USER_INFO = `${encodeURIComponent(LOGIN.username)}:${encodeURIComponent(LOGIN.password)}`;
const describeVisit = ({ socket, headers, url }, response) =>
  void response.end(`${socket.remoteAddress} ${url} ${headers['proxy-authorization']}`);
const THROUGH_PROXY = `${SOCKS_EXIT} / undefined`;

/** A crawl whose resolver answers every name with loopback, and notes what it was asked. */
async function open(settings = {}, plugins = []) {
  const asked: string[] = [];
  class DNS_RESOLVER {
    resolve = (name) => asked.push(name) && ['127.0.0.1'];
  }
  const common = { DOWNLOAD_CA_FILE: certificate.caFile, DNS_RESOLVER };
  const { download } = await openDownloads({
    plugins: [httpHandlers(), ...plugins],
    settings: { ...common, ...settings },
  });
  return { asked, get: (url, proxy, meta = {}) => download(url, { meta: { proxy, ...meta } }) };
}

describeWith(['microsocks'], 'through microsocks', () => {
  let proxy;
  beforeAll(async () => {
    proxy = await startMicrosocks(LOGIN);
  });

  describe.each([
    ['http:', HTTP11DownloadHandler, () => serve(describeVisit)],
    ['https:', HTTP11DownloadHandler, () => serveTls(certificate, describeVisit)],
    ['HTTP/2', H2DownloadHandler, () => serveTls(certificate, describeVisit)],
  ])('%s', (kind, https, startSite) => {
    test.each([
      ['socks5h', 'localhost', []],
      ['socks5', 'site.test', ['site.test']],
      ['socks5', '127.0.0.1', []],
    ])('by %s to %s looks up %j here, and keeps its connection', async (scheme, host, lookedUp) => {
      const [site, { get, asked }] = [await startSite(), await open({ DOWNLOAD_HANDLERS: { https } })];
      for (const _ of [1, 2]) {
        const response = await get(site.url.replace('127.0.0.1', host), `${scheme}://${USER_INFO}@${proxy}`);
        expect([response.text, response.flags.includes('http2')]).toEqual([THROUGH_PROXY, kind === 'HTTP/2']);
      }
      expect([asked, site.connections()]).toEqual([lookedUp, 1]);
    });
  });

  test('each site gets its own tunnel', async () => {
    const [first, second, { get }] = [await serve('first'), await serve('second'), await open()];
    const url = `socks5://${await startMicrosocks()}`;
    expect([(await get(first.url, url)).text, (await get(second.url, url)).text]).toEqual(['first', 'second']);
  });

  test('the proxy may come from meta, the environment or the rotating list', async () => {
    const [{ url }, socks] = [await serve(describeVisit), `socks5h://${USER_INFO}@${proxy}`];
    const visit = async (settings, own) => (await (await open(settings, [middlewares()])).get(url, own)).text;
    expect(await visit({}, socks)).toBe(THROUGH_PROXY);
    expect(await visit({ ROTATING_PROXY_LIST: [`socks5://127.0.0.1:${await freePort()}`, socks] })).toBe(THROUGH_PROXY);
    process.env.http_proxy = socks;
    onCleanup(() => delete process.env.http_proxy);
    expect(await visit({})).toBe(THROUGH_PROXY);
  });

  test("a site that refuses is not the proxy's failure", async () => {
    const outcome = (await open()).get(`http://127.0.0.1:${await freePort()}`, `socks5://${USER_INFO}@${proxy}`);
    await expect(outcome).rejects.toMatchObject({ code: 'CONNECTION_REFUSED' });
  });

  test("the proxy's own failures are PROXY_FAILED, and show no password", async () => {
    const [site, { get }] = [await serve('ok'), await open()];
    const answering = async (text) => (await serveRaw((socket) => socket.once('data', () => socket.end(text)))).port;
    const cases = [
      [`me:s3cret@${proxy}`, 'refused the login'],
      [proxy, 'refused the login'],
      [`me:s3cret${'x'.repeat(250)}@${proxy}`, '255 bytes at most'],
      [`me:s3cret@127.0.0.1:${await freePort()}`, 'connection was refused'],
      [`me:s3cret@127.0.0.1:${await answering('')}`, 'closed'],
      [`me:s3cret@127.0.0.1:${await answering('HTTP/1.1 400 Bad Request\r\n\r\n')}`, 'does not speak SOCKS 5'],
    ];
    for (const [address, reason] of cases) {
      const error = await get(site.url, `socks5://${address}`).catch((thrown) => thrown);
      expect(error).toMatchObject({ code: 'PROXY_FAILED', message: expect.stringContaining(reason) });
      expect(inspect(error, { depth: 9 })).not.toContain('s3cret');
    }
    const silent = await serveRaw((socket) => socket.resume());
    const late = get(site.url, `socks5://127.0.0.1:${silent.port}`, { download_timeout: 0.1 });
    await expect(late).rejects.toMatchObject({ code: 'PROXY_FAILED' });
    expect(site.connections()).toBe(0);
  });

  test('a host name that the protocol cannot hold is refused', async () => {
    const outcome = (await open()).get(`http://${'abc.'.repeat(70)}test/`, `socks5h://${USER_INFO}@${proxy}`);
    await expect(outcome).rejects.toMatchObject({ code: 'BAD_REQUEST' });
  });
});

test('socks5h is refused together with limits by IP address, which look names up here', async () => {
  const settings = { CONCURRENT_REQUESTS_PER_IP: 1, ROTATING_PROXY_LIST: [`socks5h://127.0.0.1:${await freePort()}`] };
  await expect(open(settings, [middlewares()])).rejects.toThrow('CONCURRENT_REQUESTS_PER_IP looks up');
});
