import { type Crawler, DownloadError, type Request, StopDownload } from '@dragline/core';

const MIN_TIMEOUT = 10;
const probes = new WeakSet<Request>();

/** The failures that an outage of the host can cause. A proxy's are its own. */
const OUTAGE_CODES: readonly string[] = [
  'DNS_LOOKUP_FAILED',
  'CONNECTION_REFUSED',
  'CONNECTION_FAILED',
  'CONNECTION_LOST',
  'TIMEOUT',
];

export const isOutageError = (error: unknown) => error instanceof DownloadError && OUTAGE_CODES.includes(error.code);
export const isOutageStatus = (status: number) => status >= 500 && status < 600;
export const isProbe = (request: Request) => probes.has(request);

/** Whether a host answers a request that it has answered before. The body is not waited for. */
export async function probe({ engine, signals, settings, stats }: Crawler, good: Request): Promise<boolean> {
  const { download_file, ftp_local_filename, browser, not_before, download_latency: latency, ...meta } = good.meta;
  const patience = Math.max(MIN_TIMEOUT, 3 * Number(latency ?? 0));
  const request = good.replace({
    ...(good.method !== 'GET' && { url: new URL('/', good.url), method: 'GET', body: undefined }),
    cookies: undefined,
    meta: {
      ...meta,
      // The host's own slot is suspended.
      download_slot: `${engine.slots.keyOf(good)} (probe)`,
      download_timeout: Math.min(
        patience,
        Number(meta.download_timeout ?? settings.get('DOWNLOAD_TIMEOUT')) || patience,
      ),
      dont_retry: true,
      dont_redirect: true,
      dont_cache: true,
      dont_obey_robotstxt: true,
    },
  });
  probes.add(request);
  stats.incValue('outage/probe_count');
  const disconnect = signals.connect('headers_received', (event) => {
    if (event.request === request) throw new StopDownload({ fail: false });
  });
  try {
    return !isOutageStatus((await engine.download(request)).status);
  } catch (error) {
    return !isOutageError(error);
  } finally {
    disconnect();
  }
}
