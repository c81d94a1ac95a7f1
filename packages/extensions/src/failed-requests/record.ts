import { type Request, type SerializedRequest, type Spider, serializeRequest } from '@dragline/core';
import { parseJson, stringifyJson } from '@dragline/core/internal';

export const FORMAT_VERSION = 1;

/** One line of a failed-requests file. */
export interface FailedRequest {
  version: number;
  request: SerializedRequest;
  error: { kind: string; message: string };
  /** The credentials that were left out, by name. */
  omitted?: string[];
  /** Why the request cannot be rebuilt, if it cannot. The line then has its URL alone. */
  unusable?: string;
}

/** What the tries so far have left in `meta`. A new run starts afresh. */
const SPENT_KEY =
  /^(download_latency|not_before|retry_times|is_rerun|proxy_switches|outage_waits|redirect_(times|urls|reasons))$/;

/** A request as JSON data that a new run can start from. Throws if that would change it. */
export function toStorable(request: Request, spider: Spider): SerializedRequest {
  const meta = Object.fromEntries(Object.entries(request.meta).filter(([key]) => !SPENT_KEY.test(key)));
  const copy = request.replace({ meta });

  // The next run fills these in again, perhaps differently: another `USER_AGENT` is the usual cure for a 403.
  const { settings } = spider;
  const userAgent = Reflect.get(spider, 'userAgent') ?? settings.get('USER_AGENT');
  const defaults = Object.entries(settings.getDict('DEFAULT_REQUEST_HEADERS'));
  for (const [name, value] of [...defaults, ['User-Agent', userAgent]]) {
    if (copy.headers.get(name) === value) copy.headers.delete(name);
  }
  return parseJson(stringifyJson(serializeRequest(copy, spider), refuseLossy)) as unknown as SerializedRequest;
}

function refuseLossy(this: Record<string, unknown>, key: string, converted: unknown): unknown {
  const value = this[key];
  const isLossy =
    typeof value === 'object' && value !== null
      ? converted !== value || !/^\[object (Object|Array)\]$/.test(Object.prototype.toString.call(value))
      : ['function', 'symbol'].includes(typeof value) ||
        // Only an integer that is too long for a number is read back as a bigint.
        (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) ||
        (typeof value === 'number' && !Number.isFinite(value));
  if (isLossy) throw new Error(`"${key}" in its meta or cbKwargs is not plain JSON data.`);
  return converted;
}
