import { Response } from '@dragline/core';
import { CsvItemExporter } from '@dragline/exporters';
import { describeWith, runPython } from '@dragline/testing';
import fc from 'fast-check';
import { decodeTextFile, repairUtf8, unicodeDecoder } from './index.js';

function utf32(text) {
  return Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
}

const ENCODERS = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
  'utf-32le': utf32,
  'utf-32be': (text) => utf32(text).swap32(),
};

function inPieces(encoding, bytes, size) {
  const decode = unicodeDecoder(encoding);
  let text = '';
  for (let at = 0; at < bytes.length; at += size) text += decode(bytes.subarray(at, at + size), false);
  return text + decode(Buffer.alloc(0), true);
}

describe.each(Object.entries(ENCODERS))('%s', (encoding, encode) => {
  test('text reads back without its mark, however it is cut', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), fc.integer({ min: 1, max: 9 }), (rest, size) => {
        const bytes = encode(`\uFEFFa${rest}`);
        expect(inPieces(encoding, bytes, size)).toBe(`a${rest}`);
        expect(decodeTextFile('a.txt', bytes)).toBe(`a${rest}`);
        expect(new Response('data:,', { body: bytes }).text).toBe(`a${rest}`);
      }),
    );
  });

  test('any bytes give the same text, however they are cut', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 20 }), fc.integer({ min: 1, max: 5 }), (bytes, size) => {
        expect(inPieces(encoding, Buffer.from(bytes), size)).toBe(inPieces(encoding, Buffer.from(bytes), 20));
      }),
    );
  });
});

test('a text file in UTF-16 needs no mark', () => {
  for (const encoding of ['utf-16le', 'utf-16be']) expect(decodeTextFile('a', ENCODERS[encoding]('# é'))).toBe('# é');
});

test('each stray byte is read as windows-1252', () => {
  const body = Buffer.from(Array.from({ length: 128 }, (_, index) => [index + 128, 32]).flat());
  expect(repairUtf8(body).text).toBe(new Response('data:,', { body, encoding: 'windows-1252' }).text);
});

describeWith(['python3-scrapy'], "Python's names", () => {
  test('mean the same to readers and writers as to Python', async () => {
    const script = `
import encodings.aliases, json, re, sys
WANTED = r'utf_(8|16|32)|ascii|latin_1|iso8859|cp(125|4[3]|7|8[56]|9)|koi8|mac_(roman|cyr|latin2)|shift_jis$|euc_(jp|kr)$|gb|big5'
names = {**encodings.aliases.aliases, 'utf-8-sig': 'utf_8', 'latin-1': 'latin_1'}
names.update({codec: codec for codec in list(names.values())})
def sample(name):
    text = ''.join(c for c in 'aéłλ表한' + ('' if re.search('big5|trad|950', name) else 'ж') if c.encode(name, 'ignore').decode(name) == c) + '\\r\\n'
    return [name, text, text.encode(name).hex()]
json.dump([sample(name) for name, codec in names.items() if re.match(WANTED, codec) and name.islower()], sys.stdout)`;
    const samples = await runPython(script);
    expect(samples.length).toBeGreaterThan(200);
    for (const [encoding, text, hex] of samples) {
      expect([encoding, new Response('data:,', { body: Buffer.from(hex, 'hex'), encoding }).text]).toEqual([
        encoding,
        text,
      ]);
      const written = [];
      const file = { write: (bytes) => written.push(bytes) };
      await new CsvItemExporter(file, { encoding, includeHeadersLine: false }).exportItem({ a: text.trim() });
      expect([encoding, new Response('data:,', { body: Buffer.concat(written), encoding }).text]).toEqual([
        encoding,
        text,
      ]);
    }
  });
});

test.each(['base64', 'utf-7', 'klingon', 'constructor', ' '])('%j is an encoding to neither', (encoding) => {
  expect(() => new Response('data:,', { body: Buffer.of(1), encoding })).toThrow('not an encoding');
  expect(() => new CsvItemExporter({ write() {} }, { encoding })).toThrow('not a known encoding');
});
