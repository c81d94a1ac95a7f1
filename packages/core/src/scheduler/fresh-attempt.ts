import type { SerializedRequest } from '../messages/serialize-request.js';

/** The meta keys that a request's earlier attempts have left. */
const ATTEMPT_KEYS = new Set(['download_latency', 'not_before', 'retry_times', 'proxy_switches', 'outage_waits']);

/** Resets the retries of a stored request that failed. `is_rerun` keeps a cache from serving the same response. */
export function freshAttempt(request: SerializedRequest): SerializedRequest {
  const kept = Object.entries(request.meta ?? {}).filter(([key]) => !ATTEMPT_KEYS.has(key));
  return { ...request, meta: { ...Object.fromEntries(kept), is_rerun: true } };
}
