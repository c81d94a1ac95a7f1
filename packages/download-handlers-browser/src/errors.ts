import { DownloadError, type DownloadErrorCode, DraglineError, toError } from '@dragline/core';

/** How Chromium reports an error status that has no body, which to a crawl is a response like any other. */
export const EMPTY_ERROR_PAGE = 'net::ERR_HTTP_RESPONSE_CODE_FAILURE';

const NETWORK_ERRORS: [RegExp, DownloadErrorCode, string][] = [
  [/PROXY|TUNNEL/, 'PROXY_FAILED', 'the proxy was not reached, or refused'],
  [/NAME_|DNS_/, 'DNS_LOOKUP_FAILED', 'the host name was not found'],
  [/CONNECTION_REFUSED/, 'CONNECTION_REFUSED', 'the connection was refused'],
  [/TIMED_OUT/, 'TIMEOUT', 'the connection timed out'],
  [/CERT|SSL/, 'TLS_FAILED', 'no secure connection could be made'],
  [/LENGTH_MISMATCH|INCOMPLETE_CHUNKED/, 'RESPONSE_TRUNCATED', 'the body was cut short'],
  [/SOCKS_|CONNECTION_FAILED|ADDRESS_|DISCONNECTED/, 'CONNECTION_FAILED', 'no connection could be made'],
  [/CONNECTION_|EMPTY_RESPONSE|NETWORK_CHANGED/, 'CONNECTION_LOST', 'the connection was lost'],
  [/INVALID_(HTTP_)?RESPONSE|HTTP2_|DECODING|HEADERS_/, 'BAD_RESPONSE', 'the answer could not be read'],
];

/** The first line of an error from Playwright. The rest is a log of the call, with any text that was typed. */
export function summarize(thrown: unknown): string {
  return toError(thrown)
    .message.split('\n')[0]
    .replace(/^\w+\.\w+: /, '');
}

/** Converts one of Chromium's `net::` errors to the `DownloadError` that plain HTTP would have had. */
export function networkError(name: string): DownloadError {
  for (const [pattern, code, text] of NETWORK_ERRORS) {
    if (pattern.test(name)) return new DownloadError(code, `${text} (${name})`);
  }
  return new DownloadError('DOWNLOAD_FAILED', `the browser could not load it (${name})`);
}

/** The error for a browser or a page's process that has died. It is retryable. */
export function crashError(): DownloadError {
  return new DownloadError('CONNECTION_LOST', 'the browser crashed or was closed');
}

/** Classifies what Playwright threw during a step, such as `click "a.more"`. */
export function stepError(step: string, thrown: unknown): Error {
  if (thrown instanceof DraglineError) return thrown;
  const summary = summarize(thrown);
  const [network] = /net::ERR_\w+/.exec(summary) ?? [];
  if (network) return networkError(network);
  if (/(Target|Page) crashed|has been closed/.test(summary)) return crashError();
  const [header] = /Invalid header: .*/.exec(summary) ?? [];
  if (header) return new DownloadError('BAD_REQUEST', header);
  if (toError(thrown).name === 'TimeoutError') {
    return new DownloadError('TIMEOUT', `${step} took too long (BROWSER_ACTION_TIMEOUT)`, { isPageStep: true });
  }
  return new DownloadError('DOWNLOAD_FAILED', `${step} failed: ${summary}`, { isPageStep: true });
}
