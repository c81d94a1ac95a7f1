import { domainToASCII } from 'node:url';
import type { Cookie } from 'tough-cookie';
import { loadToughCookie, registrableDomainOf } from './tough-cookie.js';

/** The limits of RFC 6265bis: on a name and value together, on an attribute's value, and on a cookie's life. */
const MAX_COOKIE_BYTES = 4096;
const MAX_ATTRIBUTE_BYTES = 1024;
const MAX_LIFE_MS = 400 * 24 * 3600 * 1000;

const SAME_SITE = ['strict', 'lax', 'none'];
/** The attributes that have a field in tough-cookie's `Cookie`. Any others are kept in its `extensions`. */
const FIELD_ATTRIBUTES = new Set(['expires', 'max-age', 'domain', 'path', 'secure', 'httponly', 'samesite']);
/** A cookie whose name has one of these prefixes must be `Secure`, and some prefixes require more. */
export const NAME_PREFIX = /^__(secure|host|http)-/i;

/**
 * Parses a `Set-Cookie` line from `host` as Chromium does. Returns the cookie, or as a string the reason to refuse it.
 * `serverTime` is the response's `Date`.
 *
 * The line is a string of bytes. tough-cookie's own parser treats it as text, and would trim the byte A0 as a no-break
 * space.
 */
export function parseSetCookie(line: string, host: string, serverTime?: number): Cookie | string {
  const [first, ...rest] = line.split(';');
  const [key, value] = first.includes('=') ? splitPair(first) : ['', trimSpaces(first)];
  const pairs = rest.map(splitPair);
  const hasControlCharacter = /[^ -~\x80-\uffff]/.test([key, value, ...pairs.flat()].join(''));
  if (hasControlCharacter) return 'it has a control character';
  if (key === '' && value === '') return 'it is empty';
  if (key.length + value.length > MAX_COOKIE_BYTES) return `it is over ${MAX_COOKIE_BYTES} bytes`;
  if (key === '' && (value.includes('=') || NAME_PREFIX.test(value))) return 'it could pass for another cookie';

  // If an attribute is repeated, the last one counts.
  const attributes = new Map(
    pairs.filter(([, text]) => text.length <= MAX_ATTRIBUTE_BYTES).map(([name, text]) => [name.toLowerCase(), text]),
  );
  const scope = scopeOf(attributes.get('domain') ?? '', host);
  if (scope.kind === 'forbidden') return `${host} may not set cookies for its Domain`;

  const cookie = new (loadToughCookie().Cookie)({
    key,
    value,
    domain: scope.kind === 'domain' ? scope.domain : null,
    path: attributes.get('path'),
    expires: expiryOf(attributes, serverTime),
    secure: attributes.has('secure'),
    httpOnly: attributes.has('httponly'),
    sameSite: SAME_SITE.find((level) => level === attributes.get('samesite')?.toLowerCase()),
  });
  const extensions = pairs.filter(([name]) => name !== '' && !FIELD_ATTRIBUTES.has(name.toLowerCase()));
  if (extensions.length > 0) cookie.extensions = extensions.map(([name, text]) => (text ? `${name}=${text}` : name));

  const needsSecure = cookie.sameSite === 'none' || attributes.has('partitioned') || NAME_PREFIX.test(key);
  if (needsSecure && !cookie.secure) return 'its name, SameSite=None or Partitioned needs Secure';
  if (/^__(host-)?http-/i.test(key) && !cookie.httpOnly) return 'its name needs HttpOnly';
  return cookie;
}

/** Trims spaces and tabs, but not the other bytes that `trim()` would remove. */
export function trimSpaces(bytes: string): string {
  const isSpace = (at: number) => bytes[at] === ' ' || bytes[at] === '\t';
  let start = 0;
  let end = bytes.length;
  while (isSpace(start)) start++;
  while (end > start && isSpace(end - 1)) end--;
  return bytes.slice(start, end);
}

function splitPair(pair: string): [string, string] {
  const [name, ...value] = pair.split('=');
  return [trimSpaces(name), trimSpaces(value.join('='))];
}

/** Where a cookie is sent: to the host that set it, to a domain and its subdomains, or nowhere as it is refused. */
type Scope = { kind: 'host only' } | { kind: 'domain'; domain: string } | { kind: 'forbidden' };

function scopeOf(domainAttribute: string, host: string): Scope {
  if (domainAttribute === '') return { kind: 'host only' };
  const name = domainAttribute.replace(/^\./, '');
  const isInternational = /[\x80-\xff]/.test(name);
  const domain = isInternational ? domainToASCII(Buffer.from(name, 'latin1').toString()) : name.toLowerCase();

  const site = registrableDomainOf(host);
  if (site === undefined || !host.includes('.')) {
    // An IP address, or a host such as `intranet` that is its own public suffix, may still set cookies for itself.
    return { kind: domain === host ? 'host only' : 'forbidden' };
  }
  const coversHost = `.${host}`.endsWith(`.${domain}`);
  return coversHost && registrableDomainOf(domain) === site ? { kind: 'domain', domain } : { kind: 'forbidden' };
}

/**
 * When the cookie expires. `Max-Age` is converted to a date too, because tough-cookie counts it from the last use, so
 * that a cookie in steady use would never expire.
 */
function expiryOf(attributes: Map<string, string>, serverTime: number | undefined): Date | undefined {
  const now = Date.now();
  const expiringAfter = (life: number) => new Date(life > 0 ? now + Math.min(life, MAX_LIFE_MS) : 0);
  const maxAge = attributes.get('max-age') ?? '';
  if (/^[+-]?\d+$/.test(maxAge)) return expiringAfter(Number(maxAge) * 1000);
  const { parseDate } = loadToughCookie();
  const date = attributes.get('expires') ?? '';
  // The RFC rejects years before 1601, but a browser simply treats such a date as past.
  const expires = parseDate(date) ?? parseDate(date.replace(/\b(0\d|1[0-6])\d\d\b/, '1601'));
  // The date is by the server's clock, which may be wrong, so only its distance from the server's `Date` counts.
  return expires && expiringAfter(expires.getTime() - (serverTime ?? now));
}
