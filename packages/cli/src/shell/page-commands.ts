import { type Crawler, DraglineError, type Headers, type Response, Spider, toError } from '@dragline/core';
import type { CrawlFlags } from '../command-line/crawl-flags.js';
import { type CliContext, EXIT } from '../context.js';
import { createCrawler } from '../crawl/create-crawler.js';
import { runCrawler } from '../crawl/run-crawl.js';
import { type DownloadFlags, guessUrl } from '../page-request.js';
import { findConfig } from '../project/find-config.js';
import { loadSpiders, spiderNamed, spidersFor } from '../project/spiders.js';
import { UsageError } from '../usage-error.js';
import { describeCall } from './describe-call.js';
import { download, openShell } from './shell.js';
import { view } from './view.js';

interface PageFlags extends CrawlFlags, DownloadFlags {
  spider?: string;
}

interface FetchFlags extends PageFlags {
  headers?: boolean;
  requests?: boolean;
}

class DefaultSpider extends Spider {
  name = 'default';
}

/** `dragline fetch` */
export function fetchPage(text: string, flags: FetchFlags, context: CliContext) {
  if (flags.requests) return listRequests(text, flags, context);
  return withPage(text, flags, context, (response) => {
    if (!flags.headers) return process.stdout.write(response.body);
    const lines = [...headerLines('>', response.request.headers), '>', ...headerLines('<', response.headers)];
    return process.stdout.write(`${lines.join('\n')}\n`, 'latin1');
  });
}

/** `dragline fetch --browser --requests` */
function listRequests(text: string, flags: FetchFlags, context: CliContext) {
  if (!flags.browser) throw new UsageError('--requests lists what a rendered page asks for, so it needs --browser.');
  if (flags.headers) throw new UsageError('Give either --requests or --headers.');
  return withPage(text, { ...flags, browser: { capture: '*' } }, context, ({ meta }) => {
    const captured = (meta.captured ?? []) as Response[];
    if (captured.length === 0) console.error('The page made no request for data with fetch or XMLHttpRequest.');
    for (const call of captured) console.log(describeCall(call));
  });
}

/** `dragline view` */
export function viewPage(text: string, flags: PageFlags, context: CliContext) {
  return withPage(text, flags, context, async (response) => console.log(await view(response)));
}

/** `dragline shell` */
export async function shell(text: string | undefined, flags: PageFlags & { code?: string }, context: CliContext) {
  const url = text === undefined ? undefined : guessUrl(text);
  let ok = true;
  const code = await withCrawler(url, flags, context, async (crawler) => {
    const response = url === undefined ? undefined : await downloadOrExplain(crawler, url, flags);
    ok = await openShell({ crawler, response, home: context.home, flags, code: flags.code });
  });
  return ok ? code : EXIT.failed;
}

/** Downloads a page, and calls `use` once the crawl has closed, so that its output is not mixed with the log. */
async function withPage(text: string, flags: PageFlags, context: CliContext, use: (response: Response) => unknown) {
  const url = guessUrl(text);
  let response: Response | undefined;
  const code = await withCrawler(url, flags, context, async (crawler) => {
    response = await downloadOrExplain(crawler, url, flags);
  });
  if (response) await use(response);
  return code;
}

/** Opens the crawl of the spider that a URL belongs to, does `work` in place of its `start()`, and returns the exit code. */
async function withCrawler(
  url: string | undefined,
  flags: PageFlags,
  context: CliContext,
  work: (crawler: Crawler) => Promise<void>,
): Promise<number> {
  const crawler = await createCrawler(await chooseSpider(url, flags, context), flags, context, {
    isolation: { isInspecting: true },
    overrides: { LOG_STDOUT: false },
  });
  crawler.spider.start = () => work(crawler).catch((error) => crawler.fail(toError(error)));
  return runCrawler(crawler);
}

async function chooseSpider(url: string | undefined, flags: PageFlags, context: CliContext) {
  if (flags.spider !== undefined) return spiderNamed(flags.spider, await loadSpiders(flags, context)).spiderClass;
  if (url === undefined || findConfig() === undefined) return DefaultSpider;
  const matches = spidersFor(url, await loadSpiders(flags, context));
  return matches.length === 1 ? matches[0].spiderClass : DefaultSpider;
}

async function downloadOrExplain(crawler: Crawler, url: string, flags: PageFlags): Promise<Response> {
  try {
    const response = await download(crawler, url, flags);
    crawler.logger.log(response.status < 400 ? 'INFO' : 'WARNING', `Fetched ${response}`);
    return response;
  } catch (cause) {
    throw new DraglineError('FETCH_FAILED', `Could not download ${url}: ${toError(cause).message}`, { cause });
  }
}

/** Credentials are hidden, because this output gets pasted into bug reports. */
function headerLines(prefix: string, headers: Headers): string[] {
  return [...headers].map(([name, value]) => `${prefix} ${name}: ${/authorization$/i.test(name) ? '***' : value}`);
}
