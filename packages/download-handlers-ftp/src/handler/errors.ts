import { DownloadError, type DownloadErrorCode, toError } from '@dragline/core';
import { FtpError, type FtpErrorCode } from '@dragline/ftp-client';

const CODES: Record<FtpErrorCode, DownloadErrorCode> = {
  INVALID_URL: 'BAD_REQUEST',
  LOGIN_REFUSED: 'AUTHENTICATION_FAILED',
  TLS_FAILED: 'TLS_FAILED',
  COMMAND_REFUSED: 'DOWNLOAD_FAILED',
  SERVER_BUSY: 'CONNECTION_FAILED',
  CONNECTION_FAILED: 'CONNECTION_FAILED',
  CONNECTION_LOST: 'CONNECTION_LOST',
  TIMEOUT: 'TIMEOUT',
  BAD_REPLY: 'BAD_RESPONSE',
};

const ADVICE: Partial<Record<FtpErrorCode, string>> = {
  LOGIN_REFUSED: 'Give a user and password in the URL, as ftp_user and ftp_password, or as FTP_USER and FTP_PASSWORD',
};

/** The transport-neutral form of what the client threw. Other errors, such as `StopDownload`, stay as they are. */
export function toDownloadError(thrown: unknown): Error {
  if (!(thrown instanceof FtpError)) return toError(thrown);
  // The system's error is more exact: from it, core can distinguish a refused connection from an unknown host.
  const system = thrown.code === 'CONNECTION_FAILED' ? DownloadError.from(thrown.cause) : undefined;
  if (system?.retryable) return system;
  const advice = ADVICE[thrown.code];
  const message = advice ? `${thrown.message.replace(/\.$/, '')}. ${advice}.` : thrown.message;
  return new DownloadError(CODES[thrown.code], message, { cause: thrown, retryable: thrown.retryable });
}

/** The HTTP status that corresponds to a server's refusal of a path, if there is one. */
export function statusOf(error: unknown): 403 | 404 | 503 | undefined {
  if (!(error instanceof FtpError) || error.code !== 'COMMAND_REFUSED') return undefined;
  const { replyCode = 0, message, retryable } = error;
  if (/no such|not found|not exist/i.test(message) && (replyCode === 450 || replyCode === 550)) return 404;
  if (retryable) return 503;
  if (/denied|privilege/i.test(message) || [530, 532, 534].includes(replyCode)) return 403;
  return [501, 550, 553].includes(replyCode) ? 404 : undefined;
}
