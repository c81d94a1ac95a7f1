import { setTimeout as sleep } from 'node:timers/promises';
import { types } from 'node:util';
import { type Crawler, DownloadError, Headers, Request, Response } from '@dragline/core';
import type { Page, Request as PageRequest } from 'playwright-core';
import { summarize } from '../errors.js';
import { asBytes } from './header-bytes.js';

/** The requests that scripts make for data. */
const DATA_TYPES = new Set(['fetch', 'xhr']);
/** They describe the body as it was sent, before the browser decoded it. */
const TRANSFER_HEADERS = ['Content-Encoding', 'Content-Length', 'Transfer-Encoding'];

/** One request that the page made for data. */
interface Call {
  readonly url: string;
  /** Resolves once `outcome` is set. */
  readonly ended: Promise<void>;
  outcome?: Response | 'no body';
}

/** Collects the responses to a page's own requests for data, for `meta.browser.capture`. */
export class Capture {
  readonly #crawler: Crawler;
  readonly #request: Request;
  /** In the order in which the page made them. */
  readonly #calls: Call[] = [];
  #bytes = 0;

  constructor(page: Page, crawler: Crawler, request: Request, pattern: string | RegExp, fail: (error: Error) => void) {
    this.#crawler = crawler;
    this.#request = request;
    const matches = urlMatcher(pattern);
    page.on('request', (call) => {
      // A redirected call is wanted if any URL in its chain matches.
      const isWanted = (hop: PageRequest | null): boolean =>
        hop !== null && (matches(hop.url()) || isWanted(hop.redirectedFrom()));
      if (DATA_TYPES.has(call.resourceType()) && isWanted(call)) this.#watch(call, fail);
    });
  }

  /** Waits for the calls that are still open, for up to `BROWSER_IDLE_TIMEOUT`, and returns their responses. */
  async responses(): Promise<Response[]> {
    const { settings, stats } = this.#crawler;
    const calls = [...this.#calls];
    const timer = new AbortController();
    await Promise.race([
      Promise.all(calls.map(({ ended }) => ended)),
      sleep(settings.get('BROWSER_IDLE_TIMEOUT') * 1000, undefined, { signal: timer.signal }),
    ]).finally(() => timer.abort());

    for (const { url, outcome } of calls) {
      if (outcome === undefined) this.#reportLost(url, 'it was still open after BROWSER_IDLE_TIMEOUT');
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
        if (!call.frame().page().isClosed()) this.#reportLost(call.url(), summarize(error));
      },
    );
    this.#calls.push({ url: call.url(), ended });
  }

  #reportLost(url: string, reason: string): void {
    this.#crawler.stats.incValue('browser/capture_lost_count');
    this.#crawler.logger.warning(`${this.#request} asked for ${url}, which could not be captured: ${reason}`);
  }
}

/**
 * Reads a call's response. Returns `undefined` for a redirect, since the call that follows it has the real response.
 */
async function read(call: PageRequest): Promise<Response | undefined> {
  const response = await call.response();
  if (response === null) throw new Error(call.failure()?.errorText ?? 'it got no answer');
  const status = response.status();
  const headers = toHeaders(await response.headersArray());
  if (status >= 300 && status < 400 && headers.has('Location')) return undefined;

  const method = call.method();
  const hasBody = method !== 'HEAD' && status !== 204 && status !== 205;
  const body = hasBody ? await response.body() : undefined;
  for (const name of TRANSFER_HEADERS) headers.delete(name);
  const sent = { method, headers: toHeaders(await call.headersArray()), body: call.postDataBuffer() ?? undefined };
  return new Response(call.url(), { status, headers, body, request: new Request(call.url(), sent) });
}

function toHeaders(list: { name: string; value: string }[]): Headers {
  // HTTP/2's pseudo-headers, which begin with a colon, are left out so that the request can be sent again.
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

/**
 * The pattern as a regular expression, if it can be one. A `*` after a plain character is meant as a wildcard: as an
 * expression, `/api/*` would match `/apiary` too.
 */
function toExpression(pattern: string): RegExp | undefined {
  if (/(?<![.\])]|\\[a-z])\*/i.test(pattern)) return undefined;
  try {
    return new RegExp(pattern);
  } catch {
    return undefined;
  }
}
