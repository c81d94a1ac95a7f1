import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getRetryRequest, middlewares } from '@dragline/middlewares';
import { runSpider, tempDir } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import fc from 'fast-check';
import { CloseSpider, DownloadError, DropItem, IgnoreRequest, Request, Response } from '../index.js';
import { percent } from '../util/numbers.js';

function answer({ url }) {
  const [, name, target] = new URL(url).pathname.split('/');
  if (name === 'timeout') throw new DownloadError('TIMEOUT', 'too slow');
  if (name === 'ignored') throw new IgnoreRequest();
  return new Response(url, { status: Number(name) || 200, headers: { Location: `/${target ?? name}` }, body: name });
}

const pipeline = (processItem) => ({
  ITEM_PIPELINES: {
    own: {
      order: 1,
      use: class {
        processItem = processItem;
      },
    },
  },
});
const fail = (error) => {
  throw error;
};

function crawl(paths, { settings, options, ...fields } = {}) {
  const start = () => paths.map((path) => new Request(`http://u:secret@a.test/${path}`, options));
  return runSpider(
    { start, parse: ({ text }) => ({ text }), ...fields },
    {
      plugins: [memorySite(answer), middlewares()],
      settings: { RETRY_BACKOFF_BASE: 0, HOST_OUTAGE_TIMEOUT: 0, ...settings },
    },
  );
}

describe('a request has one fate', () => {
  const only = (fate) => ({ done: 0, missing: 0, dropped: 0, failed: 0, queued: 0, [fate]: 1 });
  const retrying = (times) => ({
    parse({ request }) {
      if ((request.meta.retry_times ?? 0) >= times) return { times };
      return getRetryRequest(request, { spider: this });
    },
  });
  class ForgetfulRetry {
    processResponse = (request) => request.replace({});
  }

  test.each([
    ['done', 'page', {}],
    ['done', '302/page', {}],
    ['done', '404', { handleHttpstatusList: [404] }],
    ['done', '503', { options: { errback() {} } }],
    ['done', 'page', { settings: pipeline(() => fail(new DropItem())) }],
    ['done', 'page', retrying(2)],
    ['missing', '404', {}],
    ['missing', '302/410', {}],
    ['dropped', 'ignored', {}],
    ['queued', 'page', { parse: () => fail(new CloseSpider()) }],
    ['queued', 'page', { settings: pipeline(() => fail(new CloseSpider())) }],
  ])('%s: /%s (%#)', async (fate, path, fields) => {
    expect((await crawl([path], fields)).report.requests).toEqual(only(fate));
  });

  test.each([
    ['HTTP 503', '503', {}],
    ['HTTP 403', '403', {}],
    ['HTTP 403', '403', { options: { errback: (error) => fail(error) } }],
    ['TIMEOUT', 'timeout', {}],
    [
      'TIMEOUT',
      'timeout',
      {
        options: {
          errback(error) {
            this.crawler.fail(error);
          },
        },
      },
    ],
    ['TOO_MANY_REDIRECTS', '302', {}],
    ['RangeError in the spider', '404', { options: { errback: () => fail(new RangeError()) } }],
    ['TypeError in the spider', 'page', { parse: () => null.title }],
    ['Error in a pipeline', 'page', { settings: pipeline(() => fail(new Error())) }],
    ['GAVE_UP', 'page', retrying(9)],
    ['RETRY_DROPPED', 'page', { settings: { DOWNLOADER_MIDDLEWARES: { own: { use: ForgetfulRetry, order: 1 } } } }],
  ])('failed with %s: /%s', async (kind, path, fields) => {
    const { report } = await crawl([path], fields);
    expect([report.requests, report.complete]).toEqual([only('failed'), false]);
    expect(report.failures).toEqual([{ kind, count: 1, example: `http://u:***@a.test/${path}` }]);
  });

  test('a redirect to a page that was seen is dropped, and the crawl is complete', async () => {
    const { report } = await crawl(['page', '302/page', '404']);
    expect(report).toMatchObject({ complete: true, requests: { done: 1, dropped: 1, missing: 1, failed: 0 } });
  });
});

test('fields count as filled unless they are null, blank, an empty list or a failed conversion', async () => {
  const values = [0, false, 'a', {}, null, undefined, ' \n', [], Number.NaN, new Date('no')];
  const { report } = await crawl(['page'], { parse: () => values.map((value, n) => ({ n, value })) });
  expect(report.fields).toEqual({ n: 1, value: 0.4 });
});

test('names without end are not all kept, but a field that a check names always is', async () => {
  const parse = () => Array.from({ length: 2000 }, (_, n) => ({ [`spec${n}`]: 1, ...(n >= 1000 && { price: 1 }) }));
  const { report } = await crawl(['page'], { parse, settings: { CHECKS: { fields: { price: 0.5 } } } });
  expect([Object.keys(report.fields).length, report.fields.price, report.checks[0].ok]).toEqual([501, 0.5, true]);
});

describe('checks', () => {
  const pages = (count, name) => Array.from({ length: count }, (_, n) => `${name}/${n}`);
  const messages = ({ failures }) => failures.map(({ message }) => message);

  test('with no setting, a crawl fails only if most requests failed, or code threw and no item came', async () => {
    expect(messages(await crawl([...pages(2, 'page'), ...pages(2, '403')]))).toEqual([]);
    expect(messages(await crawl([...pages(1, 'page'), ...pages(3, '404')]))).toEqual([]);
    expect(messages(await crawl([...pages(1, 'page'), ...pages(3, '403')]))).toEqual([
      '3 of 4 requests failed (75%); at most 50% may. The commonest cause is HTTP 403, as for http://u:***@a.test/403/0',
    ]);
    expect(
      messages(await crawl(['a', 'b', 'bug'], { parse: ({ text }) => (text === 'bug' ? null.title : []) })),
    ).toEqual(['No item came out, and the spider or a pipeline threw 1 error.']);
  });

  test('a share that the user allows replaces the default', async () => {
    const settings = { CHECKS: { max_failed_share: 0.8 } };
    expect(messages(await crawl([...pages(1, 'page'), ...pages(3, '403')], { settings }))).toEqual([]);
  });

  test('each that the user set is reported, and each that fails is a failure', async () => {
    const parse = ({ url }) => ({ title: 'a', price: url.endsWith('/0') ? null : 1 });
    const CHECKS = { min_items: 4, max_failed_share: 0.1, fields: { price: 0.99, titles: 0.5 } };
    const result = await crawl([...pages(4, 'page'), '403'], { parse, settings: { CHECKS } });
    expect(result.report.checks.map(({ name, ok }) => `${name} ${ok}`)).toEqual([
      'min_items true',
      'max_failed_share false',
      'fields.price false',
      'fields.titles false',
    ]);
    expect(messages(result)).toEqual([
      '1 of 5 requests failed (20%); at most 10% may.',
      '75% of items have a price; 99% must.',
      '0% of items have a titles; 50% must. Did you mean title?',
    ]);
  });

  test('a strict crawl must be complete', async () => {
    const settings = { CHECKS_STRICT: true };
    expect(messages(await crawl(['a', 'b', '404'], { settings }))).toEqual([]);
    expect(messages(await crawl(['a', 'b', '403'], { settings }))).toEqual([
      'The crawl is not complete: 1 request failed.',
    ]);
  });

  test.each([{ min_item: 1 }, { max_failed_share: 5 }, { fields: { price: 99 } }])('%j is refused', async (CHECKS) => {
    await expect(crawl([], { settings: { CHECKS } })).rejects.toThrow('CHECKS');
  });

  test('a share that misses its limit is never shown as equal to it', () => {
    const share = fc.integer({ min: 0, max: 1e6 }).map((count) => count / 1e6);
    const limit = fc.integer({ min: 0, max: 1000 }).map((count) => count / 1000);
    fc.assert(fc.property(share, limit, (a, b) => a === b || percent(a, b) !== percent(b)));
    expect([percent(0.9899, 0.99), percent(0.9701, 0.99), percent(0.999)]).toEqual(['98.99%', '97%', '99.9%']);
  });
});

test("the report file never shows an earlier crawl's result as this one's", async () => {
  const REPORT_FILE = join(tempDir(), 'report.json');
  const read = () => JSON.parse(readFileSync(REPORT_FILE, 'utf8'));
  writeFileSync(REPORT_FILE, '{"complete": true}');
  const { items, report } = await crawl(['page'], { parse: read, settings: { REPORT_FILE } });
  expect(items).toMatchObject([{ reason: 'running', complete: false }]);
  expect([read(), report.complete]).toEqual([report, true]);

  class Broken {
    openSpider = () => fail(new Error('No database'));
  }
  const settings = { REPORT_FILE, EXTENSIONS: { own: { use: Broken, order: 1 } } };
  await expect(crawl(['page'], { settings })).rejects.toThrow('No database');
  expect(read()).toMatchObject({ reason: 'start_failed', complete: false });
});

test('a report file that cannot be written stops the crawl from starting, or else fails it', async () => {
  const folder = tempDir({ 'taken/by-a-folder': '' });
  const refused = crawl(['page'], { settings: { REPORT_FILE: join(folder, 'taken') } });
  await expect(refused).rejects.toThrow('REPORT_FILE cannot be written');

  const REPORT_FILE = join(folder, 'report.json');
  const parse = () => void mkdirSync(`${REPORT_FILE}.part`);
  const { failures } = await crawl(['page'], { parse, settings: { REPORT_FILE } });
  expect(failures).toMatchObject([{ message: expect.stringContaining('REPORT_FILE cannot be written') }]);
  expect(JSON.parse(readFileSync(REPORT_FILE, 'utf8')).complete).toBe(false);
});
