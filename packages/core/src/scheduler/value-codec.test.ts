import fc from 'fast-check';
import { defineItem } from '../items/define-item.js';
import { field } from '../items/field.js';
import { ValueCodec } from './value-codec.js';

class Product extends defineItem({ name: field(), seen: field() }) {}

const roundTrip = (value, from = new ValueCodec(), to = from) => to.decode(from.encode(value, 'The value'));

test('any data comes back as it went in', () => {
  const key = fc.oneof(fc.string(), fc.constantFrom('$', '__proto__'));
  const anything = fc.anything({ key, withBigInt: true, withDate: true, withMap: true, withSet: true });
  const hasMinusZero = (value) => /-0(?![.\d])/.test(fc.stringify(value));
  fc.assert(
    fc.property(anything, (value) => {
      fc.pre(!hasMinusZero(value));
      expect(fc.stringify(roundTrip(value))).toBe(fc.stringify(value));
    }),
    { numRuns: 500 },
  );
});

test('bytes, URLs and patterns come back, and text that looks like a tag stays text', () => {
  const value = [
    Buffer.from([0, 255]),
    new URL('https://a.example/?q'),
    /a+/gi,
    '{"$":["Date",0]}',
    { $: ['Date', 0] },
  ];
  expect(roundTrip(value)).toEqual(value);
});

test('an item keeps its class where that is known, and is a plain object elsewhere', () => {
  const item = new Product({ name: 'a', seen: new Date(5) });
  const unlisted = [];
  const codec = new ValueCodec({ onUnlistedItem: (name) => unlisted.push(name) });

  expect(roundTrip([item, item], codec)).toStrictEqual([item, item]);
  expect(unlisted).toEqual(['Product']);
  expect(roundTrip(item, codec, new ValueCodec({ classes: [Product] }))).toStrictEqual(item);
  expect(roundTrip(item, codec, new ValueCodec())).toStrictEqual({ name: 'a', seen: new Date(5) });
});

const loop = { next: {} };
loop.next = loop;

test.each([
  [{ meta: { parse() {} } }, 'meta.parse is a function'],
  [{ meta: { loader: new (class Loader {})() } }, 'meta.loader is an instance of Loader'],
  [loop, 'holds itself'],
  [[new (defineItem({}))(), new (defineItem({}))()], 'two classes named Item'],
])('what would not come back is refused: %#', (value, message) => {
  expect(() => roundTrip(value)).toThrow(message);
});

test('a subclass of a built-in keeps its class and fields if it is listed, and is named if not', () => {
  class Tally extends Map {
    unit = 'pages';
  }
  class Path extends Array {}
  const value = { tally: new Tally([['a', 1]]), path: Path.of('a', 'b') };
  const listed = new ValueCodec({ classes: [Tally, Path] });
  expect(listed.decode(listed.encode(value, 'it'))).toStrictEqual(value);

  const named = [];
  const text = new ValueCodec({ onUnlistedItem: (name) => named.push(name) }).encode(value, 'it');
  expect([named, new ValueCodec().decode(text).tally.get('a')]).toEqual([['Tally', 'Path'], 1]);
});
