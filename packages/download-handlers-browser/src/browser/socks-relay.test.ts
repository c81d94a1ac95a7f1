import { httpHandlers } from '@dragline/download-handlers-http';
import { middlewares } from '@dragline/middlewares';
import { describeWith, freePort, serve } from '@dragline/testing';
import { openDownloads } from '@dragline/testing/handler-contract';
import { SOCKS_EXIT, startMicrosocks } from '@dragline/testing/proxy-server';
import { createCertificate, serveTls } from '@dragline/testing/tls';
import { browserHandlers } from '../index.js';

const visitor = ({ socket }, response) =>
  void response.writeHead(200, { 'Content-Type': 'text/html' }).end(`<h1>${socket.remoteAddress}</h1>`);

/** A crawl whose resolver knows `site.test` alone, and notes what it was asked. */
async function open(settings) {
  const asked: string[] = [];
  class DNS_RESOLVER {
    resolve = (name) => asked.push(name) && (name === 'site.test' ? ['127.0.0.1'] : []);
  }
  const { download } = await openDownloads({
    plugins: [httpHandlers(), middlewares(), browserHandlers()],
    settings: { DNS_RESOLVER, RETRY_ENABLED: false, ...settings },
  });
  return { asked, render: (url, proxy) => download(url, { meta: { browser: { waitUntil: 'load' }, proxy } }) };
}

describeWith(['chromium', 'microsocks'], 'a page through a SOCKS proxy', () => {
  let crawl;
  let proxy;
  beforeAll(async () => {
    crawl = await open({ DOWNLOAD_VERIFY_CERTIFICATES: false });
    proxy = await startMicrosocks({ username: 'me', password: 'p@ss' });
  });
  const visitorOf = async (url, scheme) =>
    (await crawl.render(url, `${scheme}://me:p%40ss@${proxy}`)).css('h1::text').get();

  test('logs in, and has names looked up by the proxy with socks5h, and here with socks5', async () => {
    const [plain, secure] = [await serve(visitor), await serveTls(createCertificate(), visitor)];
    expect(await visitorOf(`http://localhost:${plain.port}`, 'socks5h')).toBe(SOCKS_EXIT);
    expect(await visitorOf(secure.url, 'socks5h')).toBe(SOCKS_EXIT);
    expect(crawl.asked).toEqual([]);
    expect(await visitorOf(`http://site.test:${plain.port}`, 'socks5')).toBe(SOCKS_EXIT);
    expect(crawl.asked).toContain('site.test');
  });

  test('fails as plain HTTP does', async () => {
    const site = await serve(visitor);
    const refusedLogin = { code: 'PROXY_FAILED', message: expect.stringContaining('refused the login') };
    await expect(crawl.render(site.url, `socks5://me:wrong@${proxy}`)).rejects.toMatchObject(refusedLogin);
    const nobody = `127.0.0.1:${await freePort()}`;
    await expect(crawl.render(site.url, `socks5://${nobody}`)).rejects.toMatchObject({ code: 'PROXY_FAILED' });
    await expect(visitorOf(`http://${nobody}`, 'socks5')).rejects.toMatchObject({ code: 'CONNECTION_REFUSED' });
    expect(site.connections()).toBe(0);
  });
});

describeWith(['chromium'], 'with DOWNLOAD_PUBLIC_ONLY', () => {
  test('neither a page nor what it loads is fetched from loopback', async () => {
    const [inside, { render }] = [await serve(visitor), await open({ DOWNLOAD_PUBLIC_ONLY: true })];
    for (const url of [inside.url, `http://site.test:${inside.port}`]) {
      await expect(render(url)).rejects.toThrow('DOWNLOAD_PUBLIC_ONLY');
    }
    expect(inside.connections()).toBe(0);

    const proxy = await serve(`<h1>Public</h1><img src="${inside.url}/image"><img src="/logo">`);
    expect((await render('http://site.test/', proxy.url)).css('h1::text').get()).toBe('Public');
    const urls = proxy.requests.map(({ url }) => url);
    expect(urls).toContain('http://site.test/logo');
    expect(urls).not.toContain(`${inside.url}/image`);
  });
});
