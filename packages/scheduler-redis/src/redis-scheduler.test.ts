import { DontCloseSpider, defineItem, field, Request } from '@dragline/core';
import { describeWith, gate, settled, until } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { startRedis } from '@dragline/testing/redis-server';
import { ended, flat, joined, pageOf, pagesOf, range, tree, urls, workersWith } from '@dragline/testing/shared-crawl';
import { redisScheduler } from './index.js';

const join = workersWith(redisScheduler);

describeWith(['redis-server'], 'workers that share a crawl', () => {
  let redis;
  beforeEach(async () => {
    redis = await startRedis();
  });

  test('make each request once, add up their stats, and leave only a record behind', async () => {
    const { opened, open } = gate();
    const site = memorySite(() => opened);
    const workers = range(3).map(() => join(redis, site, tree(200), { CONCURRENT_REQUESTS: 2 }));
    await joined(...workers);
    open();

    for (const result of await ended(...workers)) expect(result).toMatchObject({ reason: 'finished', failures: [] });
    expect(pagesOf(...workers)).toEqual(range(200));
    expect(workers.filter(({ items }) => items.length > 0).length).toBeGreaterThan(1);
    expect(workers.filter(({ log }) => log().includes('reads start()'))).toHaveLength(1);
    const totals = ['item_scraped_count', 'scheduler/enqueued', 'dupefilter/filtered'];
    expect(await redis.command('HMGET', 'dragline:test:stats', ...totals)).toEqual(['200', '200', '200']);
    expect((await redis.command('KEYS', '*')).sort()).toEqual(['dragline:test:crawl', 'dragline:test:stats']);
    expect(await redis.command('HGET', 'dragline:test:crawl', 'version')).toEqual(['2']);
  });

  test('do nothing once it is finished, until it has another name or is forgotten', async () => {
    const site = memorySite();
    await join(redis, site, tree(3)).result;
    const late = join(redis, site, tree(3));
    expect(await late.result).toMatchObject({ reason: 'finished', failures: [] });
    expect(late.log()).toMatch(/finished at .* -s SCHEDULER_CRAWL=NAME/);
    expect(site.requested).toHaveLength(3);

    const again = { SCHEDULER_CRAWL: 'again', SCHEDULER_FORGET_AFTER: 0 };
    await join(redis, site, tree(3), again).result;
    await join(redis, site, tree(3), again).result;
    expect(site.requested).toHaveLength(9);
  });

  test('go on with a crawl that all had left', async () => {
    const site = memorySite((request) => pageOf(request) === 1 && first.engine.stop('shutdown'));
    const first = join(redis, site, tree(100));
    await first.result;
    expect(first.log()).toMatch(/has \d+ requests left/);

    const second = join(redis, memorySite(), tree(100));
    await second.result;
    expect(pagesOf(first, second)).toEqual(range(100));
  });

  test("keep to a host's concurrency together, and a slow host holds up no other", async () => {
    const { opened, open } = gate();
    const site = memorySite(({ hostname }) => hostname === 'slow' && opened);
    const sketch = flat([...urls('slow', 50), ...urls('quick', 50)]);
    const workers = range(3).map(() => join(redis, site, sketch, { CONCURRENT_REQUESTS_PER_DOMAIN: 3 }));
    await until(() => pagesOf(...workers).length === 50 && site.requested.length >= 53);
    expect(await settled(() => site.requested.length)).toBe(53);
    await until(() => workers.every(({ crawler }) => crawler.stats.getValue('scheduler/waiting') === 47));
    open();
    await ended(...workers);
    expect(pagesOf(...workers)).toHaveLength(100);
  });

  test("keep to a host's delay together", async () => {
    const times = [];
    const settings = { DOWNLOAD_DELAY: 0.05, RANDOMIZE_DOWNLOAD_DELAY: false };
    const workers = range(3).map(() => join(redis, memorySite(), flat(urls('site', 10)), settings));
    for (const { crawler } of workers) {
      crawler.signals.connect('request_reached_downloader', () => times.push(performance.now()));
    }
    await ended(...workers);
    expect(times).toHaveLength(10);
    // Nine gaps, less some for a first timestamp that came late. Each worker on its own would need three.
    expect(times[9] - times[0]).toBeGreaterThan(6 * 50);
  });

  test('keep to a pause that one of them was asked for, after it has gone', async () => {
    const settings = { CONCURRENT_REQUESTS_PER_DOMAIN: 1 };
    let pausedAt = 0;
    const site = memorySite(() => {
      pausedAt = performance.now();
      first.engine.slots.get('site').pause(0.5);
      first.engine.stop();
    });
    const first = join(redis, site, flat(urls('site', 2)), settings);
    await first.result;
    const times = [];
    await join(
      redis,
      memorySite(() => times.push(performance.now())),
      flat([]),
      settings,
    ).result;
    expect(times[0] - pausedAt).toBeGreaterThan(495);
  });

  test.each([
    ['lifo', [0, 3, 5, 4, 1, 2]],
    ['fifo', [0, 3, 1, 4, 5, 2]],
  ])('go by priority, and then %s', async (order, expected) => {
    const site = memorySite();
    const links = [0, -1, 7, 0, 0].map((priority, at) => new Request(`http://site/${at + 1}`, { priority }));
    const sketch = { startUrls: ['http://site/0'], parse: (response) => (pageOf(response) === 0 ? links : []) };
    await join(redis, site, sketch, { CONCURRENT_REQUESTS_PER_DOMAIN: 1, SCHEDULER_MEMORY_QUEUE: order }).result;
    expect(site.requested.map((url) => pageOf({ url }))).toEqual(expected);
  });

  test('wait for a request that is not due', async () => {
    const due = Date.now() + 500;
    const start = () => new Request('http://site/0', { meta: { not_before: due / 1000 } });
    const worker = join(redis, memorySite(), { start, parse: () => ({ at: Date.now() }) });
    await worker.result;
    expect(worker.items[0].at).toBeGreaterThanOrEqual(due - 1);
  });

  test('carry on while one of them is paused', async () => {
    const { opened, open } = gate();
    const paused = join(
      redis,
      memorySite(() => opened),
      tree(30),
    );
    await until(() => paused.engine.status.downloading === 1);
    paused.engine.pause();
    const other = join(redis, memorySite(), tree(30));
    open();
    await other.result;
    paused.engine.unpause();
    await paused.result;
    expect(pagesOf(other)).toEqual(range(30).slice(1));
  });

  test('take requests from spider_idle, and say which are duplicates', async () => {
    const worker = join(redis, memorySite(), tree(1));
    let taken;
    const disconnect = worker.crawler.signals.connect('spider_idle', async () => {
      disconnect();
      taken = await Promise.all(urls('site', 2).map((url) => worker.engine.crawl(new Request(url))));
      throw new DontCloseSpider();
    });
    await worker.result;
    expect(taken).toEqual([false, true]);
    expect(pagesOf(worker)).toEqual([0, 1]);
  });

  test('pass on a request whole, with its items and dates', async () => {
    class Product extends defineItem({ name: field() }) {}
    const cbKwargs = {
      item: new Product({ name: '\ud800 é' }),
      at: new Date(5),
      raw: Buffer.of(255),
      tags: new Set([1]),
    };
    const options = { method: 'POST', body: Buffer.of(0, 200), headers: { 'X-A': 'b' }, cbKwargs };
    const sketch = {
      *start() {
        yield new Request('http://site/0', { ...options, callback: this.other, meta: { download_slot: 'a:\ud800' } });
        this.crawler.engine.stop();
      },
      other: ({ request }, given) => ({ given, body: request.body, header: request.headers.get('X-A') }),
    };
    const settings = { STORED_CLASSES: [Product] };
    await join(redis, memorySite(), sketch, settings).result;
    const worker = join(redis, memorySite(), { other: sketch.other }, settings);
    await worker.result;
    expect(worker.items).toEqual([{ given: cbKwargs, body: options.body, header: 'b' }]);
    expect(worker.items[0].given.item).toBeInstanceOf(Product);
  });

  test('fail on a request that cannot travel or be read, and leave it for a mended spider', async () => {
    const site = memorySite();
    const closure = { startUrls: ['http://site/0'], parse: () => new Request('http://site/1', { callback: () => {} }) };
    expect((await join(redis, site, closure).result).failures[0].message).toMatch('not a method of the spider');

    const mended = {
      parse() {
        this.crawler.engine.stop();
        return new Request('http://site/1', { callback: this.detail });
      },
      detail: () => ({ page: 1 }),
    };
    await join(redis, site, mended).result;
    expect((await join(redis, site, {}).result).failures).toMatchObject([{ code: 'UNKNOWN_CALLBACK' }]);
    const last = join(redis, site, mended);
    await last.result;
    expect(pagesOf(last)).toEqual([1]);
  });

  test('do not fail because the few requests that one of them got have', async () => {
    const site = memorySite((request) =>
      pageOf(request) === 0 ? first.engine.stop() : Promise.reject(new Error('gone')),
    );
    const first = join(redis, site, tree(2));
    await first.result;
    expect(await join(redis, site, tree(2)).result).toMatchObject({ reason: 'finished', failures: [] });

    const alone = join(redis, site, flat(['http://site/1']), { SCHEDULER_CRAWL: 'alone' });
    expect((await alone.result).failures).toMatchObject([{ code: 'ALL_REQUESTS_FAILED' }]);
  });

  test('may not use a name twice', async () => {
    const { opened, open } = gate();
    const first = join(
      redis,
      memorySite(() => opened),
      tree(1),
      {},
      { worker: 'a' },
    );
    await joined(first);
    await expect(join(redis, memorySite(), tree(1), {}, { worker: 'a' }).result).rejects.toThrow('worker named "a"');
    await expect(join(redis, memorySite(), tree(1), {}, { worker: '../a' }).result).rejects.toThrow('Use letters');
    open();
    await first.result;
  });
});
