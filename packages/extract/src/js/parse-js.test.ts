import { inspect } from 'node:util';
import { Selector } from '@dragline/selectors';
import fc from 'fast-check';
import { parseJs, scriptData } from '../index.js';

test.each([
  ['{a: 1, \'b\': "two", $c: `three`, 4: [5,],}', { a: 1, b: 'two', $c: 'three', 4: [5] }],
  [
    '/* a */ [!0, !1, void 0, undefined, null, -.5e1, 0xff, 1_000] // b',
    [true, false, undefined, undefined, null, -5, 255, 1000],
  ],
  [String.raw`'\x41\u0042\u{1F600}\'\/\n' + "!"`, "AB😀'/\n!"],
  [String.raw`JSON.parse('{\"a\":\"it\'s\"}')`, { a: "it's" }],
  ['var data = Object.freeze({a: (1)});', { a: 1 }],
  ['[1234567890123456789, -0x20000000000001, 5n]', [1234567890123456789n, -9007199254740993n, 5n]],
  ["JSON.parse('[1234567890123456789]')", [1234567890123456789n]],
  ['[1, f(2, 3), , 4]', [1, undefined, undefined, 4]],
  ['{a: , b: 1\n"c": 2}', { b: 1, c: 2 }],
  ['1 + 2', undefined],
])('%s', (text, value) => {
  expect(parseJs(text)).toEqual(value);
});

test.each([
  'function (a, b) { return "}" + /[}/]"/.test(a) }',
  '(a, b) => ({ c: [a, b] })',
  '() => {}',
  'new Date(2024, 1)',
  '60 * 1000',
  'a / 2 + b / 3',
  '"a".repeat(2)',
  '[1, 2].map(f)',
  'a ? "b" : "c"',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is the JavaScript under test
  '`a${b({ c: `}` })}`',
  '!function () {}()',
])('%s is passed over', (expression) => {
  expect(parseJs(`{a: 1, b: ${expression}, c() { return 1, 2 }, ...d, [e]: 1, f, z: 2}`)).toStrictEqual({ a: 1, z: 2 });
});

test('__proto__ is a key like any other', () => {
  const value = parseJs('{__proto__: {polluted: 1}, constructor: {prototype: {polluted: 1}}}');
  expect([Object.keys(value), value.polluted, {}.polluted]).toEqual([
    ['__proto__', 'constructor'],
    undefined,
    undefined,
  ]);
});

test.each([
  ['{a: [1, 2', 'INVALID_JS'],
  ['{a: "b}', 'INVALID_JS'],
  ['{a: 1]', 'INVALID_JS'],
  ['', 'INVALID_JS'],
  ['['.repeat(100_000), 'EXTRACT_LIMIT'],
  [undefined, 'INVALID_ARGUMENT'],
])('bad input %# is refused', (text, code) => {
  expect(() => parseJs(text)).toThrow(expect.objectContaining({ code }));
});

test("reads back what Node's inspector writes", () => {
  const options = { depth: null, maxArrayLength: null, maxStringLength: null };
  fc.assert(
    fc.property(fc.json({ stringUnit: 'binary' }), (json) => {
      fc.pre(!/__proto__|\d{16}/.test(json));
      expect(parseJs(`(${inspect(JSON.parse(json), options)})`)).toEqual(JSON.parse(json));
    }),
  );
});

test.each([
  ['state', 'window.state = {a: 1};'],
  ['window.state', 'var x = 2, state={a:1},y=3'],
  ['state', 'window["state"] = JSON.parse(\'{"a":1}\')'],
  ['app.state', 'other.state = 2; window.app.state = {a: 1}'],
  ['state', '// state = 2\nlog("state = 3"); mystate = 4; if (state == 5) state = {a: 1}'],
  ['state', 'var state = {}; state = load(); (function () { state = {a: 1} })()'],
  ['state', 'window.state = window.state || {a: 1}\nnext()'],
])('scriptData finds %s in: %s', (name, code) => {
  expect(scriptData(new Selector(`<script src=a.js></script><script>${code}</script>`), name)).toEqual({ a: 1 });
});

test('scriptData reads a script by its id, and tells absent data from broken data', () => {
  const page = new Selector('<script id=DATA>{"id": 1234567890123456789}</script><script>cut = {a: [1</script>');
  expect([scriptData(page, 'DATA'), scriptData(page, 'absent')]).toEqual([{ id: 1234567890123456789n }, undefined]);
  expect(() => scriptData(page, 'cut')).toThrow('the text ends');
});
