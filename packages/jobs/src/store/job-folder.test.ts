import { existsSync, readdirSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CloseSpider, MemoryScheduler } from '@dragline/core';
import { gate, until } from '@dragline/testing';
import { jobRuns, page } from '@dragline/testing/job-runs';
import { jobs } from '../index.js';
import { JobStore } from './job-store.js';

const spider = { start: () => page('a'), parse: ({ text }) => ({ text }) };
const stopping = { ...spider, parse: () => Promise.reject(new CloseSpider()) };
let job;
beforeEach(() => {
  job = jobRuns([jobs()]);
});

const inJob = (name = '') => join(job.dir, 'job', name);

test('the folder is private', async () => {
  await job.run(stopping);
  for (const name of ['', ...readdirSync(inJob())])
    expect([name, statSync(inJob(name)).mode & 0o077]).toEqual([name, 0]);
});

test('the folder takes one crawl at a time, and is free after one that could not start', async () => {
  const { opened, open } = gate();
  const first = job.begin({ start: () => opened.then(() => Promise.reject(new CloseSpider())) });
  await until(() => first.crawler.engine.status.state === 'running');
  await expect(job.run(spider)).rejects.toThrow(`is in use by process ${process.pid}`);
  open();
  await first.ended;

  class Broken {
    openSpider = () => Promise.reject(new Error('No database'));
  }
  await expect(job.run(spider, { ITEM_PIPELINES: { own: { use: Broken, order: 1 } } })).rejects.toThrow('No database');
  expect((await job.run(spider)).items).toHaveLength(1);
});

test('the folder is refused to another spider, and in a later format', async () => {
  await job.run(stopping);
  await expect(job.run({ name: 'other' })).rejects.toThrow('belongs to the spider "test", not "other"');
  const store = await JobStore.open(inJob());
  store.transaction(() => store.put(['job'], '{"version":3}'));
  await store.close();
  await expect(job.run(spider)).rejects.toThrow('has format 3');
});

test.each([
  ['cut short', (path) => truncateSync(path, 8192)],
  ['overwritten', (path) => writeFileSync(path, 'x'.repeat(20_000))],
])('a folder with a database that was %s is refused', async (_, damage) => {
  await job.run(stopping);
  damage(inJob('job.mdb'));
  await expect(job.run(spider)).rejects.toThrow('is damaged');
});

test("the folder is refused if it is a file or Scrapy's, or comes with another scheduler", async () => {
  writeFileSync(join(job.dir, 'requests.seen'), '');
  await expect(job.run(spider, { JOBDIR: join(job.dir, 'requests.seen') })).rejects.toThrow('must be a folder');
  await expect(job.run(spider, { JOBDIR: job.dir })).rejects.toThrow("a job of Scrapy's");
  expect(() => job.run(spider, { SCHEDULER: class extends MemoryScheduler {} })).toThrow('scheduler of its own');
  expect(existsSync(inJob())).toBe(false);
});
