import type { ClientRequest, IncomingMessage } from 'node:http';
import { DownloadError, Headers } from '@dragline/core';
import { requestTarget } from '@dragline/core/internal';
import { type BeforeRequestHook, type Request as GotStream, got, type Method, type Options } from 'got';
import { toHeaderRecord, toHeaders } from '../header-lists.js';
import type { Attempt } from './attempt.js';

/** got only moves bytes: redirects, retries, cookies, decompression and the user agent are the middlewares' work. */
const client = got.extend({
  decompress: false,
  followRedirect: false,
  headers: { 'user-agent': undefined },
  retry: { limit: 0 },
  throwHttpErrors: false,
});

/** Sends an attempt's request by got, with the hooks and agents that apply to it. */
export function sendByGot(attempt: Attempt): void {
  const { exchange } = attempt;
  const { method, body, headers: ownHeaders } = exchange.request;
  const { hooks, agent } = exchange.gotOptions ?? {};
  const headers = toHeaders(exchange.headers());
  // Unless the request names a host, the header follows the URL, which a hook may change.
  if (!ownHeaders.has('Host')) headers.delete('Host');

  // got refuses a body for GET and HEAD, but has made that check before the hooks run.
  const addBody: BeforeRequestHook = (options) => {
    options.body = body;
  };
  const stream: GotStream = client.stream(new URL(exchange.url).origin + requestTarget(exchange.url), {
    method: method as Method,
    headers: toHeaderRecord(headers),
    agent,
    hooks: { ...hooks, beforeRequest: [addBody, ...(hooks?.beforeRequest ?? [])] },
    request: (url) => open(attempt, url, stream.options, headers),
  });
  attempt.onRelease = () => stream.destroy();
  stream.on('error', (error) => attempt.fail(unwrap(error)));
  stream.on('response', (message: IncomingMessage) => {
    // A hook may supply a response of its own, which lacks the `rawHeaders` of Node's message.
    message.rawHeaders ??= [...new Headers(message.headers)].flat();
    attempt.answer(message, stream);
  });
}

/** Starts the request that `options` describes, now that the hooks have had their chance to change it. */
function open(attempt: Attempt, url: URL, options: Options, original: Headers): ClientRequest | Promise<ClientRequest> {
  const { method, body, agent } = options;
  const route = attempt.exchange.route.to(url);
  const headers = restoreHeaderNames(options.headers, original, url);
  const hasKnownLength = typeof body === 'string' || body instanceof Uint8Array;
  if (hasKnownLength && (body.length > 0 || headers.has('Content-Length'))) {
    headers.set('Content-Length', Buffer.byteLength(body));
  }

  const ownAgent = route.origin.secure ? agent.https : agent.http;
  if (ownAgent) return attempt.openWithAgent(route, method, headers, ownAgent);
  return attempt.open(route, method, [...headers].flat());
}

/** got lower-cases header names. This restores their spelling and order, and puts those that hooks added last. */
function restoreHeaderNames(current: Options['headers'], original: Headers, url: URL): Headers {
  const values = new Headers();
  // Of `authorization` and a hook's `Authorization`, the later one wins.
  for (const [name, value] of Object.entries(current)) values.set(name, value ?? null);

  const headers = new Headers({ Host: values.get('Host') ?? url.host });
  for (const [name] of [...original, ...values]) {
    if (values.has(name)) headers.setDefault(name, values.getAll(name));
  }
  return headers;
}

/** got wraps every error in one of its own, whose message a `beforeError` hook may have changed. */
function unwrap(error: Error): Error {
  const { cause, message } = error;
  if (!(cause instanceof DownloadError)) return error;
  return new DownloadError(cause.code, message, { cause: cause.cause, retryable: cause.retryable });
}
