import { appendFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CloseSpider, Request, Response, Spider } from '@dragline/core';
import { jobs } from '@dragline/jobs';
import { middlewares } from '@dragline/middlewares';
import { readJsonLines, runSpider, tempDir } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { extensions } from '../plugin.js';

function setUp(makeRequests, startUrls = []) {
  class Shop extends Spider {
    startUrls = startUrls;
    start() {
      return makeRequests(this);
    }
    parse({ url }) {
      return { url };
    }
    parseHeaders({ request }) {
      return Object.fromEntries(request.headers);
    }
    parseBook({ url, request, meta }, { shelf }) {
      return { url, shelf, note: meta.note, body: String(request.body), token: request.headers.get('X-Token') };
    }
  }
  const path = join(tempDir(), 'out', 'failed.jsonl');
  const run = (isDown, settings) => {
    const site = memorySite(({ url }) => new Response(url, { status: isDown(url) ? 503 : 200 }));
    return runSpider(Shop, {
      plugins: [site, middlewares(), extensions(), jobs()],
      settings: { RETRY_BACKOFF_BASE: 0, CONCURRENT_REQUESTS: 1, FAILED_REQUESTS_FILE: path, ...settings },
    });
  };
  const rerun = (isDown = () => false, settings = {}) => run(isDown, { FAILED_REQUESTS_RERUN: path, ...settings });
  return { path, run, rerun, recorded: () => readJsonLines(path).map(({ request }) => request.url) };
}

const pages =
  (...names) =>
  () =>
    names.map((name) => new Request(`http://a.test/${name}`));

test('failed requests run again whole, with fresh retries, until none is left', async () => {
  const { path, run, rerun, recorded } = setUp(({ parseBook }) => [
    ...pages('fine', 'stubborn')(),
    new Request('http://a.test/book', {
      method: 'POST',
      body: 'é',
      meta: { note: [1] },
      callback: parseBook,
      cbKwargs: { shelf: 7 },
    }),
  ]);
  const first = await run((url) => !url.endsWith('fine'));
  expect(first.log).toContain(`To run the 2 failed requests again, add: -s FAILED_REQUESTS_RERUN=${path}`);
  expect(readJsonLines(path)[0]).toMatchObject({ version: 1, error: { kind: 'HTTP 503 Service Unavailable' } });

  const second = await rerun((url) => url.endsWith('stubborn'));
  expect(second.items).toEqual([{ url: 'http://a.test/book', shelf: 7, note: [1], body: 'é' }]);
  expect([second.stats['retry/count'], recorded()]).toEqual([2, ['http://a.test/stubborn']]);

  expect((await rerun()).items).toEqual([{ url: 'http://a.test/stubborn' }]);
  expect([recorded(), readdirSync(dirname(path))]).toEqual([[], ['failed.jsonl']]);
});

test('a 64-bit id keeps its digits, also in a file that PowerShell has saved', async () => {
  const shelf = 1234567890123456789n;
  const { path, run, rerun } = setUp(
    ({ parseBook }) => new Request('http://a.test/', { callback: parseBook, cbKwargs: { shelf } }),
  );
  await run(() => true);
  writeFileSync(path, `\uFEFF${readFileSync(path, 'utf8')}`, 'utf16le');
  expect((await rerun(undefined, { FAILED_REQUESTS_FILE: null })).items[0].shelf).toBe(shelf);
});

test('a rerun takes default headers from its own settings', async () => {
  const { run, rerun } = setUp(
    ({ parseHeaders }) => new Request('http://a.test/', { headers: { Accept: 'own' }, callback: parseHeaders }),
  );
  await run(() => true);
  const { items } = await rerun(undefined, {
    USER_AGENT: 'new',
    DEFAULT_REQUEST_HEADERS: { Accept: 'new', 'Accept-Language': 'fr' },
  });
  expect(items).toMatchObject([{ 'User-Agent': 'new', Accept: 'own', 'Accept-Language': 'fr' }]);
});

test('runs add to the file, and a request that is in it twice runs once', async () => {
  const { run, rerun, recorded } = setUp(pages('a'));
  await run(() => true);
  await run(() => true);
  expect(recorded()).toHaveLength(2);
  expect((await rerun()).items).toHaveLength(1);
});

test('a rerun that is stopped leaves the file as it was', async () => {
  const { run, rerun, recorded } = setUp(pages('a', 'b', 'c'));
  await run(() => true);
  const { reason } = await rerun(() => {
    throw new CloseSpider('enough');
  });
  expect([reason, recorded().length]).toEqual(['enough', 3]);
});

test('a rerun that is resumed as a job keeps what failed in each of its runs', async () => {
  const { path, run, rerun, recorded } = setUp(pages('a', 'b', 'c', 'd'));
  await run(() => true);
  const job = { JOBDIR: tempDir(), RETRY_ENABLED: false };
  const isDown = (url) => !url.endsWith('d');
  expect((await rerun(isDown, { ...job, CLOSESPIDER_PAGECOUNT: 1 })).reason).toBe('closespider_pagecount');
  expect(recorded()).toHaveLength(4);
  await rerun(isDown, job);
  expect(recorded().sort()).toEqual(['http://a.test/a', 'http://a.test/b', 'http://a.test/c']);
  expect(readdirSync(dirname(path))).toEqual(['failed.jsonl']);
});

test("a secret setting in an error's message is not recorded", async () => {
  const { path, run } = setUp((spider) => {
    spider.parse = () => Promise.reject(new Error('The key hunter22 was refused'));
    return pages('a')();
  });
  await run(() => false, { API_KEY: 'hunter22' });
  expect(readJsonLines(path)).toMatchObject([{ error: { message: 'The key *** was refused' } }]);
});

test('a callback that threw is recorded, and a request that was not to be sent is not', async () => {
  const { run, recorded } = setUp((spider) => {
    spider.parse = () => null.title;
    spider.allowedDomains = ['a.test'];
    return [...pages('bug')(), new Request('http://b.test/')];
  });
  await run(() => false);
  expect(recorded()).toEqual(['http://a.test/bug']);
});

test('a failed request that cannot be recorded fails the crawl', async () => {
  const { run } = setUp(pages('fine', 'down'));
  const { failures } = await run((url) => url.endsWith('down'), { FAILED_REQUESTS_FILE: '/dev/full' });
  expect(failures).toMatchObject([{ code: 'WRITE_FAILED', message: expect.stringContaining('is incomplete: ENOSPC') }]);
});

describe('credentials', () => {
  const secretive = ({ parseBook }) =>
    new Request('http://ann:s3cret@a.test/', {
      callback: parseBook,
      headers: { Authorization: 'Bearer s3cret', 'X-Token': 's3cret' },
      cookies: { id: 's3cret' },
      meta: {
        ftp_password: 's3cret',
        proxy: 'http://bob:s3cret@proxy.test:1',
        note: { apiKey: 's3cret', pageToken: 'p2' },
      },
    });

  test('are left out, and a URL gets its password back from startUrls', async () => {
    const { path, run, rerun } = setUp(secretive, ['http://ann:s3cret@a.test/start']);
    await run(() => true);
    expect(readFileSync(path, 'utf8')).not.toMatch(/s3cret|Basic/);
    expect(statSync(path).mode & 0o777).toBe(0o600);

    const { items, log } = await rerun();
    expect(items).toEqual([{ url: 'http://ann:s3cret@a.test/', body: '', note: { pageToken: 'p2' } }]);
    expect(log).toContain('recorded without the secret in "X-Token"');
  });

  test('are left out of a URL in meta', async () => {
    const meta = { source: { from: 'ftp://ann:s3cret@files.test/a' } };
    const { path, run } = setUp(() => new Request('http://a.test/', { meta }));
    await run(() => true);
    expect(readJsonLines(path)).toMatchObject([
      { request: { meta: { source: { from: 'ftp://ann@files.test/a' } } }, omitted: ['meta.source.from'] },
    ]);
  });

  test('are left out of a request that never reached the proxy middleware', async () => {
    const { path, run } = setUp(() => new Request('http://a.test/', { meta: { proxy: 'bob:s3/cret@proxy.test:1' } }));
    await run(() => true, { ROBOTSTXT_OBEY: true });
    expect(readJsonLines(path)).toMatchObject([
      { request: { meta: { proxy: 'proxy.test:1' } }, omitted: ['meta.proxy'] },
    ]);
  });

  test('are kept on request', async () => {
    const { run, rerun } = setUp(secretive);
    await run(() => true, { FAILED_REQUESTS_KEEP_CREDENTIALS: true });
    expect((await rerun()).items).toMatchObject([{ url: 'http://ann:s3cret@a.test/', token: 's3cret' }]);
  });
});

test('lines that cannot be run are named and kept, and the others run', async () => {
  const { path, run, rerun } = setUp(() => [
    new Request('http://a.test/closure', { callback: () => undefined }),
    new Request('http://a.test/date', { meta: { since: new Date() } }),
  ]);
  await run(() => true);
  appendFileSync(path, '{"version":2}\n{"version":1,"request":{"url":"http://a.test/good"}}\n{"half');
  await run(() => false);
  const before = readFileSync(path, 'utf8');

  const { items, log, failures } = await rerun();
  expect(items).toEqual([{ url: 'http://a.test/good' }]);
  expect(log).toMatch(
    /Line 1 .*not a method of the spider.*Line 2 .*"since".*Line 3 .*format 2, from a later.*Line 5 .*not JSON/s,
  );
  expect(failures.map(({ code }) => code)).toEqual(['RERUN_INCOMPLETE']);
  expect(readFileSync(path, 'utf8')).toBe(before);
});

test('a path that cannot be used stops the crawl from starting', async () => {
  const { run, rerun } = setUp(pages('a'));
  await expect(rerun()).rejects.toThrow('FAILED_REQUESTS_RERUN cannot be read');
  await expect(run(() => true, { FAILED_REQUESTS_FILE: tempDir() })).rejects.toThrow(
    'FAILED_REQUESTS_FILE cannot be written',
  );
});

test('a file of version 1 runs', async () => {
  const sample = fileURLToPath(new URL('../../samples/failed-requests-v1.jsonl', import.meta.url));
  const { items } = await setUp(pages()).run(() => false, { FAILED_REQUESTS_RERUN: sample });
  expect(items).toEqual([{ url: 'http://books.example/search', shelf: 7, body: 'q=dune' }]);
});
