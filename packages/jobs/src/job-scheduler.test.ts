import { CloseSpider, defineItem, field, Spider } from '@dragline/core';
import { gate, runSpider, until } from '@dragline/testing';
import { crash, jobRuns, page } from '@dragline/testing/job-runs';
import { memorySite } from '@dragline/testing/memory-site';
import { jobs } from './index.js';

const ONE_AT_A_TIME = { CONCURRENT_REQUESTS: 1, SCRAPER_SLOT_MAX_ACTIVE_SIZE: 1 };
let job;
beforeEach(() => {
  job = jobRuns([jobs()]);
});

/** Pages 0 to 39, of which each links to two more and back to the first. */
const tree = (stopAt?) => ({
  start: () => page(0),
  *parse({ text }) {
    const n = Number(text);
    this.state.count = (this.state.count ?? 0) + 1;
    yield { n };
    for (const to of [2 * n + 1, 2 * n + 2, 0]) if (to < 40) yield page(to, { priority: to % 3 });
    if (this.state.count === stopAt) this.crawler.engine.stop('paused');
  },
});

describe('stopping and resuming', () => {
  test.each(['lifo', 'fifo'])('%s: three runs make the requests of one in memory, in its order', async (order) => {
    const settings = { ...ONE_AT_A_TIME, SCHEDULER_MEMORY_QUEUE: order };
    const inMemory = await runSpider(tree(), { plugins: [memorySite(({ url }) => url.split('/')[3])], settings });
    const runs = [await job.run(tree(7), settings), await job.run(tree(20), settings), await job.run(tree(), settings)];

    expect(runs.map(({ reason }) => reason)).toEqual(['paused', 'paused', 'finished']);
    expect(runs.flatMap(({ items }) => items)).toEqual(inMemory.items);
    expect(job.requested()).toHaveLength(40);
    expect(runs[2].stats).toMatchObject({ item_scraped_count: 40, 'job/resume_count': 2 });
  });

  test('a finished job opens nothing, and says how to start afresh', async () => {
    await job.run(tree());
    job.requested();
    const calls = [];
    class Pipeline {
      openSpider = () => calls.push('open');
    }
    const spider = { ...tree(), closed: () => calls.push('closed') };
    const again = await job.run(spider, { ITEM_PIPELINES: { own: { use: Pipeline, order: 1 } } });

    expect([again.reason, again.failures, calls, job.requested()]).toEqual(['finished', [], [], []]);
    expect(again.log).toMatch(/already finished.*To start afresh/);
  });

  test('a request that was in flight is made again, and a waiting one keeps its time', async () => {
    const due = Date.now() / 1000 + 0.4;
    const { opened, open } = gate();
    class Holding {
      processRequest = ({ url }) => (url.endsWith('held') ? opened : undefined);
    }
    const spider = {
      start: () => [page('held'), page('later', { meta: { not_before: due } })],
      parse: ({ text }) => ({ text, isEarly: text === 'later' && Date.now() / 1000 < due }),
    };
    const first = job.begin(spider, { DOWNLOADER_MIDDLEWARES: { own: { use: Holding, order: 1 } } });
    await until(() => first.crawler.stats.getValue('scheduler/enqueued') === 2);
    first.crawler.engine.pause();
    await first.crawler.checkpoints.commit();
    crash(first.crawler);
    await first.ended;
    open();

    const { items } = await job.run({ ...spider, start() {} });
    expect(items).toContainEqual({ text: 'held', isEarly: false });
    expect([...first.items, ...items]).toContainEqual({ text: 'later', isEarly: false });
  });
});

describe('start()', () => {
  const stopping = (results, after) => ({
    *start() {
      for (const [index, result] of results.call(this).entries()) {
        if (index === after) throw new CloseSpider();
        yield result;
      }
    },
    parse() {},
  });

  test('what it has given is not repeated, whatever the order, and equal results each count', async () => {
    const results = () => [
      page('a', { dontFilter: true }),
      { n: 1 },
      { n: 1 },
      page('a', { dontFilter: true }),
      { n: 2 },
    ];
    const first = await job.run(stopping(results, 2));
    const second = await job.run(stopping(() => results().reverse(), undefined));
    expect([first.items, second.items]).toEqual([[{ n: 1 }], [{ n: 2 }, { n: 1 }]]);
    expect(job.requested()).toEqual(['a', 'a']);
  });

  test('one that keeps its place in spider.state loses nothing to a stop that comes while it waits', async () => {
    const spider = (stopAt) => ({
      state: { next: 0 },
      async *start() {
        while (this.state.next < 6) {
          if (this.state.next === stopAt) this.crawler.engine.stop();
          await new Promise((resolve) => setImmediate(resolve));
          yield page(this.state.next++, { dontFilter: true });
        }
      },
      parse: ({ text }) => ({ text }),
    });
    await job.run(spider(3));
    await job.run(spider(undefined));
    expect([...new Set(job.requested())].sort()).toEqual(['0', '1', '2', '3', '4', '5']);
  });

  test('one that threw is run again, and one that ended is not called', async () => {
    const failing = await job.run({ start: () => Promise.reject(new Error('No database')) });
    expect(failing.failures).toHaveLength(1);
    await job.run(tree(3), ONE_AT_A_TIME);
    const last = await job.run({ ...tree(), startUrls: ['http://site.test/new'], start: () => ({ again: true }) });
    expect(last.items).toHaveLength(37);
    expect(last.log).toContain('startUrls has changed');
  });
});

describe('a callback that is half way', () => {
  const halting = (wait) => ({
    start: () => [page('slow'), page('a')],
    async *parse({ text }) {
      yield { text };
      if (text !== 'slow') return;
      yield page('child', { dontFilter: true });
      await wait;
      yield { text: 'rest' };
    },
  });
  const texts = ({ items }) => items.map(({ text }) => text).sort();

  test('holds up no other, and is undone whole by a crash', async () => {
    const { opened, open } = gate();
    const first = job.begin(halting(opened));
    await until(() => first.items.length === 3);
    crash(first.crawler);
    open();
    await first.ended;
    expect(texts(await job.run(halting(undefined))).filter((text) => text !== 'a')).toEqual(['child', 'rest', 'slow']);
  });

  test('is committed once it is slow, and then gives only the rest, even by way of a retry', async () => {
    const { opened, open } = gate();
    const first = job.begin(halting(opened), { JOBDIR_SLOW_CALLBACK: 0.2 });
    await until(() => first.items.length === 3);
    await first.crawler.checkpoints.commit();
    crash(first.crawler);
    open();
    await first.ended;
    job.requested();

    class RetryAndStop {
      processResponse(request, _response, { crawler }) {
        crawler.engine.stop();
        return request.replace({ dontFilter: true });
      }
    }
    await job.run(halting(undefined), { DOWNLOADER_MIDDLEWARES: { own: { use: RetryAndStop, order: 1 } } });
    expect(texts(await job.run(halting(undefined)))).toEqual(['rest']);
    expect(job.requested()).toEqual(['slow', 'slow']);
  });

  test('does not put off commits when there is always one', async () => {
    let count = 0;
    const { crawler, items, ended } = job.begin({
      *start() {
        for (let n = 0; n < 1e6; n++) yield page(n);
      },
      parse: () => new Promise((resolve) => setTimeout(resolve, 150 + (count++ % 100), { count })),
    });
    await until(() => items.length > 0);
    expect(await crawler.checkpoints.commit()).toBe(true);
    crawler.engine.stop();
    await ended;
  });
});

describe('what is stored', () => {
  class Product extends defineItem({ name: field() }) {}
  const data = () => ({
    at: new Date(5),
    bytes: Buffer.from('a'),
    tags: new Set([1]),
    item: new Product({ name: 'a' }),
  });
  class Carrying extends Spider {
    name = 'test';
    take(_response, cbKwargs) {
      return { cbKwargs, state: this.state };
    }
  }

  test('cbKwargs and spider.state keep their types', async () => {
    class Pausing extends Carrying {
      *start() {
        this.crawler.engine.stop();
        this.state = data();
        yield page('a', { callback: this.take, cbKwargs: data() });
      }
    }
    class Resumed extends Carrying {
      *start() {}
    }
    expect((await job.run(Pausing)).log).toContain('Add Product to STORED_CLASSES');
    const { items } = await job.run(Resumed, { STORED_CLASSES: [Product] });
    expect(items).toStrictEqual([{ cbKwargs: data(), state: data() }]);
  });

  test.each([
    [() => page('a', { callback: () => {} }), 'not a method of the spider'],
    [() => page('a', { meta: { hooks: { run() {} } } }), '<GET http://site.test/a> cannot be stored: meta.hooks.run'],
  ])('a request that cannot be stored stops the crawl, and its parent is not done: %#', async (child, message) => {
    const { failures } = await job.run({ start: () => page(0), parse: child });
    expect(failures.map(String)).toEqual([expect.stringContaining(message)]);
    expect((await job.run(tree())).items).toHaveLength(40);
  });

  test("a component's state goes with the requests, and a flush that fails commits nothing", async () => {
    const totals = [];
    const pipeline = (failsAt) => {
      class Counting {
        count = 0;
        openSpider({ crawler }) {
          const flush = async () => (this.count >= failsAt ? Promise.reject(new Error('The table is locked')) : 0);
          this.count = crawler.checkpoints.register('count', { flush, save: () => this.count }) ?? 0;
        }
        processItem(item) {
          this.count++;
          return item;
        }
        closeSpider = () => totals.push(this.count);
      }
      return { ITEM_PIPELINES: { own: { use: Counting, order: 1 } } };
    };
    await job.run(tree(5), pipeline(Infinity));
    const { failures } = await job.run(tree(), pipeline(30));
    await job.run(tree(), pipeline(Infinity));
    expect(failures.map(String)).toEqual([expect.stringMatching(/could not be saved. The table is locked/)]);
    expect(totals.at(-1)).toBe(40);
  });
});
