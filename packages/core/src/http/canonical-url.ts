import { parseUrl } from './parse-url.js';

const hex = (char: string) => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
const unhex = (sequence: string) => String.fromCharCode(Number.parseInt(sequence.slice(1), 16));

/** Escapes become one character per byte, so that those which are not UTF-8 survive. */
const toBytes = (text: string) => text.replaceAll('+', ' ').replace(/%[\da-f]{2}/gi, unhex);
const fromBytes = (bytes: string) => bytes.replace(/[^\w.~ -]/g, hex).replaceAll(' ', '+');
const compare = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0);

/**
 * One spelling for URLs that name the same thing: parameters sorted, escapes made uniform, the fragment dropped.
 * It is for comparing URLs; a server may want the original.
 */
export function canonicalizeUrl(url: string, { keepFragments = false } = {}): string {
  const { href, hash } = parseUrl(url);
  return canonicalizeHref(withoutFragment(href)) + (keepFragments ? hash : '');
}

export function withoutFragment(href: string): string {
  const mark = href.indexOf('#');
  return mark < 0 ? href : href.slice(0, mark);
}

/** {@link canonicalizeUrl} for a URL that has been parsed already and has no fragment. */
export function canonicalizeHref(href: string): string {
  if (!/[?%]/.test(href) || href.startsWith('data:')) return href;

  const [, origin, path, query = ''] = /^([^:]*:(?:\/\/[^/?]*)?)([^?]*)(?:\?(.*))?$/s.exec(href) ?? [];
  const plainPath = path.replace(/%[\da-f]{2}/gi, (sequence) => {
    const char = unhex(sequence);
    return /[\w.~:@!$&'()*+,;=|[\]-]/.test(char) ? char : sequence.toUpperCase();
  });
  const parameters = query
    .split('&')
    .filter(Boolean)
    .map((pair) => {
      const [name, ...value] = pair.split('=');
      return [toBytes(name), toBytes(value.join('='))];
    })
    .sort((a, b) => compare(a[0], b[0]) || compare(a[1], b[1]))
    .map((pair) => pair.map(fromBytes).join('='));
  return origin + plainPath + (parameters.length > 0 ? `?${parameters.join('&')}` : '');
}
