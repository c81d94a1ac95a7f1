import { DraglineError, toError } from '../errors.js';

/** Each way that a download can fail, and whether a retry may succeed. */
const RETRYABLE = {
  DNS_LOOKUP_FAILED: true,
  CONNECTION_REFUSED: true,
  CONNECTION_FAILED: true,
  CONNECTION_LOST: true,
  TIMEOUT: true,
  RESPONSE_TRUNCATED: true,
  BAD_RESPONSE: true,
  PROXY_FAILED: true,
  TLS_FAILED: false,
  AUTHENTICATION_FAILED: false,
  RESPONSE_TOO_LARGE: false,
  BAD_REQUEST: false,
  WRITE_FAILED: false,
  DOWNLOAD_FAILED: false,
};

export type DownloadErrorCode = keyof typeof RETRYABLE;

/** Node's error codes, with the `DownloadError` code and the explanation for each group. */
const SYSTEM_CODES: [RegExp, DownloadErrorCode, string][] = [
  [/^(ENOTFOUND|ENODATA|EAI_)/, 'DNS_LOOKUP_FAILED', 'the host name was not found'],
  [/^ECONNREFUSED$/, 'CONNECTION_REFUSED', 'the connection was refused'],
  [/^E(HOST|NET)(UNREACH|DOWN)$|^EADDR|^E[MN]FILE$/, 'CONNECTION_FAILED', 'no connection could be made'],
  [/^(ECONNRESET|ECONNABORTED|EPIPE|ERR_STREAM_PREMATURE_CLOSE)$/, 'CONNECTION_LOST', 'the connection was lost'],
  [/^ETIMEDOUT$/, 'TIMEOUT', 'the connection timed out'],
  [
    /CERT|^ERR_(TLS|SSL)_|^UNABLE_TO_|^EPROTO$|^INVALID_(CA|PURPOSE)$/,
    'TLS_FAILED',
    'no secure connection could be made',
  ],
];

/** A download that produced no response. The codes mean the same for every transport. */
export class DownloadError extends DraglineError<DownloadErrorCode> {
  /** Whether the failure may be temporary. The retry middleware retries only these. */
  readonly retryable: boolean;
  /** Set if a step on a rendered page failed, such as a click. The site itself may well be answering. */
  declare readonly isPageStep?: boolean;

  constructor(
    code: DownloadErrorCode,
    message: string,
    options?: ErrorOptions & { retryable?: boolean; isPageStep?: boolean },
  ) {
    super(code, message, options);
    if (options?.isPageStep) this.isPageStep = true;
    this.retryable = options?.retryable ?? RETRYABLE[code];
  }

  /** Classifies an error from a socket, the resolver or TLS. */
  static from(thrown: unknown): DownloadError {
    if (thrown instanceof DownloadError) return thrown;
    const cause: NodeJS.ErrnoException = toError(thrown);
    const detail = cause.message.trim() || cause.code;
    const known = SYSTEM_CODES.find(([pattern]) => pattern.test(String(cause.code)));
    if (!known) return new DownloadError('DOWNLOAD_FAILED', `${detail}`, { cause });
    const [, code, explanation] = known;
    return new DownloadError(code, `${explanation} (${detail})`, { cause });
  }
}
