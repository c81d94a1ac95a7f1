import { isAscii } from 'node:buffer';
import { createRequire, Module } from 'node:module';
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
export const loadDetector = lazy<typeof import('jschardet')>('jschardet');

/** The encodings in which ASCII's bytes mean something else. */
const UNLIKE_ASCII = new Set(['utf-16le', 'utf-16be', 'iso-2022-jp', 'replacement']);

/** The WHATWG name for a label such as `latin1`, or null if browsers know none. */
export function encodingNamed(label: string): string | null {
  return label.toLowerCase() === 'utf-8' ? 'utf-8' : loadEncodings().normalizeEncoding(label);
}

/** The name of an encoding that the user gave. */
export function checkEncoding(label: string): string {
  const name = encodingNamed(label);
  if (name === null) throw new DraglineError('UNKNOWN_ENCODING', `"${label}" is not an encoding that browsers know.`);
  return name;
}

/** The encoding that a byte order mark names. */
export function encodingOfBom(body: Buffer): string | null {
  if (body[0] === 0xef && body[1] === 0xbb && body[2] === 0xbf) return 'utf-8';
  if (body[0] === 0xff && body[1] === 0xfe) return 'utf-16le';
  return body[0] === 0xfe && body[1] === 0xff ? 'utf-16be' : null;
}

/** Whether reading a body as UTF-8 gives its text. */
export function readsAsUtf8(body: Buffer, encoding: string): boolean {
  const actual = encodingOfBom(body) ?? encoding;
  return actual === 'utf-8' || (!UNLIKE_ASCII.has(actual) && isAscii(body));
}

/** Decodes a body, without its byte order mark. Bytes that make no sense become U+FFFD. */
export function decode(body: Buffer, encoding: string): string {
  if (readsAsUtf8(body, encoding)) return body.toString('utf8', encodingOfBom(body) ? 3 : 0);
  // Node's TextDecoder will not do: it reads windows-1252 as Latin-1.
  return loadEncodings().legacyHookDecode(body, encoding);
}

/** Escapes text for a URL as the bytes of an encoding. Of ASCII, only controls and `escaped`, in sorted order, are. */
export function percentEncode(text: string, encoding: string, escaped: string): string {
  // Loading these registers the multi-byte encoders.
  loadEncodings();
  return loadUrlEncoder().percentEncodeAfterEncoding(encoding, text, escaped);
}
