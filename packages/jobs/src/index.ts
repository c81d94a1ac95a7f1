import type { CrawlReport } from '@dragline/core';
// For the types of this package's settings.
import './settings.js';

export { jobs } from './plugin.js';

/**
 * The report of the job in a folder, as of its last commit: `dragline status`. Its reason is `running` while a process
 * has the job, and `interrupted` if the last one was killed.
 */
export async function readJobReport(jobdir: string): Promise<CrawlReport> {
  return (await import('./status.js')).readJobReport(jobdir);
}
