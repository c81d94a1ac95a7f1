import { createHash } from 'node:crypto';
import { encodingNamed, percentEncode } from '../encodings/codecs.js';
import { DraglineError } from '../errors.js';

/** A file to upload in a form. */
export interface FormFile {
  readonly filename: string;
  /** A string is sent as UTF-8. */
  readonly content: string | Uint8Array;
  /** The default is `application/octet-stream`. */
  readonly contentType?: string;
}

export type FormEntry = readonly [name: string, value: string | FormFile];

export const ENCTYPES = ['application/x-www-form-urlencoded', 'multipart/form-data', 'text/plain'] as const;
export const URL_ENCODED = ENCTYPES[0];

export type FormEnctype = (typeof ENCTYPES)[number];

/** The encoding in which a browser sends a form, given the one that was asked for. */
export function formEncoding(label: string): string {
  const name = encodingNamed(label);
  if (name === null) throw new DraglineError('UNKNOWN_ENCODING', `"${label}" is not an encoding that browsers know.`);
  return name.startsWith('utf-16') || name === 'replacement' ? 'utf-8' : name;
}

/** Encodes entries as a query string. A file is represented by its name. */
export function encodeUrlEntries(entries: readonly FormEntry[], encoding: string): string {
  const encode = (text: string) =>
    toBytes(text, encoding)
      .toString('latin1')
      .replace(/[^\w*.-]/g, escapeByte);
  return entries.map(([name, value]) => `${encode(name)}=${encode(textOf(value))}`).join('&');
}

/** Encodes entries as a request body, and returns it with its `Content-Type`. */
export function encodeBody(
  entries: readonly FormEntry[],
  enctype: FormEnctype,
  encoding: string,
): { contentType: string; body: string | Buffer } {
  if (enctype === 'multipart/form-data') return encodeMultipart(entries, encoding);
  if (enctype === 'text/plain') {
    const lines = entries.map(([name, value]) => `${name}=${textOf(value)}\r\n`);
    return { contentType: enctype, body: toBytes(lines.join(''), encoding) };
  }
  if (enctype === URL_ENCODED) return { contentType: enctype, body: encodeUrlEntries(entries, encoding) };
  throw new DraglineError('INVALID_FORM', `A form's enctype is one of ${ENCTYPES.join(', ')}, not "${enctype}".`);
}

function encodeMultipart(entries: readonly FormEntry[], encoding: string): { contentType: string; body: Buffer } {
  const escapeName = (text: string) => text.replace(/["\r\n]/g, encodeURIComponent);
  const parts = entries.map(([name, value]) => {
    const head = `Content-Disposition: form-data; name="${escapeName(name)}"`;
    if (typeof value === 'string') return toBytes(`${head}\r\n\r\n${value}`, encoding);
    const type = (value.contentType ?? 'application/octet-stream').replace(/[\r\n]/g, '');
    const fileHead = `${head}; filename="${escapeName(value.filename)}"\r\nContent-Type: ${type}\r\n\r\n`;
    return Buffer.concat([toBytes(fileHead, encoding), Buffer.from(value.content)]);
  });

  // A random boundary would hide a repeated request from the duplicate filter and the cache.
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  const boundary = `----Dragline${hash.digest('hex').slice(0, 32)}`;
  const framed = parts.flatMap((part) => [Buffer.from(`--${boundary}\r\n`), part, Buffer.from('\r\n')]);
  return {
    contentType: `multipart/form-data; boundary=${boundary}`,
    body: Buffer.concat([...framed, Buffer.from(`--${boundary}--\r\n`)]),
  };
}

const escapeByte = (byte: string) =>
  byte === ' ' ? '+' : `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;

const textOf = (value: string | FormFile) => (typeof value === 'string' ? value : value.filename);

/**
 * Encodes text as bytes. It goes through the URL encoder, because that writes a character which the encoding lacks as
 * `&#N;`, as a browser does.
 */
function toBytes(text: string, encoding: string): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text);
  const escaped = percentEncode(text, encoding, '%');
  const bytes = escaped.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(bytes, 'latin1');
}
