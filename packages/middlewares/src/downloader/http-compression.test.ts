import { readFileSync } from 'node:fs';
import { brotliCompressSync, constants, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { httpHandlers } from '@dragline/download-handlers-http';
import { serve, tempDir } from '@dragline/testing';
import { inTurn, reply, visitWith } from '@dragline/testing/visit';
import * as fc from 'fast-check';
import { decodeContent } from '../compression/decode-content.js';
import { middlewares } from '../plugin.js';

const visit = visitWith([httpHandlers(), middlewares()], { RETRY_BACKOFF_BASE: 0 });
const encoded = (coding, body) => reply(200, { 'Content-Encoding': coding }, body);
const after = (text, stream) => Buffer.concat([Buffer.from(text), stream]);
const brotli = (data) => brotliCompressSync(data, { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } });

const PAGE = '<p>Dragline</p>'.repeat(20);
/** `PAGE`, by the zstd command. */
const ZSTD_PAGE = Buffer.from('KLUv/QRotQAAeDxwPkRyYWdsaW5lPC9wPgEAGqLOOrWC3vE=', 'base64');

/** A Zstandard frame of run-length blocks of zeros. */
function zstdZeros(blocks, blockSize, windowLog = 17) {
  const block = (_, index) => {
    const bytes = Buffer.alloc(4);
    bytes.writeUIntLE((blockSize << 3) | 2 | Number(index === blocks - 1), 0, 3);
    return bytes;
  };
  return Buffer.concat([
    Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0, (windowLog - 10) << 3),
    ...Array.from({ length: blocks }, block),
  ]);
}

test.each([
  ['gzip', 'gzip', gzipSync(PAGE)],
  ['the old name', 'X-GZIP', gzipSync(PAGE)],
  ['wrapped deflate', 'deflate', deflateSync(PAGE)],
  ['raw deflate', 'deflate', deflateRawSync(PAGE)],
  ['brotli', 'br', brotli(PAGE)],
  ['zstd', 'zstd', ZSTD_PAGE],
  ['stacked', 'zstd, identity,gzip, br', brotli(gzipSync(ZSTD_PAGE))],
  ['stacked on two lines', ['deflate', 'gzip'], gzipSync(deflateSync(PAGE))],
  ['two gzip members', 'gzip', Buffer.concat([gzipSync(PAGE.slice(0, 9)), gzipSync(PAGE.slice(9))])],
  ['gzip with no trailer', 'gzip', gzipSync(PAGE).subarray(0, -8)],
  ['gzip with a wrong trailer', 'gzip', Buffer.concat([gzipSync(PAGE).subarray(0, -8), Buffer.alloc(8, 1)])],
  ['gzip with junk after it', 'gzip', Buffer.concat([gzipSync(PAGE), Buffer.from('<!-- cached -->')])],
  ['gzip after a line break', 'gzip', after('\n', gzipSync(PAGE))],
  ['gzip after a warning', 'gzip', after('\uFEFF<b>Notice</b>: x\r\n'.repeat(9), gzipSync(PAGE))],
  ['gzip after a line break, called deflate', 'deflate', after('\n', gzipSync(PAGE))],
  ['deflate after a line break', 'deflate', after('\r\n', deflateSync(PAGE))],
  ['brotli after a line break', 'br', after('\n', brotli(PAGE))],
  ['zstd after a line break', 'zstd', after('\n', ZSTD_PAGE)],
  ['deflate with no checksum', 'deflate', deflateSync(PAGE).subarray(0, -4)],
  ['gzip called deflate', 'deflate', gzipSync(PAGE)],
  ['plain text called gzip', 'gzip', PAGE],
  ['plain text called br', 'br', PAGE],
  ['gzip named twice', 'gzip, gzip', gzipSync(PAGE)],
  ['a charset for a coding', 'UTF-8', PAGE],
])('%s', async (_name, coding, body) => {
  const site = await serve(encoded(coding, body));
  const { texts, responses } = await visit([site.url]);
  expect(texts).toEqual([PAGE]);
  expect(responses[0].headers.get('Content-Encoding')).toBe(coding === 'UTF-8' ? 'utf-8' : undefined);
  expect(site.requests.map(({ headers }) => headers['accept-encoding'])).toEqual(['gzip, deflate, br, zstd']);
});

test('inflating stops at the limit', async () => {
  const zeros = Buffer.alloc(20e6);
  const gzipped = gzipSync(zeros);
  const site = await serve(
    inTurn(
      encoded('gzip', gzipped),
      encoded('gzip', gzipped.subarray(0, -100)),
      encoded('br', brotli(zeros)),
      encoded('gzip, gzip', gzipSync(gzipped)),
      // 13 GB, which could not be inflated first and measured afterwards.
      encoded('zstd', zstdZeros(100_000, 131_072)),
    ),
  );
  const { codes } = await visit(Array(5).fill(site.url), { DOWNLOAD_MAXSIZE: 1e6 });
  expect(codes).toEqual(Array(5).fill('RESPONSE_TOO_LARGE'));
});

test('streams that would cost far more than their size are refused', () => {
  const decode = (data) => decodeContent(data, ['zstd'], 1e9);
  expect(decode(zstdZeros(3, 10, 23))).toMatchObject({ body: Buffer.alloc(30), isWhole: true });
  expect(decode(Buffer.concat([ZSTD_PAGE, zstdZeros(3, 10, 30)])).isWhole).toBe(false);
  expect(decode(zstdZeros(100_000, 1, 10)).isWhole).toBe(false);
  expect(() => decodeContent(gzipSync(PAGE), Array(6).fill('gzip'), 1e9)).toThrow('compressed 6 times');
});

test('a stream that ends early is retried, and in the end given with a flag', async () => {
  const cut = encoded('gzip', gzipSync(PAGE, { level: 0 }).subarray(0, 115));
  const site = await serve({
    '/once': inTurn(cut, encoded('gzip', gzipSync(PAGE))),
    '/always': cut,
    '/junk': encoded('gzip', Buffer.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3, 7, 7, 7)),
  });
  const { texts, responses, codes, stats } = await visit(
    ['once', 'always', 'junk'].map((path) => `${site.url}/${path}`),
  );
  expect([texts, codes]).toEqual([[PAGE, PAGE.slice(0, 100)], ['BAD_RESPONSE']]);
  expect(responses.map(({ flags }) => flags)).toEqual([[], ['dataloss']]);
  expect(stats['retry/count']).toBe(5);
});

test('a download to a file asks for the plain bytes', async () => {
  const site = await serve(PAGE);
  const path = `${tempDir()}/page`;
  await visit([[site.url, { meta: { download_file: path } }]]);
  expect([site.requests[0].headers['accept-encoding'], readFileSync(path, 'utf8')]).toEqual(['identity', PAGE]);
});

test('any bytes come back through any stack of codings', () => {
  const codec = fc.constantFrom(
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['br', brotli],
  );
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 1, maxLength: 300 }), fc.array(codec, { maxLength: 3 }), (bytes, stack) => {
      const data = stack.reduce((inner, [, compress]) => compress(inner), Buffer.from(bytes));
      const names = stack.map(([name]) => name);
      expect(decodeContent(data, names, 1e6)).toMatchObject({ body: Buffer.from(bytes), isWhole: true });
    }),
    { numRuns: 300 },
  );
});
