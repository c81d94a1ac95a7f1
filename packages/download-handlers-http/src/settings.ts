import { isIP } from 'node:net';
import { setting, type ValuesOf } from '@dragline/core';
import { type GotOptions, gotOptionsSetting } from './got-options.js';

const ipAddress = setting.custom('', (value) => {
  if (typeof value === 'string' && isIP(value)) return value;
  throw new Error(`must be an IP address of this machine, not ${JSON.stringify(value)}`);
});

export const httpSettings = {
  /** The HTTP/1.1 client. `auto` sends plain, direct `GET` and `HEAD` requests by a faster path, and the rest by got. */
  HTTP_CLIENT: setting.oneOf('auto', ['auto', 'got']),
  /** got's `hooks` and `agent`, for every HTTP request. */
  GOT_OPTIONS: gotOptionsSetting,
  /** Whether a server's certificate must be trusted, in date, and for its host name. */
  DOWNLOAD_VERIFY_CERTIFICATES: setting.boolean(true),
  /** A PEM file of certificate authorities to trust, besides the usual ones. */
  DOWNLOAD_CA_FILE: setting.optional(setting.string()),
  /** A PEM file with the certificate to show to servers that ask for one, followed by any intermediates. */
  DOWNLOAD_CLIENT_CERT: setting.optional(setting.string()),
  /** A PEM file with that certificate's private key. Unset, the key is looked for in the certificate's file. */
  DOWNLOAD_CLIENT_KEY: setting.optional(setting.string()),
  /** The oldest version of TLS to accept. One before 1.2 also allows the weak keys and signatures of its time. */
  DOWNLOAD_TLS_MIN_VERSION: setting.oneOf('TLSv1.2', ['TLSv1.0', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3']),
  /** The TLS ciphers to offer, as an OpenSSL list. Unset, Node's are offered. */
  DOWNLOADER_CLIENT_TLS_CIPHERS: setting.optional(setting.string()),
  /** The local IP address that connections are made from. */
  DOWNLOAD_BIND_ADDRESS: setting.optional(ipAddress),
  /** Whether a body that is cut short is an error, rather than a response with the flag `dataloss`. */
  DOWNLOAD_FAIL_ON_DATALOSS: setting.boolean(true),
  /** The most unused connections kept open, over all hosts. The one unused for longest is closed first. */
  DOWNLOAD_MAX_IDLE_CONNECTIONS: setting.integer(256),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof httpSettings> {}

  interface RequestMeta {
    /** The `http:`, `https:`, `socks5:` or `socks5h:` URL of a proxy, which may hold credentials. `null` connects directly. */
    proxy?: string | null;
    /** got's `hooks`, which run after those of `GOT_OPTIONS`, and its `agent`, which replaces the one there. */
    got?: GotOptions;
    /** Overrides `DOWNLOAD_BIND_ADDRESS`. */
    bindaddress?: string;
    /** Overrides `DOWNLOAD_FAIL_ON_DATALOSS`. */
    download_fail_on_dataloss?: boolean;
  }
}
