import { isAscii } from 'node:buffer';
import { createRequire, Module } from 'node:module';
import { codecOf, findByteOrderMark, unicodeDecoder } from '@dragline/encodings';
import { DraglineError } from '../errors.js';

/** A dependency that loads on first use. Most of the web is UTF-8, and needs none of these. */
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
 * The name of an encoding, given any label that Python, the web or a feed's `encoding` option has for it: the WHATWG
 * name if there is one. Null if it cannot be read.
 */
export function findEncoding(label: string): string | null {
  const known = encodingNamed(label);
  const codec = known === null ? codecOf(label)?.name : undefined;
  if (codec === undefined) return known;
  return encodingNamed(codec) ?? (loadIconv().encodingExists(codec) ? codec : null);
}

/** {@link findEncoding} for a label that the user gave. */
export function checkEncoding(label: string): string {
  const name = findEncoding(label);
  if (name !== null) return name;
  throw new DraglineError('UNKNOWN_ENCODING', `"${label}" is not an encoding. Try utf-8, cp1252 or utf-16.`);
}

/** The encoding that a byte order mark names. */
export function encodingOfBom(body: Buffer): string | null {
  return findByteOrderMark(body) ?? null;
}

/** Whether reading a body as UTF-8 gives its text. */
export function readsAsUtf8(body: Buffer, encoding: string): boolean {
  const actual = encodingOfBom(body) ?? encoding;
  return actual === 'utf-8' || (!UNLIKE_ASCII.has(actual) && isAscii(body));
}

/** Decodes a body, without its byte order mark. Bytes that make no sense become U+FFFD. */
export function decode(body: Buffer, encoding: string): string {
  if (readsAsUtf8(body, encoding)) return body.toString('utf8', encodingOfBom(body) ? 3 : 0);
  return createDecoder(encodingOfBom(body) ?? encoding)(body, true);
}

/**
 * Decodes a body a piece at a time. Stray bytes in UTF-8 are kept as letters, and `onMended` hears of each piece that
 * has any.
 */
export function createDecoder(
  encoding: string,
  onMended?: (piece: { strays: number; warning: string }) => void,
): (bytes: Buffer, isLast: boolean) => string {
  if (encoding.startsWith('utf-')) return unicodeDecoder(encoding, onMended);
  if (encoding === 'replacement') return (_, isLast) => (isLast ? '\uFFFD' : '');
  if (!isWebEncoding(encoding)) {
    const decoder = loadIconv().getDecoder(encoding as import('iconv-lite').Encoding);
    return (bytes, isLast) => decoder.write(bytes) + ((isLast && decoder.end()) || '');
  }
  // Node's TextDecoder will not do: it reads windows-1252 as Latin-1.
  const decoder = new (loadEncodings().TextDecoder)(encoding);
  return (bytes, isLast) => decoder.decode(bytes, { stream: !isLast });
}

const isWebEncoding = (encoding: string) => encodingNamed(encoding) !== null;

/** Escapes text for a URL as the bytes of an encoding. Of ASCII, only controls and `escaped`, in sorted order, are. */
export function percentEncode(text: string, encoding: string, escaped: string): string {
  // Asking loads the library, which registers the multi-byte encoders.
  const used = loadEncodings().normalizeEncoding(encoding) ?? 'utf-8';
  return loadUrlEncoder().percentEncodeAfterEncoding(used, text, escaped);
}
