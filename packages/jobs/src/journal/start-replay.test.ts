import { jobRuns, page } from '@dragline/testing/job-runs';
import { jobs } from '../index.js';

const COUNT = 12;
const requests = {
  'differ in their URL': (n) => page(n, { dontFilter: true }),
  'differ in a header': (n) => page('a', { dontFilter: true, headers: { Page: String(n) } }),
  'differ in cbKwargs': (n) => page('a', { dontFilter: true, cbKwargs: { n } }),
  'go round': (n) => page(n % 5, { dontFilter: true }),
  'do not differ': () => page('a', { dontFilter: true }),
};

const starts = {
  *'has no state'(request) {
    for (let n = 0; n < COUNT; n++) yield request(n);
  },
  *'counts before it yields'(request) {
    while (this.state.next < COUNT) yield request(this.state.next++);
  },
  async *'counts after it yields'(request) {
    await undefined;
    const { state } = this;
    for (; state.next < COUNT; state.next++) yield request(state.next);
  },
  *'logs in, and then counts'(request) {
    yield page('login', { dontFilter: true });
    while (this.state.next < COUNT - 1) yield request(this.state.next++);
  },
};

/** Stops each run but the last after some new requests, and gives how many were made in all. */
async function countRequests(start) {
  const job = jobRuns([jobs()]);
  const spider = {
    start,
    parse() {
      this.state.pages++;
    },
  };
  let log = '';
  for (const stopAfter of [3, 4, 0]) {
    const { crawler, ended } = job.begin({ ...spider, state: { next: 0, pages: 0 } });
    let last;
    crawler.signals.connect('spider_opened', () => {
      last = crawler.stats.getValue('scheduler/enqueued', 0) + stopAfter;
    });
    const { incValue } = Object.getPrototypeOf(crawler.stats);
    crawler.signals.connect('engine_started', () => {
      crawler.stats.incValue = (key, count) => {
        incValue.call(crawler.stats, key, count);
        if (key === 'scheduler/enqueued' && crawler.stats.getValue(key) === last) crawler.engine.stop();
      };
    });
    log += (await ended).log;
  }
  return { count: job.requested().length, log };
}

describe.each(Object.keys(starts))('a start() that %s', (style) => {
  test.each(Object.keys(requests))('makes each request once if they %s', async (kind) => {
    const { count, log } = await countRequests(function () {
      return starts[style].call(this, requests[kind]);
    });
    expect([count, log]).toEqual([COUNT, expect.not.stringContaining('WARNING')]);
  });
});

test('a start() that only notes its progress in the state is not taken to go on from there', async () => {
  const { count } = await countRequests(function* () {
    for (let n = 0; n < COUNT; n++) {
      this.state.next++;
      yield page(n, { dontFilter: true });
    }
  });
  expect(count).toBe(COUNT);
});

test('results that differ each time are given again, with a warning that says why', async () => {
  const { count, log } = await countRequests(function* () {
    for (let n = 0; n < COUNT; n++) yield page(`${n}?t=${Math.random()}`, { dontFilter: true });
  });
  expect([count, log]).toEqual([
    COUNT + 7,
    expect.stringMatching(/start\(\) ran again, and did not repeat 7 results.*timestamp/),
  ]);
});
