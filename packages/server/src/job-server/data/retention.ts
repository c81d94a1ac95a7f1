import { rmSync } from 'node:fs';
import { toError } from '@dragline/core';
import { type Job, type JobStore, labelOf, wasWithdrawn } from './job-store.js';

/** How much of each spider's past is kept. With neither, nothing is ever deleted. */
export interface Retention {
  /** How many of a spider's finished jobs keep their logs. */
  readonly logsToKeep?: number | undefined;
  /** How many of a spider's finished jobs are kept at all. The others are deleted with their items. */
  readonly jobsToKeep?: number | undefined;
}

/** Deletes what is older than the limits allow. */
export function prune(jobs: JobStore, retention: Retention, log: (message: string) => void): void {
  const { logsToKeep = Infinity, jobsToKeep = Infinity } = retention;
  const counts = new Map<string, number>();
  for (const job of jobs.finished().reverse()) {
    const count = (counts.get(groupOf(job)) ?? 0) + 1;
    counts.set(groupOf(job), count);
    try {
      if (count > jobsToKeep) {
        jobs.remove(job);
        log(`${labelOf(job)} deleted, with its items, as --jobs-to-keep is ${jobsToKeep}`);
      } else if (count > logsToKeep) {
        rmSync(jobs.pathOf(job, 'log'), { force: true });
      }
    } catch (error) {
      log(`${labelOf(job)} could not be pruned: ${toError(error).message}`);
    }
  }
}

/** Each outcome is counted separately, so that a run of failures cannot push out the last good items. */
function groupOf(job: Job): string {
  return `${outcomeOf(job)} ${job.project}/${job.spider}`;
}

function outcomeOf(job: Job): 'withdrawn' | 'succeeded' | 'failed' {
  if (wasWithdrawn(job)) return 'withdrawn';
  return job.exit_code === 0 ? 'succeeded' : 'failed';
}
