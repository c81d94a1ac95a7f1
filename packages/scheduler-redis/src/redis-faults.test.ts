import { setTimeout as sleep } from 'node:timers/promises';
import { Request } from '@dragline/core';
import { describeWith, freePort, gate, onCleanup, until } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { startRedis } from '@dragline/testing/redis-server';
import { ended, joined, pageOf, pagesOf, range, tree, urls, workersWith } from '@dragline/testing/shared-crawl';
import { redisScheduler } from './index.js';

const join = workersWith(redisScheduler);

describeWith(['redis-server'], 'when Redis', () => {
  let redis;
  beforeEach(async () => {
    redis = await startRedis();
  });

  /** Two workers, held at page 20 while `disturb` runs. */
  async function disturbed(disturb, settings = {}) {
    const { opened, open } = gate();
    const site = memorySite((request) => (pageOf(request) === 20 ? opened : sleep(5)));
    const workers = range(2).map(() => join(redis, site, tree(150), settings));
    await joined(...workers);
    await until(() => site.requested.includes('http://site/20'));
    await disturb(open, workers);
    return { workers, results: await ended(...workers) };
  }

  test('restarts, they go on and repeat nothing', async () => {
    const { workers, results } = await disturbed(async (open, workers) => {
      await redis.stop('SIGTERM');
      open();
      await until(() => workers.every(({ log }) => log().includes('Lost Redis')));
      await redis.start();
    });
    expect(results.flatMap(({ failures }) => failures)).toEqual([]);
    expect(pagesOf(...workers)).toEqual(range(150));
    expect(workers[0].log()).toMatch('Redis is back');
  });

  test('comes back without its last writes, they lose nothing', async () => {
    const { opened, open } = gate();
    // The first page's callback spans the crash: its early links are lost, and its acknowledgement is still to come.
    async function* parse(response) {
      yield { page: pageOf(response) };
      if (pageOf(response) > 0) return;
      if (!isSaved) await redis.command('SAVE');
      isSaved = true;
      for (const url of urls('site', 20).slice(1)) yield new Request(url);
      await opened;
    }
    let isSaved = false;
    const site = memorySite((request) => pageOf(request) > 0 && opened);
    const worker = join(redis, site, { startUrls: ['http://site/0'], parse }, { SCHEDULER_LEASE: 2 });
    await until(() => site.requested.length > 1);
    await redis.stop('SIGKILL');
    open();
    await redis.start();

    expect(await worker.result).toMatchObject({ reason: 'finished', failures: [] });
    expect([...new Set(pagesOf(worker))]).toEqual(range(20));
    expect(worker.log()).toMatch('lost its last writes');
  });

  test('comes back empty, they fail and say why', async () => {
    const { results } = await disturbed(async (open) => {
      await redis.stop('SIGKILL');
      await redis.start();
      open();
    });
    for (const { failures } of results) expect(failures).toMatchObject([{ code: 'CRAWL_LOST' }]);
  });

  test('stays away, they give up', async () => {
    const { results } = await disturbed(() => redis.stop('SIGKILL'), { SCHEDULER_OUTAGE_TIMEOUT: 0.3 });
    for (const { failures } of results) expect(failures[0].message).toMatch(/Gave up waiting for Redis at/);
  });

  test('is full, they fail, and the crawl can go on later', async () => {
    const { workers, results } = await disturbed(() => redis.command('CONFIG', 'SET', 'maxmemory', '1'), {
      SCHEDULER_LEASE: 2,
    });
    for (const { failures } of results) expect(failures[0].message).toMatch('maxmemory');
    await redis.command('CONFIG', 'SET', 'maxmemory', '0');
    const later = join(redis, memorySite(), tree(150), { SCHEDULER_LEASE: 1 });
    await later.result;
    expect([...new Set(pagesOf(...workers, later))]).toEqual(range(150));
  });

  test('refuses the connection, no long timer is left to keep the process alive', async () => {
    const setTimer = jest.spyOn(globalThis, 'setTimeout');
    onCleanup(() => setTimer.mockRestore());
    const { result } = join({ url: `redis://127.0.0.1:${await freePort()}` }, memorySite(), tree(1));
    await expect(result).rejects.toThrow('ECONNREFUSED');

    const timers = setTimer.mock.results.map(({ value }) => value);
    const running = timers.filter((timer) => timer.hasRef() && !timer._destroyed);
    expect(running.map((timer) => timer._idleTimeout).filter((ms) => ms > 100)).toEqual([]);
  });

  test('cannot be used, the crawl does not start, and no password shows', async () => {
    const guarded = await startRedis({ password: 'p@ss/word' });
    const failure = (url) => join({ url }, memorySite(), tree(1)).result.then(() => '', String);
    expect(await failure(`redis://:hunter2@127.0.0.1:${await freePort()}`)).toMatch(/:\*\*\*@.*ECONNREFUSED/);
    expect(await failure(guarded.url.replace('word', 'wrong'))).toMatch(/:\*\*\*@.*WRONGPASS/);
    expect(await failure(guarded.url.replace(/:[^/]*@/, ''))).toMatch('NOAUTH');
    expect(await failure(guarded.url.replace(/0$/, '99'))).toMatch('out of range');

    const worker = join(guarded, memorySite(), tree(1), { LOG_LEVEL: 'DEBUG' });
    await worker.result;
    expect(worker.items).toHaveLength(1);
    expect(worker.log()).not.toMatch(/ss(\/|%2F)word/);
  });
});
