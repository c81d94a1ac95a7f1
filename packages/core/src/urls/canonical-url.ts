import { parseUrl } from './parse-url.js';

/** An href's scheme and authority, its path and its query. */
const HREF_PARTS = /^([^:]*:(?:\/\/[^/?]*)?)([^?]*)(?:\?(.*))?$/s;
const ESCAPE = /%[\da-f]{2}/gi;
/** The characters that mean the same in a path whether they are escaped or not. */
const SAFE_IN_PATH = /[\w.~:@!$&'()*+,;=|[\]-]/;
/** A parameter that is in canonical form already, as most are. */
const PLAIN_PARAMETER = /^[\w.~-]*=[\w.~-]*$/;

const encodeByte = (char: string) => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
const decodeByte = (sequence: string) => String.fromCharCode(Number.parseInt(sequence.slice(1), 16));

/** Decodes part of a query to one character per byte, so that escapes which are not UTF-8 survive. */
const toBytes = (text: string) => text.replaceAll('+', ' ').replace(ESCAPE, decodeByte);
const fromBytes = (bytes: string) => bytes.replace(/[^\w.~ -]/g, encodeByte).replaceAll(' ', '+');

function compare(a: string, b: string): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/**
 * One spelling for URLs that name the same thing: parameters sorted, escapes made uniform, the fragment dropped.
 * It is for comparing URLs; a server may want the original.
 */
export function canonicalizeUrl(url: string, { keepFragments = false } = {}): string {
  const { href, hash } = parseUrl(url);
  return canonicalizeHref(withoutFragment(href)) + (keepFragments ? hash : '');
}

/** A URL up to its `#`. */
export function withoutFragment(href: string): string {
  const mark = href.indexOf('#');
  return mark < 0 ? href : href.slice(0, mark);
}

/** {@link canonicalizeUrl} for a URL that has been parsed already and has no fragment. */
export function canonicalizeHref(href: string): string {
  if (!/[?%]/.test(href) || href.startsWith('data:')) return href;

  const [, origin, path, query = ''] = HREF_PARTS.exec(href) ?? [];
  const canonicalPath = path.replace(ESCAPE, canonicalizePathEscape);
  const parameters = query
    .split('&')
    .filter(Boolean)
    .map(readParameter)
    .sort((a, b) => compare(a.name, b.name) || compare(a.value, b.value))
    .map(({ text }) => text);
  return origin + canonicalPath + (parameters.length > 0 ? `?${parameters.join('&')}` : '');
}

function canonicalizePathEscape(sequence: string): string {
  const char = decodeByte(sequence);
  return SAFE_IN_PATH.test(char) ? char : sequence.toUpperCase();
}

/** A parameter's name and value as bytes, and its canonical text. */
function readParameter(pair: string): { name: string; value: string; text: string } {
  const mark = pair.includes('=') ? pair.indexOf('=') : pair.length;
  if (PLAIN_PARAMETER.test(pair)) return { name: pair.slice(0, mark), value: pair.slice(mark + 1), text: pair };
  const name = toBytes(pair.slice(0, mark));
  const value = toBytes(pair.slice(mark + 1));
  return { name, value, text: `${fromBytes(name)}=${fromBytes(value)}` };
}
