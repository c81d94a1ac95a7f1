import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { CrawlReport } from '@dragline/core';
import { JOB_ITEMS_FILE } from '@dragline/core/internal';
import { readJson, writeJson } from './json-files.js';
import { type Name, namesIn } from './names.js';

/** One run of a spider, as `job.json` holds it. Times are ISO 8601. */
export interface Job {
  readonly id: Name;
  readonly project: Name;
  readonly version: Name;
  readonly spider: string;
  readonly priority: number;
  readonly settings: Readonly<Record<string, string>>;
  readonly args: Readonly<Record<string, string>>;
  readonly scheduled_time: string;
  state: 'pending' | 'running' | 'finished';
  start_time?: string;
  end_time?: string;
  pid?: number;
  /** `null` if a signal ended the process, or if there never was one. */
  exit_code?: number | null;
  cancelled?: boolean;
}

/** What a job's folder holds. `state` is its JOBDIR. */
type JobFile = 'job.json' | 'log' | 'report.json' | 'state' | typeof JOB_ITEMS_FILE;

/** Every job that is kept, each in `jobs/PROJECT/ID/`. */
export class JobStore {
  readonly #root: string;
  readonly #jobs = new Map<string, Job>();

  constructor(dataDir: string) {
    this.#root = join(dataDir, 'jobs');
    const jobs = namesIn(this.#root).flatMap((project) =>
      namesIn(join(this.#root, project)).flatMap((id) => {
        const path = join(this.#root, project, id, 'job.json');
        return existsSync(path) ? { ...readJson<Job>(path), project, id } : [];
      }),
    );
    for (const job of jobs.sort((a, b) => Date.parse(a.scheduled_time) - Date.parse(b.scheduled_time))) {
      this.#jobs.set(keyOf(job.project, job.id), job);
    }
  }

  /** In the order in which they were scheduled. */
  all(): Job[] {
    return [...this.#jobs.values()];
  }

  /** In the order in which they ended. */
  finished(): Job[] {
    return this.all()
      .filter(({ state }) => state === 'finished')
      .sort((a, b) => Date.parse(a.end_time ?? '') - Date.parse(b.end_time ?? ''));
  }

  get(project: string, id: string): Job | undefined {
    return this.#jobs.get(keyOf(project, id));
  }

  pathOf({ project, id }: { project: string; id: string }, file: JobFile): string {
    return join(this.#root, project, id, file);
  }

  /** Adds a job, in place of any earlier one with its id. */
  add(job: Job): void {
    mkdirSync(join(this.#root, job.project, job.id), { recursive: true, mode: 0o700 });
    writeJson(this.pathOf(job, 'job.json'), job);
    this.#jobs.delete(keyOf(job.project, job.id));
    this.#jobs.set(keyOf(job.project, job.id), job);
  }

  /** Changes a job in place, and saves it. */
  update(job: Job, changes: Partial<Job>): void {
    writeJson(this.pathOf(job, 'job.json'), Object.assign(job, changes));
  }

  /** `undefined` for a job that could not start, or that wrote its report elsewhere. */
  reportOf(job: Job): CrawlReport | undefined {
    try {
      return readJson(this.pathOf(job, 'report.json'));
    } catch {
      return undefined;
    }
  }

  /** Deletes a job with all its files. */
  remove(job: Job): void {
    // `job.json` goes last, so that the next server still sees the job and finishes a removal that was interrupted.
    for (const file of ['state', JOB_ITEMS_FILE, 'log'] as const) {
      rmSync(this.pathOf(job, file), { recursive: true, force: true });
    }
    rmSync(join(this.#root, job.project, job.id), { recursive: true, force: true });
    this.#jobs.delete(keyOf(job.project, job.id));
  }
}

const keyOf = (project: string, id: string) => `${project}/${id}`;

/** A job as the server's log names it. */
export const labelOf = ({ project, spider, id }: Job): string => `Job ${id} (${project}/${spider})`;

/** To Scrapyd's clients, a job that was cancelled before it began no longer exists. */
export const wasWithdrawn = ({ cancelled, start_time }: Job): boolean => cancelled === true && start_time === undefined;
