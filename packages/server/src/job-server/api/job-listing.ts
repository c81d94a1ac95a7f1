import { redactUrls } from '@dragline/core';
import type { Job, JobStore } from '../data/job-store.js';
import { fileUrl } from './job-files.js';

const LOOKS_SECRET = /pass|secret|token|key|auth|cookie/i;

/** A job as `listjobs.json` shows it. */
export function describeJob(job: Job, jobs: JobStore): object {
  const { id, project, spider, version, state } = job;
  const common = { id, project, spider, version };
  if (state === 'pending') return { ...common, settings: withoutSecrets(job.settings), args: withoutSecrets(job.args) };

  const start_time = localTime(job.start_time ?? job.end_time);
  const urls = { log_url: fileUrl('logs', job), items_url: fileUrl('items', job) };
  const started = { ...common, start_time, ...urls, report: jobs.reportOf(job) };
  if (state === 'running') return { ...started, pid: job.pid };
  return { ...started, end_time: localTime(job.end_time), exit_code: job.exit_code };
}

/** As Python prints a time, which is what Scrapyd's clients parse. */
function localTime(iso = ''): string {
  const date = new Date(iso);
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return local.toISOString().replace('T', ' ').replace('Z', '000');
}

function withoutSecrets(values: Readonly<Record<string, string>>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, mayHoldSecret(name, value) ? '***' : redactUrls(value)]),
  );
}

/** The server cannot know which of a project's settings and arguments are secret, so it judges by how they look. */
function mayHoldSecret(name: string, value: string): boolean {
  const queryNames = value.match(/[?&][\w-]+=/g) ?? [];
  const holdsJsonObject = /^\s*\[?\s*\{/.test(value);
  return holdsJsonObject || [name, ...queryNames].some((text) => LOOKS_SECRET.test(text));
}
