import { type Crawler, NotConfigured, type Plugin } from '@dragline/core';
import { serverSettings } from './settings.js';

/** Stands in for an extension whose code is loaded only if a setting turns it on. */
function loadIf(name: 'TELNETCONSOLE_ENABLED' | 'WEBSERVICE_ENABLED', build: (crawler: Crawler) => Promise<object>) {
  // biome-ignore lint/complexity/noStaticOnlyClass: a component is a class.
  return class OnDemand {
    static fromCrawler(crawler: Crawler): Promise<object> {
      if (!crawler.settings.get(name)) throw new NotConfigured();
      return build(crawler);
    }
  };
}

const telnet = loadIf('TELNETCONSOLE_ENABLED', async (crawler) => {
  const { TelnetConsole } = await import('./console/telnet-console.js');
  return new TelnetConsole(crawler);
});

const webService = loadIf('WEBSERVICE_ENABLED', async (crawler) => {
  const { WebService } = await import('./web/web-service.js');
  return WebService.fromCrawler(crawler);
});

/** Adds the telnet console, and the web service with its dashboard. Both are off until a setting turns them on. */
export function monitoring(): Plugin {
  return {
    name: 'server',
    settings: serverSettings,
    // They open first, so that a port in use stops the crawl before any feed is touched. They close last, so that
    // uploads can be watched.
    defaults: {
      EXTENSIONS_BASE: { telnet: { use: telnet, order: -1000 }, webservice: { use: webService, order: -1000 } },
    },
  };
}
