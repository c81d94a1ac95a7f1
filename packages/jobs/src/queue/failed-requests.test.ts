import { join } from 'node:path';
import { CloseSpider, IgnoreRequest, Response } from '@dragline/core';
import { middlewares } from '@dragline/middlewares';
import { jobRuns, page } from '@dragline/testing/job-runs';
import { jobs, readJobReport } from '../index.js';

let job;
beforeEach(() => {
  job = jobRuns([middlewares(), jobs()], () => ({ RETRY_BACKOFF_BASE: 0 }));
});

const RETRY = { SCHEDULER_RETRY_FAILED: true };
const ALL = Array.from({ length: 10 }, (_, n) => [`${n}a`, `${n}b`]).flat();
const idsOf = (...runs) => runs.flatMap(({ items }) => items.map(({ id }) => id)).sort();
const fail = (error) => {
  throw error;
};

/** A list of ten pages with two items each. `between` runs after the first. */
const shop = (between = () => {}) => ({
  start: () => page('list'),
  *parse({ text }) {
    if (text === 'list') return yield* Array.from({ length: 10 }, (_, n) => page(n));
    yield { id: `${text}a`, at: new Date(), unix: Date.now() };
    between.call(this, Number(text));
    yield { id: `${text}b` };
  },
});

const answering = (statusOf) => {
  class Site {
    processRequest({ url }) {
      const status = statusOf(url.split('/').at(-1));
      return status ? new Response(url, { status }) : undefined;
    }
  }
  return { DOWNLOADER_MIDDLEWARES: { own: { use: Site, order: 999 } } };
};

const pipeline = (check) => {
  class Checking {
    processItem(item) {
      check(item);
      return item;
    }
  }
  return { ITEM_PIPELINES: { own: { use: Checking, order: 1 } } };
};

test.each([
  [503, undefined],
  [404, undefined],
  [503, 'note'],
])('a run that met only %i leaves the crawl to the next (errback: %s)', async (status, errback) => {
  const spider = {
    ...shop(),
    note() {},
    start() {
      return page('list', { errback: this[errback] });
    },
  };
  expect(
    (
      await job.run(
        spider,
        answering(() => status),
      )
    ).failures,
  ).toMatchObject([{ code: 'ALL_REQUESTS_FAILED' }]);
  const second = await job.run(spider);
  expect([idsOf(second), second.report]).toMatchObject([ALL, { complete: true, requests: { done: 11, missing: 0 } }]);
});

test('a resumed run in which most requests fail is tried again, however well the job began', async () => {
  const one = { CONCURRENT_REQUESTS: 1, SCRAPER_SLOT_MAX_ACTIVE_SIZE: 1 };
  const first = await job.run(
    shop(function (n) {
      if (n === 2) this.crawler.engine.stop();
    }),
    one,
  );
  const second = await job.run(
    shop(),
    answering(() => 503),
  );
  expect(String(second.failures)).toContain('2 of 2 requests failed in this run');
  const third = await job.run(shop());
  expect([idsOf(first, second, third), third.failures]).toEqual([ALL, []]);
});

test.each([
  ['a callback', shop((n) => n < 3 && fail(new Error('A bug'))), {}],
  ['a pipeline', shop(), pipeline(({ id }) => /^[012]b/.test(id) && fail(new Error('A bug')))],
  ['the site', shop(), answering((name) => (name < 3 ? 403 : 0))],
])('what %s failed on waits for --retry-failed, and no item comes twice', async (_, spider, settings) => {
  const first = await job.run(spider, settings);
  expect([first.failures, first.report.requests.failed]).toEqual([[], 3]);
  expect(await readJobReport(join(job.dir, 'job'))).toEqual(first.report);
  job.requested();

  const untouched = await job.run(shop());
  expect([untouched.report, job.requested()]).toEqual([first.report, []]);
  expect(untouched.log).toContain('To try its 3 failed requests again, add --retry-failed');
  expect((await job.run(shop(), { CHECKS_STRICT: true })).failures).toHaveLength(1);

  const again = await job.run(spider, { ...settings, ...RETRY });
  expect([again.items, again.report.requests]).toEqual([[], first.report.requests]);
  job.requested();
  const mended = await job.run(shop(), RETRY);
  expect([idsOf(first, mended), job.requested().sort()]).toEqual([ALL, ['0', '1', '2']]);
  expect(mended.report).toMatchObject({
    complete: true,
    failures: [],
    requests: { done: 11 },
    items: { exported: 20, failed: 0 },
  });
});

test('an item of start() that a pipeline failed on is tried again too', async () => {
  const spider = {
    start: () => [{ id: 'a' }, { id: 'b' }, page('c', { dontFilter: true })],
    parse: () => ({ id: 'c' }),
  };
  const first = await job.run(
    spider,
    pipeline(({ id }) => id === 'b' && fail(new Error('A bug'))),
  );
  const second = await job.run(spider, RETRY);
  expect([first.report.complete, second.report.complete, idsOf(first, second)]).toEqual([false, true, ['a', 'b', 'c']]);
});

test.each([
  ['a callback', shop((n) => n < 7 && fail(new CloseSpider('banned'))), {}],
  ['a pipeline', shop(), pipeline(({ id }) => /^[0-6]b/.test(id) && fail(new CloseSpider('no database')))],
  ['a middleware', shop(), answering((name) => name < 7 && fail(new CloseSpider('banned')))],
])('what met CloseSpider in %s is done again, and each item comes once', async (_, spider, settings) => {
  const first = await job.run(spider, settings);
  expect(first.report.requests).toMatchObject({ failed: 0, queued: 7 });
  const second = await job.run(shop());
  expect([idsOf(first, second), second.report.requests.done]).toEqual([ALL, 11]);
});

test('a request that was dropped on purpose is not kept', async () => {
  const { report } = await job.run(
    shop(),
    answering((name) => name === '3' && fail(new IgnoreRequest())),
  );
  expect([report.complete, (await job.run(shop(), RETRY)).log]).toEqual([
    true,
    expect.stringContaining('already finished'),
  ]);
});

test('a job that finished with a failure says so to every later run', async () => {
  await job.run(
    shop(function (n) {
      if (n === 0) this.crawler.fail(new Error('The login was refused'));
    }),
  );
  const { failures, report } = await job.run(shop());
  expect([String(failures), report.complete]).toEqual([expect.stringContaining('The login was refused'), false]);
});

test('JOBDIR_FORGET_AFTER starts afresh a job that has ended, failed or not, and no other', async () => {
  const forget = { JOBDIR_FORGET_AFTER: 0 };
  await job.run(
    shop(() => fail(new Error('A bug'))),
    forget,
  );
  const stopped = await job.run(
    shop((n) => n === 0 && fail(new CloseSpider())),
    forget,
  );
  expect(idsOf(stopped, await job.run(shop(), forget))).toEqual(ALL);
  expect((await job.run(shop(), { JOBDIR_FORGET_AFTER: 3600 })).items).toEqual([]);
  expect(idsOf(await job.run(shop(), forget))).toEqual(ALL);
});

test('--retry-failed is refused where there is no job', async () => {
  await expect(job.run(shop(), { ...RETRY, JOBDIR: null })).rejects.toThrow('needs the JOBDIR');
});
