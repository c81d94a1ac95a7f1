import { MemoryScheduler, type Plugin, SettingsError } from '@dragline/core';
import { lazyComponent } from '@dragline/core/internal';
import { jobSettings } from './settings.js';

const JobScheduler = lazyComponent('JobScheduler', async () => (await import('./job-scheduler.js')).JobScheduler);

/** Lets a crawl keep its progress in `JOBDIR`, and go on from there after a stop or a kill. */
export function jobs(): Plugin {
  return {
    name: 'jobs',
    settings: jobSettings,
    configure(settings) {
      if (settings.get('JOBDIR') === null) return;
      if (settings.get('SCHEDULER_URL') || settings.get('SCHEDULER') !== MemoryScheduler) {
        throw new SettingsError('JOBDIR has a scheduler of its own. Unset it, or else SCHEDULER and SCHEDULER_URL.');
      }
      settings.set('SCHEDULER', JobScheduler, 'cmdline');
    },
  };
}
