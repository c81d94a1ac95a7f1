import { type Plugin, RFPDupeFilter, type Settings, SettingsError } from '@dragline/core';
import { lazyComponent } from '@dragline/core/internal';
import { redisSchedulerSettings } from './settings.js';
import { SharedStart } from './shared-start.js';

const RedisScheduler = lazyComponent(
  'RedisScheduler',
  async () => (await import('./redis-scheduler.js')).RedisScheduler,
);

/** Lets any number of workers share one crawl through the Redis that `SCHEDULER_URL` names. */
export function redisScheduler(): Plugin {
  return {
    name: 'scheduler-redis',
    settings: redisSchedulerSettings,
    configure(settings) {
      if (settings.get('SCHEDULER_URL') === null) return;
      refuseRivals(settings);
      refuseSharedFeeds(settings);
      settings.set('SCHEDULER', RedisScheduler, 'plugin');
      // Nearest the engine, so that it sees what every other middleware has made of start().
      settings.set('SPIDER_MIDDLEWARES_BASE', { sharedstart: { use: SharedStart, order: -1_000_000 } }, 'plugin');
    },
  };
}

function refuseRivals(settings: Settings): void {
  if (settings.get('JOBDIR')) {
    throw new SettingsError('SCHEDULER_URL and JOBDIR cannot be used together: Redis already keeps the crawl.');
  }
  if (settings.getPriority('SCHEDULER') !== 'default') {
    throw new SettingsError('SCHEDULER_URL brings its own scheduler. Unset either it or SCHEDULER.');
  }
  const filter = settings.get('DUPEFILTER_CLASS');
  if (filter !== null && filter !== RFPDupeFilter) {
    throw new SettingsError(
      'With SCHEDULER_URL the seen requests are kept in Redis, so a DUPEFILTER_CLASS cannot be used. ' +
        'To choose which requests are the same, set REQUEST_FINGERPRINTER_CLASS.',
    );
  }
}

function refuseSharedFeeds(settings: Settings): void {
  for (const [uri, options] of [...Object.entries(settings.getDict('FEEDS')), [settings.get('FEED_URI')]]) {
    if (typeof uri !== 'string' || /^(-$|stdout:|\/dev\/stdout$)|%\(worker\)\d*s/.test(uri)) continue;
    // The job server's file of a job's items. A job is one worker at a time, and each adds to the file.
    if (/%\(_job\)s[\\/]items\.jl$/.test(uri) && !uri.includes('://') && Object(options).overwrite !== true) continue;
    throw new SettingsError(
      `The workers would overwrite each other's feed ${uri}. Put %(worker)s in its name, as in items-%(worker)s.jsonl.`,
    );
  }
}
