import { inspect } from 'node:util';
import { DraglineError } from '../errors.js';

/** Parses a URL, or throws an error that says what is wrong with it. */
export function parseUrl(url: string | URL, base?: string): URL {
  const parsed = typeof url === 'string' ? URL.parse(url, base) : url;
  if (typeof parsed?.href === 'string' && typeof parsed.protocol === 'string') return parsed;
  const message =
    typeof url === 'string'
      ? `${JSON.stringify(url)} is not a valid URL.${explainInvalid(url, base)}`
      : explainWrongType(url);
  throw new DraglineError('INVALID_URL', message);
}

/** Captures the host and the port of a URL that the parser has refused. */
const AUTHORITY = /^(?:[a-z][a-z\d+.-]*:)?[/\\]{2}(?:[^/\\?#]*@)?(\[[^\]]*\]|[^/\\?#:]*)(?::([^/\\?#]*))?/i;

/** A sentence to add to the error, with a space before it, or nothing if the cause is not known. */
function explainInvalid(text: string, base: string | undefined): string {
  const url = text.trim();
  if (base === undefined && !/^[a-z][a-z\d+.-]*:/i.test(url)) {
    return ' It needs a scheme, such as https://; response.follow() takes relative ones.';
  }
  const [, host, port = ''] = AUTHORITY.exec(url) ?? [];
  if (host === undefined) return base === undefined ? ' It needs a host, as in https://example.com/.' : '';
  if (host === '') return ' Its host is missing.';
  if (host.startsWith('[') && !host.endsWith(']')) return ' Its IPv6 address needs a closing bracket.';
  const isPort = /^\d*$/.test(port) && Number(port) <= 65_535;
  if (isPort) return ' Its host is not a valid name or address.';
  // The message does not quote the port, as what was taken for it may be the start of a password.
  return url.includes('@')
    ? ' Its port must be a number up to 65535, and a /, ? or # in a password must be percent-encoded.'
    : ' Its port must be a number up to 65535.';
}

function explainWrongType(value: unknown): string {
  const isObject = typeof value === 'object' && value !== null;
  if (isObject && 'url' in value) {
    return 'A URL is the first argument, and the options are the second: new Request(url, { callback }).';
  }
  if (isObject && 'css' in value) return 'A URL is text, not a selector. Call get() on it, or use response.follow().';
  if (Array.isArray(value)) return 'A request has one URL, not a list. Make one for each, or use response.followAll().';
  if (value instanceof Promise) return 'A URL is text, not a promise. It needs an await.';
  const hint = value === undefined || value === null ? ' If it came from a selector, that matched nothing.' : '';
  return `${inspect(value, { depth: -1 })} is not a valid URL.${hint}`;
}
