import { isAscii } from 'node:buffer';
import { createRequire, Module } from 'node:module';
import { codecOf, findByteOrderMark, unicodeDecoder } from '@dragline/encodings';
import { DraglineError } from '../errors.js';

/** Returns a function that loads a dependency on first use. Most of the web is UTF-8, which needs none of them. */
function lazy<T>(name: string): () => T {
  let loaded: T | undefined;
  return () => {
    // Not `createRequire(...)(name)`: under Jest, that cannot load an ES module.
    loaded ??= new Module(name).require(createRequire(import.meta.url).resolve(name)) as T;
    return loaded;
  };
}

const loadEncodings = lazy<typeof import('@exodus/bytes/encoding.js')>('@exodus/bytes/encoding.js');
const loadUrlEncoder = lazy<typeof import('@exodus/bytes/whatwg.js')>('@exodus/bytes/whatwg.js');
/** For the code pages that browsers lack, such as those of DOS. */
const loadIconv = lazy<typeof import('iconv-lite')>('iconv-lite');
export const loadDetector = lazy<typeof import('jschardet')>('jschardet');

/** The encodings in which ASCII's bytes mean something else. */
const UNLIKE_ASCII = new Set(['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be', 'iso-2022-jp', 'replacement']);

/** The WHATWG name for a label such as `latin1`, or null if browsers know none. */
export function encodingNamed(label: string): string | null {
  return label.toLowerCase() === 'utf-8' ? 'utf-8' : loadEncodings().normalizeEncoding(label);
}

/**
 * Resolves any label that Python, the web or a feed's `encoding` option has for an encoding. Returns the WHATWG name if
 * there is one, or else iconv-lite's, or null if the encoding is not supported.
 */
export function findEncoding(label: string): string | null {
  const webName = encodingNamed(label);
  if (webName !== null) return webName;
  const codec = codecOf(label)?.name;
  if (codec === undefined) return null;
  return encodingNamed(codec) ?? (loadIconv().encodingExists(codec) ? codec : null);
}

/** Like {@link findEncoding}, but throws for an unknown label. Use it for labels that come from the user. */
export function checkEncoding(label: string): string {
  const name = findEncoding(label);
  if (name !== null) return name;
  throw new DraglineError('UNKNOWN_ENCODING', `"${label}" is not an encoding. Try utf-8, cp1252 or utf-16.`);
}

/** The encoding that a byte order mark names. */
export function encodingOfBom(body: Buffer): string | null {
  return findByteOrderMark(body) ?? null;
}

/** Whether decoding a body as UTF-8 produces the same text as decoding it in `encoding`. */
export function readsAsUtf8(body: Buffer, encoding: string): boolean {
  const actual = encodingOfBom(body) ?? encoding;
  return actual === 'utf-8' || (!UNLIKE_ASCII.has(actual) && isAscii(body));
}

/** Decodes a body, without its byte order mark. Invalid bytes become U+FFFD. */
export function decode(body: Buffer, encoding: string): string {
  if (readsAsUtf8(body, encoding)) return body.toString('utf8', encodingOfBom(body) ? 3 : 0);
  return createDecoder(encodingOfBom(body) ?? encoding)(body, true);
}

/**
 * Returns a function that decodes a body one piece at a time. Stray bytes in UTF-8 are kept as letters, and
 * `onRepaired` is called for each piece that has any.
 */
export function createDecoder(
  encoding: string,
  onRepaired?: (piece: { strays: number; warning: string }) => void,
): (bytes: Buffer, isLast: boolean) => string {
  if (encoding.startsWith('utf-')) return unicodeDecoder(encoding, onRepaired);
  if (encoding === 'replacement') return (_, isLast) => (isLast ? '\uFFFD' : '');
  if (!isWebEncoding(encoding)) {
    const decoder = loadIconv().getDecoder(encoding as import('iconv-lite').Encoding);
    return (bytes, isLast) => {
      const text = decoder.write(bytes);
      return isLast ? text + (decoder.end() ?? '') : text;
    };
  }
  // Node's TextDecoder will not do: it reads windows-1252 as Latin-1.
  const decoder = new (loadEncodings().TextDecoder)(encoding);
  return (bytes, isLast) => decoder.decode(bytes, { stream: !isLast });
}

const isWebEncoding = (encoding: string) => encodingNamed(encoding) !== null;

/**
 * Percent-encodes text as the bytes of `encoding`. Of ASCII, only control characters and those in `escaped` are
 * encoded. `escaped` must be sorted.
 */
export function percentEncode(text: string, encoding: string, escaped: string): string {
  // This call also loads the library that registers the multi-byte encoders.
  const used = loadEncodings().normalizeEncoding(encoding) ?? 'utf-8';
  return loadUrlEncoder().percentEncodeAfterEncoding(used, text, escaped);
}
