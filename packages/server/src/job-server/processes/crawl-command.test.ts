import { tempDir } from '@dragline/testing';
import { JobStore } from '../data/job-store.js';
import { crawlCommand } from './crawl-command.js';

const dataDir = tempDir();

function settingsOf(settings) {
  const job = { id: 'one', project: 'shop', spider: 'books', args: {}, settings };
  const pairs = crawlCommand(job, new JobStore(dataDir), {}).map((word) => /^--set=(\w+)=(.*)/.exec(word)?.slice(1));
  return Object.fromEntries(pairs.filter(Boolean));
}

test("a job's own feeds go beside its items, and ones that are not JSON are left for the job to refuse", () => {
  const { FEEDS } = settingsOf({ FEEDS: '{"a.csv": {}}' });
  expect(Object.keys(JSON.parse(FEEDS))).toEqual(['a.csv', `${dataDir}/jobs/shop/one/items.jl`]);
  expect(settingsOf({ FEEDS: 'a.csv' }).FEEDS).toBe('a.csv');
});

test('a worker of a shared crawl has no JOBDIR, and a feed that such a crawl allows', () => {
  const { FEEDS, JOBDIR } = settingsOf({ SCHEDULER_URL: 'redis://127.0.0.1/0' });
  expect([Object.keys(JSON.parse(FEEDS)), JOBDIR]).toEqual([[`${dataDir}/jobs/shop/%(_job)s/items.jl`], undefined]);
});
