import type { Mistake } from './mistakes.js';
import { suggestTypo } from './suggest-typo.js';

/** The keys that users set, and that do nothing if they are misspelt. */
export const SETTABLE_META_KEYS = `allow_any_scheme allow_offsite autothrottle_dont_adjust_delay aws_access_key_id
  aws_anonymous aws_secret_access_key bindaddress browser cookiejar dont_cache dont_merge_cookies dont_obey_robotstxt
  dont_redirect dont_retry download_fail_on_dataloss download_file download_maxsize download_slot download_stall_timeout
  download_timeout download_warnsize ftp_local_filename ftp_passive ftp_password ftp_user handle_httpstatus_all
  handle_httpstatus_list max_retry_times not_before priority_adjust proxy referrer_policy session sftp_password
  sftp_user`.split(/\s+/);

const USE_BROWSER = 'To render the page, set meta.browser.';
const USE_PROXY = 'Did you mean meta.proxy?';

/** Keys that Scrapy's plugins read, and keys that belong elsewhere. */
const FOREIGN_KEYS: readonly [pattern: RegExp, advice: string][] = [
  [/^(playwright|pyppeteer|puppeteer|selenium|splash)/i, USE_BROWSER],
  [/^(zyte_api|zyte_smartproxy|dont_proxy$|impersonate$)/, "It belongs to a plugin of Scrapy's."],
  [/^(proxies|https?_?proxy|proxy_?url)$/i, USE_PROXY],
  [/^dont_?filter$/i, 'Give the request the option dontFilter.'],
  [/^cb_?kwargs$/i, 'Give the request the option cbKwargs.'],
  [/^download_?delay$/i, 'Set DOWNLOAD_DELAY, or DOWNLOAD_SLOTS for one host.'],
  [/^user[-_]?agent$/i, "Give the request a User-Agent header, or set the spider's userAgent."],
  [/^(handle_?http_?status(_?codes?)?)$/i, 'Did you mean meta.handle_httpstatus_list?'],
  [/^max_?retr(y|ies)$/i, 'Did you mean meta.max_retry_times?'],
];

/** Returns a mistake if a key of `meta` seems meant for Dragline, but is not one that Dragline reads. */
export function metaKeyMistake(key: string): Mistake | undefined {
  if (SETTABLE_META_KEYS.includes(key)) return undefined;
  const advice = adviceFor(key);
  return advice ? { kind: 'meta', message: `meta.${key} means nothing to Dragline. ${advice}` } : undefined;
}

function adviceFor(key: string): string | undefined {
  for (const [pattern, advice] of FOREIGN_KEYS) {
    if (pattern.test(key)) return advice;
  }
  const meant = suggestTypo(key, SETTABLE_META_KEYS);
  return meant && `Did you mean meta.${meant}?`;
}
