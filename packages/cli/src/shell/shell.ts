import { inspect } from 'node:util';
import { type Crawler, NotSupported, Request, type RequestOptions, Response } from '@dragline/core';
import { findInRunningCopy } from '../modules/running-copy.js';
import { type DownloadFlags, guessUrl, metaFromFlags } from '../page-request.js';
import { runCode, runInteractive, runPiped, type Scope } from './console.js';
import { view } from './view.js';

export interface ShellOptions {
  readonly crawler: Crawler | undefined;
  readonly response: Response | undefined;
  /** How `fetch()` downloads unless it is told otherwise. */
  readonly flags?: DownloadFlags;
  /** Code to evaluate in place of reading any. */
  readonly code?: string;
  /** The path or URL of a module that can import `dragline`, whose exports become variables of the shell. */
  readonly home: string;
}

/** Downloads a page for a person to look at: whatever its status, and wherever it redirects to. */
export async function download(
  crawler: Crawler,
  target: string | URL | Request,
  flags: DownloadFlags = {},
  options: RequestOptions & DownloadFlags = {},
): Promise<Response> {
  const request = target instanceof Request ? target : new Request(guessUrl(String(target)), options);
  const meta = { allow_offsite: true, ...metaFromFlags({ ...flags, ...options }), ...request.meta };
  return crawler.engine.download(request.replace({ meta }));
}

/** Runs the shell until its input ends. Returns whether all piped or given code ran without an error. */
export async function openShell(options: ShellOptions): Promise<boolean> {
  const exports = await import(findInRunningCopy('dragline', options.home) ?? '@dragline/core');
  const scope = createScope(options, exports);
  if (options.code !== undefined) return runCode(scope, options.code);
  if (!process.stdin.isTTY) return runPiped(scope);
  printHelp(scope);
  await runInteractive(scope);
  return true;
}

function createScope({ crawler, response, flags }: ShellOptions, exports: object): Scope {
  const scope: Scope = {
    ...exports,
    crawler,
    spider: crawler?.spider,
    settings: crawler?.settings,
    item: {},
    request: response?.request,
    response,

    async fetch(target: string | URL | Request, options?: RequestOptions & DownloadFlags) {
      if (!crawler) throw new NotSupported('fetch() needs the spider: call inspectResponse(response, this).');
      const fetched = await download(crawler, target, flags, options);
      Object.assign(scope, { request: fetched.request, response: fetched });
      return fetched;
    },
    async view(shown = scope.response) {
      if (!(shown instanceof Response)) throw new NotSupported('view() needs a response. Get one with fetch(url).');
      return view(shown);
    },
    shelp: () => printHelp(scope),
  };
  return scope;
}

function printHelp({ request, response, spider }: Scope): void {
  const rows = [
    ['response', inspect(response)],
    ['request', inspect(request)],
    ...(spider ? [['spider, crawler, settings', 'the crawl that this shell belongs to']] : []),
    ['fetch(urlOrRequest)', 'download a page, and make it the response'],
    ['fetch(url, { redirect: false })', 'the same, stopping at a redirect'],
    ['fetch(url, { browser: true })', 'the same, rendered in Chromium'],
    ['view(response)', 'open a response in a browser'],
    ['shelp()', 'show this help'],
    ['Ctrl-D', 'leave'],
  ];
  for (const [name, text] of rows) process.stderr.write(`[s] ${name.padEnd(32)} ${text}\n`);
}
