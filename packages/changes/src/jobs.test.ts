import { join } from 'node:path';
import { CloseSpider, defineItem, field } from '@dragline/core';
import { feeds } from '@dragline/feeds';
import { jobs } from '@dragline/jobs';
import { until } from '@dragline/testing';
import { crash } from '@dragline/testing/job-runs';
import { recrawls } from '@dragline/testing/recrawls';
import { changes } from './index.js';

const shop = () =>
  recrawls([feeds(), jobs(), changes()], (dir) => ({
    JOBDIR: join(dir, 'job'),
    JOBDIR_FORGET_AFTER: 0,
    JOBDIR_COMMIT_INTERVAL: 1000,
  }));
const [a, b, c, d] = [...'abcd'].map((sku) => ({ sku, price: 1 }));
const dearer = (item) => ({ ...item, price: 2 });
const pause = () => {
  throw new CloseSpider('paused');
};
const broken = () => {
  throw new Error('broken');
};

/** Leaves the job without its last commit, as a kill does once the state has moved on. */
const killAtEnd = (crawler) => {
  crawler.spider.closed = () => crawler.engine.journal.abort();
};

test('a resume goes on from the last commit, whatever was seen after it', async () => {
  const { night } = shop();
  await night([a, b, c, d]);
  await night([dearer(a), pause, pause]);
  await night([
    broken,
    dearer(b),
    async (crawler) => {
      await until(() => crawler.stats.getValue('changes/changed') === 2);
      crash(crawler);
    },
  ]);
  const { changes, stats } = await night([broken, dearer(b), c]);
  expect([changes, stats['changes/changed']]).toEqual([['changed a', 'changed b', 'gone d'], 2]);
  expect((await night([dearer(a), dearer(b), c])).changes).toEqual([]);
});

test('a kill between the state and the job repeats nothing and loses nothing', async () => {
  const { night } = shop();
  const settings = { CHECKS: { min_items: 2, max_drop: 0.5 } };
  await night([a, b, c]);
  await night([dearer(a), b], { settings, prepare: killAtEnd });
  const { changes, codes, stats } = await night([], { settings });
  expect([changes, codes, stats['job/resume_count']]).toEqual([['changed a', 'gone c'], [], 1]);
  expect((await night([dearer(a), b])).changes).toEqual([]);
});

test('a night that fails its checks does not block the next', async () => {
  const { night } = shop();
  await night([a, b, c]);
  expect((await night([dearer(a), broken, broken])).codes).toEqual(['CHECK_FAILED']);
  expect((await night([dearer(a)], { settings: { CHECKS: { max_drop: 0.1 } } })).codes).toContain('CHECK_FAILED');
  expect(await night([dearer(a), b])).toMatchObject({ codes: [], changes: ['changed a', 'gone c'] });
});

test('a feed that was not delivered is, before the state moves on', async () => {
  const delivered = [];
  let isDown = true;
  class Remote {
    async store() {
      if (isDown) broken();
      delivered.push('file');
    }
  }
  const settings = { FEEDS: { 'remote:x.json': {} }, FEED_STORAGES: { remote: Remote }, FEED_RETRY_TIMES: 0 };
  const { night } = shop();
  expect((await night([a], { settings })).stats['changes/saved']).toBe(false);
  isDown = false;
  expect((await night([], { settings })).stats).toMatchObject({ 'changes/saved': true, 'changes/new': 1 });
  expect([delivered, (await night([a])).changes]).toEqual([['file'], []]);
});

test('--retry-failed completes a run that has counted', async () => {
  const { night } = shop();
  await night([a, b, c, d]);
  expect((await night([dearer(a), b, broken])).changes).toEqual(['changed a']);
  const { changes } = await night([broken, broken, dearer(c)], { settings: { SCHEDULER_RETRY_FAILED: true } });
  expect(changes).toEqual(['changed a', 'changed c', 'gone d']);
  expect((await night([dearer(a), b, dearer(c)])).changes).toEqual([]);
});

describe('between two runs of a job', () => {
  const byHand = { settings: { JOBDIR: null, FEEDS: {} } };

  test('a trial does it no harm', async () => {
    const { night } = shop();
    await night([a, b, c]);
    await night([dearer(a), pause]);
    await night([dearer(b), pause], byHand);
    expect((await night([broken, dearer(b)])).changes).toEqual(['changed a', 'changed b', 'gone c']);
  });

  test.each([
    ['a run that counts', (night) => night([a, b, c], byHand), {}],
    ['a change of arguments', () => {}, { shelf: 'hats' }],
  ])('%s keeps it from calling anything gone', async (_, between, args) => {
    const { night } = shop();
    await night([a, b, c]);
    await night([a, pause]);
    await between(night);
    expect(await night([broken, dearer(b)], { args })).toMatchObject({ codes: [], changes: ['changed b'] });
  });
});

test('a gone item waits for a run that knows its class', async () => {
  class Product extends defineItem({ sku: field(), price: field() }) {}
  const { night } = shop();
  await night([new Product(a), new Product(b)]);
  await night([new Product(a), pause]);
  expect((await night([broken, () => {}])).changes).toEqual([]);
  expect((await night([new Product(a)])).changes).toEqual(['gone b']);
});
