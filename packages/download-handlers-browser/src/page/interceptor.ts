import { type Crawler, checkPublicHost, DownloadError, Headers, type Request } from '@dragline/core';
import type { CDPSession } from 'playwright-core';
import { headersOf, proxyOf } from '../credentials.js';
import { EMPTY_ERROR_PAGE, networkError } from '../errors.js';
import { pageUrl } from '../urls.js';
import { asBytes } from './header-bytes.js';
import { isOffsite } from './offsite.js';

/** The status and headers of the response to one of the main frame's navigations. */
export interface ResponseHead {
  readonly url: string;
  readonly status: number;
  readonly headers: Headers;
}

/** A response that goes back to the crawl as it is, without being rendered. */
export interface UnrenderedResponse extends ResponseHead {
  readonly body: AsyncIterable<Buffer> | Iterable<Buffer>;
}

export interface InterceptorOptions {
  readonly block: readonly string[];
  /** Is called with a response that is not a page to render. The browser never sees that response. */
  divert(response: UnrenderedResponse): void;
  fail(error: unknown): void;
}

/** What is used of the DevTools protocol's `Fetch.requestPaused`, whose type Playwright does not export. */
interface PausedRequest {
  requestId: string;
  networkId?: string;
  frameId: string;
  resourceType: string;
  request: { url: string; urlFragment?: string; method: string; headers: Record<string, string> };
  responseErrorReason?: string;
  responseStatusCode?: number;
  responseHeaders?: { name: string; value: string }[];
}

const isRedirect = ({ status, headers }: ResponseHead) => status >= 300 && status < 400 && headers.has('Location');

/**
 * Intercepts a page's requests and responses. It uses the DevTools protocol directly, because Playwright's routes do
 * not see the hops of a redirect, carry added headers along them, and turn the browser's cache off.
 */
export class Interceptor {
  /** The head of the document that the page shows. */
  head: ResponseHead | undefined;
  /** Seconds until the first response began. */
  latency: number | undefined;
  /** Whether the spider's actions have begun. Until then, a page that navigates away is reported as a redirect. */
  actionsHaveBegun = false;

  readonly #session: CDPSession;
  readonly #crawler: Crawler;
  readonly #request: Request;
  readonly #options: InterceptorOptions;
  readonly #headers: ReturnType<typeof headersOf>;
  /** The requests for which the proxy has already been sent its login. */
  readonly #challenged = new Set<string>();
  #mainFrame = '';
  #sentAt: number | undefined;
  /** The main frame's latest navigation, and how many bytes of it have arrived. */
  #document: { id: string | undefined; bytes: number } | undefined;

  constructor(session: CDPSession, crawler: Crawler, request: Request, options: InterceptorOptions) {
    this.#session = session;
    this.#crawler = crawler;
    this.#request = request;
    this.#options = options;
    this.#headers = headersOf(request);
  }

  async start(): Promise<void> {
    const session = this.#session;
    const { divert, fail } = this.#options;
    // A page may drop a request while it is paused, so only a failure on the first one counts.
    session.on('Fetch.requestPaused', (paused) => {
      const isFirst = this.#sentAt === undefined;
      this.#onPaused(paused).catch((error) => {
        if (isFirst) fail(error);
      });
    });
    session.on('Fetch.authRequired', ({ requestId, authChallenge }) => {
      this.#onChallenge(requestId, authChallenge.source === 'Proxy').catch(() => {});
    });
    session.on('Network.dataReceived', ({ requestId, dataLength }) => {
      if (requestId !== this.#document?.id) return;
      this.#document.bytes += dataLength;
      this.#checkSize(this.#document.bytes);
    });
    session.on('Network.loadingFailed', ({ requestId, errorText, canceled }) => {
      if (requestId !== this.#document?.id || canceled) return;
      if (errorText === EMPTY_ERROR_PAGE && this.head) divert({ ...this.head, body: [] });
      else fail(networkError(errorText));
    });
    const [{ frameTree }] = await Promise.all([
      session.send('Page.getFrameTree'),
      session.send('Network.enable', { maxTotalBufferSize: 0, maxResourceBufferSize: 0 }),
      session.send('Fetch.enable', { handleAuthRequests: true }),
    ]);
    this.#mainFrame = frameTree.frame.id;
  }

  async #onPaused(paused: PausedRequest): Promise<unknown> {
    const { requestId, resourceType, responseStatusCode, responseErrorReason } = paused;
    if (responseErrorReason) return this.#session.send('Fetch.continueRequest', { requestId });
    if (responseStatusCode !== undefined) return this.#onResponse(paused, responseStatusCode);
    const isNavigation = resourceType === 'Document' && paused.frameId === this.#mainFrame;
    try {
      // Through an HTTP proxy there is no relay to check the connection, so the host is checked here.
      checkPublicHost(this.#crawler, URL.parse(paused.request.url)?.hostname ?? '');
    } catch (error) {
      if (isNavigation) this.#options.fail(error);
      return this.#session.send('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' });
    }
    if (isNavigation) return this.#onNavigation(paused);

    const { block } = this.#options;
    const leavesSite = block.includes('offsite') && isOffsite(paused.request.url, this.#request, this.#crawler.spider);
    if (leavesSite || block.includes(resourceType.toLowerCase())) {
      this.#crawler.stats.incValue('browser/blocked_count');
      return this.#session.send('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' });
    }
    this.#crawler.stats.incValue('browser/subrequest_count');
    return this.#session.send('Fetch.continueRequest', { requestId, headers: this.#sameOriginHeaders(paused) });
  }

  async #onNavigation(paused: PausedRequest): Promise<unknown> {
    const { requestId, networkId, request } = paused;
    const resume = (changes: object) =>
      this.#session.send('Fetch.continueRequest', { requestId, interceptResponse: true, ...changes });
    this.#document = { id: networkId, bytes: 0 };

    if (this.#sentAt === undefined) {
      this.#sentAt = performance.now();
      const { method, body } = this.#request;
      const postData = body.length > 0 ? body.toString('base64') : undefined;
      return resume({ method, postData, headers: merge(new Headers(request.headers), this.#headers.document) });
    }
    const url = pageUrl(this.#request.url);
    const isReload = request.url === url.split('#')[0] || request.url === this.head?.url;
    if (this.actionsHaveBegun || isReload || request.method !== 'GET')
      return resume({ headers: this.#sameOriginHeaders(paused) });

    // A script or a meta refresh is leaving the page. As a redirect, it passes the crawl's own filters and limits.
    const headers = new Headers({ Location: request.url + (request.urlFragment ?? '') });
    this.#options.divert({ url, status: 303, headers, body: [] });
    return this.#session.send('Fetch.failRequest', { requestId, errorReason: 'Aborted' });
  }

  async #onResponse({ requestId, request, responseHeaders = [] }: PausedRequest, status: number): Promise<unknown> {
    const headers = new Headers(responseHeaders.map(({ name, value }) => [name, asBytes(value)] as const));
    const head = { url: request.url, status, headers };
    const isFirst = this.latency === undefined;
    this.latency ??= (performance.now() - (this.#sentAt ?? 0)) / 1000;
    if (status === 407) return this.#options.fail(networkError('net::ERR_PROXY_AUTH_REQUESTED'));

    // The crawl follows the first redirect itself. Later ones, and responses that leave the page as it is, are the
    // browser's to handle.
    const isLeftToBrowser = !isFirst && (isRedirect(head) || status === 204 || status === 205);
    if (this.#shouldRender(head)) {
      this.head = head;
      this.#checkSize(Number(headers.get('Content-Length')));
    } else if (!isLeftToBrowser) {
      return this.#options.divert({ ...head, body: isRedirect(head) ? [] : this.#readBody(requestId) });
    }
    return this.#session.send('Fetch.continueRequest', { requestId });
  }

  /** The proxy gets its login, once. A server's challenge is declined, so that its 401 reaches the crawl. */
  async #onChallenge(requestId: string, isProxy: boolean): Promise<void> {
    const proxy = isProxy && !this.#challenged.has(requestId) ? proxyOf(this.#request) : undefined;
    const login = proxy?.isSocks ? undefined : proxy?.login;
    if (login) this.#challenged.add(requestId);
    await this.#session.send('Fetch.continueWithAuth', {
      requestId,
      authChallengeResponse: login ? { response: 'ProvideCredentials', ...login } : { response: 'CancelAuth' },
    });
  }

  /** The headers for a later request, if it is to the same origin. Chromium asks again for each hop of a redirect. */
  #sameOriginHeaders({ request }: PausedRequest) {
    if (URL.parse(request.url)?.origin !== new URL(this.#request.url).origin) return undefined;
    return merge(this.#headers.origin, new Headers(request.headers));
  }

  #shouldRender({ status, headers }: ResponseHead): boolean {
    const { method, meta } = this.#request;
    const wanted = meta.handle_httpstatus_list ?? this.#crawler.spider.handleHttpstatusList;
    const isSuccess = status < 204;
    const isWantedError = status >= 400 && wanted.includes(status);
    const hasBody = method !== 'HEAD' && headers.get('Content-Length') !== '0';
    const isHtml = /^\s*(text\/html|application\/xhtml\+xml)/i.test(headers.get('Content-Type') ?? 'text/html');
    const isDownload = /^\s*attachment/i.test(headers.get('Content-Disposition') ?? '');
    return (isSuccess || isWantedError) && hasBody && isHtml && !isDownload;
  }

  #checkSize(bytes: number): void {
    const limit = (this.#request.meta.download_maxsize ?? this.#crawler.settings.get('DOWNLOAD_MAXSIZE')) || Infinity;
    if (bytes > limit) {
      this.#options.fail(new DownloadError('RESPONSE_TOO_LARGE', `the body is over ${limit} bytes (DOWNLOAD_MAXSIZE)`));
    }
  }

  async *#readBody(requestId: string): AsyncGenerator<Buffer> {
    const { stream } = await this.#session.send('Fetch.takeResponseBodyAsStream', { requestId });
    for (;;) {
      const { data, base64Encoded, eof } = await this.#session.send('IO.read', { handle: stream, size: 1 << 20 });
      if (data) yield Buffer.from(data, base64Encoded ? 'base64' : 'utf8');
      if (eof) return;
    }
  }
}

function merge(defaults: Headers, overrides: Headers): { name: string; value: string }[] {
  const kept = [...defaults].filter(([name]) => !overrides.has(name));
  return [...kept, ...overrides].map(([name, value]) => ({ name, value }));
}
