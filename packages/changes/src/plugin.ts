import { type Plugin, type Settings, SettingsError } from '@dragline/core';
import { lazyComponent } from '@dragline/core/internal';
import type { CachePolicy } from '@dragline/middlewares';
import { changeSettings } from './settings.js';

const load = () => import('./components.js');
const ComparePipeline = lazyComponent('ComparePipeline', async () => (await load()).ComparePipeline);
const GonePipeline = lazyComponent('GonePipeline', async () => (await load()).GonePipeline);
const PageStore = lazyComponent('PageStore', async () => (await load()).PageStore);
const Recrawl = lazyComponent('Recrawl', async () => (await load()).Recrawl);
const RevalidatePolicy = lazyComponent<CachePolicy>('RevalidatePolicy', async () => (await load()).RevalidatePolicy);

/** Lets a crawl export only what is new, changed or gone since its last good run, which `CHANGES_DIR` remembers. */
export function changes(): Plugin {
  return {
    name: 'changes',
    settings: changeSettings,
    configure(settings) {
      if (!settings.get('CHANGES_ENABLED')) return;
      if (settings.get('CHANGES_DIR') !== null) {
        checkCompatible(settings);
        turnOn(settings);
      } else if (settings.get('CHECKS').max_drop !== undefined) {
        throw new SettingsError('CHECKS.max_drop needs CHANGES_DIR, which remembers the run to compare with.');
      }
    },
  };
}

function checkCompatible(settings: Settings): void {
  const key = settings.get('CHANGES_KEY');
  if (key.length === 0) {
    throw new SettingsError('CHANGES_DIR needs CHANGES_KEY: the field or fields that identify an item, such as url.');
  }
  if (settings.get('SCHEDULER_URL')) {
    throw new SettingsError('CHANGES_DIR cannot be used in a shared crawl, as no worker sees every item. Use JOBDIR.');
  }
  const sqlKey = settings.get('SQL_URL') ? settings.getList('SQL_KEY') : [];
  const extraField = sqlKey.find((name) => !key.includes(String(name)));
  if (extraField) {
    throw new SettingsError(
      `SQL_KEY has the field ${extraField}, which is not in CHANGES_KEY, so a gone item could not find its row. ` +
        'Give both the same fields, or leave SQL_KEY unset.',
    );
  }
}

function turnOn(settings: Settings): void {
  settings.update(
    {
      // Components close in reverse order, so this one closes once the feeds are delivered.
      EXTENSIONS_BASE: { changes: { use: Recrawl, order: 10 } },
      ITEM_PIPELINES_BASE: {
        // After the user's pipelines, which run from 0 to 1000, and before those that store what the feeds get.
        changes: { use: ComparePipeline, order: 1050 },
        gone: { use: GonePipeline, order: Number.MAX_SAFE_INTEGER },
      },
    },
    'plugin',
  );
  // Otherwise a run with no changes would leave the last run's file to be taken for its own.
  setDefault(settings, 'FEED_STORE_EMPTY', true);
  setDefault(settings, 'SQL_KEY', settings.get('CHANGES_KEY'));
  if (!settings.get('CHANGES_CACHE')) return;
  setDefault(settings, 'HTTPCACHE_ENABLED', true);
  // These override the project's settings, because a cache that replays pages would hide every change.
  settings.update({ HTTPCACHE_POLICY: RevalidatePolicy, HTTPCACHE_STORAGE: PageStore }, 'cmdline');
}

/** Changes the default of another plugin's setting. It does nothing if that plugin is not in use. */
function setDefault(settings: Settings, name: string, value: unknown): void {
  if (settings.getPriority(name) === 'default') settings.set(name, value, 'plugin');
}
