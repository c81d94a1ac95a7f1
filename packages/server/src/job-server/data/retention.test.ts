import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempDir } from '@dragline/testing';
import { JobStore } from './job-store.js';
import { prune } from './retention.js';

/** The jobs ended in this order, which is the reverse of that in which they were scheduled. */
const HISTORY = {
  other: { spider: 'other', exit_code: 0 },
  running: { state: 'running' },
  good1: { exit_code: 0 },
  good2: { exit_code: 0 },
  good3: { exit_code: 0 },
  bad1: { exit_code: 1 },
  bad2: { exit_code: null },
  bad3: { exit_code: 130, cancelled: true },
  withdrawn: { exit_code: null, cancelled: true, start_time: undefined },
};
const ALL = Object.keys(HISTORY).sort();
const allBut = (...ids) => ALL.filter((id) => !ids.includes(id));

function pruned(retention) {
  const dataDir = tempDir();
  const jobs = new JobStore(dataDir);
  for (const [at, [id, own]] of [...Object.entries(HISTORY).entries()].reverse()) {
    const time = new Date(at * 1000).toISOString();
    const job = { id, project: 'shop', spider: 'books', state: 'finished', start_time: time, end_time: time, ...own };
    jobs.add(job);
    for (const file of ['log', 'items.jl']) writeFileSync(jobs.pathOf(job, file), 'text');
  }
  prune(jobs, retention, () => {});
  const folders = readdirSync(join(dataDir, 'jobs/shop')).sort();
  expect(
    jobs
      .all()
      .map(({ id }) => id)
      .sort(),
  ).toEqual(folders);
  const having = (file) => folders.filter((id) => existsSync(join(dataDir, 'jobs/shop', id, file)));
  return { folders, logs: having('log'), items: having('items.jl') };
}

test('nothing is deleted unless it is asked for', () => {
  expect(pruned({})).toEqual({ folders: ALL, logs: ALL, items: ALL });
});

test('old logs go without their items', () => {
  expect(pruned({ logsToKeep: 1 })).toEqual({
    folders: ALL,
    logs: ['bad3', 'good3', 'other', 'running', 'withdrawn'],
    items: ALL,
  });
});

test('old jobs go whole, and failures do not push out a success', () => {
  const kept = allBut('good1', 'bad1');
  expect(pruned({ jobsToKeep: 2 })).toEqual({ folders: kept, logs: kept, items: kept });
});
