import { type Response, setting, type ValuesOf } from '@dragline/core';
import { type BrowserOptions, resourceKinds } from './options.js';

export const browserSettings = {
  /** The path or command name of Chromium or Chrome. Unset, the usual names are looked for on the PATH. */
  BROWSER_EXECUTABLE: setting.optional(setting.string()),
  /** More command-line flags for the browser. */
  BROWSER_ARGS: setting.list([], setting.string()),
  /** Whether the browser runs without a window. */
  BROWSER_HEADLESS: setting.boolean(true),
  /** Whether pages run in Chromium's sandbox. As root they cannot. */
  BROWSER_SANDBOX: setting.boolean(true),
  /** The most pages that are open at once. */
  BROWSER_MAX_PAGES: setting.integer(4, { min: 1 }),
  /** The kinds of resource that pages do not load, unless a request has a `block` of its own. */
  BROWSER_BLOCK: resourceKinds,
  /** Seconds that a selector or an action may keep a page waiting. 0 is no limit. */
  BROWSER_ACTION_TIMEOUT: setting.number(30, { max: 86_400 }),
  /** Seconds to wait for a page's network to go idle, before continuing anyway. */
  BROWSER_IDLE_TIMEOUT: setting.number(10, { max: 86_400 }),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof browserSettings> {}

  interface RequestMeta {
    /** Renders the page in Chromium: `true`, or what to wait for and do there. */
    browser?: boolean | BrowserOptions;
    /** Set on a rendered page: the responses that `browser.capture` matched. Copies of `meta` leave it out. */
    captured?: Response[];
    /** Set where `browser.unless` has chosen the browser: the URL that it did so for. */
    render_url?: string;
  }
}
