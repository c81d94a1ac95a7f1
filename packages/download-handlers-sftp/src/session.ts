import { DownloadError } from '@dragline/core';
import type { SFTPWrapper } from 'ssh2';

const IDLE_MS = 30_000;

type Done<T> = (error: Error | null | undefined, value?: T) => void;

/** One SSH connection, which carries all of a user's downloads from a server at once. */
export class Session {
  readonly #disconnect = new AbortController();
  readonly #ready: Promise<SFTPWrapper>;
  readonly #waiting = new Set<(error: Error) => void>();
  #failure: Error | undefined;
  /** Whether it takes no new downloads, and closes once the running ones have ended. */
  #isRetired = false;
  #users = 0;
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(open: (signal: AbortSignal) => Promise<SFTPWrapper>) {
    this.#ready = open(this.#disconnect.signal);
    const onLost = () => this.close(new DownloadError('CONNECTION_LOST', 'the connection was lost'));
    this.#ready.then(
      (sftp) => sftp.on('error', onLost).on('end', onLost).on('close', onLost),
      (error) => this.close(error),
    );
  }

  /** Whether new requests need a new session. A refused login stays refused: repeating it can lock the account. */
  get needsReplacing(): boolean {
    if (this.#failure === undefined) return this.#isRetired;
    return this.#failure instanceof DownloadError && this.#failure.retryable;
  }

  /** Keeps the connection open until `download` settles. */
  async hold<T>(download: Promise<T>): Promise<T> {
    clearTimeout(this.#idleTimer);
    this.#users++;
    try {
      return await download;
    } catch (error) {
      // The server may have hung, so a retry gets a connection of its own.
      if (error instanceof DownloadError && error.code === 'TIMEOUT') this.#isRetired = true;
      throw error;
    } finally {
      this.#users--;
      if (this.#users === 0) this.#onIdle();
    }
  }

  #onIdle(): void {
    if (this.#isRetired) this.close();
    else if (!this.#failure) this.#idleTimer = setTimeout(() => this.close(), IDLE_MS).unref();
  }

  /** Sends one SFTP request. ssh2 would never answer one that is sent after the connection has gone. */
  async ask<T>(send: (sftp: SFTPWrapper, done: Done<T>) => void): Promise<T> {
    const sftp = await this.#ready.catch(() => undefined);
    return new Promise((resolve, reject) => {
      if (this.#failure || !sftp) throw this.#failure;
      this.#waiting.add(reject);
      send(sftp, (error, value) => {
        this.#waiting.delete(reject);
        if (error) reject(toSessionError(error));
        else resolve(value as T);
      });
    });
  }

  close(reason: Error = new DownloadError('CONNECTION_LOST', 'the connection was closed')): void {
    this.#failure ??= reason;
    clearTimeout(this.#idleTimer);
    for (const reject of this.#waiting) reject(this.#failure);
    this.#waiting.clear();
    this.#disconnect.abort();
  }
}

/** Only a server's own reply has a status code. Any other error means that the connection is gone. */
function toSessionError(cause: Error): Error {
  if ('code' in cause) return cause;
  return new DownloadError('CONNECTION_LOST', `the connection was lost (${cause.message})`, { cause });
}
