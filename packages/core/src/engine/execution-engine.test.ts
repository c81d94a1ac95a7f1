import { createCrawl, gate, runSpider, settled, until } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { CloseSpider, DontCloseSpider, IgnoreRequest, MemoryScheduler, Request } from '../index.js';

const urls = (count, host = 'a.test') => Array.from({ length: count }, (_, page) => `http://${host}/${page}`);
const itemPerPage = ({ url }) => ({ url });

test('a slow pipeline holds back callbacks, downloads and start()', async () => {
  const { opened, open } = gate();
  const site = memorySite();
  let read = 0;
  class Slow {
    async processItem(item) {
      await opened;
      return item;
    }
  }
  const { crawler, items } = createCrawl(
    {
      *start() {
        for (; read < 2000; read++) yield new Request(`http://a.test/${read}`);
      },
      parse: itemPerPage,
    },
    { plugins: [site], settings: { ITEM_PIPELINES: { slow: { use: Slow, order: 1 } } } },
  );
  const crawl = crawler.crawl();
  await until(() => site.requested.length > 0);
  expect(await settled(() => site.requested.length)).toBeLessThan(120);
  expect(read).toBeLessThan(300);
  open();
  await crawl;
  expect(items).toHaveLength(2000);
});

test('pause sends nothing more until unpause', async () => {
  const site = memorySite();
  const { crawler, items } = createCrawl({ startUrls: urls(50), parse: itemPerPage }, { plugins: [site] });
  const disconnect = crawler.signals.connect('response_received', () => crawler.engine.pause());
  const crawl = crawler.crawl();
  await until(() => items.length > 0);
  expect(await settled(() => site.requested.length)).toBeLessThan(50);
  expect(crawler.engine.status).toEqual({ state: 'paused', downloading: 0, scraping: 0 });
  disconnect();
  crawler.engine.unpause();
  await crawl;
  expect(items).toHaveLength(50);
});

test('stop finishes what is in flight and starts nothing new', async () => {
  const { opened, open } = gate();
  const site = memorySite(() => opened);
  const { crawler, items } = createCrawl({ startUrls: urls(50), parse: itemPerPage }, { plugins: [site] });
  const crawl = crawler.crawl();
  await until(() => site.requested.length === 8);
  crawler.engine.stop('enough');
  crawler.engine.stop('again');
  open();
  expect((await crawl).reason).toBe('enough');
  expect(items.map(({ url }) => url)).toEqual(urls(8));
});

test('stop does not wait for a long delay, or for a start() that hangs', async () => {
  const site = memorySite();
  const spider = {
    async *start() {
      yield* urls(2).map((url) => new Request(url));
      await gate().opened;
    },
    parse() {
      throw new CloseSpider('done');
    },
  };
  const { reason } = await runSpider(spider, { plugins: [site], settings: { DOWNLOAD_DELAY: 3600 } });
  expect([reason, site.requested]).toEqual(['done', urls(1)]);
});

test('a callback that yields without end does not shut out timers', async () => {
  let fired = false;
  const spider = {
    startUrls: urls(1),
    *parse() {
      setTimeout(() => {
        fired = true;
      });
      for (let count = 0; !fired && count < 5e6; count++) yield null;
      yield { fired };
    },
  };
  expect((await runSpider(spider, { plugins: [memorySite()] })).items).toEqual([{ fired: true }]);
});

test('spider_idle can add requests or keep the crawl open', async () => {
  const { crawler, items } = createCrawl({ parse: itemPerPage }, { plugins: [memorySite()] });
  let idles = 0;
  crawler.signals.connect('spider_idle', async () => {
    idles++;
    if (idles === 1) crawler.engine.crawl(new Request('http://a.test/0'));
    if (idles !== 2) return;
    setTimeout(() => crawler.engine.crawl(new Request('http://a.test/1')), 20);
    throw new DontCloseSpider();
  });
  await crawler.crawl();
  expect(items.map(({ url }) => url)).toEqual(urls(2));
});

test('request_scheduled can refuse a request, and request_dropped names duplicates', async () => {
  const site = memorySite();
  const start = () => ['0', '1', '0#again'].map((path) => new Request(`http://a.test/${path}`));
  const { crawler } = createCrawl({ start, parse() {} }, { plugins: [site] });
  const dropped = [];
  crawler.signals.connect('request_dropped', ({ request }) => dropped.push(request.url));
  crawler.signals.connect('request_scheduled', ({ request }) => {
    if (request.url.endsWith('1')) throw new IgnoreRequest();
  });
  const { stats } = await crawler.crawl();
  expect([site.requested, dropped, stats['dupefilter/filtered']]).toEqual([urls(1), ['http://a.test/0#again'], 1]);
});

test('download() serves a callback even when the host allows one request at a time and the crawl is stopping', async () => {
  const spider = {
    startUrls: urls(1),
    async parse() {
      this.crawler.engine.stop();
      return { text: (await this.crawler.engine.download(new Request('http://a.test/extra'))).text };
    },
  };
  const settings = { CONCURRENT_REQUESTS: 1, DOWNLOAD_DELAY: 0.05 };
  const { items } = await runSpider(spider, { plugins: [memorySite(({ url }) => url)], settings });
  expect(items).toEqual([{ text: 'http://a.test/extra' }]);
});

test('an error in start() is a failure, but what it gave is still crawled', async () => {
  const { items, failures, log } = await runSpider(
    { startUrls: ['http://a.test/0', 'example.com'], parse: itemPerPage },
    { plugins: [memorySite()] },
  );
  expect(items).toHaveLength(1);
  expect(failures).toMatchObject([{ code: 'START_FAILED' }]);
  expect(log).toContain('"example.com" is not a valid URL. It needs a scheme');
});

describe('a scheduler', () => {
  test('may be async, and hears that a request is done after its requests and items', async () => {
    const events = [];
    const later = (work) => new Promise((resolve) => setTimeout(resolve, 2)).then(work);
    const path = (request) => request && new URL(request.url).pathname;
    class Remote extends MemoryScheduler {
      enqueueRequest(request, parent) {
        return later(
          () => events.push(`enqueue ${path(request)} from ${path(parent)}`) && super.enqueueRequest(request),
        );
      }
      nextRequest() {
        return later(() => super.nextRequest());
      }
      hasPendingRequests() {
        return later(() => super.hasPendingRequests());
      }
      requestDone(request) {
        return later(() => events.push(`done ${path(request)}`));
      }
    }
    class Slow {
      processItem(item) {
        return later(() => later(() => events.push('item') && item));
      }
    }
    await runSpider(
      { startUrls: urls(1), parse: (response) => [response.follow('1', { callback() {} }), {}] },
      { plugins: [memorySite()], settings: { SCHEDULER: Remote, ITEM_PIPELINES: { slow: { use: Slow, order: 1 } } } },
    );
    expect(events.filter((event) => event !== 'done /1')).toEqual([
      'enqueue /0 from undefined',
      'enqueue /1 from /0',
      'item',
      'done /0',
    ]);
    expect(events).toContain('done /1');
  });

  test('that throws ends the crawl as failed, with the parent not acknowledged', async () => {
    const done = [];
    class Full extends MemoryScheduler {
      enqueueRequest(request, parent) {
        if (parent) throw new Error('disk full');
        return super.enqueueRequest(request);
      }
      requestDone(request) {
        done.push(request);
      }
    }
    const { reason, failures } = await runSpider(
      { startUrls: urls(1), parse: (response) => response.follow('1') },
      { plugins: [memorySite()], settings: { SCHEDULER: Full } },
    );
    expect([reason, done]).toEqual(['scheduler_error', []]);
    expect(failures).toMatchObject([{ message: 'The scheduler failed: disk full' }]);
  });
});

test('a request that comes while the scheduler is saying that it has none is made', async () => {
  class Tardy extends MemoryScheduler {
    async hasPendingRequests() {
      const answer = super.hasPendingRequests();
      if (isIdle && site.requested.length === 0) await crawler.engine.crawl(new Request('http://a.test/late'));
      return answer;
    }
  }
  let isIdle = false;
  const site = memorySite();
  const { crawler } = createCrawl({ parse() {} }, { plugins: [site], settings: { SCHEDULER: Tardy } });
  crawler.signals.connect('spider_idle', () => {
    isIdle = true;
  });
  await crawler.crawl();
  expect(site.requested).toEqual(['http://a.test/late']);
});

test('a scheduler that throws when asked for a request ends the crawl as failed', async () => {
  class Unreadable extends MemoryScheduler {
    nextRequest() {
      throw new Error('The queue is damaged');
    }
  }
  const options = { plugins: [memorySite()], settings: { SCHEDULER: Unreadable } };
  const { reason, failures, report } = await runSpider({ startUrls: urls(3), parse: itemPerPage }, options);
  expect([reason, report.complete]).toEqual(['scheduler_error', false]);
  expect(failures).toMatchObject([{ code: 'SCHEDULER_FAILED', message: expect.stringContaining('is damaged') }]);
});

test('an async duplicate filter and an async refusal are waited for, and keep out only what they name', async () => {
  class Slow {
    async requestSeen({ url }) {
      return url.endsWith('/1');
    }
  }
  const { crawler, items } = createCrawl(
    { start: () => urls(4).map((url) => new Request(url)), parse: itemPerPage },
    { plugins: [memorySite()], settings: { DUPEFILTER_CLASS: Slow } },
  );
  crawler.signals.connect('request_scheduled', async ({ request }) => {
    if (request.url.endsWith('/2')) throw new IgnoreRequest();
  });
  await crawler.crawl();
  expect(items.map(({ url }) => url).sort()).toEqual(['http://a.test/0', 'http://a.test/3']);
});
