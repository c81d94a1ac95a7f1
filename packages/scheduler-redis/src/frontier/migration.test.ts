import { readFileSync } from 'node:fs';
import { Request } from '@dragline/core';
import { describeWith, onCleanup } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { startRedis } from '@dragline/testing/redis-server';
import { ended, range, tree, urls, workersWith } from '@dragline/testing/shared-crawl';
import { Redis } from 'ioredis';
import { redisScheduler } from '../index.js';

const join = workersWith(redisScheduler);
const sketch = { parse: () => new Request('http://site/1'), detail: (_, cbKwargs) => cbKwargs };

describeWith(['redis-server'], 'a stored crawl', () => {
  let [redis, client] = [];
  beforeEach(async () => {
    redis = await startRedis();
    client = new Redis(redis.url);
    onCleanup(() => client.disconnect());
  });

  async function load(version) {
    const commands = JSON.parse(readFileSync(new URL(`../../samples/crawl-v${version}.json`, import.meta.url), 'utf8'));
    for (const command of commands) await client.call(...command);
  }

  test.each([
    [1, 4],
    [2, 5],
  ])('in format %d is finished whole, and leaves only its record', async (version, pages) => {
    await load(version);
    const site = memorySite();
    const workers = range(2).map(() => join(redis, site, sketch, { SCHEDULER_RETRY_FAILED: true }));
    for (const { report } of await ended(...workers)) expect(report.requests).toMatchObject({ failed: 0, queued: 0 });
    expect(site.requested.toSorted()).toEqual(urls('site', pages).slice(1));
    expect(workers.flatMap(({ items }) => items)).toEqual([{ at: new Date(5) }]);
    expect((await client.keys('*')).sort()).toEqual(['dragline:test:crawl', 'dragline:test:stats']);
  });

  test('in format 1 is left to its workers while they run', async () => {
    await load(1);
    const beat = () => client.zadd('dragline:test:workers', Date.now(), 'old/1');
    await beat();
    const timer = setInterval(beat, 50);
    const joining = join(redis, memorySite(), sketch).result.finally(() => clearInterval(timer));
    await expect(joining).rejects.toThrow('Workers of an earlier Dragline are running');
    expect(await client.hget('dragline:test:crawl', 'version')).toBe('1');
  });

  test('that finished in format 1 stays finished, and is judged by its stats', async () => {
    await client.hset('dragline:test:crawl', { version: 1, finished: 1700000000000 });
    await client.hset('dragline:test:stats', { item_scraped_count: 7, response_received_count: 7 });
    const site = memorySite();
    const { failures, report } = await join(redis, site, tree(1), { CHECKS: { min_items: 7 } }).result;
    expect([failures, report.items.exported, site.requested]).toEqual([[], 7, []]);
  });

  test('in a later format is refused, and left as it is', async () => {
    await client.hset('dragline:test:crawl', 'version', '3');
    await expect(join(redis, memorySite(), tree(1)).result).rejects.toThrow('has format 3, from a later Dragline');
    expect(await client.keys('*')).toEqual(['dragline:test:crawl']);
  });
});
