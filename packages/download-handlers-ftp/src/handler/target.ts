import { DownloadError, type Request, type RequestMeta, type Settings } from '@dragline/core';
import { type FtpOptions, parseFtpUrl } from '@dragline/ftp-client';

/** What a request asks of which server. */
export interface Target {
  readonly request: Request;
  /** The request's URL without its credentials. */
  readonly url: string;
  readonly path: string;
  readonly options: FtpOptions;
  /** The meta that makes another request log in as this one does. */
  readonly login: RequestMeta;
}

/** Reads a request. Its login comes from the URL, or else from its meta, or else from the settings. */
export function targetOf(request: Request, settings: Settings, tlsOptions: FtpOptions['tlsOptions']): Target {
  const { meta, method } = request;
  if (method !== 'GET' && method !== 'HEAD') {
    throw new DownloadError('BAD_REQUEST', `FTP requests are GET or HEAD, not ${method}`);
  }
  const url = new URL(request.url);
  const { path, host, port, secure, ...given } = parseFtpUrl(url);
  url.username = '';
  url.password = '';

  const user = given.user ?? meta.ftp_user;
  const password = given.password ?? meta.ftp_password;
  const login: RequestMeta = {};
  if (user !== undefined) login.ftp_user = user;
  if (password !== undefined) login.ftp_password = password;
  if (meta.ftp_passive !== undefined) login.ftp_passive = meta.ftp_passive;

  const options: FtpOptions = {
    host,
    port,
    secure,
    user: String(user ?? settings.get('FTP_USER')) || 'anonymous',
    password: (password ?? settings.get('FTP_PASSWORD'))?.toString(),
    active: !(meta.ftp_passive ?? settings.get('FTP_PASSIVE_MODE')),
    timeout: meta.download_stall_timeout ?? meta.download_timeout ?? settings.get('DOWNLOAD_TIMEOUT'),
    tlsMode: settings.get('FTP_TLS_MODE'),
    tlsOptions,
  };
  return { request, url: url.href, path, options, login };
}
