import { Request } from '@dragline/core';
import { describeWith, gate, settled, until } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { startRedis } from '@dragline/testing/redis-server';
import { ended, flat, joined, pageOf, range, tree, urls, workersWith } from '@dragline/testing/shared-crawl';
import { redisScheduler } from '../index.js';

const join = workersWith(redisScheduler);

describeWith(['redis-server'], 'every worker', () => {
  let redis;
  beforeEach(async () => {
    redis = await startRedis();
  });

  /** Three workers on 40 pages, of which the first `failing` fail. One item in four has no price. */
  async function crawl(failing, settings = {}) {
    const { opened, open } = gate();
    const site = memorySite((request) =>
      opened.then(() => pageOf(request) < failing && Promise.reject(new Error('no'))),
    );
    const sketch = { startUrls: urls('site', 40), parse: (response) => ({ price: pageOf(response) % 4 || null }) };
    const workers = range(3).map(() => join(redis, site, sketch, { CONCURRENT_REQUESTS: 1, ...settings }));
    await joined(...workers);
    open();
    const results = await ended(...workers);
    expect(workers.filter(({ items }) => items.length > 0).length).toBeGreaterThan(1);
    return results;
  }

  test('reports the whole crawl, and passes a check that its own share would fail', async () => {
    for (const { report, failures } of await crawl(4, { CHECKS: { min_items: 36, max_failed_share: 0.1 } })) {
      expect(failures).toEqual([]);
      expect(report).toMatchObject({
        complete: false,
        requests: { done: 36, missing: 0, dropped: 0, failed: 4, queued: 0 },
        items: { exported: 36 },
        fields: { price: 0.75 },
        failures: [{ kind: 'Error', count: 4 }],
      });
    }
  });

  test.each([
    [21, {}, '21 of 40 requests failed'],
    [1, { CHECKS_STRICT: true }, '1 request failed'],
    [0, { CHECKS: { fields: { price: 0.8 } } }, '75% of items have a price'],
  ])('fails with %d failed requests and %j', async (failing, settings, message) => {
    for (const { failures } of await crawl(failing, settings)) {
      expect(failures).toMatchObject([{ code: 'CHECK_FAILED', message: expect.stringContaining(message) }]);
    }
  });

  test('counts what those before it did, and what is still queued', async () => {
    const site = memorySite(() => first.engine.stop('shutdown'));
    const first = join(redis, site, tree(7));
    expect((await first.result).report.requests).toMatchObject({ done: 1, queued: 2 });
    const { report, failures } = await join(redis, memorySite(), tree(7), { CHECKS_STRICT: true }).result;
    expect([report.requests.done, report.items.exported, failures]).toEqual([7, 7, []]);
  });

  test("is warned if its arguments differ from the crawl's", async () => {
    const site = memorySite(() => first.engine.stop('shutdown'));
    const first = join(redis, site, tree(3), {}, { shelf: 'shoes', size: 9, worker: 'a' });
    await first.result;
    const second = join(redis, memorySite(), tree(3), {}, { shelf: 'hats', size: 9, worker: 'b' });
    await second.result;
    expect(first.log()).not.toMatch('another value');
    expect(second.log()).toMatch('began with another value of the argument shelf. ');
  });

  test('leaves a host alone while another waits for it to come back', async () => {
    const site = memorySite();
    const { opened, open } = gate();
    const sketch = { ...flat([]), start: () => opened };
    const watcher = join(redis, site, sketch);
    await joined(watcher);
    await watcher.crawler.signals.send('host_outage', { host: 'down', state: 'began' });
    const other = join(redis, site, sketch);
    await joined(other);
    for (const url of [...urls('down', 3), ...urls('up', 3)]) await other.engine.crawl(new Request(url));
    await until(() => site.requested.length >= 3);
    await settled(() => site.requested.length);
    expect(site.requested.toSorted()).toEqual(urls('up', 3));

    watcher.crawler.signals.send('host_outage', { host: 'down', state: 'ended' });
    open();
    await ended(watcher, other);
    expect(site.requested).toHaveLength(6);
  });
});
