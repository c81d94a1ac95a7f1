import { Request, Response } from '@dragline/core';
import { runSpider } from '@dragline/testing';
import { middlewares } from '../plugin.js';

/** Crawls pages that are given as lists of links, on any scheme, and gives the requests that were downloaded. */
async function crawl(pages, { settings = {}, headers = {}, head = '', options = {}, ...fields } = {}) {
  const requests = [];
  class Handler {
    downloadRequest(request) {
      requests.push(request);
      const links = (pages[request.url] ?? []).map((href) => `<a href="${href}"></a>`);
      return new Response(request.url, { headers, body: head + links.join('') });
    }
  }
  const handlers = Object.fromEntries(
    ['http', 'https', 'ftp', 'sftp', 's3', 'file'].map((scheme) => [scheme, Handler]),
  );
  const result = await runSpider(
    {
      start: () => new Request(Object.keys(pages)[0]),
      parse: (response) => response.followAll(response.css('a'), options),
      ...fields,
    },
    {
      plugins: [middlewares()],
      settings: { DOWNLOAD_HANDLERS: handlers, CONCURRENT_REQUESTS: 1, SCHEDULER_MEMORY_QUEUE: 'fifo', ...settings },
    },
  );
  return { ...result, requests, followed: requests.slice(1).map(({ url }) => url) };
}

test('depth is counted, limited and turned into priority', async () => {
  const { requests, stats } = await crawl(
    { 'http://a.test/0': ['1'], 'http://a.test/1': ['2'], 'http://a.test/2': ['3'] },
    { settings: { DEPTH_LIMIT: 2, DEPTH_PRIORITY: 10, DEPTH_STATS_VERBOSE: true } },
  );
  expect(requests.map(({ meta, priority }) => [meta.depth, priority])).toEqual([
    [0, 0],
    [1, -10],
    [2, -20],
  ]);
  expect(stats).toMatchObject({ request_depth_max: 2, 'request_depth_count/0': 1, 'request_depth_count/2': 1 });
});

test('a URL past the limit is dropped', async () => {
  const { followed, stats } = await crawl(
    { 'http://a.test/': ['123456', '1234567'] },
    { settings: { URLLENGTH_LIMIT: 20 } },
  );
  expect([followed, stats['urllength/request_ignored_count']]).toEqual([['http://a.test/123456'], 1]);
});

test('links stay within allowedDomains, unless the request says otherwise', async () => {
  const inside = ['http://www.a.test:81/', 'http://a.test./', 'http://xn--bcher-kva.test/', 'http://c.test/'];
  const outside = ['http://data.test/', 'http://a.test.b.test/', 'http://a.test@b.test/', 'http://b.test/'];
  const pages = { 'http://a.test/': [...inside, ...outside] };
  const allowedDomains = ['.A.test', 'bücher.test', 'https://c.test:8443/shop'];
  const { followed, stats } = await crawl(pages, { allowedDomains });
  expect(followed.sort()).toEqual(inside.sort());
  expect(stats).toMatchObject({ 'offsite/filtered': 4, 'offsite/domains': 3 });
  expect((await crawl(pages, { allowedDomains, options: { meta: { allow_offsite: true } } })).followed).toContain(
    'http://b.test/',
  );
});

describe('schemes', () => {
  const links = ['file:///notes', 'ftp://h.test/f', 'https://h.test/f', 's3://bucket/f', 'sftp://h.test/f'];
  test.each([
    ['http://a.test/', {}, ['ftp', 'https']],
    ['s3://bucket/', {}, ['ftp', 'https', 's3']],
    ['http://a.test/', { settings: { FTP_PASSWORD: 'secret' } }, ['https']],
    ['ftp://h.test/', { settings: { FTP_PASSWORD: 'secret' } }, ['ftp', 'https']],
    ['http://a.test/', { settings: { ALLOWED_LINK_SCHEMES: ['S3'] } }, ['s3']],
    ['http://a.test/', { options: { meta: { allow_any_scheme: true } } }, ['file', 'ftp', 'https', 's3', 'sftp']],
  ])('%s with %j leads to %j', async (start, options, schemes) => {
    const { followed } = await crawl({ [start]: links }, options);
    expect(followed.map((url) => url.split(':')[0]).sort()).toEqual(schemes);
  });
});

describe('Referer', () => {
  const [page, origin] = ['https://a.test/p?q', 'https://a.test/'];
  const targets = ['https://a.test/next', 'https://a.test.b.test/', 'http://a.test/'];
  const referers = async (options, start = 'https://u:secret@a.test/p?q#part') => {
    const { requests } = await crawl({ [start]: targets }, options);
    return targets.map((target) => requests.find(({ url }) => url === target).headers.get('Referer'));
  };

  test.each([
    ['scrapy-default', [page, page, undefined]],
    ['no-referrer', [undefined, undefined, undefined]],
    ['no-referrer-when-downgrade', [page, page, undefined]],
    ['same-origin', [page, undefined, undefined]],
    ['origin', [origin, origin, origin]],
    ['strict-origin', [origin, origin, undefined]],
    ['origin-when-cross-origin', [page, origin, origin]],
    ['strict-origin-when-cross-origin', [page, origin, undefined]],
    ['unsafe-url', [page, page, page]],
  ])('under %s', async (policy, expected) => {
    expect(await referers({ settings: { REFERRER_POLICY: policy } })).toEqual(expected);
  });

  test('the request overrules the page, whose tag overrules its header', async () => {
    const headers = { 'Referrer-Policy': 'no-referrer, Origin, from-the-future' };
    const head = '<meta name=referrer content=same-origin>';
    expect(await referers({ headers })).toEqual([origin, origin, origin]);
    expect(await referers({ headers, head })).toEqual([page, undefined, undefined]);
    expect(await referers({ headers, head, options: { meta: { referrer_policy: 'unsafe-url' } } })).toEqual([
      page,
      page,
      page,
    ]);
    expect(await referers({ headers, options: { headers: { Referer: 'own' } } })).toEqual(['own', 'own', 'own']);
  });

  test('a local path is never told', async () => {
    expect(await referers({ settings: { REFERRER_POLICY: 'unsafe-url' } }, 'file:///notes')).toEqual(
      Array(3).fill(undefined),
    );
  });
});
