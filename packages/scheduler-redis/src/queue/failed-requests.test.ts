import { Request, Response } from '@dragline/core';
import { describeWith, gate, onCleanup, until } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { startRedis } from '@dragline/testing/redis-server';
import { flat, pageOf, pagesOf, range, tree, urls, workersWith } from '@dragline/testing/shared-crawl';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { redisScheduler } from '../index.js';

const join = workersWith(redisScheduler);
const failingAt = (...pages) =>
  memorySite((request) => pages.includes(pageOf(request)) && Promise.reject(new TypeError('no answer')));

describeWith(['redis-server'], 'failed requests', () => {
  let redis;
  beforeEach(async () => {
    redis = await startRedis();
  });

  /** The crawl's queue, as any BullMQ tool opens it. */
  function openQueue() {
    const connection = new Redis(redis.url);
    onCleanup(() => connection.disconnect());
    return new Queue('requests', { prefix: 'dragline:test', connection });
  }

  test("stay in BullMQ's failed set with their URLs and causes, until --retry-failed does them", async () => {
    const first = join(redis, failingAt(2), tree(15));
    expect(await first.result).toMatchObject({ failures: [], report: { requests: { done: 8, failed: 1 } } });
    expect(first.log()).toMatch('To try its 1 failed request again, add --retry-failed');
    expect(await openQueue().getFailed()).toMatchObject([
      { name: 'http://site/2', failedReason: 'TypeError: no answer' },
    ]);

    const late = join(redis, memorySite(), tree(15));
    expect((await late.result).report).toMatchObject({ complete: false, requests: { done: 8, failed: 1 } });
    expect(late.log()).toMatch(/nothing to do.*--retry-failed/);

    const settings = { SCHEDULER_RETRY_FAILED: true };
    const again = await join(redis, failingAt(2), tree(15), settings).result;
    expect(again.report).toMatchObject({ requests: { done: 8, failed: 1 }, failures: [{ count: 1 }] });
    const retries = range(2).map(() => join(redis, memorySite(), tree(15), settings));
    for (const { result } of retries) {
      expect((await result).report).toMatchObject({ complete: true, requests: { done: 15, failed: 0 }, failures: [] });
    }
    expect(pagesOf(first, ...retries)).toEqual(range(15));
    expect((await redis.command('KEYS', '*')).sort()).toEqual(['dragline:test:crawl', 'dragline:test:stats']);
  });

  test('are tried again by the same command if the crawl failed', async () => {
    const run = (site) => join(redis, site, tree(7), {}, { worker: 'a' });
    expect((await run(failingAt(0)).result).failures).toMatchObject([{ code: 'ALL_REQUESTS_FAILED' }]);
    const second = run(memorySite());
    expect(await second.result).toMatchObject({ failures: [], report: { complete: true, requests: { done: 7 } } });
    expect(pagesOf(second)).toEqual(range(7));
  });

  test('need not exist for a crawl that got nothing to begin afresh', async () => {
    const sketch = {
      ...flat([]),
      start() {
        return new Request('http://site/0', { errback: this.ignore });
      },
      ignore() {},
    };
    expect((await join(redis, failingAt(0), sketch).result).failures).toMatchObject([{ code: 'ALL_REQUESTS_FAILED' }]);
    const second = join(redis, memorySite(), sketch);
    await second.result;
    expect(pagesOf(second)).toEqual([0]);
  });

  test('are forgotten with their crawl', async () => {
    const settings = { SCHEDULER_FORGET_AFTER: 0 };
    await join(redis, failingAt(2), tree(3), settings).result;
    const second = join(redis, memorySite(), tree(3), settings);
    expect((await second.result).report).toMatchObject({ complete: true, requests: { done: 3 } });
    expect(pagesOf(second)).toEqual(range(3));
    expect(await redis.command('KEYS', '*')).toEqual([]);
  });

  test('can be retried with a BullMQ tool while the crawl runs', async () => {
    const { opened, open } = gate();
    const site = memorySite((request) => {
      if (pageOf(request) === 0) return opened;
      return request.meta.is_rerun ? new Response(request.url) : Promise.reject(new Error('no answer'));
    });
    const worker = join(redis, site, flat(urls('site', 2)));
    const queue = openQueue();
    await until(async () => (await queue.getFailedCount()) === 1);
    await queue.retryJobs();
    await until(() => worker.items.length === 1);
    open();
    expect((await worker.result).report).toMatchObject({ complete: true, requests: { done: 2, failed: 0 } });
  });

  test('an entry that is taken out of BullMQ frees its slot, and fails the crawl', async () => {
    const first = join(redis, memorySite(), flat(urls('site', 3)));
    first.crawler.signals.connect('request_scheduled', () => first.engine.pause());
    const queue = openQueue();
    await until(async () => (await queue.getPrioritizedCount()) === 1 && first.engine.status.state === 'paused');
    await until(async () =>
      (await queue.getPrioritized())[0]?.remove().then(
        () => true,
        () => false,
      ),
    );
    first.engine.unpause();
    expect(await first.result).toMatchObject({ failures: [{ code: 'JOBS_LOST' }], report: { complete: false } });
    expect(pagesOf(first)).toEqual([1, 2]);
  });
});
