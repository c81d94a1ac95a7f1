import { DownloadError, Request, Response } from '@dragline/core';
import { httpHandlers } from '@dragline/download-handlers-http';
import { createCrawl, runSpider, serve, until } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { middlewares } from '../plugin.js';

const PAGES = 60;
const refuse = () => {
  throw new DownloadError('CONNECTION_REFUSED', 'refused');
};
const status = (code) => (request) => new Response(request.url, { status: code });

/** A crawl of a list and its pages, on a site that answers with `trouble` for as long as `isOut(served, turnedAway)`. */
function crawl(isOut, trouble, settings = {}) {
  const counts = { served: 0, turnedAway: 0 };
  const site = memorySite((request) => {
    if (request.hostname === 'other.test') return 'other';
    if (!isOut(counts.served, counts.turnedAway, request)) return `page ${counts.served++}`;
    counts.turnedAway++;
    return trouble(request);
  });
  const spider = {
    startUrls: ['http://a.test/list'],
    parse: ({ url, meta }) =>
      url.endsWith('list')
        ? Array.from({ length: PAGES }, (_, n) => new Request(`http://a.test/${n}`))
        : { url, retries: meta.retry_times ?? 0 },
  };
  const plugins = [site, middlewares()];
  const test = createCrawl(spider, { plugins, settings: { RETRY_BACKOFF_BASE: 0.01, ...settings } });
  return { ...test, counts, ended: test.crawler.crawl() };
}

test.each([
  ['refuses connections', refuse],
  ['answers 503', status(503)],
])('a host that %s is paused and probed, spends no retry, and holds up no other', async (_, trouble) => {
  let isBack = false;
  const { crawler, items, log, counts, ended } = crawl((served) => served >= 10 && !isBack, trouble);
  await until(() => crawler.stats.getValue('outage/probe_count') >= 2);
  await crawler.engine.crawl(new Request('http://other.test/'));
  await until(() => items.some(({ url }) => url.includes('other')));
  expect(counts.turnedAway).toBeLessThan(20);

  isBack = true;
  expect((await ended).report).toMatchObject({ complete: true, items: { exported: PAGES + 1 } });
  expect(items.filter(({ retries }) => retries > 0)).toEqual([]);
  expect(log()).toMatch(/http:\/\/a.test has stopped answering.*answers again/s);
});

test('after HOST_OUTAGE_TIMEOUT, its requests fail without being sent', async () => {
  const { counts, ended } = crawl((served) => served >= 10, refuse, { HOST_OUTAGE_TIMEOUT: 0.1 });
  const { report, failures } = await ended;
  expect([report.failures, failures]).toMatchObject([
    [{ kind: 'HOST_DOWN', count: PAGES - 9 }],
    [{ code: 'CHECK_FAILED' }],
  ]);
  expect(counts.turnedAway).toBeLessThan(20);
});

test('a stop does not wait for the outage, and leaves its requests queued', async () => {
  const { crawler, ended } = crawl((served) => served >= 10, refuse);
  await until(() => crawler.stats.getValue('outage/count'));
  crawler.engine.stop();
  expect((await ended).report.requests).toMatchObject({ done: 10, failed: 0, queued: PAGES - 9 });
});

test.each([
  ['a run of broken pages', (_served, _away, { url }) => /\/[1-4]\d$/.test(url), {}, 40],
  ['a host that never answered', () => true, {}, 1],
  ['a crawl with RETRY_ENABLED off', (served) => served >= 10, { RETRY_ENABLED: false }, PAGES - 9],
  ['a crawl with no retries', (served) => served >= 10, { RETRY_TIMES: 0 }, PAGES - 9],
])('%s is not waited for', async (_, isOut, settings, failed) => {
  const { stats, report } = await crawl(isOut, status(500), settings).ended;
  expect([stats['outage/count'], report.requests.failed]).toEqual([undefined, failed]);
});

test('a chain of pages, one at a time, outlasts an outage of a real server', async () => {
  let failures = 0;
  const site = await serve(({ url }, response) => {
    const n = Number(url.slice(1));
    const isOut = (n === 3 || failures > 0) && failures < 4;
    if (!isOut) return n < 5 ? `<a href="/${n + 1}">` : 'The end';
    failures++;
    return void response.writeHead(502).end();
  });
  const parse = (response) => [{}, ...response.followAll(response.css('a'))];
  const { items, stats } = await runSpider(
    { startUrls: [`${site.url}/0`], parse },
    { plugins: [httpHandlers(), middlewares()], settings: { RETRY_BACKOFF_BASE: 0 } },
  );
  expect([items.length, stats['outage/count']]).toEqual([6, 1]);
});
