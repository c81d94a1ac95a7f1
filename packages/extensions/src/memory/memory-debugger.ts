import { setImmediate } from 'node:timers/promises';
import { type Crawler, NotConfigured } from '@dragline/core';
import { notify } from '../mail/notify.js';
import { LiveRefs } from './live-refs.js';

/** Tracks every request, response and item in {@link LiveRefs}, and reports those still alive when the crawl ends. */
export class MemoryDebugger {
  static fromCrawler(crawler: Crawler): MemoryDebugger {
    return new this(crawler);
  }

  constructor(crawler: Crawler) {
    const refs = LiveRefs.of(crawler);
    if (refs === undefined) throw new NotConfigured();

    const { signals } = crawler;
    for (const signal of ['request_scheduled', 'request_reached_downloader'] as const) {
      signals.connect(signal, ({ request }) => refs.track(request));
    }
    for (const signal of ['response_downloaded', 'response_received'] as const) {
      signals.connect(signal, ({ response }) => refs.track(response));
    }
    for (const signal of ['item_scraped', 'item_dropped', 'item_error'] as const) {
      signals.connect(signal, ({ item }) => refs.track(item, classOf(item)));
    }
    signals.connect('spider_closed', () => report(crawler, refs));
  }
}

/** The item's class name. It is read from the prototype, since an item may have a field called `constructor`. */
function classOf(item: object): string {
  const name = Object.getPrototypeOf(item)?.constructor?.name;
  return name && name !== 'Object' ? name : 'Item';
}

async function report(crawler: Crawler, refs: LiveRefs): Promise<void> {
  const { stats, settings, logger, spider } = crawler;
  // V8 keeps the target of a new weak reference until the current task ends.
  await setImmediate();
  for (const { className, count } of refs.counts()) stats.setValue(`memdebug/live_refs/${className}`, count);
  const table = String(refs);
  const subject = `Dragline live references for ${spider.name}`;
  const wasMailed = await notify(crawler, settings.get('MEMDEBUG_NOTIFY'), subject, table);
  if (!wasMailed) logger.info(table);
}
