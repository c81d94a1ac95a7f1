import { type SettingDefinition, setting, type ValuesOf } from '@dragline/core';
import { withTraits } from '@dragline/core/internal';

/** A number of seconds that a timer can wait, which is at most 24 days. */
const seconds = (initial: number, min = 0) => setting.number(initial, { min, max: 2_000_000 });
const addresses = setting.list([], setting.string());

/** A limit on a real crawl. A project's own `CLOSESPIDER_*` settings count as such limits too. */
function closeCondition(type: SettingDefinition<number>): SettingDefinition<number> {
  return withTraits(type, { onlyFor: 'real-crawl', family: 'CLOSESPIDER_' });
}

export const extensionSettings = {
  /** Whether each host's delay follows how fast the host answers. */
  AUTOTHROTTLE_ENABLED: setting.boolean(false),
  /** The delay for a host that has not answered yet, in seconds. */
  AUTOTHROTTLE_START_DELAY: setting.number(5),
  /** The longest delay that AutoThrottle sets, in seconds. */
  AUTOTHROTTLE_MAX_DELAY: setting.number(60),
  /** How many requests a host should be working on, on average. */
  AUTOTHROTTLE_TARGET_CONCURRENCY: setting.number(1, { min: 0.001 }),
  /** Whether each response's latency and the new delay are logged. */
  AUTOTHROTTLE_DEBUG: setting.boolean(false),

  /** Whether the log ends with a summary of pages, items and errors. */
  SUMMARY_ENABLED: withTraits(setting.boolean(true), { whenInspecting: false }),

  /** A JSON Lines file to which the requests that failed for good are added. */
  FAILED_REQUESTS_FILE: setting.realCrawlOnly(setting.optional(setting.string())),
  /** A file of failed requests to crawl in place of the spider's `start()`. */
  FAILED_REQUESTS_RERUN: withTraits(setting.optional(setting.string()), {
    onlyFor: 'real-crawl',
    makesCrawlPartial: true,
  }),
  /** Whether passwords, tokens and cookies are written to `FAILED_REQUESTS_FILE` too. */
  FAILED_REQUESTS_KEEP_CREDENTIALS: setting.boolean(false),

  /** Seconds after which the crawl closes. 0 is no limit. */
  CLOSESPIDER_TIMEOUT: closeCondition(seconds(0)),
  /** Seconds without an item after which the crawl closes. 0 is no limit. */
  CLOSESPIDER_TIMEOUT_NO_ITEM: closeCondition(seconds(0)),
  /** Items after which the crawl closes. 0 is no limit. */
  CLOSESPIDER_ITEMCOUNT: closeCondition(setting.integer(0)),
  /** Responses after which the crawl closes. 0 is no limit. */
  CLOSESPIDER_PAGECOUNT: closeCondition(setting.integer(0)),
  /** Responses in a row without an item after which the crawl closes. 0 is no limit. */
  CLOSESPIDER_PAGECOUNT_NO_ITEM: closeCondition(setting.integer(0)),
  /** Errors thrown by the spider after which the crawl closes and has failed. 0 is no limit. */
  CLOSESPIDER_ERRORCOUNT: closeCondition(setting.integer(0)),

  /** Seconds between two log lines of pages and items so far. 0 is none. */
  LOGSTATS_INTERVAL: withTraits(seconds(60), { whenInspecting: 0 }),
  /** Whether a terminal gets a live line of progress, while `LOG_LEVEL` is `INFO` or `DEBUG`. */
  PROGRESS_ENABLED: withTraits(setting.boolean(true), { whenInspecting: false }),

  /** Whether the memory of the process is measured, and held to the two sizes below. */
  MEMUSAGE_ENABLED: setting.boolean(true),
  /** MiB of resident memory above which a warning is given, once. 0 is never. */
  MEMUSAGE_WARNING_MB: setting.number(0),
  /** MiB of resident memory above which the crawl closes and has failed. 0 is no limit. */
  MEMUSAGE_LIMIT_MB: setting.number(0),
  /** Seconds between two measurements of memory. */
  MEMUSAGE_CHECK_INTERVAL_SECONDS: seconds(5, 0.001),
  /** Whether the crawl ends with a report of the memory that it used. */
  MEMUSAGE_REPORT: setting.boolean(false),
  /** Who gets that report by mail, and a mail when memory passes the warning size or the limit. */
  MEMUSAGE_NOTIFY_MAIL: addresses,
  /** Whether live requests, responses and items are counted, to find leaks. */
  MEMDEBUG_ENABLED: setting.boolean(false),
  /** Who gets the last count of live objects by mail. With nobody, it is logged. */
  MEMDEBUG_NOTIFY: addresses,

  /** Whether SIGQUIT logs what the engine is doing, and code that blocks the process has its stack printed. */
  STACKDUMP_ENABLED: setting.boolean(false),
  /** Seconds for which code must block the process before its stack is printed. */
  STACKDUMP_BLOCKED_SECONDS: seconds(5, 0.01),
  /** Whether SIGUSR2 opens and closes Node's inspector. */
  DEBUGGER_ENABLED: setting.boolean(false),
  /** The inspector's port on 127.0.0.1. 0 is any that is free. */
  DEBUGGER_PORT: setting.integer(9229, { max: 65_535 }),

  /** The sender of mail. */
  MAIL_FROM: setting.string('dragline@localhost'),
  /** The SMTP server. */
  MAIL_HOST: setting.string('localhost'),
  /** The SMTP server's port. */
  MAIL_PORT: setting.integer(25, { min: 1, max: 65_535 }),
  /** The user to log in to the SMTP server as. With none, there is no login. */
  MAIL_USER: setting.optional(setting.string()),
  /** The password of `MAIL_USER`. */
  MAIL_PASS: setting.secret(),
  /** Whether mail is sent only after STARTTLS. */
  MAIL_TLS: setting.boolean(false),
  /** Whether the connection is TLS from the start, as on port 465. */
  MAIL_SSL: setting.boolean(false),
  /** A PEM file of the authorities to trust for the SMTP server, in place of Node's. */
  MAIL_CA_FILE: setting.optional(setting.string()),
  /** Who gets the stats by mail when the crawl ends. */
  STATSMAILER_RCPTS: setting.realCrawlOnly(addresses),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof extensionSettings> {}

  interface RequestMeta {
    /** Keeps this request's latency from changing its host's delay. */
    autothrottle_dont_adjust_delay?: boolean;
    /** Set on the requests from `FAILED_REQUESTS_RERUN`, which go to the server even if they are in the cache. */
    is_rerun?: boolean;
  }
}
