import { counted } from '@dragline/core/internal';
import { type DeliveryResult, deliverFeeds } from '@dragline/feeds';
import { type CrawlFlags, settingsFromFlags } from '../command-line/crawl-flags.js';
import { type CliContext, EXIT } from '../context.js';
import { loadProject } from '../project/project.js';
import { loadSettings } from '../project/settings.js';

interface DeliverFlags extends CrawlFlags {
  list?: boolean;
  force?: boolean;
}

/** Sends or lists the feeds that are waiting, and returns the exit code. */
export async function deliver(flags: DeliverFlags, context: CliContext): Promise<number> {
  const { plugins, settings } = await loadProject(context);
  // These two settings hold paths, which must mean the same in every folder of a project.
  const resolved = await loadSettings(flags, context);
  const overrides = {
    ...settingsFromFlags(flags),
    FEED_UNDELIVERED_DIR: resolved.get('FEED_UNDELIVERED_DIR'),
    FEED_STORAGES: resolved.get('FEED_STORAGES'),
  };

  const { list, force } = flags;
  const results: DeliveryResult[] = [];
  for await (const result of deliverFeeds({ plugins, settings, overrides, list, force })) {
    report(result, list);
    results.push(result);
  }
  if (results.length === 0) console.log('Nothing is waiting to be delivered.');
  return results.some(({ error }) => error) ? EXIT.failed : EXIT.ok;
}

function report({ file, uri, itemCount = 0, error }: DeliveryResult, isListing = false): void {
  if (error) {
    const canForce = 'code' in error && error.code === 'FEED_CHANGED';
    const advice = canForce ? ' Merge the two yourself, or replace the other with --force.' : '';
    console.error(`${error.message}\n${file} is kept.${advice}`);
    return;
  }
  const subject = `${file} (${counted(itemCount, 'item')})`;
  console.log(isListing ? `${subject} is waiting for ${uri}` : `Delivered ${subject} to ${uri}`);
}
