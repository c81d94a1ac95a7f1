import { httpHandlers } from '@dragline/download-handlers-http';
import { redisScheduler } from '@dragline/scheduler-redis';
import { createCrawl, describeWith, runSpider } from '@dragline/testing';
import { loginSpider, serveLoginSite } from '@dragline/testing/login-site';
import { startRedis } from '@dragline/testing/redis-server';
import { pagesOf, range } from '@dragline/testing/shared-crawl';
import { middlewares } from '../plugin.js';

describeWith(['redis-server'], 'in a shared crawl', () => {
  const optionsFor = ({ url }) => ({
    plugins: [httpHandlers(), middlewares(), redisScheduler()],
    settings: { SESSION_LOGIN: 'signIn', SESSION_CHECK: 'isSignedIn', SCHEDULER_URL: url, RETRY_BACKOFF_BASE: 0 },
  });

  test.each([
    ['the redirect', {}],
    ['the sign-in page', { isSignedIn: (response) => response.css('form').length === 0 }],
  ])('each worker renews its own login, by a check of %s', async (_, members) => {
    const [redis, site] = [await startRedis(), await serveLoginSite({ expiresAfter: 11 })];
    const workers = range(2).map(() => createCrawl({ ...loginSpider(site.url), ...members }, optionsFor(redis)));
    await Promise.all(workers.map(({ crawler }) => crawler.crawl()));
    expect(pagesOf(...workers)).toEqual(range(60));
    expect(site.attempts.length).toBeLessThanOrEqual(7);
  });

  test('a worker that cannot log in leaves the queue to the next', async () => {
    const [redis, site] = [await startRedis(), await serveLoginSite({ pages: 20, hasPublicList: true })];
    expect((await runSpider(loginSpider(site.url, 'wrong'), optionsFor(redis))).reason).toBe('login_failed');
    expect(pagesOf(await runSpider(loginSpider(site.url), optionsFor(redis)))).toEqual(range(20));
  });
});
