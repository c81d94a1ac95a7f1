import fc from 'fast-check';
import { Selector } from '../selector.js';
import { parseJson } from './parse.js';
import { stringifyJson } from './stringify.js';

const ID = 1234567890123456789n;

test.each([
  [`{"id": ${ID}}`, { id: ID }],
  [`[-${ID},${ID}\n]`, [-ID, ID]],
  [`${ID}`, ID],
  ['[9007199254740991, 9007199254740992, 9007199254740993]', [2 ** 53 - 1, 2n ** 53n, 2n ** 53n + 1n]],
  [`[0.${ID}, ${ID}.5, 1e-0000000000000001, "${ID}"]`, [Number(`0.${ID}`), Number(ID), 0.1, `${ID}`]],
  [`["a\\\\", "[${ID}, NaN] \\" ${ID},", ${ID}]`, ['a\\', `[${ID}, NaN] " ${ID},`, ID]],
  ['{"lat": NaN, "far": [Infinity, -Infinity]}', { lat: NaN, far: [Infinity, -Infinity] }],
  [`jQuery17_12({"id": ${ID}, "a": ")"});\n`, { id: ID, a: ')' }],
  ["/**/ typeof cb === 'function' && cb([1]);", [1]],
  ['window.cb && window.cb( {"a": 1} )', { a: 1 }],
  [")]}'\n[1]", [1]],
  [")]}',\n[1]", [1]],
  ['while(1);[1]', [1]],
  ['for (;;);{"a": 1}', { a: 1 }],
  ['{}&& {"a": 1}', { a: 1 }],
])('reads %s', (text, value) => {
  expect(parseJson(text)).toEqual(value);
});

test.each([
  `{${ID}: 1}`,
  `[0${ID}]`,
  `[${ID}`,
  '[NaNa]',
  '[-NaN]',
  'cb({"a": 1}); more()',
  'cb([1], [2])',
  'f("no")',
  '',
])('refuses %j', (text) => expect(() => parseJson(text)).toThrow(/JSON/));

test('an error has the position in the text as it was given', () => {
  const text = `cb({"a": NaN, "b": ${ID} , "c" 1})`;
  expect(() => parseJson(text)).toThrow(`position ${text.length - 3}`);
});

test('long integers can be text, or rounded', () => {
  const text = `[${ID}, 1000000000000000]`;
  expect(parseJson(text, { longIntegers: 'string' })).toEqual([`${ID}`, 1e15]);
  expect(parseJson(text, { longIntegers: 'number' })).toEqual(JSON.parse(text));
  expect(() => parseJson('1', { longIntegers: 'text' })).toThrow('longIntegers is "bigint"');
});

test('a long integer is found under __proto__, and at any depth', () => {
  expect(Object.entries(parseJson(`{"__proto__": ${ID}}`))).toEqual([['__proto__', ID]]);
  let inner = parseJson(`${'['.repeat(50_000)}${ID}${']'.repeat(50_000)}`);
  while (Array.isArray(inner)) inner = inner[0];
  expect(inner).toBe(ID);
});

test('any data with long integers is written and read back whole', () => {
  const long = fc.bigInt({ min: 2n ** 53n, max: 2n ** 80n }).chain((value) => fc.constantFrom(value, -value));
  const text = fc.string({ unit: fc.constantFrom('"', '\\', `${ID}`, ',', ' ', ']', 'NaN', 'é') });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(long, text, fc.integer(), fc.double({ min: 0.1, max: 1e9, noNaN: true })),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(text, tie('value'), { maxKeys: 4, noNullPrototype: true }),
    ),
  }));
  fc.assert(
    fc.property(value, fc.nat(2), (data, indent) => {
      expect(parseJson(stringifyJson(data, undefined, indent))).toEqual(data);
    }),
  );
});

test('damaged text is accepted only if JSON.parse accepts it', () => {
  const outcome = (read) => {
    try {
      return read();
    } catch (error) {
      return error.name;
    }
  };
  const texts = fc.string({ unit: fc.constantFrom(...'[]{}",:-.e0 \\', `${ID}`, `${ID}`), maxLength: 7 });
  fc.assert(
    fc.property(texts, (text) => {
      expect(outcome(() => parseJson(text, { longIntegers: 'number' }))).toEqual(outcome(() => JSON.parse(text)));
    }),
    { numRuns: 3000 },
  );
});

describe('JMESPath', () => {
  const posts = new Selector(`[{"id": ${ID + 1n}, "n": "b"}, {"id": ${ID}, "n": "a"}, {"id": 5, "n": "c"}]`);

  test.each([
    ['[].id', [ID + 1n, ID, 5]],
    [`[?id == \`${ID}\`].n`, ['a']],
    [`[?id > \`${ID}\`].n`, ['b']],
    [`[?to_string(id) == '${ID}'].n`, ['a']],
    ['sort_by(@, &id)[].n', ['c', 'a', 'b']],
    ['[max([].id), min([].id), max_by(@, &id).n, type([0].id), floor([1].id)]', [ID + 1n, 5, 'b', 'number', ID]],
  ])('%s is exact', (query, results) => {
    expect(posts.jmespath(query).getAll()).toEqual(results);
  });

  test('results are shown and searched with every digit', () => {
    expect(posts.jmespath('[1]').re(/\d+/)).toEqual([`${ID}`]);
    expect(new Selector(`<script>{"id": ${ID}}</script>`).css('script').jmespath('id').get()).toBe(ID);
  });

  test('JSONP keeps the markup in its strings, and is still text to CSS', () => {
    const page = new Selector('cb({"html": "<b>A &amp; B</b>"})');
    expect(page.jmespath('html').get()).toBe('<b>A &amp; B</b>');
    expect(page.css('b').text()).toBe('A & B');
  });
});
