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
  /** Whether each host's download delay is adjusted to its latency. */
  AUTOTHROTTLE_ENABLED: setting.boolean(false),
  /** The initial download delay for a host, in seconds. */
  AUTOTHROTTLE_START_DELAY: setting.number(5),
  /** The longest delay that AutoThrottle sets, in seconds. */
  AUTOTHROTTLE_MAX_DELAY: setting.number(60),
  /** The average number of concurrent requests to aim for on each host. */
  AUTOTHROTTLE_TARGET_CONCURRENCY: setting.number(1, { min: 0.001 }),
  /** Whether each response's latency and the new delay are logged. */
  AUTOTHROTTLE_DEBUG: setting.boolean(false),

  /** Whether the log ends with a summary of pages, items and errors. */
  SUMMARY_ENABLED: withTraits(setting.boolean(true), { whenInspecting: false }),

  /** A JSON Lines file to which requests are appended when they have failed and will not be retried. */
  FAILED_REQUESTS_FILE: setting.realCrawlOnly(setting.optional(setting.string())),
  /** A file of failed requests to crawl in place of the spider's `start()`. */
  FAILED_REQUESTS_RERUN: withTraits(setting.optional(setting.string()), {
    onlyFor: 'real-crawl',
    makesCrawlPartial: true,
  }),
  /** Whether passwords, tokens and cookies are written to `FAILED_REQUESTS_FILE` too. */
  FAILED_REQUESTS_KEEP_CREDENTIALS: setting.boolean(false),

  /** The crawl closes after this many seconds. 0 means no limit. */
  CLOSESPIDER_TIMEOUT: closeCondition(seconds(0)),
  /** The crawl closes after this many seconds without an item. 0 means no limit. */
  CLOSESPIDER_TIMEOUT_NO_ITEM: closeCondition(seconds(0)),
  /** The crawl closes after this many items. 0 means no limit. */
  CLOSESPIDER_ITEMCOUNT: closeCondition(setting.integer(0)),
  /** The crawl closes after this many responses. 0 means no limit. */
  CLOSESPIDER_PAGECOUNT: closeCondition(setting.integer(0)),
  /** The crawl closes after this many consecutive responses without an item. 0 means no limit. */
  CLOSESPIDER_PAGECOUNT_NO_ITEM: closeCondition(setting.integer(0)),
  /** The crawl closes, and counts as failed, after the spider has thrown this many errors. 0 means no limit. */
  CLOSESPIDER_ERRORCOUNT: closeCondition(setting.integer(0)),

  /** The interval, in seconds, at which the counts of pages and items are logged. 0 turns this off. */
  LOGSTATS_INTERVAL: withTraits(seconds(60), { whenInspecting: 0 }),
  /** Whether a live progress line is shown on a terminal. It needs a `LOG_LEVEL` of `INFO` or `DEBUG`. */
  PROGRESS_ENABLED: withTraits(setting.boolean(true), { whenInspecting: false }),

  /** Whether the process's memory is measured and checked against `MEMUSAGE_WARNING_MB` and `MEMUSAGE_LIMIT_MB`. */
  MEMUSAGE_ENABLED: setting.boolean(true),
  /** A warning is logged, once, when resident memory exceeds this many MiB. 0 turns the warning off. */
  MEMUSAGE_WARNING_MB: setting.number(0),
  /** The crawl closes, and counts as failed, when resident memory exceeds this many MiB. 0 means no limit. */
  MEMUSAGE_LIMIT_MB: setting.number(0),
  /** The interval, in seconds, at which memory is measured. */
  MEMUSAGE_CHECK_INTERVAL_SECONDS: seconds(5, 0.001),
  /** Whether the crawl ends with a report of the memory that it used. */
  MEMUSAGE_REPORT: setting.boolean(false),
  /** The email addresses that get the memory report, and a notice when memory exceeds the warning size or the limit. */
  MEMUSAGE_NOTIFY_MAIL: addresses,
  /** Whether live requests, responses and items are counted, to find leaks. */
  MEMDEBUG_ENABLED: setting.boolean(false),
  /** The email addresses that get the final count of live objects. If there are none, the count is logged. */
  MEMDEBUG_NOTIFY: addresses,

  /** Whether SIGQUIT logs the engine's status, and a stack trace is printed when code blocks the event loop. */
  STACKDUMP_ENABLED: setting.boolean(false),
  /** How many seconds code must block the event loop before its stack trace is printed. */
  STACKDUMP_BLOCKED_SECONDS: seconds(5, 0.01),
  /** Whether SIGUSR2 opens and closes Node's inspector. */
  DEBUGGER_ENABLED: setting.boolean(false),
  /** The inspector's port on 127.0.0.1. 0 picks a free port. */
  DEBUGGER_PORT: setting.integer(9229, { max: 65_535 }),

  /** The sender's address for email. */
  MAIL_FROM: setting.string('dragline@localhost'),
  /** The host name of the SMTP server. */
  MAIL_HOST: setting.string('localhost'),
  /** The SMTP server's port. */
  MAIL_PORT: setting.integer(25, { min: 1, max: 65_535 }),
  /** The user for SMTP authentication. If it is not set, mail is sent without authentication. */
  MAIL_USER: setting.optional(setting.string()),
  /** The password of `MAIL_USER`. */
  MAIL_PASS: setting.secret(),
  /** Whether STARTTLS is required before mail is sent. */
  MAIL_TLS: setting.boolean(false),
  /** Whether the connection uses implicit TLS, as on port 465. */
  MAIL_SSL: setting.boolean(false),
  /** A PEM file of the certificate authorities to trust for the SMTP server, instead of Node's. */
  MAIL_CA_FILE: setting.optional(setting.string()),
  /** The email addresses that get the stats when the crawl ends. */
  STATSMAILER_RCPTS: setting.realCrawlOnly(addresses),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof extensionSettings> {}

  interface RequestMeta {
    /** Keeps this request's latency from changing its host's delay. */
    autothrottle_dont_adjust_delay?: boolean;
    /** Set on the requests from `FAILED_REQUESTS_RERUN`. They are downloaded even if they are in the HTTP cache. */
    is_rerun?: boolean;
  }
}
