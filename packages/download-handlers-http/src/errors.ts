import { STATUS_CODES } from 'node:http';
import { DownloadError, toError } from '@dragline/core';

const OLD_TLS_HINT = 'To allow that for a site that you must reach, set DOWNLOAD_TLS_MIN_VERSION=TLSv1.0';

const UNSENDABLE_REQUEST_CODES =
  /^ERR_INVALID_(CHAR|HTTP_TOKEN)$|^ERR_HTTP2_(INVALID_(CONN|HEADER|PSEUDO)|HEADER_SINGLE)/;
const HANDSHAKE_CODES = /^(ERR_SSL_|EPROTO$|UNSPECIFIED$)/;
const CERTIFICATE_CODES = /^CERT_|_CERT|^UNABLE_TO_/;

/** The causes of a failed handshake, by the reason that OpenSSL gives. */
const HANDSHAKE_FAILURES: [RegExp, string][] = [
  [/unsupported protocol|protocol version/, `the server has only an older version of TLS. ${OLD_TLS_HINT}`],
  [
    /key too small|too weak|wrong signature type|legacy sigalg/,
    `the server's cryptography is too weak. ${OLD_TLS_HINT}`,
  ],
  [/wrong version number|packet length too long/, 'the server does not speak TLS on that port. Try http:'],
  [/alert certificate required/, 'the server asks for a client certificate. Set DOWNLOAD_CLIENT_CERT'],
  [/alert (unknown ca|.*certificate)/, 'the server refused the client certificate. Check DOWNLOAD_CLIENT_CERT'],
  [
    /alert handshake failure/,
    'the server refused the handshake. It may want a DOWNLOAD_CLIENT_CERT, an older DOWNLOAD_TLS_MIN_VERSION, ' +
      'or other DOWNLOADER_CLIENT_TLS_CIPHERS',
  ],
];

/** Translates an error from Node's sockets or HTTP clients into a `DownloadError`. */
export function toDownloadError(thrown: unknown): DownloadError {
  if (thrown instanceof DownloadError) return thrown;
  const { message, code = '' }: NodeJS.ErrnoException = toError(thrown);
  // The original error may hold the raw packet, cookies included, so only its message and code are kept.
  const cause = Object.assign(new Error(message), { code });

  if (code.startsWith('HPE_')) {
    return new DownloadError('BAD_RESPONSE', `the answer is not valid HTTP (${message})`, { cause });
  }
  if (UNSENDABLE_REQUEST_CODES.test(code)) {
    return new DownloadError('BAD_REQUEST', `it cannot be sent (${message})`, { cause });
  }
  if (code.startsWith('ERR_HTTP2_')) {
    return new DownloadError('CONNECTION_LOST', `the HTTP/2 stream was lost (${message})`, { cause });
  }
  if (HANDSHAKE_CODES.test(code)) {
    for (const [reason, explanation] of HANDSHAKE_FAILURES) {
      if (reason.test(message)) return new DownloadError('TLS_FAILED', explanation, { cause });
    }
  }
  if (CERTIFICATE_CODES.test(code)) {
    const hint = 'Name its authority in DOWNLOAD_CA_FILE, or turn DOWNLOAD_VERIFY_CERTIFICATES off';
    return new DownloadError('TLS_FAILED', `the certificate is not trusted (${message.trim()}). ${hint}`, { cause });
  }
  return DownloadError.from(cause);
}

/** Whether a certificate was rejected because its issuer's certificate is missing. */
export function isMissingIssuer(thrown: unknown): boolean {
  const { code = '' }: NodeJS.ErrnoException = toError(thrown);
  return /^UNABLE_TO_(VERIFY_LEAF_SIGNATURE|GET_ISSUER_CERT)/.test(code);
}

/** The error for a connection that Dragline closed itself. */
export function closedError(): DownloadError {
  return new DownloadError('CONNECTION_LOST', 'the connection was closed from this side');
}

/** Blames the proxy for an error on the way to it or through it. */
export function proxyFailure({ authority }: { authority: string }, thrown: unknown): DownloadError {
  const cause = toDownloadError(thrown);
  if (cause.code === 'PROXY_FAILED' || cause.code === 'BAD_REQUEST') return cause;
  return new DownloadError('PROXY_FAILED', `the proxy ${authority} failed: ${cause.message}`, { cause });
}

/** The error for a proxy that answered with an error status of its own. */
export function proxyRefusal({ authority }: { authority: string }, status: number): DownloadError {
  const answer = `${status} ${STATUS_CODES[status] ?? ''}`.trim();
  const hint = status === 407 || status === 401 ? '. Check its user name and password' : '';
  return new DownloadError('PROXY_FAILED', `the proxy ${authority} answered ${answer}${hint}`);
}
