import { randomUUID } from 'node:crypto';
import { suggestName } from '@dragline/core';
import { Refusal } from '../../access/guarded-server.js';
import { type Job, type JobStore, wasWithdrawn } from '../data/job-store.js';
import { type Name, toName } from '../data/names.js';
import type { ProjectStore } from '../data/project-store.js';
import type { Supervisor } from '../processes/supervisor.js';
import { describeJob } from './job-listing.js';
import type { Parameters } from './parameters.js';

/** One path of the API. What `call` returns is added to the JSON reply. */
export interface Endpoint {
  readonly method: 'GET' | 'POST';
  call(parameters: Parameters): object | Promise<object>;
}

const SIGNALS: Readonly<Record<string, NodeJS.Signals>> = {
  INT: 'SIGINT',
  2: 'SIGINT',
  KILL: 'SIGKILL',
  9: 'SIGKILL',
  TERM: 'SIGTERM',
  15: 'SIGTERM',
};

/** Scrapyd's JSON API. */
export class Api {
  readonly endpoints: ReadonlyMap<string, Endpoint> = new Map<string, Endpoint>([
    ['/daemonstatus.json', { method: 'GET', call: () => this.#daemonStatus() }],
    ['/addversion.json', { method: 'POST', call: (given) => this.#addVersion(given) }],
    ['/schedule.json', { method: 'POST', call: (given) => this.#schedule(given) }],
    ['/cancel.json', { method: 'POST', call: (given) => this.#cancel(given) }],
    ['/status.json', { method: 'GET', call: (given) => this.#status(given) }],
    ['/listprojects.json', { method: 'GET', call: () => ({ projects: this.#projects.projects() }) }],
    ['/listversions.json', { method: 'GET', call: (given) => this.#listVersions(given) }],
    ['/listspiders.json', { method: 'GET', call: (given) => this.#listSpiders(given) }],
    ['/listjobs.json', { method: 'GET', call: (given) => this.#listJobs(given) }],
    ['/delversion.json', { method: 'POST', call: (given) => this.#deleteVersion(given) }],
    ['/delproject.json', { method: 'POST', call: (given) => this.#delete(given.name('project')) }],
  ]);

  readonly #projects: ProjectStore;
  readonly #jobs: JobStore;
  readonly #supervisor: Supervisor;
  readonly #finishedToList: number;

  constructor(projects: ProjectStore, jobs: JobStore, supervisor: Supervisor, finishedToList: number) {
    this.#projects = projects;
    this.#jobs = jobs;
    this.#supervisor = supervisor;
    this.#finishedToList = finishedToList;
  }

  #daemonStatus(): object {
    return Object.fromEntries(Object.entries(this.#byState()).map(([state, jobs]) => [state, jobs.length]));
  }

  async #addVersion(given: Parameters): Promise<object> {
    const [project, version] = [given.name('project'), given.name('version')];
    await this.#projects.add(project, version, await given.file('egg'), () => this.#refuseIfInUse(project, version));
    return { project, version, spiders: this.#projects.spiders(project, version).length };
  }

  #schedule(given: Parameters): object {
    const [project, spider] = [given.name('project'), given.required('spider')];
    const version = this.#projects.find(project, given.optionalName('_version'));
    const spiders = this.#projects.spiders(project, version);
    if (!spiders.includes(spider)) {
      const meant = suggestName(spider, spiders);
      throw new Refusal(404, `spider '${spider}' not found${meant ? `. Did you mean '${meant}'?` : ''}`);
    }

    const id = toName(given.optional('jobid') ?? randomUUID().replaceAll('-', ''), 'jobid');
    const earlier = this.#jobs.get(project, id);
    if (earlier && (earlier.state !== 'finished' || earlier.spider !== spider)) {
      throw new Refusal(409, `job '${id}' is taken by a ${earlier.state} job of the spider '${earlier.spider}'`);
    }
    const priority = given.number('priority', 0);
    const settings = given.pairs('setting');
    // This comes last, because every parameter that has not been read is a spider argument.
    const args = given.rest();
    const scheduled_time = new Date().toISOString();
    this.#jobs.add({ id, project, version, spider, priority, settings, args, scheduled_time, state: 'pending' });
    this.#supervisor.startPending();
    return { jobid: id };
  }

  #cancel(given: Parameters): object {
    const [project, id] = [given.name('project'), given.required('job')];
    const signal = (given.optional('signal') ?? 'INT').toUpperCase().replace(/^SIG/, '');
    if (!Object.hasOwn(SIGNALS, signal)) throw new Refusal(400, "'signal' must be INT, TERM or KILL");
    this.#projects.find(project);
    const job = this.#jobs.get(project, id);
    const prevstate = job && job.state !== 'finished' ? job.state : null;
    if (job) this.#supervisor.cancel(job, SIGNALS[signal]);
    return { prevstate };
  }

  #status(given: Parameters): object {
    const [id, project] = [given.required('job'), this.#optionalProject(given)];
    const job = this.#jobs.all().findLast((job) => job.id === id && (!project || job.project === project));
    return { currstate: job && !wasWithdrawn(job) ? job.state : null };
  }

  #listVersions(given: Parameters): object {
    return { versions: this.#projects.versions(given.name('project')) };
  }

  #listSpiders(given: Parameters): object {
    const project = given.name('project');
    return { spiders: this.#projects.spiders(project, this.#projects.find(project, given.optionalName('_version'))) };
  }

  #listJobs(given: Parameters): object {
    const lists = Object.entries(this.#byState(this.#optionalProject(given)));
    return Object.fromEntries(lists.map(([state, jobs]) => [state, jobs.map((job) => describeJob(job, this.#jobs))]));
  }

  #deleteVersion(given: Parameters): object {
    return this.#delete(given.name('project'), given.name('version'));
  }

  #delete(project: Name, version?: Name): object {
    this.#projects.find(project, version);
    this.#refuseIfInUse(project, version);
    this.#projects.remove(project, version);
    return {};
  }

  #byState(project?: Name): Record<Job['state'], Job[]> {
    const isWanted = (job: Job) => (!project || job.project === project) && !wasWithdrawn(job);
    return {
      pending: this.#supervisor.queue().filter(isWanted),
      running: this.#jobs.all().filter((job) => job.state === 'running' && isWanted(job)),
      finished: this.#jobs.finished().filter(isWanted).slice(-this.#finishedToList),
    };
  }

  #optionalProject(given: Parameters): Name | undefined {
    const project = given.optionalName('project');
    if (project) this.#projects.find(project);
    return project;
  }

  /** A version must stay while a job needs it, because a job imports modules as it runs, and again when it resumes. */
  #refuseIfInUse(project: Name, version?: Name): void {
    const { pending, running } = this.#byState(project);
    const job = [...running, ...pending].find((job) => !version || job.version === version);
    if (job) throw new Refusal(409, `version '${job.version}' is in use by the ${job.state} job '${job.id}'`);
  }
}
