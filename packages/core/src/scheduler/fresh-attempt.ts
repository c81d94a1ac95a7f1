import type { SerializedRequest } from '../messages/serialize-request.js';

/** The meta keys that count a request's tries. */
const SPENT_KEYS = new Set(['download_latency', 'not_before', 'retry_times', 'proxy_switches', 'outage_waits']);

/** A stored request that failed, with all its retries back. `is_rerun` keeps a cache from giving the same answer. */
export function freshAttempt(request: SerializedRequest): SerializedRequest {
  const kept = Object.entries(request.meta ?? {}).filter(([key]) => !SPENT_KEYS.has(key));
  return { ...request, meta: { ...Object.fromEntries(kept), is_rerun: true } };
}
