import { DontCloseSpider } from '@dragline/core';
import { describeWith, gate, settled, until } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { startRedis } from '@dragline/testing/redis-server';
import { pagesOf, range, tree, undoneIn, workersWith } from '@dragline/testing/shared-crawl';
import { redisScheduler } from '../index.js';

const join = workersWith(redisScheduler);

describeWith(['redis-server'], 'items that a component holds', () => {
  let redis;
  beforeEach(async () => {
    redis = await startRedis();
  });

  const holder = (open) => ({
    ITEM_PIPELINES: {
      holder: {
        order: 1,
        use: class {
          openSpider = ({ crawler }) => open(crawler);
        },
      },
    },
  });

  test.each([true, false])('keep their requests in Redis until it says whether they are stored: %s', async (isSafe) => {
    const { opened, open } = gate();
    const settings = holder(({ signals }) => {
      signals.send('items_held', { stored: opened.then(() => isSafe) });
      signals.connect('spider_idle', () => {
        if (!isOpen) throw new DontCloseSpider();
      });
    });
    let isOpen = false;
    const first = join(redis, memorySite(), tree(5), settings);
    await until(() => first.items.length === 5);
    await settled(() => first.items.length);
    expect(await undoneIn(redis)).toBe(5);
    isOpen = true;
    open();
    await first.result;

    const second = join(redis, memorySite(), tree(5));
    await second.result;
    expect(pagesOf(second)).toEqual(isSafe ? [] : range(5));
  });

  test('are scraped again if it cannot flush them', async () => {
    const flush = () => Promise.reject(new Error('database down'));
    const first = join(
      redis,
      memorySite(),
      tree(5),
      holder(({ checkpoints }) => checkpoints.register('db', { flush })),
    );
    expect((await first.result).failures).toMatchObject([{ message: 'database down' }]);
    const second = join(redis, memorySite(), tree(5));
    await second.result;
    expect(pagesOf(second)).toEqual(range(5));
  });
});
