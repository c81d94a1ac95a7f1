import { brotliDecompressSync, constants, inflateRawSync, inflateSync } from 'node:zlib';
import { DownloadError } from '@dragline/core';
import { findGzip, gunzip } from '@dragline/core/internal';
import { unzstdSync } from './zstd.js';

/** With `finishFlush`, a decoder returns what it could read of a truncated stream, instead of throwing. */
type Decoder = (data: Buffer, options: { maxOutputLength: number; finishFlush?: number }) => Buffer;

interface Layer {
  readonly body: Buffer;
  /** False if the stream was cut or damaged. The body is then what could be read, which may be nothing. */
  readonly isWhole: boolean;
}

const CODINGS = new Set(['gzip', 'x-gzip', 'deflate', 'x-deflate', 'br', 'zstd']);
/** Each layer may inflate up to the limit, so their number needs one too. */
const MAX_LAYERS = 5;
/** The magic number of a Zstandard frame or of a skippable frame, in hex. */
const ZSTD_MAGIC = /^(28b52ffd|5.2a4d18)$/;
/** White space and byte order marks, in bytes read as Latin-1. */
const LEADING_BLANKS = /^(?:[\t\n\r ]|\xef\xbb\xbf)*/;

/**
 * Undoes the codings of a `Content-Encoding` header, last first, and throws as soon as one exceeds `limit` bytes.
 * Where the header is plainly wrong, the bytes decide. Names that are not codings, such as `utf-8`, are returned.
 */
export function decodeContent(data: Buffer, codings: string[], limit: number): Layer & { unknown: string[] } {
  const names = codings.map((name) => name.trim()).filter((name) => name !== '' && name !== 'identity');
  const known = names.filter((name) => CODINGS.has(name));
  if (known.length > MAX_LAYERS) {
    const message = `the body is compressed ${known.length} times over, and the limit is ${MAX_LAYERS}`;
    throw new DownloadError('BAD_RESPONSE', message, { retryable: false });
  }

  let body = data;
  let isWhole = true;
  for (const coding of known.reverse()) {
    const layer = decodeLayer(body, coding, limit);
    body = layer.body;
    isWhole &&= layer.isWhole;
  }
  return { body, isWhole, unknown: names.filter((name) => !CODINGS.has(name)) };
}

function decodeLayer(data: Buffer, coding: string, limit: number): Layer {
  try {
    return findGzip(data) === 0 ? decodeGzip(data, limit) : decodeOther(data, coding, limit);
  } catch (error) {
    if (!isTooLarge(error)) throw error;
    throw new DownloadError('RESPONSE_TOO_LARGE', `the body inflates past ${limit} bytes (DOWNLOAD_MAXSIZE)`);
  }
}

const isTooLarge = (error: unknown) => (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';

/** Some servers leave out the checksum or get it wrong, and browsers do not mind. */
function decodeGzip(data: Buffer, limit: number): Layer {
  const { body, damage } = gunzip(data, limit);
  return { body, isWhole: damage !== 'cut' };
}

function decodeOther(data: Buffer, coding: string, limit: number): Layer {
  const attempt = (decoder: Decoder, stream: Buffer, finishFlush?: number) => {
    try {
      return decoder(stream, { maxOutputLength: limit, finishFlush });
    } catch (error) {
      if (isTooLarge(error)) throw error;
      return undefined;
    }
  };

  // A script may print a blank line or a warning before it starts to compress.
  if (coding.endsWith('gzip') && findGzip(data) > 0) return decodeGzip(data, limit);
  const trimmed = data.subarray(LEADING_BLANKS.exec(data.toString('latin1', 0, 64))?.[0].length);
  const streams = trimmed.length < data.length ? [data, trimmed] : [data];
  const tries = streams.flatMap((stream) => decodersFor(stream, coding).map((decoder) => ({ decoder, stream })));
  for (const { decoder, stream } of tries) {
    const body = attempt(decoder, stream);
    if (body) return { body, isWhole: true };
  }
  if (findGzip(data) > 0) return decodeGzip(data, limit);
  if (tries.length === 0 || looksLikeText(data)) return { body: data, isWhole: true };

  const [{ decoder, stream }] = tries;
  const flush = decoder === brotliDecompressSync ? constants.BROTLI_OPERATION_FLUSH : constants.Z_SYNC_FLUSH;
  return { body: attempt(decoder, stream, flush) ?? Buffer.alloc(0), isWhole: false };
}

/** The decoders worth trying, best first. Brotli and raw deflate have no magic number to identify them. */
function decodersFor(data: Buffer, coding: string): Decoder[] {
  if (ZSTD_MAGIC.test(data.toString('hex', 0, 4))) return [unzstdSync];
  // Plain text can pass for a short stream of brotli or raw deflate, followed by junk.
  if (/^[\t\n\r -~]*$/.test(data.toString('latin1', 0, 64))) return [];
  if (coding === 'br') return [brotliDecompressSync];

  const zlibDecoders = hasZlibHeader(data) ? [inflateSync, inflateWithoutChecksum] : [];
  return coding.endsWith('deflate') ? [...zlibDecoders, inflateRawSync] : zlibDecoders;
}

/** RFC 1950: the first byte names the deflate method, and the first two are a multiple of 31. */
function hasZlibHeader(data: Buffer): boolean {
  return data.length > 2 && (data[0] & 0x8f) === 8 && data.readUInt16BE(0) % 31 === 0;
}

const inflateWithoutChecksum: Decoder = (data, options) => inflateRawSync(data.subarray(2), options);

/** Text in any ASCII-based encoding has no control bytes to speak of; a tenth of compressed bytes are. */
function looksLikeText(data: Buffer): boolean {
  return data.subarray(0, 512).every((byte) => byte >= 0x20 || (byte >= 0x09 && byte <= 0x0d));
}
