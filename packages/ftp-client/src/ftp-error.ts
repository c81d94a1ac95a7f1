import { printableReply } from './protocol/replies.js';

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

/** The failures that are worth a retry. For a refused command that depends on the reply code: 4xx is temporary. */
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
  /** Whether a retry may succeed. */
  readonly retryable: boolean;

  constructor(code: FtpErrorCode, message: string, options: ErrorOptions & { replyCode?: number } = {}) {
    super(message, options);
    this.code = code;
    this.replyCode = options.replyCode;
    const isTemporaryRefusal = code === 'COMMAND_REFUSED' && (options.replyCode ?? 500) < 500;
    this.retryable = RETRYABLE.includes(code) || isTemporaryRefusal;
  }
}

/** Whether the server refused a command, after which the connection can still be used. */
export function isRefusal(error: unknown): error is FtpError & { replyCode: number } {
  return error instanceof FtpError && error.code === 'COMMAND_REFUSED';
}

/** For `catch`: turns a permanent refusal into `undefined`, and rethrows anything else. */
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
