import { type Plugin, RFPDupeFilter, type Settings, SettingsError } from '@dragline/core';
import { isJobItemsFeed, lazyComponent } from '@dragline/core/internal';
import { redisSchedulerSettings } from './settings.js';
import { SharedStart } from './shared-start.js';

const STDOUT = /^(-$|stdout:|\/dev\/stdout$)/;
const WORKER_PARAMETER = /%\(worker\)\d*s/;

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
      refuseConflicts(settings);
      refuseSharedFeeds(settings);
      settings.set('SCHEDULER', RedisScheduler, 'plugin');
      // Nearest the engine, so that it sees the output of start() after every other middleware.
      settings.set('SPIDER_MIDDLEWARES_BASE', { sharedstart: { use: SharedStart, order: -1_000_000 } }, 'plugin');
    },
  };
}

/** Refuses the settings that would give the crawl a second queue or a second record of seen requests. */
function refuseConflicts(settings: Settings): void {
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

/** Refuses a feed that two workers would both write to. */
function refuseSharedFeeds(settings: Settings): void {
  const feeds = Object.entries(settings.getDict('FEEDS'));
  const singleFeed = settings.get('FEED_URI');
  if (typeof singleFeed === 'string') feeds.push([singleFeed, {}]);

  for (const [uri, options] of feeds) {
    const isWorkersOwn = STDOUT.test(uri) || WORKER_PARAMETER.test(uri) || isJobItemsFeed(uri, Object(options));
    if (isWorkersOwn) continue;
    throw new SettingsError(
      `The workers would overwrite each other's feed ${uri}. Put %(worker)s in its name, as in items-%(worker)s.jsonl.`,
    );
  }
}
