import {
  type Component,
  componentSetting,
  type DraglineError,
  type IgnoreRequest,
  setting,
  type ValuesOf,
  VERSION,
} from '@dragline/core';
import { lowerCaseNames, withTraits } from '@dragline/core/internal';
import { DummyPolicy } from './cache/dummy-policy.js';
import { FilesystemCacheStorage } from './cache/filesystem-storage.js';
import { LmdbCacheStorage } from './cache/lmdb-storage.js';
import type { CachePolicy } from './cache/policy.js';
import { RFC2616Policy } from './cache/rfc-policy.js';
import type { CacheStorage } from './cache/storage.js';
import { REFERRER_POLICIES } from './referrer-policy.js';
import type { HttpError } from './spider/http-error.js';

const status = setting.integer(200, { min: 100, max: 999 });
const adjustment = (initial: number) => setting.integer(initial, { min: -Infinity });

/** A component, for which a built-in may be given by its class name, alone or at the end of Scrapy's dotted path. */
function builtInOr<T>(initial: Component<T>, builtIns: Record<string, Component<T>>) {
  const component = componentSetting.one(initial);
  return setting.custom(initial, (value) => {
    if (typeof value !== 'string' || /[#/]|\.[cm]?[jt]s$/.test(value)) return component.parse(value);
    return builtIns[setting.oneOf<string>('', Object.keys(builtIns)).parse(value.split('.').at(-1))];
  });
}

export const middlewareSettings = {
  /** Headers for requests that do not set them. */
  DEFAULT_REQUEST_HEADERS: setting.record(
    { Accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8', 'Accept-Language': 'en' },
    setting.optional(setting.string()),
  ),
  /** The `User-Agent` of requests that do not set one. */
  USER_AGENT: setting.optional(setting.string(), `Dragline/${VERSION}`),

  /** Whether robots.txt is fetched and obeyed. */
  ROBOTSTXT_OBEY: setting.boolean(false),
  /** The user agent to match in robots.txt, instead of the request's `User-Agent`. */
  ROBOTSTXT_USER_AGENT: setting.optional(setting.string()),
  /** The upper limit on a `Crawl-delay`, in seconds. 0 ignores `Crawl-delay`. */
  ROBOTSTXT_MAX_CRAWL_DELAY: setting.number(60),
  /** Whether to crawl a site whose robots.txt fails with a server or network error. */
  ROBOTSTXT_ALLOW_UNREACHABLE: setting.boolean(false),

  /** The user for HTTP Basic authentication. */
  HTTPAUTH_USER: setting.optional(setting.string()),
  /** The password for HTTP Basic authentication. */
  HTTPAUTH_PASS: setting.secret(),
  /**
   * The domain to which the credentials are sent, including its subdomains. If it is not set, they go only to the site
   * of the first URL.
   */
  HTTPAUTH_DOMAIN: setting.optional(setting.string()),

  /** Whether requests are retried after failures that may be temporary. */
  RETRY_ENABLED: setting.boolean(true),
  /** The maximum number of retries, in addition to the first attempt. */
  RETRY_TIMES: setting.integer(2),
  /** The HTTP status codes that are retried. */
  RETRY_HTTP_CODES: setting.list([500, 502, 503, 504, 522, 524, 408, 429], status),
  /**
   * The codes or class names of the errors that are retried. If it is not set, a `DownloadError` is retried if it is
   * `retryable`.
   */
  RETRY_EXCEPTIONS: setting.optional(setting.list([], setting.string())),
  /** The amount that is added to the priority of a retried request. */
  RETRY_PRIORITY_ADJUST: adjustment(-1),
  /**
   * The back-off before the first retry, in seconds. It doubles with each further retry, and jitter shortens it by up
   * to half. 0 retries at once.
   */
  RETRY_BACKOFF_BASE: setting.number(0.5),
  /** The maximum back-off before a retry, in seconds. */
  RETRY_BACKOFF_MAX: setting.number(30),
  /** The longest pause that a `Retry-After` header can cause, in seconds. 0 ignores the header. */
  RETRY_AFTER_MAX: setting.number(60),
  /**
   * How many seconds to wait for a host that has stopped answering, before its requests fail. 0 turns the waiting off.
   */
  HOST_OUTAGE_TIMEOUT: setting.number(300),

  /** Whether redirects are followed. */
  REDIRECT_ENABLED: setting.boolean(true),
  /** The maximum number of redirects that one request may follow. */
  REDIRECT_MAX_TIMES: setting.integer(20),
  /** The amount that is added to the priority of a redirected request. */
  REDIRECT_PRIORITY_ADJUST: adjustment(2),
  /** Whether `<meta http-equiv="refresh">` and the `Refresh` header are followed. */
  METAREFRESH_ENABLED: setting.boolean(true),
  /**
   * A refresh is followed only if its delay is less than this many seconds. By default, a page with content of its own
   * may still be kept; if you set this, only the delay decides.
   */
  METAREFRESH_MAXDELAY: setting.number(100),
  /** Elements inside which a meta refresh is ignored. */
  METAREFRESH_IGNORE_TAGS: lowerCaseNames('noscript'),
  /** Whether `#!` URLs and pages with `<meta name="fragment">` are fetched as `_escaped_fragment_`. */
  AJAXCRAWL_ENABLED: setting.boolean(false),

  /** Whether compressed responses are requested and decompressed. */
  COMPRESSION_ENABLED: setting.boolean(true),

  /** Whether cookies are kept and sent back. */
  COOKIES_ENABLED: setting.boolean(true),
  /** Whether every cookie sent and received is logged, with its value, at the `INFO` level. */
  COOKIES_DEBUG: setting.boolean(false),

  /**
   * The name of the spider's method that logs a session in. It receives the `Session`, and must throw if the login is
   * refused.
   */
  SESSION_LOGIN: setting.optional(setting.string()),
  /**
   * The name of the spider's method that returns whether a response shows that its session is still valid. It sees
   * redirects before they are followed.
   */
  SESSION_CHECK: setting.optional(setting.string()),
  /** The number of sessions across which requests are rotated. Setting it, even to 1, turns sessions on. */
  SESSION_POOL_SIZE: setting.integer(1, { min: 1, max: 10_000 }),
  /** A session is replaced after this many requests. 0 means no limit, and any other value turns sessions on. */
  SESSION_MAX_REQUESTS: setting.integer(0),
  /** How many consecutive logins may fail before the crawl stops. */
  SESSION_MAX_FAILURES: setting.integer(3, { min: 1 }),

  /**
   * Whether the environment variables `http_proxy`, `https_proxy` and `no_proxy` are read, and proxy credentials are
   * sent only to their own proxy.
   */
  HTTPPROXY_ENABLED: setting.boolean(true),
  /**
   * The encoding of proxy credentials: `latin-1` or `utf-8`. Credentials that Latin-1 cannot represent are always
   * UTF-8.
   */
  HTTPPROXY_AUTH_ENCODING: setting.oneOf('latin-1', ['latin-1', 'utf-8']),
  /** The proxy URLs to rotate through, for requests that do not set `proxy`. */
  ROTATING_PROXY_LIST: setting.list([], setting.string()),
  /** A file of proxy URLs, one on each line, that are added to `ROTATING_PROXY_LIST`. */
  ROTATING_PROXY_LIST_PATH: setting.optional(setting.string()),
  /**
   * The HTTP status codes that mean that a site has banned the proxy, such as 403. They count as failures of the proxy.
   */
  ROTATING_PROXY_BAN_CODES: setting.list([], status),
  /** The back-off of a proxy after a failure, in seconds. It doubles with each consecutive failure. */
  ROTATING_PROXY_BACKOFF_BASE: setting.number(30),
  /** The maximum back-off of a proxy, in seconds. */
  ROTATING_PROXY_BACKOFF_CAP: setting.number(1800),

  /** Whether requests, responses and errors are counted under `downloader/`. */
  DOWNLOADER_STATS: setting.boolean(true),

  /** Whether responses are cached, and requests are answered from the cache. */
  HTTPCACHE_ENABLED: setting.boolean(false),
  /** The folder of the cache. A relative path is resolved against `.dragline/`. */
  HTTPCACHE_DIR: withTraits(setting.string('httpcache'), { relativeTo: '.dragline' }),
  /**
   * The policy that decides which responses are cached and reused: `DummyPolicy`, `RFC2616Policy` or a class of your
   * own.
   */
  HTTPCACHE_POLICY: builtInOr<CachePolicy>(DummyPolicy, { DummyPolicy, RFC2616Policy }),
  /**
   * The storage backend of the cache: `FilesystemCacheStorage`, `LmdbCacheStorage` (a single file) or a class of your
   * own.
   */
  HTTPCACHE_STORAGE: builtInOr<CacheStorage>(FilesystemCacheStorage, { FilesystemCacheStorage, LmdbCacheStorage }),
  /** A cache entry expires after this many seconds. 0 means that entries never expire. */
  HTTPCACHE_EXPIRATION_SECS: setting.number(0),
  /** The HTTP status codes that are not cached. */
  HTTPCACHE_IGNORE_HTTP_CODES: setting.list([], status),
  /** Whether a request that is not in the cache is dropped instead of downloaded. */
  HTTPCACHE_IGNORE_MISSING: withTraits(setting.boolean(false), { makesCrawlPartial: true }),
  /** The URL schemes that are not cached. Schemes other than `http` and `https` are never cached. */
  HTTPCACHE_IGNORE_SCHEMES: lowerCaseNames(),
  /** Whether new cache entries are compressed with gzip. */
  HTTPCACHE_GZIP: setting.boolean(false),
  /** Whether `RFC2616Policy` also stores responses that it could never reuse. */
  HTTPCACHE_ALWAYS_STORE: setting.boolean(false),
  /** The directives in a response's `Cache-Control` that `RFC2616Policy` ignores. */
  HTTPCACHE_IGNORE_RESPONSE_CACHE_CONTROLS: lowerCaseNames(),

  /** The HTTP status codes outside 200-299 whose responses are passed to callbacks. */
  HTTPERROR_ALLOWED_CODES: setting.list([], status),
  /** Whether every response is passed to its callback, whatever its status code. */
  HTTPERROR_ALLOW_ALL: setting.boolean(false),

  /** The maximum depth, counted in links from a start request. 0 means no limit. */
  DEPTH_LIMIT: setting.integer(0),
  /**
   * The amount that is subtracted from a request's priority for each level of depth. A positive value crawls
   * breadth-first.
   */
  DEPTH_PRIORITY: adjustment(0),
  /** Whether the greatest depth is kept as the stat `request_depth_max`. */
  DEPTH_STATS: setting.boolean(true),
  /** Whether the requests at each depth are counted. */
  DEPTH_STATS_VERBOSE: setting.boolean(false),

  /** Whether a request's `Referer` header is set from the page that it came from. */
  REFERER_ENABLED: setting.boolean(true),
  /** The referrer policy for pages that do not declare one: a W3C policy name, or `scrapy-default`. */
  REFERRER_POLICY: setting.oneOf('scrapy-default', REFERRER_POLICIES),

  /** The maximum length of a URL that is requested. 0 means no limit. */
  URLLENGTH_LIMIT: setting.integer(2083),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof middlewareSettings> {}

  interface ErrorsByCode {
    HTTP_ERROR: HttpError;
    OFFSITE: IgnoreRequest;
    FORBIDDEN_BY_ROBOTSTXT: IgnoreRequest;
    ROBOTSTXT_UNREACHABLE: DraglineError;
    TOO_MANY_REDIRECTS: IgnoreRequest;
    NOT_IN_CACHE: IgnoreRequest;
    SESSION_REFUSED: DraglineError;
    LOGIN_UNREACHABLE: DraglineError;
    HOST_DOWN: DraglineError;
  }

  interface Spider {
    /** Overrides `USER_AGENT`. */
    userAgent?: string;
    /** Overrides `DOWNLOAD_TIMEOUT`. */
    downloadTimeout?: number;
    /** Overrides `HTTPAUTH_USER`. */
    httpUser?: string;
    /** Overrides `HTTPAUTH_PASS`. */
    httpPass?: string;
    /** Overrides `HTTPAUTH_DOMAIN`. */
    httpAuthDomain?: string;
  }
}
