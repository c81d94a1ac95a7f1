import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { findGzip, gunzip } from './gunzip.js';

const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const [ONE, TWO] = [gzipSync('one'), gzipSync('two')];

test.each([
  ['text around it', join('\r\n<b>Notice</b>\n', ONE, '<!-- cached -->'), 'one', undefined],
  ['a byte order mark before it', join('\uFEFF', ONE), 'one', undefined],
  ['members, then a comment', join(ONE, TWO, '\n<!-- cached -->'), 'onetwo', undefined],
  ['a line break between members', join(ONE, '\n', TWO), 'onetwo', undefined],
  ['zeros after it', join(ONE, Buffer.alloc(600)), 'one', undefined],
  ['no trailer', ONE.subarray(0, -8), 'one', 'unverified'],
  ['a wrong checksum', join(ONE.subarray(0, -8), Buffer.alloc(8, 1), TWO), 'onetwo', 'corrupt'],
  ['a member whose first byte is lost', join(ONE, [0], TWO.subarray(1)), 'one', 'unverified'],
  ['a second member that is cut', join(ONE, gzipSync('two', { level: 0 }).subarray(0, 17)), 'onetw', 'cut'],
  ['only a header', ONE.subarray(0, 10), '', 'cut'],
])('a stream with %s', (_, data, text, damage) => {
  const result = gunzip(data, 100);
  expect([String(result.body), result.damage]).toEqual([text, damage]);
});

test('other data that holds the same two bytes is not gzip', () => {
  expect([join('PK\x03\x04', ONE), join('a', [0x1f, 0x8b, 0x9e])].map(findGzip)).toEqual([-1, -1]);
});

test('the limit holds over all members', () => {
  const data = join(ONE, TWO, gzipSync('!'), 'junk');
  expect(gunzip(data, 7).body).toHaveLength(7);
  for (const limit of [2, 5, 6]) {
    expect(() => gunzip(data, limit)).toThrow(expect.objectContaining({ code: 'ERR_BUFFER_TOO_LARGE' }));
  }
});

test('a changed byte gives the true text or is noticed, and never throws', () => {
  const texts = fc.array(fc.string({ minLength: 1 }), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(texts, fc.nat(), fc.nat(255), (parts, place, byte) => {
      const data = join(...parts.map((part) => gzipSync(part)));
      data[2 + (place % (data.length - 2))] = byte;
      const { body, damage } = gunzip(data, 1e6);
      if (damage === undefined) expect(String(body)).toBe(parts.join(''));
    }),
    { numRuns: 1000 },
  );
});
