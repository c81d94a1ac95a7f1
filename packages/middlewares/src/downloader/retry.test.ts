import { Headers, Request } from '@dragline/core';
import { httpHandlers } from '@dragline/download-handlers-http';
import { createCrawl, freePort, runSpider, serve, until } from '@dragline/testing';
import { serveFaultySite } from '@dragline/testing/faulty-site';
import { inTurn, reply, visitWith } from '@dragline/testing/visit';
import { middlewares } from '../plugin.js';
import { getRetryRequest, parseRetryAfter } from './retry.js';

const visit = visitWith([httpHandlers(), middlewares()], { RETRY_BACKOFF_BASE: 0 });
const plugins = [httpHandlers(), middlewares()];

test('tries are counted and end as the settings and meta say', async () => {
  const site = await serve({ '/flaky': inTurn(reply(503), reply(500), 'ok'), '/down': reply(502) });
  const { texts, codes, stats } = await visit([
    `${site.url}/flaky`,
    `${site.url}/missing`,
    [`${site.url}/down`, { meta: { max_retry_times: 4 } }],
    [`${site.url}/down`, { meta: { dont_retry: true } }],
    `http://127.0.0.1:${await freePort()}/`,
  ]);
  expect([texts, codes]).toEqual([['ok'], ['HTTP_ERROR', 'HTTP_ERROR', 'HTTP_ERROR', 'CONNECTION_REFUSED']]);
  // One more asks whether the host is up, when /down keeps failing.
  expect(site.requests).toHaveLength(3 + 1 + 5 + 1 + 1);
  expect(stats).toMatchObject({
    'retry/count': 8,
    'retry/max_reached': 2,
    'retry/reason_count/502 Bad Gateway': 4,
    'retry/reason_count/CONNECTION_REFUSED': 2,
    'downloader/exception_type_count/CONNECTION_REFUSED': 3,
  });
});

test('RETRY_EXCEPTIONS replaces the errors that are retried', async () => {
  const site = await serve('too long');
  const { stats } = await visit([site.url, `http://127.0.0.1:${await freePort()}/`], {
    DOWNLOAD_MAXSIZE: 1,
    RETRY_EXCEPTIONS: ['RESPONSE_TOO_LARGE'],
  });
  expect([stats['retry/count'], site.requests.length]).toEqual([2, 3]);
});

test('the wait doubles, with jitter, up to its cap', () => {
  const settings = { RETRY_TIMES: 9999, RETRY_BACKOFF_BASE: 100, RETRY_BACKOFF_MAX: 500 };
  const { spider } = createCrawl({}, { plugins, settings }).crawler;
  for (const [earlier, longest] of [
    [0, 100],
    [1, 200],
    [2, 400],
    [3, 500],
    [5000, 500],
  ]) {
    const request = new Request('http://a.test/', { meta: { retry_times: earlier } });
    const before = Date.now() / 1000;
    const times = Array.from({ length: 50 }, () => getRetryRequest(request, { spider }).meta.not_before);
    expect(Math.min(...times)).toBeGreaterThanOrEqual(before + longest / 2);
    expect(Math.max(...times)).toBeLessThanOrEqual(Date.now() / 1000 + longest);
    expect(Math.max(...times) - Math.min(...times)).toBeGreaterThan(longest / 10);
  }
});

test('a callback can ask for a retry', async () => {
  const site = await serve(inTurn('', 'full'));
  const { items, stats } = await runSpider(
    {
      startUrls: [site.url],
      parse({ text, request }) {
        return text ? { text } : getRetryRequest(request, { spider: this, reason: 'empty' });
      },
    },
    { plugins, settings: { RETRY_BACKOFF_BASE: 0.2 } },
  );
  expect([items, stats['retry/reason_count/empty']]).toEqual([[{ text: 'full' }], 1]);
  expect(site.requests[1].time - site.requests[0].time).toBeGreaterThan(95);
});

test.each([
  [{ 'Retry-After': '120' }, 120],
  [{ 'Retry-After': 'Wed, 21 Oct 2015 07:28:30 GMT' }, 30],
  [{ 'Retry-After': 'Wed Oct 21 07:28:30 2015' }, 30],
  [{ 'Retry-After': 'Wed, 21 Oct 2015 07:00:00 GMT' }, 0],
  [{ 'Retry-After': 'Mon, 01 Jan 2001 00:00:09 GMT', Date: 'Mon, 01 Jan 2001 00:00:00 GMT' }, 9],
  [{ 'Retry-After': '-1' }, undefined],
  [{ 'Retry-After': 'in 2030' }, undefined],
  [{}, undefined],
])('%j asks for %s seconds', (headers, seconds) => {
  expect(parseRetryAfter(new Headers(headers), Date.UTC(2015, 9, 21, 7, 28))).toBe(seconds);
});

test.each([
  ['0.2', 195],
  ['86400', 295],
  ['Fri, 01 Jan 2100 00:00:00 GMT', 295],
  ['junk', 0],
])('after Retry-After: %s the page arrives, no sooner than the capped wait', async (value, wait) => {
  const site = await serve(inTurn(reply(429, { 'Retry-After': value }), 'ok'));
  expect((await visit([site.url], { RETRY_AFTER_MAX: 0.3 })).texts).toEqual(['ok']);
  expect(site.requests[1].time - site.requests[0].time).toBeGreaterThan(wait);
});

test('Retry-After pauses the whole host, and no other', async () => {
  const busy = await serve(reply(429, { 'Retry-After': '3600' }));
  const other = await serve('ok', { host: '127.0.0.2' });
  const { crawler, items } = createCrawl(
    {
      startUrls: [busy, other].flatMap(({ url }) => Array.from({ length: 20 }, (_, page) => `${url}/${page}`)),
      parse: ({ url }) => ({ url }),
    },
    { plugins, settings: { CONCURRENT_REQUESTS: 1, RETRY_BACKOFF_BASE: 0, RETRY_AFTER_MAX: 3600 } },
  );
  const crawl = crawler.crawl();
  await until(() => items.length === 20);
  crawler.engine.stop();
  await crawl;
  expect(busy.requests).toHaveLength(1);
});

test("when a fifth of the answers are faults, each page's item arrives once", async () => {
  const site = await serveFaultySite(200);
  const { items, stats } = await runSpider(
    {
      start: () => new Request(`${site.url}/page/0`),
      parse: (response) => [{ page: Number(response.css('h1::text').get()) }, ...response.followAll(response.css('a'))],
    },
    {
      plugins,
      settings: {
        RETRY_TIMES: 30,
        RETRY_BACKOFF_BASE: 0.005,
        DOWNLOAD_TIMEOUT: 0.5,
        CONCURRENT_REQUESTS_PER_DOMAIN: 16,
      },
    },
  );
  expect(items.map(({ page }) => page).sort((a, b) => a - b)).toEqual([...Array(200).keys()]);
  expect(Math.min(...Object.values(site.faults))).toBeGreaterThan(5);
  expect(stats['retry/max_reached']).toBeUndefined();
});
