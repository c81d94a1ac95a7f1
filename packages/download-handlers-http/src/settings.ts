import { isIP } from 'node:net';
import { setting, type ValuesOf } from '@dragline/core';
import { type GotOptions, gotOptionsSetting } from './got-options.js';

const ipAddress = setting.custom('', (value) => {
  if (typeof value === 'string' && isIP(value)) return value;
  throw new Error(`must be an IP address of this machine, not ${JSON.stringify(value)}`);
});

export const httpSettings = {
  /**
   * The HTTP/1.1 client. `auto` uses a fast path for plain `GET` and `HEAD` requests with no proxy, and got for all
   * others. `got` always uses got.
   */
  HTTP_CLIENT: setting.oneOf('auto', ['auto', 'got']),
  /** The `hooks` and `agent` options of got, applied to every HTTP request. */
  GOT_OPTIONS: gotOptionsSetting,
  /** Whether a server's certificate is verified: it must be trusted, not have expired, and match the host name. */
  DOWNLOAD_VERIFY_CERTIFICATES: setting.boolean(true),
  /** A PEM file of certificate authorities to trust in addition to the default ones. */
  DOWNLOAD_CA_FILE: setting.optional(setting.string()),
  /** A PEM file with the client certificate for servers that ask for one, followed by any intermediate certificates. */
  DOWNLOAD_CLIENT_CERT: setting.optional(setting.string()),
  /**
   * A PEM file with the private key of `DOWNLOAD_CLIENT_CERT`. If it is not set, the key is read from the certificate's
   * file.
   */
  DOWNLOAD_CLIENT_KEY: setting.optional(setting.string()),
  /**
   * The oldest TLS version to accept. A version below 1.2 also allows the weak keys and signatures that such servers
   * use.
   */
  DOWNLOAD_TLS_MIN_VERSION: setting.oneOf('TLSv1.2', ['TLSv1.0', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3']),
  /** The TLS ciphers to offer, as an OpenSSL cipher list. The default is Node's list. */
  DOWNLOADER_CLIENT_TLS_CIPHERS: setting.optional(setting.string()),
  /** The local IP address that connections are made from. */
  DOWNLOAD_BIND_ADDRESS: setting.optional(ipAddress),
  /** Whether a truncated body is an error. If it is off, the response is passed on with the flag `dataloss`. */
  DOWNLOAD_FAIL_ON_DATALOSS: setting.boolean(true),
  /** The maximum number of idle connections kept open, across all hosts. The least recently used is closed first. */
  DOWNLOAD_MAX_IDLE_CONNECTIONS: setting.integer(256),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof httpSettings> {}

  interface RequestMeta {
    /** The `http:`, `https:`, `socks5:` or `socks5h:` URL of a proxy, which may hold credentials. `null` connects directly. */
    proxy?: string | null;
    /** Options for got. Its `hooks` run after those of `GOT_OPTIONS`, and its `agent` replaces the one set there. */
    got?: GotOptions;
    /** Overrides `DOWNLOAD_BIND_ADDRESS`. */
    bindaddress?: string;
    /** Overrides `DOWNLOAD_FAIL_ON_DATALOSS`. */
    download_fail_on_dataloss?: boolean;
  }
}
