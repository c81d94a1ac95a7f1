import { unescape as percentDecode } from 'node:querystring';
import { FeedStorageError } from './errors.js';

/** The parts of `scheme://user:password@host:port/path`, percent-decoded. */
export interface StorageUri {
  /** In lower case, with no colon. */
  readonly scheme: string;
  readonly username: string | undefined;
  readonly password: string | undefined;
  /** A host name or bucket. An IPv6 address comes without its brackets. */
  readonly host: string;
  readonly port: number | undefined;
  /** What follows the slash after the host. `?` and `#` are ordinary characters in it. */
  readonly path: string;
}

/**
 * The scheme, user and password. A password may hold unescaped slashes, as AWS secret keys do. Outside `s3:`, though,
 * digits and then a slash after the colon are a port and a path.
 */
const LOGIN = /^([a-z][a-z\d+.-]*:\/\/)([^/:]*)(?::([^/]*|(?:(?<=^s3:.*)|(?!\d+\/))[^@]*))?@/i;
/** The scheme, IPv6 address or host name, port and path of a URI that has no login. */
const ADDRESS = /^([a-z][a-z\d+.-]*):\/\/(?:\[([\da-f:.]+)\]|([^/:[\]]+))(?::(\d{1,5}))?(?:\/(.*))?$/is;

/** The scheme of a URI in lower case, or `''` for a path. `C:\out.csv` is a path. */
export function storageScheme(uri: string): string {
  return /^([a-z][a-z\d+.-]+):/i.exec(uri)?.[1].toLowerCase() ?? '';
}

/** A URI fit to be shown: its password is `***`. */
export function redactStorageUri(uri: string): string {
  return uri.replace(LOGIN, (login, start, user, password) => (password ? `${start}${user}:***@` : login));
}

/** Splits the URI of a remote file. Unlike `URL`, it keeps `..`, `?`, `#` and a stray `%` as they were typed. */
export function parseStorageUri(uri: string): StorageUri {
  const [, , username, password] = LOGIN.exec(uri) ?? [];
  const [, scheme, ipv6, name, port, path] = ADDRESS.exec(uri.replace(LOGIN, '$1')) ?? [];
  if (!path || path.endsWith('/') || Number(port) > 65_535) {
    const form = `${storageScheme(uri)}://[user:password@]host/path/to/file`;
    throw new FeedStorageError('INVALID_URI', `${redactStorageUri(uri)} does not name a file. Write it as ${form}.`);
  }
  return {
    scheme: scheme.toLowerCase(),
    username: username ? percentDecode(username) : undefined,
    password: password === undefined ? undefined : percentDecode(password),
    host: ipv6 ?? name,
    port: port === undefined ? undefined : Number(port),
    path: percentDecode(path),
  };
}
