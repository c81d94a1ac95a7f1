import { parseUrl } from './parse-url.js';

const hex = (char: string) => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
const unhex = (sequence: string) => String.fromCharCode(Number.parseInt(sequence.slice(1), 16));

/** Escapes become one character per byte, so that those which are not UTF-8 survive. */
const toBytes = (text: string) => text.replaceAll('+', ' ').replace(/%[\da-f]{2}/gi, unhex);
const fromBytes = (bytes: string) => bytes.replace(/[^\w.~ -]/g, hex).replaceAll(' ', '+');
/** A parameter that is spelt in the one way already. */
const PLAIN_PARAMETER = /^[\w.~-]*=[\w.~-]*$/;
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
    .map(readParameter)
    .sort((a, b) => compare(a.name, b.name) || compare(a.value, b.value))
    .map(({ text }) => text);
  return origin + plainPath + (parameters.length > 0 ? `?${parameters.join('&')}` : '');
}

/** A parameter's name and value as bytes, and its canonical text. */
function readParameter(pair: string): { name: string; value: string; text: string } {
  const mark = pair.includes('=') ? pair.indexOf('=') : pair.length;
  if (PLAIN_PARAMETER.test(pair)) return { name: pair.slice(0, mark), value: pair.slice(mark + 1), text: pair };
  const name = toBytes(pair.slice(0, mark));
  const value = toBytes(pair.slice(mark + 1));
  return { name, value, text: `${fromBytes(name)}=${fromBytes(value)}` };
}
