import { gzipSync } from 'node:zlib';
import { httpHandlers } from '@dragline/download-handlers-http';
import { createCrawl, freePort, runSpider, serve, until } from '@dragline/testing';
import { inTurn, reply, visitWith } from '@dragline/testing/visit';
import { middlewares } from '../plugin.js';

const plugins = [httpHandlers(), middlewares()];
const settings = { ROBOTSTXT_OBEY: true, RETRY_BACKOFF_BASE: 0 };
const visit = visitWith(plugins, settings);
const parse = ({ url }) => ({ url });

test('the file is fetched once, before anything else, and obeyed', async () => {
  const site = await serve(({ url }) => (url === '/robots.txt' ? 'User-agent: dragline\nDisallow: /no' : 'page'));
  const startUrls = ['/a', '/no/1', '/b', '/no/2'].map((path) => site.url + path);
  const { stats } = await runSpider({ startUrls, parse }, { plugins, settings });
  expect(site.requests[0].url).toBe('/robots.txt');
  expect(site.requests.map(({ url }) => url).sort()).toEqual(['/a', '/b', '/robots.txt']);
  expect(stats).toMatchObject({ 'robotstxt/forbidden': 2, 'robotstxt/response_status_count/200': 1 });
});

test('redirects are checked, and a request can be exempt or go by another name', async () => {
  const site = await serve({
    '/robots.txt': 'User-agent: *\nDisallow: /no\n\nUser-agent: friend\nAllow: /',
    '/': reply(302, { Location: '/no' }),
    '/no': 'page',
  });
  const url = `${site.url}/no`;
  const { texts, codes } = await visit([
    site.url,
    [url, { meta: { dont_obey_robotstxt: true } }],
    [url, { headers: { 'User-Agent': 'Friend/2' } }],
  ]);
  expect([texts, codes]).toEqual([['page', 'page'], ['FORBIDDEN_BY_ROBOTSTXT']]);
  expect((await visit([url], { ROBOTSTXT_USER_AGENT: 'friend' })).texts).toEqual(['page']);
});

test.each([
  ['404', reply(404, {}, 'User-agent: *\nDisallow: /'), []],
  ['403', reply(403), []],
  ['a redirect loop', reply(302, { Location: '/robots.txt' }), []],
  ['503', reply(503), ['ROBOTSTXT_UNREACHABLE']],
  ['503 and then rules', inTurn(reply(503), 'User-agent: *\nDisallow: /'), ['FORBIDDEN_BY_ROBOTSTXT']],
])('a robots.txt that answers %s', async (_name, robots, codes) => {
  const site = await serve({ '/robots.txt': robots, '/': 'page' });
  expect(await visit([site.url])).toMatchObject({ codes, texts: codes.length > 0 ? [] : ['page'] });
});

test('rules are tested on what is sent', async () => {
  const site = await serve(({ url }) =>
    url === '/robots.txt' ? 'User-agent: *\nDisallow: /*?\nDisallow: /a|b\nDisallow: /c%5Ed\nDisallow: /e$' : 'page',
  );
  await visit(['/x?', '/a|b', '/c^d', '/e#part', '/f|g#?'].map((path) => site.url + path));
  expect(site.requests.map(({ url }) => url)).toEqual(['/robots.txt', '/f%7Cg']);
});

test.each([
  ['its length', { 'Content-Length': 150e6 }],
  ['no length', {}],
])('a huge file with %s is cut at the limit, whatever DOWNLOAD_MAXSIZE is', async (_name, headers) => {
  const start = `User-agent: *\nDisallow: /no\n${'# padding\n'.repeat(60_000)}Disallow: /\n`;
  const site = await serve({
    '/robots.txt': reply(301, { Location: '/moved' }),
    // The rest never comes, so the crawl ends only if it does not wait for it.
    '/moved': inTurn(reply(503), (_request, response) => void response.writeHead(200, headers).write(start)),
    '/page': 'page',
    '/large': 'x'.repeat(200_000),
  });
  const urls = ['/page', '/no', '/large'].map((path) => site.url + path);
  const { texts, codes } = await visit(urls, { DOWNLOAD_MAXSIZE: 100_000 });
  expect([texts, codes]).toEqual([['page'], ['FORBIDDEN_BY_ROBOTSTXT', 'RESPONSE_TOO_LARGE']]);
});

test('a file that is compressed unasked is read, within DOWNLOAD_MAXSIZE', async () => {
  const body = gzipSync(`User-agent: *\nDisallow: /\n${'\n'.repeat(1e6)}`);
  const site = await serve(reply(200, { 'Content-Encoding': 'gzip' }, body));
  expect((await visit([site.url])).codes).toEqual(['FORBIDDEN_BY_ROBOTSTXT']);
  expect((await visit([site.url], { DOWNLOAD_MAXSIZE: 1e5 })).errors[0].message).toMatch(/DOWNLOAD_MAXSIZE/);
});

test('a site that is down fails the crawl, and an unreadable file can be waived', async () => {
  const { failures } = await runSpider({ startUrls: [`http://127.0.0.1:${await freePort()}/`] }, { plugins, settings });
  expect(failures[0].message).toMatch(/robots.txt cannot be read: the connection was refused/);
  const site = await serve({ '/robots.txt': reply(500), '/': 'page' });
  expect((await visit([site.url], { ROBOTSTXT_ALLOW_UNREACHABLE: true })).texts).toEqual(['page']);
});

test("the file is fetched through the request's proxy, and followed to another host", async () => {
  const proxy = await serve(inTurn(reply(301, { Location: 'http://cdn.test/r' }), 'User-agent: *\nDisallow: /'));
  const { codes } = await visit(
    [['http://a.test/', { meta: { proxy: proxy.url } }]],
    {},
    { allowedDomains: ['a.test'] },
  );
  expect(proxy.requests.map(({ url }) => url)).toEqual(['http://a.test/robots.txt', 'http://cdn.test/r']);
  expect(codes).toEqual(['FORBIDDEN_BY_ROBOTSTXT']);
});

test('Crawl-delay is obeyed up to its cap', async () => {
  const site = await serve('User-agent: *\nCrawl-delay: 86400');
  const { crawler } = createCrawl(
    { startUrls: [1, 2, 3, 4].map((page) => `${site.url}/${page}`), parse },
    { plugins, settings: { ...settings, ROBOTSTXT_MAX_CRAWL_DELAY: 0.1 } },
  );
  await crawler.crawl();
  expect(crawler.engine.slots.get('127.0.0.1')).toMatchObject({ delay: 0.1, randomizeDelay: false, concurrency: 8 });
  expect(crawler.stats.getValue('elapsed_time_seconds')).toBeGreaterThan(0.395);
});

test('a site with a long Crawl-delay holds up no other', async () => {
  const slow = await serve('User-agent: *\nCrawl-delay: 60');
  const quick = await serve('', { host: '127.0.0.2' });
  const startUrls = [slow, quick].flatMap(({ url }) => Array.from({ length: 10 }, (_, page) => `${url}/${page}`));
  const { crawler, items } = createCrawl(
    { startUrls, parse },
    { plugins, settings: { ...settings, CONCURRENT_REQUESTS: 4 } },
  );
  const crawl = crawler.crawl();
  await until(() => items.length === 10);
  crawler.engine.stop();
  await crawl;
  expect(slow.requests).toHaveLength(1);
});
