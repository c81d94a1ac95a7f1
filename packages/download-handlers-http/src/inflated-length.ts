import * as zlib from 'node:zlib';
import type { Response } from '@dragline/core';
import { gunzip } from '@dragline/core/internal';

type Inflate = (data: Buffer, options: { maxOutputLength: number }) => Buffer;

const inflateGzip: Inflate = (data, { maxOutputLength }) => gunzip(data, maxOutputLength).body;

const INFLATERS = new Map<string, (Inflate | undefined)[]>([
  ['gzip', [inflateGzip]],
  ['x-gzip', [inflateGzip]],
  ['deflate', [zlib.inflateSync, zlib.inflateRawSync]],
  ['br', [zlib.brotliDecompressSync]],
  // Node has it from version 22.15.
  ['zstd', [Reflect.get(zlib, 'zstdDecompressSync')]],
]);

/** Whether a compressed body inflates to exactly `length` bytes. The result is discarded: a middleware decodes it. */
export function inflatesTo({ headers, body }: Response, length: number): boolean {
  const inflaters = INFLATERS.get(headers.get('Content-Encoding')?.toLowerCase() ?? '') ?? [];
  return inflaters.some((inflate) => {
    try {
      return inflate?.(body, { maxOutputLength: length }).length === length;
    } catch {
      return false;
    }
  });
}
