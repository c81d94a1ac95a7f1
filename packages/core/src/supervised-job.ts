/*
 * The contract between a process that runs crawls as jobs, such as the job server, and the crawls that it runs.
 *
 * The supervisor passes each job its id as a spider argument, and runs a job in only one process at a time. The job's
 * items go to one local file, in a folder named after that id, to which each run of the job appends.
 */

/** The spider argument that holds the job's id. */
export const JOB_ID_ARGUMENT = '_job';

/** What stands for the job's id in a feed's URI. */
export const JOB_ID_PARAMETER = `%(${JOB_ID_ARGUMENT})s`;

/** The name of the file of a job's items. */
export const JOB_ITEMS_FILE = 'items.jl';

/** Whether a feed is the file of a supervised job's items, which no other process writes. */
export function isJobItemsFeed(uri: string, options: { overwrite?: unknown }): boolean {
  const isLocal = !uri.includes('://');
  const hasItemsPath = uri.replaceAll('\\', '/').endsWith(`${JOB_ID_PARAMETER}/${JOB_ITEMS_FILE}`);
  return isLocal && hasItemsPath && options.overwrite !== true;
}
