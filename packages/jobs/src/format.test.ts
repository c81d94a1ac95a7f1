import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineItem, field, Spider } from '@dragline/core';
import { feeds } from '@dragline/feeds';
import { jobRuns, page } from '@dragline/testing/job-runs';
import { jobs, readJobReport } from './index.js';
import { JobStore } from './store/job-store.js';

class Product extends defineItem({ name: field({ serializer: (name) => name.toUpperCase() }) }) {}

/** The sample's spider. It was killed after its third item, while `start()` and the callback of "list" were waiting. */
class Sample extends Spider {
  name = 'sample';

  async *start() {
    yield { name: 'start' };
    yield page('list', { dontFilter: true });
    await this.halt();
    yield page('last');
  }

  async *parse({ text }) {
    yield { name: text };
    if (text !== 'list') return;
    this.state.since ??= new Date(0);
    yield page('done');
    const cbKwargs = { product: new Product({ name: 'product' }), bytes: Buffer.from('ok') };
    yield page('waiting', { method: 'POST', body: 'q', priority: -1, callback: this.detail, cbKwargs });
    await this.halt();
    yield { name: 'rest' };
  }

  *detail({ request }, { product, bytes }) {
    yield product;
    yield { name: `${request.method} ${request.body} ${bytes} ${this.state.since.getUTCFullYear()}` };
  }

  halt() {}
}

/** A job as a sample has it. Its feed goes to `stored`. */
async function restoreSample(name, uri) {
  const stored = {};
  class Memory {
    constructor(readonly uri) {}
    async store(file) {
      stored[this.uri] = JSON.parse(readFileSync(file, 'utf8')).map(({ name }) => name);
    }
  }
  const job = jobRuns([feeds(), jobs()], () => ({
    FEEDS: { [uri]: {} },
    FEED_STORAGES: { memory: Memory },
    STORED_CLASSES: [Product],
  }));
  const {
    entries,
    files,
    beside = {},
  } = JSON.parse(readFileSync(new URL(`../samples/${name}`, import.meta.url), 'utf8'));
  const store = await JobStore.open(join(job.dir, 'job'));
  store.transaction(() => {
    for (const { key, text, hex } of entries) store.put(key, text ?? Buffer.from(hex, 'hex'));
  });
  await store.close();
  mkdirSync(join(store.folder, 'job-files'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(store.folder, 'job-files', name), text);
  for (const [name, hex] of Object.entries(beside)) writeFileSync(join(store.folder, name), hex, 'hex');
  return { job, stored, status: await readJobReport(store.folder) };
}

test('a job that was stored in format 2 is resumed, with its failed request and the page that killed it', async () => {
  const { job, stored, status } = await restoreSample('job-v2.json', 'memory:items.json');
  expect(status).toMatchObject({ reason: 'interrupted', requests: { done: 1, failed: 1, queued: 2 } });
  const mended = { name: 'sample', parse: ({ text }) => [{ name: text, at: new Date() }, { name: `${text} too` }] };

  const { report } = await job.run(mended);
  expect(report.failures.map(({ kind }) => kind)).toEqual(['RangeError in the spider', 'KILLS_PROCESS']);
  expect((await job.run(mended, { SCHEDULER_RETRY_FAILED: true })).report.complete).toBe(true);
  const names = ['done', 'fails', 'poison', 'waiting'].flatMap((name) => [name, `${name} too`]);
  expect(stored['memory:items.json'].sort()).toEqual(names);
});

test('a job that was stored in format 1 is resumed', async () => {
  const { job, stored, status } = await restoreSample('job-v1.json', 'memory:%(time)s.json');
  expect(status).toMatchObject({ spider: 'sample', requests: { queued: 2 }, items: { exported: 3 } });

  const { stats, failures } = await job.run(Sample);
  expect([failures, stats.item_scraped_count]).toEqual([[], 7]);
  expect(job.requested().sort()).toEqual(['last', 'list', 'waiting']);
  expect(Object.keys(stored)).toEqual(['memory:2026-12-20T02-39-24.json']);
  expect(Object.values(stored)[0].sort()).toEqual([
    'POST q ok 1970',
    'PRODUCT',
    'done',
    'last',
    'list',
    'rest',
    'start',
  ]);
});
