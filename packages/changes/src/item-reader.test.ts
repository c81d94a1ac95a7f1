import { Random } from '@dragline/testing/random';
import { ItemReader } from './item-reader.js';

const random = new Random();
const SCALARS = ['', 'a', '1', 'null', '","', 1, 2.5, 10n ** 20n, true, null, Buffer.from('a')];
const NAMES = ['a', 'b', 'a.b', '":', '1'];

function anyValue(depth) {
  if (depth === 0 || random.oneIn(3)) return random.pick(SCALARS);
  if (random.oneIn(2)) return random.some(0, 2, () => anyValue(depth - 1));
  return Object.fromEntries(random.some(0, 2, () => [random.pick(NAMES), anyValue(depth - 1)]));
}

function reversed(value) {
  if (Array.isArray(value)) return value.map(reversed);
  if (value?.constructor !== Object) return value;
  const entries = Object.entries(value).map(([name, inner]) => [name, reversed(inner)]);
  return Object.fromEntries(entries.reverse());
}

test('two items have one digest if they hold the same data, in whatever order, and only then', () => {
  const reader = new ItemReader(['sku'], []);
  const byDigest = new Map();
  for (let count = 0; count < 2000; count++) {
    const item = { sku: 1, value: anyValue(3) };
    const { digest } = reader.read(item);
    expect(reader.read(reversed(item)).digest).toBe(digest);
    expect(item).toEqual(byDigest.get(digest) ?? item);
    byDigest.set(digest, item);
  }
  expect(byDigest.size).toBeGreaterThan(300);
});
