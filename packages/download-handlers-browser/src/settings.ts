import { type Response, setting, type ValuesOf } from '@dragline/core';
import { type BrowserOptions, resourceKinds } from './options.js';

export const browserSettings = {
  /** The path or command name of Chromium or Chrome. If it is not set, the usual names are looked up on the PATH. */
  BROWSER_EXECUTABLE: setting.optional(setting.string()),
  /** Extra command-line flags for the browser. */
  BROWSER_ARGS: setting.list([], setting.string()),
  /** Whether the browser runs without a window. */
  BROWSER_HEADLESS: setting.boolean(true),
  /** Whether pages run in Chromium's sandbox. The sandbox is always off when the crawl runs as root. */
  BROWSER_SANDBOX: setting.boolean(true),
  /** The maximum number of pages that are open at once. */
  BROWSER_MAX_PAGES: setting.integer(4, { min: 1 }),
  /** The resource types that pages do not load. A request's `browser.block` overrides it. */
  BROWSER_BLOCK: resourceKinds,
  /** The timeout, in seconds, for an action or for a selector to match. 0 means no limit. */
  BROWSER_ACTION_TIMEOUT: setting.number(30, { max: 86_400 }),
  /**
   * How many seconds to wait for a page's network to become idle, and for captured calls to end. After that, rendering
   * continues without an error.
   */
  BROWSER_IDLE_TIMEOUT: setting.number(10, { max: 86_400 }),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof browserSettings> {}

  interface RequestMeta {
    /** Renders the page in Chromium: `true`, or what to wait for and do there. */
    browser?: boolean | BrowserOptions;
    /** Set on a rendered page: the responses that `browser.capture` matched. It is left out when `meta` is copied. */
    captured?: Response[];
    /** Set when `browser.unless` sends a request to the browser: the URL to which that decision applies. */
    render_url?: string;
  }
}
