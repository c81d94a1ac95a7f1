import type { S3ServiceException } from '@aws-sdk/client-s3';
import { DownloadError, toError } from '@dragline/core';

const BAD_CREDENTIALS = /^(InvalidAccessKeyId|SignatureDoesNotMatch|ExpiredToken|InvalidToken|TokenRefreshRequired)$/;
/** Errors that are temporary, though their HTTP status is one that no crawl retries. */
const TRANSIENT_ERRORS = /^(RequestTimeTooSkewed|RequestTimeout|OperationAborted|TemporaryRedirect)$/;

/** A server's answer other than success, to be handed on as a response. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** The SDK's error in transport-neutral terms. Neither it nor S3's own XML is kept: they quote the signed headers. */
export function translate(thrown: unknown, received: number): DownloadError | Refusal {
  if (thrown instanceof DownloadError || thrown instanceof Refusal) return thrown;
  const { name, message, code, $metadata } = toError(thrown) as NodeJS.ErrnoException & Partial<S3ServiceException>;
  // The SDK flattens a socket's error to text if it comes from another realm, as it does in a `vm` context.
  const cause = Object.assign(new Error(message), { code: code ?? /\bE[A-Z]{4,}\b/.exec(message)?.[0] });
  const status = $metadata?.httpStatusCode;
  const [reason] = message.split('\n');
  if (received > 0) {
    return new DownloadError('RESPONSE_TRUNCATED', `the body broke off after ${received} bytes (${reason})`, { cause });
  }
  if (status === undefined) return DownloadError.from(cause);
  if (status < 300) return new DownloadError('BAD_RESPONSE', `the answer is not S3's (${reason})`, { cause });
  if (BAD_CREDENTIALS.test(name)) {
    return new DownloadError('AUTHENTICATION_FAILED', `S3 refused the credentials (${name}: ${reason})`);
  }
  if (TRANSIENT_ERRORS.test(name)) {
    return new DownloadError('DOWNLOAD_FAILED', `S3 answered ${name}: ${reason}`, { retryable: true });
  }
  return new Refusal(status, status === 304 ? '' : `${name}: ${reason}`);
}
