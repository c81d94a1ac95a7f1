import { hash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Request } from '@dragline/core';
import { httpHandlers } from '@dragline/download-handlers-http';
import { middlewares } from '@dragline/middlewares';
import { runSpider, serve, tempDir } from '@dragline/testing';
import { changes } from '../index.js';

const OLD = 'Mon, 01 Jan 2024 00:00:00 GMT';
const byEtag = (body) => ({ ETag: `"${hash('sha1', body)}"`, 'Cache-Control': 'max-age=100000' });

/** A site whose pages are their items' text, and a crawl of it that tells the status of each answer. */
async function startSite(pages, headersOf = byEtag) {
  const dir = tempDir();
  const statuses = [];
  const site = await serve(({ url, headers }, response) => {
    const body = pages[url.slice(1)];
    const own = headersOf(String(body));
    const isSame = own.ETag ? headers['if-none-match'] === own.ETag : 'if-modified-since' in headers;
    statuses.push(typeof body === 'number' ? body : isSame ? 304 : 200);
    response.writeHead(statuses.at(-1), own).end(String(body));
  });
  const crawl = async (names, { settings = {}, meta = (_url) => ({}), read = (text) => text } = {}) => {
    const spider = {
      start: () => names.map((name) => `${site.url}/${name}`).map((url) => new Request(url, { meta: meta(url) })),
      parse: ({ url, text }) => ({ url, text: read(text) }),
    };
    const { items, ...result } = await runSpider(spider, {
      plugins: [httpHandlers(), middlewares(), changes()],
      settings: { CHANGES_DIR: dir, CHANGES_KEY: 'url', RETRY_TIMES: 0, ...settings },
    });
    return { ...result, texts: items.map(({ text }) => text ?? 'gone').sort(), statuses: statuses.splice(0).sort() };
  };
  return { dir, crawl };
}

test('asks about every page, downloads those that changed, and runs the callbacks on all', async () => {
  const pages = { a: 'word '.repeat(1000), b: 'two' };
  const { dir, crawl } = await startSite(pages);
  await crawl(['a', 'b']);
  expect(readFileSync(join(dir, 'pages.mdb')).includes('word word')).toBe(false);
  pages.b = 'three';
  // A project may have the cache on for replaying.
  const settings = { HTTPCACHE_ENABLED: true, HTTPCACHE_POLICY: 'DummyPolicy' };
  expect(await crawl(['a', 'b'], { settings })).toMatchObject({ statuses: [200, 304], texts: ['three'] });
  const mended = await crawl(['a', 'b'], { read: (text) => text.slice(0, 2) });
  expect(mended).toMatchObject({ statuses: [304, 304], texts: ['th', 'wo'] });
  expect((await crawl(['a', 'b'], { settings: { CHANGES_CACHE: false } })).statuses).toEqual([200, 200]);
});

test('a kept page does not stand in for one that fails, or is missing', async () => {
  const pages = { a: 'one', b: 'two', c: 'three' };
  const { crawl } = await startSite(pages);
  await crawl(['a', 'b', 'c']);
  pages.b = 503;
  expect(await crawl(['a', 'b', 'c'])).toMatchObject({ texts: [], report: { requests: { failed: 1 } } });
  pages.b = 404;
  expect((await crawl(['a', 'b', 'c'])).texts).toEqual(['gone']);
});

test.each([
  ['an old Last-Modified', { 'Last-Modified': OLD }, {}, 304],
  ['a Last-Modified of the second in which it was sent', { 'Last-Modified': OLD, Date: OLD }, {}, 200],
  ['no-store', { ETag: '"1"', 'Cache-Control': 'no-store' }, {}, 200],
  ['meta.browser', { ETag: '"1"' }, { browser: true }, 200],
])('a page with %s', async (_, headers, meta, status) => {
  const { crawl } = await startSite({ a: 'one' }, () => headers);
  await crawl(['a'], { meta: () => ({ ...meta }) });
  expect((await crawl(['a'], { meta: () => ({ ...meta }) })).statuses).toEqual([status]);
});

test('only a complete crawl prunes the pages that it did not ask for', async () => {
  const { crawl } = await startSite({ a: 'one', b: 'two', c: 'three', down: 500 });
  await crawl(['a', 'b', 'c']);
  await crawl(['a', 'down']);
  expect(await crawl(['a', 'b'])).toMatchObject({ statuses: [304, 304], stats: { 'changes/pages_pruned': 1 } });
  expect((await crawl(['a', 'b', 'c'])).statuses).toEqual([200, 304, 304]);
});

test('a lastmod is trusted on request, if it is of that page and its day is over', async () => {
  const { crawl } = await startSite({ a: 'one' }, () => ({}));
  const statusesWith = async (lastmod, { isTrusted = true, loc = '' } = {}) => {
    const meta = (url) => ({ sitemap_entry: { loc: loc || url, lastmod } });
    const { statuses, report } = await crawl(['a'], { meta, settings: { CHANGES_TRUST_LASTMOD: isTrusted } });
    expect(report.requests.done).toBe(1);
    return statuses;
  };
  expect([await statusesWith('2024-01-01'), await statusesWith('2024-01-01')]).toEqual([[200], []]);
  expect(await statusesWith('2024-01-01', { isTrusted: false })).toEqual([200]);
  expect(await statusesWith('2024-01-01', { loc: 'http://other.test/' })).toEqual([200]);
  const today = new Date().toISOString().slice(0, 10);
  expect([await statusesWith(today), await statusesWith(today)]).toEqual([[200], [200]]);
});

test('damaged pages are downloaded again', async () => {
  const { dir, crawl } = await startSite({ a: 'one' });
  await crawl(['a']);
  writeFileSync(join(dir, 'pages.mdb'), 'x'.repeat(20_000));
  expect(await crawl(['a'])).toMatchObject({ statuses: [200], texts: [], log: expect.stringContaining('is damaged') });
});
