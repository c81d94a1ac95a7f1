import { createCrawl, gate, onCleanup, runSpider, settled, until } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { Request, Response } from '../index.js';

const requests = (count, host, options) =>
  Array.from({ length: count }, (_, n) => new Request(`http://${host}/${n}`, options));

/** The hosts of the requests that are sent while none is answered. */
async function inFlight(start, settings) {
  const site = memorySite(() => gate().opened);
  createCrawl({ start: () => start }, { plugins: [site], settings }).crawler.crawl();
  await until(() => site.requested.length > 0);
  await settled(() => site.requested.length, 150);
  return site.requested.map((url) => new URL(url).hostname).sort();
}

/** The milliseconds that a crawl of one host takes. A busy machine can only add to them. */
async function duration(count, settings, onRequest = () => {}) {
  const { crawler } = createCrawl(
    { start: () => requests(count, 'a.test'), parse() {} },
    { plugins: [memorySite()], settings },
  );
  crawler.signals.connect('request_reached_downloader', () => onRequest(crawler.engine.slots.get('a.test')));
  const startedAt = performance.now();
  await crawler.crawl();
  return performance.now() - startedAt;
}

function drawing(value) {
  const random = jest.spyOn(Math, 'random').mockReturnValue(value);
  onCleanup(() => random.mockRestore());
}

test('limits are global and per domain', async () => {
  const start = ['a', 'b', 'c'].flatMap((host) => requests(5, host));
  expect(await inFlight(start, { CONCURRENT_REQUESTS_PER_DOMAIN: 2 })).toEqual([...'aabbcc']);
  expect(await inFlight(start, { CONCURRENT_REQUESTS: 3 })).toHaveLength(3);
});

test('a per-IP limit joins names to which DNS_RESOLVER gives one address', async () => {
  class Resolver {
    resolve = (name) => (name === 'other.test' ? ['127.0.0.2'] : ['127.0.0.1']);
  }
  const start = ['a.test', 'b.test', '127.0.0.1', 'other.test'].flatMap((host) => requests(5, host));
  const hosts = await inFlight(start, { CONCURRENT_REQUESTS_PER_IP: 3, DNS_RESOLVER: Resolver });
  expect([hosts.length, hosts.filter((host) => host === 'other.test').length]).toEqual([6, 3]);
});

test('DOWNLOAD_SLOTS sets limits for a host or a named slot', async () => {
  const shared = { meta: { download_slot: 'api' } };
  const start = [...requests(5, 'a'), ...requests(1, 'b', shared), ...requests(5, 'c', shared)];
  expect(await inFlight(start, { DOWNLOAD_SLOTS: { a: { concurrency: 1 }, api: { concurrency: 2 } } })).toEqual([
    ...'abc',
  ]);
});

test('DOWNLOAD_DELAY spaces downloads out', async () => {
  drawing(0);
  expect(await duration(5, { DOWNLOAD_DELAY: 0.05, RANDOMIZE_DOWNLOAD_DELAY: false })).toBeGreaterThan(200);
});

test('a randomised delay may be half as long again', async () => {
  drawing(0.999);
  expect(await duration(3, { DOWNLOAD_DELAY: 0.1 })).toBeGreaterThan(299);
});

test('turning the randomisation off applies to the wait that is under way', async () => {
  drawing(0);
  const steady = (slot) => Object.assign(slot, { randomizeDelay: false });
  expect(await duration(2, { DOWNLOAD_DELAY: 0.2 }, steady)).toBeGreaterThan(200);
});

test('a paused host waits', async () => {
  expect(await duration(2, { CONCURRENT_REQUESTS: 1 }, (slot) => slot.pause(0.1))).toBeGreaterThan(100);
});

test('1,000 URLs on a slow host do not hold up 100 on another', async () => {
  const { crawler, items } = createCrawl(
    {
      start: () => [...requests(1000, 'slow'), ...requests(100, 'quick')],
      parse: ({ request }) => ({ host: request.hostname }),
    },
    { plugins: [memorySite()], settings: { DOWNLOAD_SLOTS: { slow: { delay: 3600 } } } },
  );
  crawler.crawl();
  await until(() => items.length === 101);
  expect(items.filter(({ host }) => host === 'quick')).toHaveLength(100);
  expect(crawler.engine.status.downloading).toBe(0);
});

test('an answer from a middleware costs no delay', async () => {
  class Cache {
    processRequest({ url }) {
      return new Response(url);
    }
  }
  const settings = { DOWNLOAD_DELAY: 3600, DOWNLOADER_MIDDLEWARES: { cache: { use: Cache, order: 1 } } };
  expect((await runSpider({ start: () => requests(20, 'a'), parse: () => ({}) }, { settings })).items).toHaveLength(20);
});
