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
import { REFERRER_POLICIES, type ReferrerPolicy } from './referrer-policy.js';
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
  /** The name to look for in robots.txt, in place of the request's `User-Agent`. */
  ROBOTSTXT_USER_AGENT: setting.optional(setting.string()),
  /** The longest `Crawl-delay` that is obeyed, in seconds. 0 ignores them all. */
  ROBOTSTXT_MAX_CRAWL_DELAY: setting.number(60),
  /** Whether to crawl a site whose robots.txt fails with a server or network error. */
  ROBOTSTXT_ALLOW_UNREACHABLE: setting.boolean(false),

  /** The user for HTTP Basic authentication. */
  HTTPAUTH_USER: setting.optional(setting.string()),
  /** The password for HTTP Basic authentication. */
  HTTPAUTH_PASS: setting.secret(),
  /** The domain that gets the password, with its subdomains. Unset, only the first URL's site does. */
  HTTPAUTH_DOMAIN: setting.optional(setting.string()),

  /** Whether failures that may be temporary are tried again. */
  RETRY_ENABLED: setting.boolean(true),
  /** The most tries after the first. */
  RETRY_TIMES: setting.integer(2),
  /** The statuses that are retried. */
  RETRY_HTTP_CODES: setting.list([500, 502, 503, 504, 522, 524, 408, 429], status),
  /** The codes or class names of the errors that are retried. Unset, each `DownloadError` says whether it is. */
  RETRY_EXCEPTIONS: setting.optional(setting.list([], setting.string())),
  /** Added to the priority of a retried request. */
  RETRY_PRIORITY_ADJUST: adjustment(-1),
  /** The longest wait before the first retry, in seconds. It doubles with each further one; 0 retries at once. */
  RETRY_BACKOFF_BASE: setting.number(0.5),
  /** The longest wait before any retry, in seconds. */
  RETRY_BACKOFF_MAX: setting.number(30),
  /** The longest pause that a `Retry-After` header can cause, in seconds. 0 ignores the header. */
  RETRY_AFTER_MAX: setting.number(60),
  /** Seconds to wait for a host that has stopped answering, before its requests fail. 0 is not at all. */
  HOST_OUTAGE_TIMEOUT: setting.number(300),

  /** Whether redirects are followed. */
  REDIRECT_ENABLED: setting.boolean(true),
  /** The most redirects that one request may follow. */
  REDIRECT_MAX_TIMES: setting.integer(20),
  /** Added to the priority of a redirected request. */
  REDIRECT_PRIORITY_ADJUST: adjustment(2),
  /** Whether `<meta http-equiv="refresh">` and the `Refresh` header are followed. */
  METAREFRESH_ENABLED: setting.boolean(true),
  /** A refresh is followed only if it asks for a wait of fewer seconds than this. Once set, it alone decides. */
  METAREFRESH_MAXDELAY: setting.number(100),
  /** Elements inside which a meta refresh is ignored. */
  METAREFRESH_IGNORE_TAGS: lowerCaseNames('noscript'),
  /** Whether `#!` URLs and pages with `<meta name="fragment">` are fetched as `_escaped_fragment_`. */
  AJAXCRAWL_ENABLED: setting.boolean(false),

  /** Whether to ask for compressed bodies, and inflate them. */
  COMPRESSION_ENABLED: setting.boolean(true),

  /** Whether cookies are kept and sent back. */
  COOKIES_ENABLED: setting.boolean(true),
  /** Whether every cookie sent and received is logged, with its value. */
  COOKIES_DEBUG: setting.boolean(false),

  /** The name of the spider's method that logs a session in. It is given the `Session`, and throws if it is refused. */
  SESSION_LOGIN: setting.optional(setting.string()),
  /** The name of the spider's method that tells whether a response shows its session to be good. It sees redirects too. */
  SESSION_CHECK: setting.optional(setting.string()),
  /** How many sessions take turns at the crawl's requests. */
  SESSION_POOL_SIZE: setting.integer(1, { min: 1, max: 10_000 }),
  /** The requests after which a session is replaced. 0 is no limit. */
  SESSION_MAX_REQUESTS: setting.integer(0),
  /** How many logins in a row may fail before the crawl stops. */
  SESSION_MAX_FAILURES: setting.integer(3, { min: 1 }),

  /** Whether `http_proxy`, `https_proxy` and `no_proxy` are read, and proxy credentials tied to their proxy. */
  HTTPPROXY_ENABLED: setting.boolean(true),
  /** How proxy credentials are encoded: `latin-1` (where they fit in it) or `utf-8`. */
  HTTPPROXY_AUTH_ENCODING: setting.oneOf('latin-1', ['latin-1', 'utf-8']),
  /** Proxy URLs to use in turn, for requests that name no proxy. */
  ROTATING_PROXY_LIST: setting.list([], setting.string()),
  /** A file with more proxies for the list, one a line. */
  ROTATING_PROXY_LIST_PATH: setting.optional(setting.string()),
  /** Statuses by which a site bans a proxy, such as 403. They count as failures of the proxy. */
  ROTATING_PROXY_BAN_CODES: setting.list([], status),
  /** Seconds of back-off for a proxy after a failure. It doubles with each failure in a row. */
  ROTATING_PROXY_BACKOFF_BASE: setting.number(30),
  /** The longest back-off of a proxy, in seconds. */
  ROTATING_PROXY_BACKOFF_CAP: setting.number(1800),

  /** Whether requests, responses and errors are counted under `downloader/`. */
  DOWNLOADER_STATS: setting.boolean(true),

  /** Whether responses are stored, and requests answered from the store. */
  HTTPCACHE_ENABLED: setting.boolean(false),
  /** Where the cache is. A relative path is taken from `.dragline/`. */
  HTTPCACHE_DIR: withTraits(setting.string('httpcache'), { relativeTo: '.dragline' }),
  /** What is stored and reused: `DummyPolicy`, `RFC2616Policy` or a class of your own. */
  HTTPCACHE_POLICY: builtInOr<CachePolicy>(DummyPolicy, { DummyPolicy, RFC2616Policy }),
  /** How it is stored: `FilesystemCacheStorage`, `LmdbCacheStorage` (one file) or a class of your own. */
  HTTPCACHE_STORAGE: builtInOr<CacheStorage>(FilesystemCacheStorage, { FilesystemCacheStorage, LmdbCacheStorage }),
  /** Seconds after which an entry counts as missing. 0 is never. */
  HTTPCACHE_EXPIRATION_SECS: setting.number(0),
  /** Statuses that are not stored. */
  HTTPCACHE_IGNORE_HTTP_CODES: setting.list([], status),
  /** Whether a request that is not in the cache is dropped instead of downloaded. */
  HTTPCACHE_IGNORE_MISSING: withTraits(setting.boolean(false), { makesCrawlPartial: true }),
  /** Schemes that are not cached. Only `http` and `https` ever are. */
  HTTPCACHE_IGNORE_SCHEMES: lowerCaseNames(),
  /** Whether new entries are compressed. */
  HTTPCACHE_GZIP: setting.boolean(false),
  /** Whether `RFC2616Policy` also stores responses that it could never reuse. */
  HTTPCACHE_ALWAYS_STORE: setting.boolean(false),
  /** The directives in a response's `Cache-Control` that `RFC2616Policy` overlooks. */
  HTTPCACHE_IGNORE_RESPONSE_CACHE_CONTROLS: lowerCaseNames(),

  /** Statuses outside 200-299 that callbacks get. */
  HTTPERROR_ALLOWED_CODES: setting.list([], status),
  /** Whether callbacks get every status. */
  HTTPERROR_ALLOW_ALL: setting.boolean(false),

  /** The most links to follow from a start request. 0 is no limit. */
  DEPTH_LIMIT: setting.integer(0),
  /** Taken from a request's priority for each level of depth. Above 0 is breadth-first. */
  DEPTH_PRIORITY: adjustment(0),
  /** Whether the greatest depth is kept as the stat `request_depth_max`. */
  DEPTH_STATS: setting.boolean(true),
  /** Whether the requests at each depth are counted. */
  DEPTH_STATS_VERBOSE: setting.boolean(false),

  /** Whether requests name the page that they came from in `Referer`. */
  REFERER_ENABLED: setting.boolean(true),
  /** How much `Referer` tells, where the page does not say: a W3C policy name, or `scrapy-default`. */
  REFERRER_POLICY: setting.oneOf('scrapy-default', REFERRER_POLICIES),

  /** The longest URL that is requested. 0 is no limit. */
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

  interface RequestMeta {
    /** Lets the request leave `allowedDomains`. */
    allow_offsite?: boolean;
    /** Lets a callback yield this request whatever `ALLOWED_LINK_SCHEMES` says. */
    allow_any_scheme?: boolean;
    /** Sends the request whatever robots.txt says. */
    dont_obey_robotstxt?: boolean;
    /** @internal Set on the request for a site's robots.txt. */
    is_robotstxt?: boolean;
    /** Set from robots.txt: the seconds of `Crawl-delay` that are obeyed. */
    crawl_delay?: number;
    /** Hands a redirect to the spider instead of following it. */
    dont_redirect?: boolean;
    /** Set on a redirect: how many there have been. */
    redirect_times?: number;
    /** Set on a redirect: the URLs that led here. */
    redirect_urls?: string[];
    /** Set on a redirect: the status of each one, or `meta refresh`. */
    redirect_reasons?: (number | string)[];
    /** Set on the redirect that answers a form: the fingerprint of the form's request. */
    answer_to?: string;
    /** Turns retries off for this request. */
    dont_retry?: boolean;
    /** Overrides `RETRY_TIMES`. */
    max_retry_times?: number;
    /** Overrides `RETRY_PRIORITY_ADJUST`. */
    priority_adjust?: number;
    /** Set on a retry: how many there have been. */
    retry_times?: number;
    /** Set by Dragline: how many outages of its host the request has waited for. */
    outage_waits?: number;
    /** @internal Set where `dontFilter` was added only to repeat a request: the URL that it redirects to is still filtered. */
    dont_filter_once?: boolean;
    /** Set on the `_escaped_fragment_` form of a request. */
    ajax_crawlable?: boolean;
    /** The cookie jar to use, for several sessions in one crawl. Pass it on to each further request. */
    cookiejar?: string | number;
    /** Neither sends the jar's cookies nor keeps those of the response. */
    dont_merge_cookies?: boolean;
    /** Set with the `Cookie` header: the names in it that the cookie jar manages. */
    jar_cookies?: string[];
    // It has any type, since a spider that has no sessions may use the key for data of its own.
    /** The session to use: its id, which every response has here, or a name of yours. `false` is none. */
    session?: unknown;
    /** @internal Set on a step of a login: the cookie jar of that login. */
    session_login?: string;
    /** @internal Set with a session's headers: their names. */
    session_headers?: string[];
    /** @internal Set with a session: the index of its proxy in `ROTATING_PROXY_LIST`. */
    session_proxy?: number;
    /** @internal Set with `Proxy-Authorization`: the proxy that it is for. */
    auth_proxy?: string;
    /** @internal Set when `proxy` came from the environment, so that it is chosen anew after a redirect. */
    env_proxy?: string;
    /** @internal Set when `proxy` came from `ROTATING_PROXY_LIST`: its index in the list. */
    listed_proxy?: number;
    /** @internal Set when a listed proxy failed: how often the request has moved to another. */
    proxy_switches?: number;
    /** Neither reads nor writes the HTTP cache. */
    dont_cache?: boolean;
    /** Overrides the spider's `handleHttpstatusList`. */
    handle_httpstatus_list?: readonly number[];
    /** Lets the callback see every status. */
    handle_httpstatus_all?: boolean;
    /** Set on every request: how many links lie between it and a start request. */
    depth?: number;
    /** Overrides `REFERRER_POLICY` and the page's own. Set when the page has one. */
    referrer_policy?: ReferrerPolicy;
    /** @internal Set while a request is queued: the `Referer` that it gets as it enters the downloader. */
    pending_referer?: string;
  }
}
