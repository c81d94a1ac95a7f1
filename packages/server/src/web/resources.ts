import { buildComponent, type Crawler, NotConfigured, VERSION } from '@dragline/core';
import { getEngineStatus } from '@dragline/extensions';
import type { Activity } from './activity.js';
import { formatMetrics } from './metrics.js';

/**
 * One path of the web service. Its methods get the fields of the query and the form, and may be async.
 * A string that they return is sent as plain text, and anything else as JSON.
 */
export interface WebResource {
  get?(fields: FormData): unknown;
  post?(fields: FormData): unknown;
}

/** The built-in resources and those of `WEBSERVICE_RESOURCES`, by path. */
export async function buildResources(crawler: Crawler, activity: Activity): Promise<Map<string, WebResource>> {
  const { engine, settings, spider } = crawler;
  const control = (act: () => void): WebResource => ({
    post() {
      act();
      return getEngineStatus(crawler);
    },
  });
  const resources = new Map<string, WebResource>([
    ['/crawler', { get: () => ({ spider: spider.name, version: VERSION, pid: process.pid, settings }) }],
    ['/stats', { get: () => statsOf(crawler) }],
    ['/report', { get: () => crawler.report() }],
    ['/enginestatus', { get: () => getEngineStatus(crawler) }],
    ['/metrics', { get: () => formatMetrics(crawler, activity.errorCount) }],
    ['/engine/pause', control(() => engine.pause())],
    ['/engine/unpause', control(() => engine.unpause())],
    ['/engine/stop', control(() => engine.stop('shutdown'))],
  ]);

  for (const [name, component] of Object.entries(settings.get('WEBSERVICE_RESOURCES'))) {
    const path = name.replace(/^\/?/, '/');
    resources.delete(path);
    try {
      if (component !== null) resources.set(path, await buildComponent(component, crawler));
    } catch (error) {
      if (!(error instanceof NotConfigured)) throw error;
    }
  }
  return resources;
}

/** Values are redacted on their way out. A stat's key may hold a URL too. */
function statsOf({ stats, logger }: Crawler): object {
  return Object.fromEntries(Object.entries(stats.getStats()).map(([key, value]) => [logger.redact(key), value]));
}
