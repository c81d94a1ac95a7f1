import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type CrawlReport, DraglineError } from '@dragline/core';
import { buildReport, ValueCodec, writeReport } from '@dragline/core/internal';
import { isFolderLocked } from '@dragline/lmdb-files';
import { readHeader } from './store/header.js';
import { JobStore } from './store/job-store.js';
import { readTotals } from './store/stored-totals.js';

const REPORT_FILE = 'job-report.json';

/** A copy of the report as of the last commit, which others can read while the job's database is locked. */
export class StatusFile {
  readonly #path: string;
  #written = '';

  constructor(folder: string) {
    this.#path = join(folder, REPORT_FILE);
  }

  write(report: CrawlReport): void {
    const text = JSON.stringify(report);
    if (text !== this.#written) writeReport(this.#path, report, 0o600);
    this.#written = text;
  }
}

/** See the function of this name in `index.ts`, which loads this one on first use. */
export async function readJobReport(jobdir: string): Promise<CrawlReport> {
  const folder = resolve(jobdir);
  if (!existsSync(join(folder, 'job.mdb'))) throw noJob(folder);
  const isRunning = await isFolderLocked(folder);
  const path = join(folder, REPORT_FILE);
  const report: CrawlReport = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : await readFromStore(folder);
  if (isRunning) return { ...report, reason: 'running', complete: false };
  // The last commit was made by a running crawl, but no process holds the lock now.
  return report.reason === 'running' ? { ...report, reason: 'interrupted' } : report;
}

/** Builds the report from the database, for a job of format 1, which has no report file. */
async function readFromStore(folder: string): Promise<CrawlReport> {
  const store = await JobStore.open(folder);
  try {
    const header = readHeader(store);
    if (header === undefined) throw noJob(folder);
    const totals = readTotals(store, new ValueCodec(), countQueued(store));
    const reason = header.stage === 'finished' ? 'finished' : 'interrupted';
    return buildReport(totals, { spider: header.spider, reason, hasFailed: false, checks: [] });
  } finally {
    await store.close();
  }
}

function countQueued(store: JobStore): number {
  let queued = 0;
  for (const { value } of store.entries(['lane'])) queued += JSON.parse(value.toString()).size;
  return queued;
}

const noJob = (folder: string) => new DraglineError('NO_JOB', `${folder} holds no job. Give the JOBDIR of a crawl.`);
