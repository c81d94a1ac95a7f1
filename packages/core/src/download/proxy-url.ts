import { isUtf8 } from 'node:buffer';
import { unescape as percentDecode } from 'node:querystring';
import type { Request } from '../messages/request.js';
import { DownloadError } from './download-error.js';

/** A user name and password, with no escapes. */
export interface Login {
  readonly username: string;
  readonly password: string;
}

const PROXY_SCHEMES = new Set(['http:', 'https:', 'socks5:', 'socks5h:']);

/** Reads `meta.proxy`, whose scheme may be left out. Throws if it is set and no handler could use it. */
export function proxyUrlOf({ meta: { proxy } }: Request): URL | undefined {
  if (!proxy) return undefined;

  const url = typeof proxy === 'string' ? parseWithDefaultScheme(proxy) : null;
  // The message never quotes the URL. Its password may be malformed, and so could not be redacted.
  if (!url?.hostname || hasMisplacedCredentials(url)) {
    throw unusable('the proxy is not a valid URL. The form is http://host:port, with any credentials percent-encoded');
  }
  if (!PROXY_SCHEMES.has(url.protocol)) {
    throw unusable(`a proxy must be http:, https:, socks5: or socks5h:, not ${url.protocol}`);
  }
  return url;
}

/** The login for a request's proxy: from the proxy's URL, or else from a `Proxy-Authorization: Basic` header. */
export function proxyLoginOf({ headers }: Request, proxy: URL): Login | undefined {
  if (proxy.username || proxy.password) {
    return { username: percentDecode(proxy.username), password: percentDecode(proxy.password) };
  }
  const [, token] = /^Basic +(\S+)/i.exec(headers.get('Proxy-Authorization') ?? '') ?? [];
  if (token === undefined) return undefined;
  const bytes = Buffer.from(token, 'base64');
  const [username, ...password] = bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1').split(':');
  return { username, password: password.join(':') };
}

function parseWithDefaultScheme(proxy: string): URL | null {
  return URL.parse(proxy.includes('://') ? proxy : `http://${proxy}`);
}

/** An unescaped `/`, `?` or `#` in a password ends the authority early, which leaves the `@` in a later part. */
function hasMisplacedCredentials({ pathname, search, hash }: URL): boolean {
  return (pathname + search + hash).includes('@');
}

function unusable(message: string): DownloadError {
  return new DownloadError('PROXY_FAILED', message, { retryable: false });
}
