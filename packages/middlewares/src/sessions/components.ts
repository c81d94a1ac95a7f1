// The session middlewares load only in a crawl that uses sessions.
import { type ComponentClass, type Crawler, type DownloaderMiddleware, NotConfigured } from '@dragline/core';
import { lazyComponent } from '@dragline/core/internal';

type MiddlewareClass = ComponentClass<DownloaderMiddleware>;

/** Whether a crawl has asked for sessions, by any of their settings. */
function usesSessions({ settings }: Crawler): boolean {
  const hasPool = settings.getPriority('SESSION_POOL_SIZE') !== 'default' || settings.get('SESSION_MAX_REQUESTS') > 0;
  return hasPool || settings.get('SESSION_LOGIN') !== null || settings.get('SESSION_CHECK') !== null;
}

function ifSessionsAreUsed(name: string, load: () => Promise<MiddlewareClass>): MiddlewareClass {
  return lazyComponent(name, (crawler) => {
    if (!usesSessions(crawler)) throw new NotConfigured();
    return load();
  });
}

export const SessionMiddleware = ifSessionsAreUsed(
  'SessionMiddleware',
  async () => (await import('../downloader/session.js')).SessionMiddleware,
);

export const SessionCheckMiddleware = ifSessionsAreUsed(
  'SessionCheckMiddleware',
  async () => (await import('../downloader/session-check.js')).SessionCheckMiddleware,
);
