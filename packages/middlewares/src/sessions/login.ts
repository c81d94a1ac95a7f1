import { randomUUID } from 'node:crypto';
import { Headers, type Request } from '@dragline/core';

const JAR_PREFIX = 'session:';
/** These headers only describe the client. Any other header of a session may hold a secret. */
const CLIENT_HEADERS = /^(user-agent|accept(-.*)?|sec-ch-.*)$/i;

export const isSessionJar = (name: unknown) => typeof name === 'string' && name.startsWith(JAR_PREFIX);

/**
 * A session from one login to the next. Each has a cookie jar of its own, so that a late answer to an expired login
 * cannot overwrite the cookies of the new one.
 */
export class Login {
  readonly sessionId: number;
  /** The index of its proxy in the list. */
  readonly proxy: number | undefined;
  readonly jar: string;
  readonly headers: Headers;
  /** How many of its responses have passed the check. */
  acceptedCount = 0;
  /** Whether the site has shown that it works. */
  isProven = false;
  /** Whether it has failed or expired. It then gets no more requests. */
  isRefused = false;

  constructor(sessionId: number, proxy: number | undefined, jar = JAR_PREFIX + randomUUID(), headers = new Headers()) {
    this.sessionId = sessionId;
    this.proxy = proxy;
    this.jar = jar;
    this.headers = headers;
  }

  /** Adds this login's cookie jar, proxy and headers to a request. */
  applyTo({ meta, headers }: Request, maySendSecrets: boolean): void {
    meta.session = this.sessionId;
    meta.cookiejar = this.jar;
    if (this.proxy !== undefined) meta.session_proxy = this.proxy;

    const entries = Object.entries(this.headers.toJSON()).filter(
      ([name]) => !headers.has(name) && (maySendSecrets || CLIENT_HEADERS.test(name)),
    );
    for (const [name, values] of entries) headers.set(name, values);
    if (entries.length > 0) meta.session_headers = entries.map(([name]) => name);
  }
}

/** Removes a session's secret headers from a request that has left the downloader, as it may be written to disk. */
export function removeSecrets({ meta, headers }: Request): void {
  for (const name of meta.session_headers ?? []) {
    if (!CLIENT_HEADERS.test(name)) headers.delete(name);
  }
}

/** Undoes {@link Login.applyTo}, which a retry or a redirect has inherited, perhaps from another process. */
export function removeLogin({ meta, headers }: Request): void {
  for (const name of meta.session_headers ?? []) headers.delete(name);
  delete meta.session_headers;
  delete meta.session_proxy;
  if (isSessionJar(meta.cookiejar)) delete meta.cookiejar;
}
