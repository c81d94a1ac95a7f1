import { gate, until } from '@dragline/testing';
import { crash, jobRuns, page } from '@dragline/testing/job-runs';
import { jobs } from '../index.js';

let job;
beforeEach(() => {
  job = jobRuns([jobs()]);
});

const forever = () => gate().opened;
const pipeline = (hooks) => ({
  ITEM_PIPELINES: {
    own: {
      order: 1,
      use: class {
        constructor() {
          Object.assign(this, hooks);
        }
      },
    },
  },
});
const isRunning = (crawler) => crawler.engine.status.state === 'running';

test('an item of start() that comes after its component has flushed is flushed before the commit', async () => {
  const { opened, open } = gate();
  let [held, hasCome] = [0, false];
  const heldAtSave = [];
  const settings = pipeline({
    openSpider({ crawler }) {
      const flush = async () => {
        held = 0;
        if (!isRunning(crawler)) return;
        open();
        await until(() => hasCome);
      };
      crawler.checkpoints.register('own', { flush, save: () => heldAtSave.push(held) });
    },
    processItem(item) {
      [held, hasCome] = [held + 1, true];
      return item;
    },
  });
  const spider = {
    async *start() {
      await opened;
      yield { n: 1 };
      await forever();
    },
  };
  const { crawler, ended } = job.begin(spider, settings);
  await until(() => hasCome);
  await crawler.checkpoints.commit();
  crash(crawler);
  await ended;
  expect(new Set(heldAtSave)).toEqual(new Set([0]));
});

test('a request that start() has counted in spider.state is queued before the commit', async () => {
  const { opened, open } = gate();
  const unqueued = [];
  const settings = pipeline({
    openSpider({ crawler, state }) {
      crawler.checkpoints.register('own', {
        flush: () => isRunning(crawler) && open(),
        save: () => unqueued.push(state.given - crawler.stats.getValue('scheduler/enqueued', 0)),
      });
    },
  });
  class Slow {
    async getProcessedRequest(request) {
      for (let hops = 0; hops < 200; hops++) await undefined;
      return request;
    }
  }
  const spider = {
    state: { given: 0 },
    async *start() {
      await opened;
      this.state.given++;
      yield page('a');
      await forever();
    },
    parse: () => ({}),
  };
  const { crawler, items, ended } = job.begin(spider, {
    ...settings,
    SPIDER_MIDDLEWARES: { own: { use: Slow, order: 1 } },
  });
  await until(() => items.length === 1);
  crash(crawler);
  await ended;
  expect(new Set(unqueued)).toEqual(new Set([0]));
});

test('a result that start() gives after the engine has stopped is not committed as given', async () => {
  const [{ opened, open }, counted] = [gate(), gate()];
  const spider = (wait) => ({
    state: { next: 0 },
    async *start() {
      if (wait) this.crawler.engine.stop();
      await wait;
      counted.open();
      while (this.state.next < 2) yield page(this.state.next++);
    },
    parse() {},
  });
  const closeSpider = () => {
    open();
    return counted.opened;
  };
  await job.run(spider(opened), pipeline({ closeSpider }));
  await job.run(spider(undefined));
  expect(job.requested().sort()).toEqual(['0', '1']);
});

describe.each([
  ['a barrier', ({ checkpoints }, safe) => checkpoints.register('own', { barrier: () => safe })],
  [
    'items_held',
    ({ signals }, safe) =>
      signals.send('items_held', {
        stored: safe.then(
          () => true,
          () => false,
        ),
      }),
  ],
])('with items behind %s', (_, hold) => {
  const pages = { start: () => [1, 2, 3].map((n) => page(n)), parse: ({ text }) => ({ text }) };
  const open = {
    ...pages,
    start: async function* () {
      yield* pages.start();
      await forever();
    },
  };
  const holding = (safe, hooks) => pipeline({ openSpider: ({ crawler }) => hold(crawler, safe), ...hooks });

  test.each([
    [false, 3],
    [true, 0],
  ])('the crawl goes on, and commits once they are safe: %s', async (isSafe, repeats) => {
    const safe = gate();
    const { crawler, items, ended } = job.begin(open, holding(safe.opened));
    await until(() => items.length === 3);
    if (isSafe) safe.open();
    await Promise.race([
      crawler.checkpoints.commit(),
      ...(isSafe ? [] : [new Promise((done) => setTimeout(done, 100))]),
    ]);
    crash(crawler);
    await ended;
    expect((await job.run(pages)).items).toHaveLength(repeats);
  });

  test('nothing is committed if they are lost as it closes', async () => {
    const closed = gate();
    const lost = closed.opened.then(() => Promise.reject(new Error('The queue refused them')));
    lost.catch(() => {});
    expect((await job.run(pages, holding(lost, { closeSpider: closed.open }))).failures).toMatchObject([
      { code: 'JOB_NOT_SAVED' },
    ]);
    expect((await job.run(pages)).items).toHaveLength(3);
  });

  test('the job still ends if it never says', async () => {
    expect((await job.run(pages, holding(forever()))).reason).toBe('finished');
  });
});
