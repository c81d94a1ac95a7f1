import { JOB_ID_ARGUMENT, JOB_ID_PARAMETER, JOB_ITEMS_FILE } from '@dragline/core/internal';
import type { Job, JobStore } from '../data/job-store.js';

/** Clients expect one file of UTF-8, whatever the project's `FEED_EXPORT_*` settings say of its own feeds. */
const ITEMS_FEED = {
  format: 'jsonlines',
  overwrite: false,
  encoding: 'utf-8',
  batch_item_count: 0,
  batch_byte_count: 0,
  batch_seconds: 0,
};

/** The arguments of the `dragline` command that runs a job. */
export function crawlCommand(job: Job, jobs: JobStore, defaults: Readonly<Record<string, string>>): string[] {
  const given = { ...defaults, ...job.settings };
  const settings = {
    // A shared crawl keeps its state in Redis, and cannot have a JOBDIR.
    ...(!given.SCHEDULER_URL && { JOBDIR: jobs.pathOf(job, 'state') }),
    LOG_FILE: 'None',
    REPORT_FILE: jobs.pathOf(job, 'report.json'),
    // As flags, these two are relative to the working folder. Otherwise they would be deleted with the project's version.
    FEED_UNDELIVERED_DIR: '.dragline/undelivered',
    HTTPCACHE_DIR: 'httpcache',
    ...given,
  };
  // A shared crawl accepts this feed only with the job's id as a parameter: see `isJobItemsFeed`.
  const items = jobs.pathOf(settings.JOBDIR ? job : { ...job, id: JOB_ID_PARAMETER }, JOB_ITEMS_FILE);
  const FEEDS = withItemsFeed(given.FEEDS, items);
  return [
    'crawl',
    ...Object.entries({ ...settings, FEEDS }).map(([name, value]) => `--set=${name}=${value}`),
    ...Object.entries({ ...job.args, [JOB_ID_ARGUMENT]: job.id }).map(([name, value]) => `--arg=${name}=${value}`),
    '--',
    job.spider,
  ];
}

function withItemsFeed(feeds: string | undefined, path: string): string {
  try {
    return JSON.stringify({ ...JSON.parse(feeds || '{}'), [path]: ITEMS_FEED });
  } catch {
    // The text is passed on as it is. The job then refuses it, and says why in its log.
    return String(feeds);
  }
}
