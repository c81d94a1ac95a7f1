import { FtpConnection } from './ftp-connection.js';
import { FtpError } from './ftp-error.js';
import type { FtpOptions, Quirks } from './options.js';

const IDLE_MS = 30_000;
/** How long the limit stays lowered after a server refuses one more session. Other clients may have caused that. */
const LOWERED_LIMIT_MS = 60_000;

interface Lease {
  readonly connection: FtpConnection;
  readonly isReused: boolean;
}

interface Waiter {
  resolve(lease: Lease): void;
  reject(error: unknown): void;
}

/** The sessions of one user on one server. */
class Sessions {
  readonly #options: FtpOptions;
  readonly #maxSize: number;
  readonly #quirks: Quirks = { unknown: new Set() };
  readonly #open = new Set<FtpConnection>();
  readonly #opening = new Set<AbortController>();
  readonly #idle: { connection: FtpConnection; timer: NodeJS.Timeout }[] = [];
  readonly #waiters = new Set<Waiter>();
  #hasLoggedIn = false;
  #loweredLimit = { limit: 0, until: 0 };
  #failure: Error | undefined;

  constructor(options: FtpOptions, maxSize: number) {
    this.#options = options;
    this.#maxSize = maxSize;
  }

  acquire(signal: AbortSignal | undefined): Promise<Lease> {
    return new Promise((resolve, reject) => {
      if (this.#failure) throw this.#failure;
      signal?.throwIfAborted();
      const waiter = { resolve, reject };
      this.#waiters.add(waiter);
      this.#serveWaiters();
      if (!this.#waiters.has(waiter)) return;
      const stopWaiting = () => {
        const wasWaiting = this.#waiters.delete(waiter);
        if (wasWaiting) reject(signal?.reason);
      };
      signal?.addEventListener('abort', stopWaiting, { once: true });
    });
  }

  release(connection: FtpConnection): void {
    if (connection.closed) this.#open.delete(connection);
    else this.#idle.push({ connection, timer: setTimeout(() => connection.close(), IDLE_MS).unref() });
    this.#serveWaiters();
  }

  close(): void {
    this.#failure = new FtpError('CONNECTION_LOST', 'the connection pool was closed');
    this.#rejectAll(this.#failure);
    for (const { timer } of this.#idle) clearTimeout(timer);
    for (const attempt of this.#opening) attempt.abort();
    for (const connection of this.#open) connection.close();
  }

  get #size(): number {
    return this.#open.size + this.#opening.size;
  }

  get #limit(): number {
    // The first login runs alone, because several at once with a wrong password can lock the account.
    if (!this.#hasLoggedIn) return 1;
    return performance.now() < this.#loweredLimit.until ? this.#loweredLimit.limit : this.#maxSize;
  }

  /** Hands idle connections to those who wait, and opens more sessions for the rest, up to the limit. */
  #serveWaiters(): void {
    while (this.#waiters.size > 0) {
      const idle = this.#idle.pop();
      if (!idle) break;
      clearTimeout(idle.timer);
      if (idle.connection.closed) this.#open.delete(idle.connection);
      else this.#lend({ connection: idle.connection, isReused: true });
    }
    while (this.#waiters.size > this.#opening.size && this.#size < this.#limit) void this.#openSession();
  }

  #lend(lease: Lease): void {
    const [waiter] = this.#waiters;
    this.#waiters.delete(waiter);
    if (waiter) waiter.resolve(lease);
    else this.release(lease.connection);
  }

  async #openSession(): Promise<void> {
    const attempt = new AbortController();
    this.#opening.add(attempt);
    try {
      const connection = await FtpConnection.open({ ...this.#options, signal: attempt.signal }, this.#quirks);
      this.#opening.delete(attempt);
      this.#hasLoggedIn = true;
      this.#open.add(connection);
      this.#lend({ connection, isReused: false });
    } catch (error) {
      this.#opening.delete(attempt);
      this.#onOpenFailed(error);
    }
    this.#serveWaiters();
  }

  #onOpenFailed(error: unknown): void {
    // Servers refuse one session too many with 421, with 530 or by hanging up. The work can wait for the other sessions.
    if (this.#size > 0) {
      this.#loweredLimit = { limit: this.#size, until: performance.now() + LOWERED_LIMIT_MS };
      return;
    }
    // A login that has never worked is not repeated.
    const isBadLogin = !this.#hasLoggedIn && error instanceof FtpError && error.code === 'LOGIN_REFUSED';
    if (isBadLogin) this.#failure = error;
    this.#rejectAll(error);
  }

  #rejectAll(error: unknown): void {
    for (const waiter of this.#waiters) waiter.reject(error);
    this.#waiters.clear();
  }
}

/** Keeps sessions logged in, per server and user, and opens no more than a server allows. */
export class FtpPool {
  readonly #sessions = new Map<string, Sessions>();
  readonly #maxSessions: number;

  /** `maxSessions` is per server and user. */
  constructor({ maxSessions = 8 }: { maxSessions?: number } = {}) {
    this.#maxSessions = maxSessions;
  }

  /**
   * Lends a connection to `task`. If the server turns out to have dropped it while it was idle, so that it answered none
   * of the task's commands, the task runs again on another. A server's first `tlsOptions` are kept.
   */
  async use<T>(options: FtpOptions, task: (connection: FtpConnection) => Promise<T>): Promise<T> {
    const sessions = this.#sessionsFor(options);
    const { signal } = options;
    for (;;) {
      const { connection, isReused } = await sessions.acquire(signal);
      const { replies } = connection;
      const close = () => connection.close();
      signal?.addEventListener('abort', close);
      try {
        signal?.throwIfAborted();
        return await task(connection);
      } catch (error) {
        // This cannot loop: each retry discards one stale connection, and a new connection is never retried.
        const wasStale = isReused && error instanceof FtpError && connection.closed && connection.replies === replies;
        if (!wasStale) throw error;
      } finally {
        signal?.removeEventListener('abort', close);
        sessions.release(connection);
      }
    }
  }

  /** Closes every connection. Tasks that are running or waiting fail. */
  close(): void {
    for (const sessions of this.#sessions.values()) sessions.close();
    this.#sessions.clear();
  }

  #sessionsFor(options: FtpOptions): Sessions {
    const { host, port, user, password, secure, tlsMode, active, timeout } = options;
    const key = JSON.stringify([host, port, user, password, secure, tlsMode, active, timeout]);
    const sessions = this.#sessions.get(key) ?? new Sessions(options, this.#maxSessions);
    this.#sessions.set(key, sessions);
    return sessions;
  }
}
