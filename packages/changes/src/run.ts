import { hash, randomUUID } from 'node:crypto';
import { inspect } from 'node:util';
import type { Crawler } from '@dragline/core';
import { settingsWithTrait } from '@dragline/core/internal';

/** One pass over the site. With `JOBDIR` it may take many processes, and this is what the job commits of it. */
export interface Run {
  readonly id: string;
  /** In Unix milliseconds. */
  readonly startedAt: number;
  /** A hash of what decides which items it can find. It calls gone only what a run of the same scope saw last. */
  readonly scope: string;
  /** How many sightings it has made. A resume takes back those with a higher number. */
  sightings: number;
  /** Why it may not have seen every item, even if its report says that it is complete. */
  readonly blindSpot: string | null;
}

/** The setting, if any, that makes this crawl cover only a part of the site. */
export function partialCrawlSetting({ settings }: Crawler): string | undefined {
  const names = [...settingsWithTrait(settings, 'makesCrawlPartial').keys()];
  return names.find((name) => settings.get(name));
}

export function newRun(crawler: Crawler): Run {
  const setting = partialCrawlSetting(crawler);
  const isHalfWay = crawler.checkpoints.isResumed;
  const blindSpot = isHalfWay
    ? 'the state has no record of the earlier runs of this job'
    : setting && `${setting} is set`;
  return {
    id: randomUUID(),
    startedAt: Date.now(),
    scope: scopeOf(crawler),
    sightings: 0,
    blindSpot: blindSpot ?? null,
  };
}

export function resumeRun(crawler: Crawler, saved: Run): Run {
  const scope = scopeOf(crawler);
  return scope === saved.scope ? saved : { ...saved, scope, blindSpot: 'the job was resumed with other arguments' };
}

/** Scopes are stored, so they must be the same in every release. */
function scopeOf({ args, settings }: Crawler): string {
  // A leading underscore sets a name apart, as in the `_job` that a job server gives each run.
  const names = Object.keys(args).filter((name) => !name.startsWith('_'));
  const parts = [settings.get('DEPTH_LIMIT', 0), ...names.sort().map((name) => [name, textOf(args[name])])];
  return hash('sha256', JSON.stringify(parts), 'base64').slice(0, 11);
}

function textOf(value: unknown): string {
  if (typeof value !== 'object') return String(value);
  const whole = { depth: null, maxArrayLength: null, maxStringLength: null };
  return inspect(value, { ...whole, sorted: true, compact: true, breakLength: Infinity });
}
