import { type Crawler, DownloadError, type Request, StopDownload } from '@dragline/core';

const MIN_TIMEOUT_SECONDS = 10;
const probes = new WeakSet<Request>();

/** The failures that an outage of the host can cause. A proxy's failures are not among them. */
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

/** Repeats a request that the host has answered before, and returns whether it answers now. The body is not read. */
export async function probe(crawler: Crawler, answered: Request): Promise<boolean> {
  const { engine, signals, stats } = crawler;
  const request = probeRequest(crawler, answered);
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

function probeRequest({ engine, settings }: Crawler, answered: Request): Request {
  // These keys are left out, so that the probe writes no file, starts no browser and is not delayed.
  const { download_file, ftp_local_filename, browser, not_before, download_latency: latency, ...meta } = answered.meta;
  const probeTimeout = Math.max(MIN_TIMEOUT_SECONDS, 3 * Number(latency ?? 0));
  const usualTimeout = Number(meta.download_timeout ?? settings.get('DOWNLOAD_TIMEOUT')) || Infinity;
  return answered.replace({
    // Any other method may have side effects, so the home page is requested instead.
    ...(answered.method !== 'GET' && { url: new URL('/', answered.url), method: 'GET', body: undefined }),
    cookies: undefined,
    meta: {
      ...meta,
      // The host's own slot is suspended.
      download_slot: `${engine.slots.keyOf(answered)} (probe)`,
      download_timeout: Math.min(probeTimeout, usualTimeout),
      dont_retry: true,
      dont_redirect: true,
      dont_cache: true,
      dont_obey_robotstxt: true,
    },
  });
}
