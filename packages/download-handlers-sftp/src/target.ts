import { unescape as percentDecode } from 'node:querystring';
import { DownloadError, type Request, type RequestMeta } from '@dragline/core';

/** What a request asks of which server. */
export interface Target {
  /** The request's URL without its credentials. */
  readonly url: string;
  readonly host: string;
  readonly port: number;
  /** Absolute, or relative to the user's home folder. */
  readonly path: string;
  /** The meta that makes another request log in as this one does. */
  readonly login: RequestMeta;
}

/** Reads a request. A login in its URL comes before that in its meta. */
export function targetOf({ url, method, meta }: Request): Target {
  const { host, hostname, port, pathname, search, username, password } = new URL(url);
  // SFTP has no queries, so a bare `?` belongs to the name.
  const escaped = (pathname || '/') + search.replaceAll('?', '%3F');
  const path = percentDecode(escaped.replace(/^\/~(?=\/|$)/, '.'));
  if (method !== 'GET' && method !== 'HEAD') {
    throw new DownloadError('BAD_REQUEST', `SFTP requests are GET or HEAD, not ${method}`);
  }
  if (!hostname || path.includes('\0')) {
    throw new DownloadError('BAD_REQUEST', 'an SFTP URL looks like sftp://host/path, with no NUL in the path');
  }

  const login: RequestMeta = {};
  const user = percentDecode(username) || meta.sftp_user;
  const secret = percentDecode(password) || meta.sftp_password;
  if (user) login.sftp_user = String(user);
  if (secret) login.sftp_password = String(secret);
  return {
    url: `sftp://${host}${escaped}`,
    host: hostname.replace(/^\[|\]$/g, '').toLowerCase(),
    port: Number(port || 22),
    path,
    login,
  };
}
