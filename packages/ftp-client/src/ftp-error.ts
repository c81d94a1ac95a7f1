import { printableReply } from './replies.js';

/** The ways that FTP can fail. */
export type FtpErrorCode =
  | 'INVALID_URL'
  | 'LOGIN_REFUSED'
  | 'TLS_FAILED'
  | 'COMMAND_REFUSED'
  | 'SERVER_BUSY'
  | 'CONNECTION_FAILED'
  | 'CONNECTION_LOST'
  | 'TIMEOUT'
  | 'BAD_REPLY';

/** Where another try may go better. A refused command goes by its reply code. */
const RETRYABLE: readonly FtpErrorCode[] = [
  'SERVER_BUSY',
  'CONNECTION_FAILED',
  'CONNECTION_LOST',
  'TIMEOUT',
  'BAD_REPLY',
];

/** A failure of an FTP server, or of the connection to it. */
export class FtpError extends Error {
  override readonly name = 'FtpError';
  readonly code: FtpErrorCode;
  /** The number that the server answered with, such as 550, if it did answer. */
  readonly replyCode: number | undefined;
  /** Whether another try may go better. */
  readonly retryable: boolean;

  constructor(code: FtpErrorCode, message: string, options: ErrorOptions & { replyCode?: number } = {}) {
    super(message, options);
    this.code = code;
    this.replyCode = options.replyCode;
    this.retryable = RETRYABLE.includes(code) || (code === 'COMMAND_REFUSED' && (options.replyCode ?? 500) < 500);
  }
}

/** Whether the server turned a command down, which leaves the connection fit for the next. */
export function isRefusal(error: unknown): error is FtpError & { replyCode: number } {
  return error instanceof FtpError && error.code === 'COMMAND_REFUSED';
}

/** For `catch`, where a command that the server will never obey is an answer rather than a failure. */
export function ignoreRefusal(error: unknown): undefined {
  if (isRefusal(error) && !error.retryable) return undefined;
  throw error;
}

const CONNECT_CODES = /^E(CONNREFUSED|NOTFOUND|NODATA|AI_|HOST|NET|ADDR|[MN]FILE)/;
const TLS_CODES = /CERT|^ERR_(TLS|SSL)_|^UNABLE_TO_|^EPROTO$|^INVALID_(CA|PURPOSE)$/;

/** Classifies what basic-ftp or a socket threw. */
export function toFtpError(thrown: unknown): FtpError {
  if (thrown instanceof FtpError) return thrown;
  const cause = thrown as Error & { code?: string | number };
  const { code } = cause;
  if (typeof code === 'number') {
    const reply = printableReply(cause.message);
    return new FtpError(code === 421 ? 'SERVER_BUSY' : 'COMMAND_REFUSED', reply, { replyCode: code });
  }
  const detail = cause.message.replace(/\(control socket\)/, '').trim() || code;
  if (TLS_CODES.test(code ?? '')) {
    return new FtpError('TLS_FAILED', `no secure connection could be made (${detail})`, { cause });
  }
  if (cause.message.startsWith('Timeout')) return new FtpError('TIMEOUT', 'the server stopped answering');
  if (CONNECT_CODES.test(code ?? '')) {
    return new FtpError('CONNECTION_FAILED', `no connection could be made (${detail})`, { cause });
  }
  return new FtpError('CONNECTION_LOST', `the connection was lost (${detail})`, { cause });
}
