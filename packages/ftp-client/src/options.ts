import type { ConnectionOptions } from 'node:tls';

/** Where and how to connect. The result of `parseFtpUrl` will do. */
export interface FtpOptions {
  readonly host: string;
  /** The default is 21. */
  readonly port?: number;
  /** The default is `anonymous`. */
  readonly user?: string;
  readonly password?: string;
  /** Whether to use TLS, for commands and data alike. There is no falling back to plain text. */
  readonly secure?: boolean;
  /** `explicit` sends `AUTH TLS`, and `implicit` starts with the handshake. The default, `auto`, finds out. */
  readonly tlsMode?: 'auto' | 'explicit' | 'implicit';
  /** Such as `ca` or `rejectUnauthorized`. Certificates are verified by default. */
  readonly tlsOptions?: ConnectionOptions;
  /** Whether the server opens the data connections, rather than we. */
  readonly active?: boolean;
  /** Seconds that the server may stay silent while we wait for it. The default is 60, and 0 is no limit. */
  readonly timeout?: number;
  /** Closes the connection. */
  readonly signal?: AbortSignal;
}

/** What has been found out about a server, so that its later connections need not find out again. */
export interface Quirks {
  tlsMode?: 'explicit' | 'implicit';
  passiveCommand?: 'EPSV' | 'PASV';
  listCommand?: string;
  /** Whether its listings include the entry `.`, so that even an empty folder has a line. */
  listsOwnFolder?: boolean;
  /** Commands that it does not know, or that do not work. */
  readonly unknown: Set<string>;
}

/** The time-out in milliseconds, capped at the longest that a timer takes. */
export const timeoutMs = ({ timeout = 60 }: FtpOptions): number => Math.min(timeout * 1000, 2 ** 31 - 1);
