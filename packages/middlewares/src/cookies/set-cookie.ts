import { domainToASCII } from 'node:url';
import type { Cookie } from 'tough-cookie';
import { siteOf, toughCookie } from './tough-cookie.js';

/** The limits of RFC 6265bis: on a name and value together, on an attribute's value, and on a cookie's life. */
const MAX_COOKIE_BYTES = 4096;
const MAX_ATTRIBUTE_BYTES = 1024;
const MAX_LIFE_MS = 400 * 24 * 3600 * 1000;

const SAME_SITE = ['strict', 'lax', 'none'];
const FIELD_ATTRIBUTES = new Set(['expires', 'max-age', 'domain', 'path', 'secure', 'httponly', 'samesite']);
/** A name that begins so is a promise that the cookie is `Secure`, and more. */
export const NAME_PREFIX = /^__(secure|host|http)-/i;

/**
 * Reads a `Set-Cookie` line from `host` as Chromium does, and gives the cookie or the reason to refuse it.
 * `serverTime` is the response's `Date`.
 *
 * The line is a string of bytes. tough-cookie's parser takes it for text, and trims the byte A0 as a no-break space.
 */
export function parseSetCookie(line: string, host: string, serverTime?: number): Cookie | string {
  const [first, ...rest] = line.split(';');
  const [key, value] = first.includes('=') ? splitPair(first) : ['', trimSpaces(first)];
  const pairs = rest.map(splitPair);
  if (/[^ -~\x80-\uffff]/.test([key, value, ...pairs.flat()].join(''))) return 'it has a control character';
  if (key === '' && value === '') return 'it is empty';
  if (key.length + value.length > MAX_COOKIE_BYTES) return `it is over ${MAX_COOKIE_BYTES} bytes`;
  if (key === '' && (value.includes('=') || NAME_PREFIX.test(value))) return 'it could pass for another cookie';

  // Of an attribute that is repeated, the last counts.
  const attributes = new Map(
    pairs.filter(([, text]) => text.length <= MAX_ATTRIBUTE_BYTES).map(([name, text]) => [name.toLowerCase(), text]),
  );
  const domain = domainOf(attributes.get('domain') ?? '', host);
  if (domain === undefined) return `${host} may not set cookies for its Domain`;

  const cookie = new (toughCookie().Cookie)({
    key,
    value,
    domain,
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

/** Takes off the spaces and tabs at both ends, and no other bytes. */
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

/** The domain that the cookie covers, `null` for the host alone, or `undefined` if the host may not name it. */
function domainOf(attribute: string, host: string): string | null | undefined {
  if (attribute === '') return null;
  const name = attribute.replace(/^\./, '');
  const domain = /[\x80-\xff]/.test(name) ? domainToASCII(Buffer.from(name, 'latin1').toString()) : name.toLowerCase();
  const site = siteOf(host);
  // An address, or a host such as `intranet` that is its own public suffix, may still set cookies for itself.
  if (site === undefined || !host.includes('.')) return domain === host ? null : undefined;
  return `.${host}`.endsWith(`.${domain}`) && siteOf(domain) === site ? domain : undefined;
}

/** Always a date, since tough-cookie counts `Max-Age` from the last use: a cookie in steady use would never expire. */
function expiryOf(attributes: Map<string, string>, serverTime: number | undefined): Date | undefined {
  const now = Date.now();
  const after = (life: number) => new Date(life > 0 ? now + Math.min(life, MAX_LIFE_MS) : 0);
  const maxAge = attributes.get('max-age') ?? '';
  if (/^[+-]?\d+$/.test(maxAge)) return after(Number(maxAge) * 1000);
  const { parseDate } = toughCookie();
  const date = attributes.get('expires') ?? '';
  // The RFC's dates begin in 1601. To a browser an earlier one is in the past all the same.
  const expires = parseDate(date) ?? parseDate(date.replace(/\b(0\d|1[0-6])\d\d\b/, '1601'));
  // The server means a time on its own clock, which may be wrong.
  return expires && after(expires.getTime() - (serverTime ?? now));
}
