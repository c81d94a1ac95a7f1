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

/** The meta keys that earlier attempts have added. They are not stored, as a new run starts afresh. */
const ATTEMPT_KEY =
  /^(download_latency|not_before|retry_times|is_rerun|proxy_switches|outage_waits|redirect_(times|urls|reasons))$/;

/** A request as JSON data that a new run can start from. Throws if that would change it. */
export function toStorable(request: Request, spider: Spider): SerializedRequest {
  const meta = Object.fromEntries(Object.entries(request.meta).filter(([key]) => !ATTEMPT_KEY.test(key)));
  const copy = request.replace({ meta });

  // Default headers are left out, so that the next run adds its own. A new `USER_AGENT` often fixes a 403.
  const { settings } = spider;
  const userAgent = Reflect.get(spider, 'userAgent') ?? settings.get('USER_AGENT');
  const defaults = Object.entries(settings.getDict('DEFAULT_REQUEST_HEADERS'));
  for (const [name, value] of [...defaults, ['User-Agent', userAgent]]) {
    if (copy.headers.get(name) === value) copy.headers.delete(name);
  }
  return parseJson(stringifyJson(serializeRequest(copy, spider), refuseLossy)) as unknown as SerializedRequest;
}

/** A replacer for `stringifyJson`. `converted` is the value after any `toJSON`. */
function refuseLossy(this: Record<string, unknown>, key: string, converted: unknown): unknown {
  if (!survivesJson(this[key], converted)) throw new Error(`"${key}" in its meta or cbKwargs is not plain JSON data.`);
  return converted;
}

function survivesJson(value: unknown, converted: unknown): boolean {
  switch (typeof value) {
    case 'object':
      return value === null || (converted === value && isObjectOrArray(value));
    case 'function':
    case 'symbol':
      return false;
    case 'bigint':
      // Only an integer that is too long for a number is read back as a bigint.
      return !Number.isSafeInteger(Number(value));
    case 'number':
      return Number.isFinite(value);
    default:
      return true;
  }
}

/** False for a `Map`, a `RegExp` and other built-in kinds of object. */
function isObjectOrArray(value: object): boolean {
  return /^\[object (Object|Array)\]$/.test(Object.prototype.toString.call(value));
}
