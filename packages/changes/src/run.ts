import { hash, randomUUID } from 'node:crypto';
import { inspect } from 'node:util';
import type { Crawler } from '@dragline/core';
import { settingsWithTrait } from '@dragline/core/internal';

/** One pass over the site. With `JOBDIR` it may take many processes, and this is what the job commits of it. */
export interface Run {
  readonly id: string;
  /** In Unix milliseconds. */
  readonly startedAt: number;
  /**
   * A hash of the arguments and `DEPTH_LIMIT`, which decide what it can find. It reports an item as gone only if the
   * last run to see that item had the same scope.
   */
  readonly scope: string;
  /** How many sightings it has made. A resume deletes those with a higher number. */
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
  return {
    id: randomUUID(),
    startedAt: Date.now(),
    scope: scopeOf(crawler),
    sightings: 0,
    blindSpot: blindSpotOfNewRun(crawler),
  };
}

function blindSpotOfNewRun(crawler: Crawler): string | null {
  if (crawler.checkpoints.isResumed) return 'the state has no record of the earlier runs of this job';
  const setting = partialCrawlSetting(crawler);
  return setting === undefined ? null : `${setting} is set`;
}

export function resumeRun(crawler: Crawler, saved: Run): Run {
  const scope = scopeOf(crawler);
  return scope === saved.scope ? saved : { ...saved, scope, blindSpot: 'the job was resumed with other arguments' };
}

/** Scopes are stored, so they must be the same in every release. */
function scopeOf({ args, settings }: Crawler): string {
  // Arguments that begin with an underscore are left out, such as the `_job` that differs in each run on a job server.
  const names = Object.keys(args).filter((name) => !name.startsWith('_'));
  const parts = [settings.get('DEPTH_LIMIT', 0), ...names.sort().map((name) => [name, textOf(args[name])])];
  return hash('sha256', JSON.stringify(parts), 'base64').slice(0, 11);
}

function textOf(value: unknown): string {
  if (typeof value !== 'object') return String(value);
  const whole = { depth: null, maxArrayLength: null, maxStringLength: null };
  return inspect(value, { ...whole, sorted: true, compact: true, breakLength: Infinity });
}
