import { crc32, gunzipSync, gzipSync } from 'node:zlib';
import { Response } from '@dragline/core';
import type { CacheEntry } from './storage.js';

/** An entry has three parts: a line with this signature and a CRC-32 of the rest, a line of JSON, and the body. */
const SIGNATURE = 'dragline-cache 1 ';

interface Head {
  url: string;
  status: number;
  headers: Record<string, string[]>;
  stored_at: number;
  variant: string;
}

const CHECKSUM_DIGITS = 8;
const FIRST_LINE_BYTES = SIGNATURE.length + CHECKSUM_DIGITS + '\n'.length;
const GZIP_FIRST_BYTE = 0x1f;

function firstLine(rest: Buffer): Buffer {
  const checksum = crc32(rest).toString(16).padStart(CHECKSUM_DIGITS, '0');
  return Buffer.from(`${SIGNATURE}${checksum}\n`);
}

/** Serializes an entry. Nothing of the request is stored, so its credentials cannot leak through the cache. */
export function encodeEntry({ response, storedAt, variant }: CacheEntry, compresses: boolean): Buffer {
  const { url, status, headers, body } = response;
  const head: Head = { url, status, headers: headers.toJSON(), stored_at: storedAt, variant };
  const rest = Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), body]);
  const bytes = Buffer.concat([firstLine(rest), rest]);
  return compresses ? gzipSync(bytes) : bytes;
}

/** Reads an entry, compressed or not. Throws if it is damaged or of another version. */
export function decodeEntry(stored: Buffer): CacheEntry {
  const bytes = stored[0] === GZIP_FIRST_BYTE ? gunzipSync(stored) : stored;
  const rest = bytes.subarray(FIRST_LINE_BYTES);
  if (!firstLine(rest).equals(bytes.subarray(0, FIRST_LINE_BYTES))) {
    throw new Error('it is damaged, or from another version of Dragline');
  }
  const headEnd = rest.indexOf('\n');
  const { url, status, headers, stored_at, variant }: Head = JSON.parse(rest.toString('utf8', 0, headEnd));
  const response = new Response(url, { status, headers, body: rest.subarray(headEnd + 1) });
  return { response, storedAt: stored_at, variant };
}
