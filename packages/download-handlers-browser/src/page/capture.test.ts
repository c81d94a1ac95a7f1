import { gzipSync } from 'node:zlib';
import { httpHandlers } from '@dragline/download-handlers-http';
import { CookieJars, middlewares } from '@dragline/middlewares';
import { describeWith, serve, tempDir } from '@dragline/testing';
import { openDownloads } from '@dragline/testing/handler-contract';
import { browserHandlers } from '../index.js';
import { urlMatcher } from './capture.js';

test.each([
  ['/api/', true],
  ['*', true],
  ['**/api/*', true],
  ['/api/items?page=', true],
  ['/api/.*page=\\d+$', true],
  [/ITEMS/gi, true],
  ['/ap/*', false],
  ['/api/*/1', false],
  ['(', false],
])('the pattern %s', (pattern, expected) => {
  expect(urlMatcher(pattern)('https://shop.example/api/items?page=2')).toBe(expected);
});

describeWith(['chromium'], 'a rendered page', () => {
  let crawl;
  beforeAll(async () => {
    crawl = await openDownloads({
      plugins: [httpHandlers(), middlewares(), browserHandlers()],
      settings: { RETRY_ENABLED: false, HTTPCACHE_ENABLED: true, HTTPCACHE_DIR: tempDir() },
    });
  });
  const json =
    (text, headers = {}) =>
    (_, response) =>
      void response.writeHead(200, { 'Content-Type': 'application/json', ...headers }).end(text);

  test('gives the data that it fetched, in order, though that came late or the page was seen before', async () => {
    const { url } = await serve({
      '/': `<script src="/api/client.js"></script><script>
        fetch('/api/slow'); fetch('/api/search', { method: 'POST', body: 'q=é' }); fetch('/api/old'); fetch('/other');
        fetch('/api/broken').catch(() => {});
      </script><h1>Shop</h1>`,
      '/api/client.js': '',
      '/api/slow': (...both) => void setTimeout(json('{"id": 1234567890123456789}'), 200, ...both),
      '/api/search': json(gzipSync('["Café"]'), { 'Content-Encoding': 'gzip' }),
      '/api/old': (_, response) => void response.writeHead(302, { Location: '/new' }).end(),
      '/api/broken': ({ socket }) => void socket.destroy(),
      '/new': json('3'),
      '/other': json('4'),
    });
    for (const lost of [1, 2]) {
      const { meta } = await crawl.download(url, { meta: { browser: { waitFor: 'h1', capture: '/api/' } } });
      expect(meta.captured.map((answer) => answer.json())).toEqual([{ id: 1234567890123456789n }, ['Café'], 3]);
      expect(`${meta.captured[1].request.method} ${meta.captured[1].request.body}`).toMatch(/^POST q=é$/);
      expect(crawl.crawler.stats.getValue('browser/capture_lost_count')).toBe(lost);
      expect({ ...meta }).not.toHaveProperty('captured');
    }
  });

  test('fails if it captures more than DOWNLOAD_MAXSIZE', async () => {
    const { url } = await serve({ '/': `<script>fetch('/big')</script>`, '/big': 'x'.repeat(2000) });
    const meta = { browser: { capture: '*' }, download_maxsize: 1000 };
    await expect(crawl.download(url, { meta })).rejects.toMatchObject({ code: 'RESPONSE_TOO_LARGE' });
  });

  test('loads nothing outside allowedDomains if offsite is blocked', async () => {
    const [allowed, other] = [await serve('', { host: '127.0.0.2' }), await serve('', { host: '127.0.0.3' })];
    const site = await serve({
      '/': `<img src="/own"><img src="/moved"><img src="${allowed.url}/a"><iframe src="${other.url}"></iframe>
        <script src="${other.url}/s"></script><script>fetch('${other.url}/f'); new WebSocket('ws${other.url.slice(4)}')</script>`,
      '/moved': (_, response) => void response.writeHead(302, { Location: other.url }).end(),
    });
    crawl.crawler.spider.allowedDomains = ['127.0.0.1', '127.0.0.2'];
    await crawl.download(site.url, { meta: { browser: { block: ['offsite'] } } });
    expect([allowed.requests.length, other.requests]).toEqual([1, []]);
    expect(site.requests.map(({ url }) => url)).toContain('/own');
  });

  test("keeps a cookie's life when the server's clock is wrong, on a redirect too", async () => {
    const slow = (minutes) => new Date(Date.now() + (minutes - 120) * 60_000).toUTCString();
    const headers = () => ({ Date: slow(0), 'Set-Cookie': `late=1; Expires=${slow(20)}`, Location: '/next' });
    const { url } = await serve((_, response) => void response.writeHead(302, headers()).end());
    await crawl.download(url, { meta: { browser: true, dont_redirect: true } });
    const [cookie] = CookieJars.of(crawl.crawler).get().getCookiesSync(url);
    expect(Math.round(cookie.TTL() / 600_000)).toBe(2);
  });
});
