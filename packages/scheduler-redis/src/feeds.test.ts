import { symlinkSync } from 'node:fs';
import { feeds } from '@dragline/feeds';
import { createCrawl, describeWith, tempDir, until } from '@dragline/testing';
import { serveFtp } from '@dragline/testing/ftp-scripted';
import { memorySite } from '@dragline/testing/memory-site';
import { startRedis } from '@dragline/testing/redis-server';
import { flat, undoneIn, urls } from '@dragline/testing/shared-crawl';
import { redisScheduler } from './index.js';

/** How many of five requests are still in Redis when all are scraped, and when the worker has closed. */
async function undoneWith(uri, options = {}) {
  const redis = await startRedis();
  const { crawler } = createCrawl(flat(urls('site', 5)), {
    plugins: [memorySite(), feeds(), redisScheduler()],
    settings: {
      SCHEDULER_URL: redis.url,
      CONCURRENT_REQUESTS: 1,
      FEEDS: { [uri]: options },
      FEED_RETRY_TIMES: 0,
      FEED_UNDELIVERED_DIR: tempDir(),
    },
    args: { worker: 'a' },
  });
  const undone = () => undoneIn(redis);
  let scraped: number | undefined;
  crawler.signals.connect('spider_idle', async () => {
    // Full batches are delivered meanwhile.
    if (options.batch_item_count) await until(async () => (await undone()) < 2);
    scraped = await undone();
  });
  const { failures } = await crawler.crawl();
  return { scraped, closed: await undone(), failures: failures.map(({ code }) => code) };
}

describeWith(['redis-server'], 'a request stays in Redis until its item is safe', () => {
  test.each([
    ['new.jsonl', {}, 0],
    ['old.jsonl', {}, 0],
    ['old.jsonl', { overwrite: true }, 5],
    ['new.jsonl.gz', {}, 5],
    ['new.csv', {}, 5],
    ['new.xml', {}, 5],
    ['%(batch_id)d.json', { batch_item_count: 4 }, 1],
  ])('in %s %j', async (name, options, scraped) => {
    const folder = tempDir({ 'a-old.jsonl': '{}\n' });
    expect(await undoneWith(`${folder}/%(worker)s-${name}`, options)).toEqual({ scraped, closed: 0, failures: [] });
  });

  test('on a server, or waiting for dragline deliver', async () => {
    const good = await serveFtp({});
    expect(await undoneWith(`${good.url}/%(worker)s.jsonl`)).toEqual({ scraped: 5, closed: 0, failures: [] });
    const full = await serveFtp({}, { STOR: (session) => session.reply('552 Quota exceeded') });
    expect(await undoneWith(`${full.url}/%(worker)s.jsonl`)).toEqual({
      scraped: 5,
      closed: 0,
      failures: ['FEED_NOT_DELIVERED'],
    });
  });

  test('and so for good if a device refuses it', async () => {
    const folder = tempDir();
    symlinkSync('/dev/full', `${folder}/a.jsonl`);
    expect(await undoneWith(`${folder}/%(worker)s.jsonl`)).toMatchObject({ closed: 5, failures: ['FEED_NOT_WRITTEN'] });
  });
});
