import { setTimeout as sleep } from 'node:timers/promises';
import { types } from 'node:util';
import { type Crawler, DownloadError, type DownloaderMiddleware, Headers, Request, Response } from '@dragline/core';
import type { Page, Request as PageRequest } from 'playwright-core';
import { summarize } from './errors.js';
import { asBytes } from './header-bytes.js';

/** The requests that scripts make for data. */
const DATA_TYPES = new Set(['fetch', 'xhr']);
/** They describe the body as it was sent, before the browser decoded it. */
const TRANSFER_HEADERS = ['Content-Encoding', 'Content-Length', 'Transfer-Encoding'];

/** Keeps the pages that capture out of the HTTP cache, which stores a page without what it fetched. */
export class UncachedCaptures implements DownloaderMiddleware {
  processRequest({ meta }: Request): void {
    if (typeof meta.browser === 'object' && meta.browser?.capture !== undefined) meta.dont_cache = true;
  }
}

/** Collects the answers to a page's own requests for data, for `meta.browser.capture`. */
export class Capture {
  readonly #crawler: Crawler;
  readonly #request: Request;
  /** In the order in which the page made them. */
  readonly #calls: { readonly url: string; readonly ended: Promise<void>; outcome?: Response | 'no body' }[] = [];
  #bytes = 0;

  constructor(page: Page, crawler: Crawler, request: Request, pattern: string | RegExp, fail: (error: Error) => void) {
    this.#crawler = crawler;
    this.#request = request;
    const matches = urlMatcher(pattern);
    page.on('request', (call) => {
      // The answer to a redirected call is known by the URL that the page asked for, as well as by its own.
      const isWanted = (hop: PageRequest | null): boolean =>
        !!hop && (matches(hop.url()) || isWanted(hop.redirectedFrom()));
      if (DATA_TYPES.has(call.resourceType()) && isWanted(call)) this.#watch(call, fail);
    });
  }

  /** Waits for the calls that are still open, for up to `BROWSER_IDLE_TIMEOUT`, and gives the answers. */
  async responses(): Promise<Response[]> {
    const { settings, stats } = this.#crawler;
    const calls = [...this.#calls];
    const timer = new AbortController();
    await Promise.race([
      Promise.all(calls.map(({ ended }) => ended)),
      sleep(settings.get('BROWSER_IDLE_TIMEOUT') * 1000, undefined, { signal: timer.signal }),
    ]).finally(() => timer.abort());

    for (const { url, outcome } of calls) {
      if (outcome === undefined) this.#lost(url, 'it was still open after BROWSER_IDLE_TIMEOUT');
    }
    const responses = calls.flatMap(({ outcome }) => (outcome instanceof Response ? [outcome] : []));
    stats.incValue('browser/captured_count', responses.length);
    return responses;
  }

  #watch(call: PageRequest, fail: (error: Error) => void): void {
    const limit = (this.#request.meta.download_maxsize ?? this.#crawler.settings.get('DOWNLOAD_MAXSIZE')) || Infinity;
    const index = this.#calls.length;
    // The body is read at once, since the browser forgets it when the page navigates.
    const ended = read(call).then(
      (response) => {
        this.#calls[index].outcome = response ?? 'no body';
        this.#bytes += response?.body.length ?? 0;
        if (this.#bytes <= limit) return;
        fail(new DownloadError('RESPONSE_TOO_LARGE', `what was captured is over ${limit} bytes (DOWNLOAD_MAXSIZE)`));
      },
      (error) => {
        this.#calls[index].outcome = 'no body';
        if (!call.frame().page().isClosed()) this.#lost(call.url(), summarize(error));
      },
    );
    this.#calls.push({ url: call.url(), ended });
  }

  #lost(url: string, reason: string): void {
    this.#crawler.stats.incValue('browser/capture_lost_count');
    this.#crawler.logger.warning(`${this.#request} asked for ${url}, which could not be captured: ${reason}`);
  }
}

/** A redirect gives nothing, as the call that follows it has the answer. */
async function read(call: PageRequest): Promise<Response | undefined> {
  const answer = await call.response();
  if (answer === null) throw new Error(call.failure()?.errorText ?? 'it got no answer');
  const status = answer.status();
  const headers = toHeaders(await answer.headersArray());
  if (status >= 300 && status < 400 && headers.has('Location')) return undefined;

  const method = call.method();
  const body = method === 'HEAD' || status === 204 || status === 205 ? undefined : await answer.body();
  for (const name of TRANSFER_HEADERS) headers.delete(name);
  const sent = { method, headers: toHeaders(await call.headersArray()), body: call.postDataBuffer() ?? undefined };
  return new Response(call.url(), { status, headers, body, request: new Request(call.url(), sent) });
}

function toHeaders(list: { name: string; value: string }[]): Headers {
  // Those of HTTP/2 that begin with a colon are no headers to send again.
  return new Headers(list.filter(({ name }) => !name.startsWith(':')).map(({ name, value }) => [name, asBytes(value)]));
}

/** A string matches as text in which `*` stands for anything, or else as a regular expression, anywhere in the URL. */
export function urlMatcher(pattern: string | RegExp): (url: string) => boolean {
  if (types.isRegExp(pattern)) return (url) => url.search(pattern) >= 0;
  const pieces = pattern.split('*');
  const expression = toExpression(pattern);
  return (url) => hasInOrder(url, pieces) || expression?.test(url) === true;
}

function hasInOrder(text: string, pieces: readonly string[]): boolean {
  let from = 0;
  for (const piece of pieces) {
    const at = text.indexOf(piece, from);
    if (at < 0) return false;
    from = at + piece.length;
  }
  return true;
}

/** `/api/*` is meant as a wildcard: as an expression it would match `/apiary` too. */
function toExpression(pattern: string): RegExp | undefined {
  if (/(?<![.\])]|\\[a-z])\*/i.test(pattern)) return undefined;
  try {
    return new RegExp(pattern);
  } catch {
    return undefined;
  }
}
