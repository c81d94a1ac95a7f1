import { existsSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { RequestMeta } from '@dragline/core';
import { UsageError } from './usage-error.js';

/** The flags of `fetch`, `view`, `shell` and `scrape` that say how a page is downloaded. */
export interface DownloadFlags {
  redirect?: boolean;
  /** `true`, or from the shell's `fetch()` the options of `meta.browser`. */
  browser?: RequestMeta['browser'];
}

/** The flag and its help, for `command.option()`. */
export const BROWSER_FLAG = ['--browser', 'render pages in Chromium, running their scripts'] as const;

/** The `meta` that those flags stand for. */
export function metaFromFlags({ redirect, browser }: DownloadFlags): RequestMeta {
  const meta: RequestMeta = {};
  if (redirect === false) meta.dont_redirect = true;
  if (browser) meta.browser = browser;
  return meta;
}

/** The URL that a user means: a path is a local file, and a bare host name gets `http://`. */
export function guessUrl(text: string): string {
  const hasScheme = /^([a-z][a-z\d+.-]*:\/\/|data:|file:)/i.test(text);
  // A mirror is often a folder named after its site, so a bare name is a path only if it is a file.
  const isPath = /^(\.{0,2}[\\/]|[a-z]:\\)/i.test(text) || (existsSync(text) && statSync(text).isFile());
  if (!hasScheme && isPath) {
    if (!existsSync(text)) throw new UsageError(`There is no file ${text}.`);
    return pathToFileURL(text).href;
  }
  const url = URL.parse(hasScheme ? text : `http://${text}`);
  if (url) return url.href;
  const withoutPassword = text.replace(/:(?!\/\/).*@/s, ':***@');
  throw new UsageError(`"${withoutPassword}" is not a URL. Write it as https://example.com/page.`);
}
