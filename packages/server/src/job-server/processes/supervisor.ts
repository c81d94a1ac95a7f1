import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { toError } from '@dragline/core';
import { type Job, type JobStore, labelOf } from '../data/job-store.js';
import type { ProjectStore } from '../data/project-store.js';
import { prune, type Retention } from '../data/retention.js';
import { crawlCommand } from './crawl-command.js';
import { isAlive } from './is-alive.js';
import type { Launcher } from './launcher.js';

/** What a {@link Supervisor} works with. */
export interface SupervisorParts extends Retention {
  readonly dataDir: string;
  readonly maxJobs: number;
  readonly jobSettings: Readonly<Record<string, string>>;
  readonly jobs: JobStore;
  readonly projects: ProjectStore;
  readonly launch: Launcher;
  log(message: string): void;
}

/** How long a killed server's jobs get to notice that it is gone. */
const ORPHAN_MS = 3000;

/** Runs pending jobs, a few at a time, each as a process. */
export class Supervisor {
  readonly #parts: SupervisorParts;
  readonly #running = new Map<Job, { child: ChildProcess; ended: Promise<void> }>();
  #isStopping = false;

  constructor(parts: SupervisorParts) {
    this.#parts = parts;
  }

  /** Puts back in the queue the jobs that were running when the last server was killed. */
  async recover(): Promise<void> {
    const { jobs, log } = this.#parts;
    const deadline = performance.now() + ORPHAN_MS;
    for (const job of jobs.all().filter(({ state }) => state === 'running')) {
      while (isAlive(job.pid ?? 0) && performance.now() < deadline) await sleep(50);
      jobs.update(job, job.cancelled ? finished(null) : { state: 'pending', pid: undefined });
    }
    prune(jobs, this.#parts, log);
  }

  /** The pending jobs, in the order in which they will start. Those that were interrupted go first. */
  queue(): Job[] {
    return this.#parts.jobs
      .all()
      .filter(({ state }) => state === 'pending')
      .sort((a, b) => Number(wasInterrupted(b)) - Number(wasInterrupted(a)) || b.priority - a.priority);
  }

  /** Starts as many pending jobs as there is room for. */
  startPending(): void {
    for (const job of this.queue()) {
      if (this.#isStopping || this.#running.size >= this.#parts.maxJobs) return;
      try {
        this.#start(job);
      } catch (error) {
        this.#parts.log(`${labelOf(job)} could not start: ${toError(error).message}`);
        this.#record(job, finished(null));
      }
    }
  }

  /** Takes a job out of the queue, or signals its process. */
  cancel(job: Job, signal: NodeJS.Signals): void {
    if (job.state === 'finished') return;
    // A running job is finished only once its process has ended.
    const ending = job.state === 'pending' ? finished(null) : {};
    this.#parts.jobs.update(job, { cancelled: true, ...ending });
    this.#running.get(job)?.child.kill(signal);
  }

  /** Asks the running jobs to stop, and waits for them. They stay pending, for the next server to resume. */
  async stop(): Promise<void> {
    this.#isStopping = true;
    for (const [job, { child }] of this.#running) if (!job.cancelled) child.kill('SIGTERM');
    await Promise.all([...this.#running.values()].map(({ ended }) => ended));
  }

  #start(job: Job): void {
    const { dataDir, jobs, jobSettings, projects, launch, log } = this.#parts;
    // A job does not run in its version's folder, because what it writes to a relative path must outlive the next deploy.
    const cwd = join(dataDir, 'work', job.project);
    mkdirSync(cwd, { recursive: true, mode: 0o700 });
    const output = openSync(jobs.pathOf(job, 'log'), 'a');
    try {
      const code = projects.codeOf(job.project, job.version);
      const env = { DRAGLINE_PROJECT: job.project, DRAGLINE_JOB: job.id };
      const child = launch({ args: crawlCommand(job, jobs, jobSettings), code, cwd, output, env });
      this.#running.set(job, { child, ended: this.#watch(job, child) });
      log(`${labelOf(job)} ${job.start_time ? 'resumed' : 'started'}`);
      this.#record(job, { state: 'running', pid: child.pid, start_time: job.start_time ?? new Date().toISOString() });
    } finally {
      closeSync(output);
    }
  }

  async #watch(job: Job, child: ChildProcess): Promise<void> {
    const { jobs, log } = this.#parts;
    const [code, signal] = await once(child, 'exit').catch((error: Error) => [null, error.message]);
    this.#running.delete(job);
    const willResume = this.#isStopping && code !== 0 && !job.cancelled;
    const cause = signal ?? `exit code ${code}`;
    log(willResume ? `${labelOf(job)} stopped, to be resumed` : `${labelOf(job)} ended with ${cause}`);
    this.#record(job, willResume ? { state: 'pending', pid: undefined } : finished(code));
    prune(jobs, this.#parts, log);
    this.startPending();
  }

  /** Saves a job's new state. A failure is only logged, because a full disk must not end the server and its other jobs. */
  #record(job: Job, changes: Partial<Job>): void {
    const { jobs, log } = this.#parts;
    try {
      jobs.update(job, changes);
      if (job.exit_code === 0) rmSync(jobs.pathOf(job, 'state'), { recursive: true, force: true });
    } catch (error) {
      log(`${labelOf(job)} could not be recorded as ${job.state}: ${toError(error).message}`);
    }
  }
}

/** Whether a pending job has run before. */
const wasInterrupted = (job: Job) => Boolean(job.start_time);

/** The changes that mark a job as finished. */
function finished(exitCode: number | null): Partial<Job> {
  return { state: 'finished', pid: undefined, exit_code: exitCode, end_time: new Date().toISOString() };
}
