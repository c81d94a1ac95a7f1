import { gzipSync } from 'node:zlib';
import { Response } from '@dragline/core';
import { JsonFeedSpider } from '@dragline/spiders';
import { runSpider } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import fc from 'fast-check';
import { readJsonRows } from './json-rows.js';

function read(text, itemsPath = [], size = 7) {
  const chunks = Array.from({ length: Math.ceil(text.length / size) }, (_, at) =>
    text.slice(at * size, (at + 1) * size),
  );
  const result = { rows: [], problems: [] };
  const feed = { chunks, sample: text, warn: (message) => result.problems.push(message) };
  try {
    const onBadRow = ({ message }) => result.problems.push(message);
    for (const row of readJsonRows(feed, { itemsPath, onBadRow })) result.rows.push(row);
  } catch (error) {
    if (error.code !== 'INVALID_FEED') throw error;
    result.problems.push(error.message);
  }
  return result;
}

const ROWS = [{ a: 1 }, { a: ']"\\' }];
const [ONE, TWO] = ROWS.map((row) => JSON.stringify(row));

test.each([
  ['JSON Lines', `${ONE}\n${TWO}\n`],
  ['lines with any ends, blank ones and marks', `\r\n${ONE}\r\r\n\uFEFF${TWO}\n\x1a`],
  ['a JSON text sequence', `\x1e${ONE}\n\x1e${TWO}\n`],
  ['an array', `[${ONE},${TWO}]\n`],
  ['an indented array', JSON.stringify(ROWS, null, 2)],
  ['an array with a last comma', `[\n${ONE},\n${TWO},\n]`],
  ['two arrays, as two runs leave them', `[\n${ONE}\n][\n${TWO}\n]`],
  ['indented objects', ROWS.map((row) => JSON.stringify(row, null, 2)).join('\n')],
  ['objects on one line', `${ONE}${TWO}`],
  ['objects with commas', `${ONE},\n${TWO},\n`],
  ['JSONP', `cb([${ONE},${TWO}]);`],
  ['a guarded array', `)]}',\n[${ONE},${TWO}]`],
])('reads %s', (_, text) => {
  expect(read(text)).toEqual({ rows: ROWS, problems: [] });
});

test('a row may be any value', () => {
  expect(read('[1,2]\n[3]\n').rows).toEqual([[1, 2], [3]]);
  expect(read('[null, 1234567890123456789,"a",NaN,[]]').rows).toEqual([null, 1234567890123456789n, 'a', NaN, []]);
  expect(read('[]')).toEqual({ rows: [], problems: [] });
});

test.each([
  [`{"items": 0, "meta": {"data": {"items": [9]}}, "d\\u0061ta": {"items": [${ONE}, ${TWO}], "n": 2}}`, 'data.items'],
  [`{"items": [${ONE}]}\n{"items": []}\n{"items": [${TWO}]}`, 'items'],
  [`[{"page": 1}, [${ONE}, ${TWO}]]`, '1'],
  [`cb({"items": [${ONE}, ${TWO}]})`, 'items'],
])('%s has its rows at %s', (text, path) => {
  expect(read(text, path.split('.'))).toEqual({ rows: ROWS, problems: [] });
});

test.each([
  [`{"a": "cut\n${ONE}\n{"a":\n${TWO}`, [], ROWS, [/^Row 1 is not JSON.*cut/, /^Row 3 /]],
  [`Products\n${ONE}\n${TWO}`, [], ROWS, [/^Row 1 is not JSON/]],
  [`[${ONE}, {a: 1}, ${TWO}]`, [], ROWS, [/^Row 2 is not JSON/]],
  [`[${ONE}, ${TWO}, {"a"`, [], ROWS, [/After 2 rows, the data file is cut short/]],
  [`[${ONE}, ${TWO}`, [], ROWS, [/cut short/]],
  ['[1, 23', [], [1], [/cut short/]],
  [`[${ONE}, ${TWO} ${ONE}]`, [], ROWS, [/has a stray {/]],
  [`{"items": [${ONE}, ${TWO}], "next`, ['items'], ROWS, [/cut short/]],
  ['{"data": {"results": []}}', ['data', 'items'], [], [/no "items" at "data", but \["results"\]/]],
  ['{"items": {"a": 1}}', ['items'], [], [/no array at "items"/]],
  ['{"items": null}', ['items'], [], [/null at "items"/]],
  [`{"data": {"list": [${ONE}]}}`, [], [{ data: { list: [ROWS[0]] } }], [/set "itemsPath" to "data.list"/]],
  ['a,b\n1,2\n', [], [], [/not JSON. It begins "a,b"/]],
  ['<!DOCTYPE html><p>Log in', [], [], [/HTML or XML, not JSON/]],
  [' \n', [], [], [/empty/]],
])('%j at %j gives what can be read, and says what is wrong', (text, path, rows, problems) => {
  expect(read(text, path)).toEqual({ rows, problems: problems.map(expect.stringMatching) });
});

test('a row past the limit is refused with the likely cure', () => {
  const chunks = ['{"items": ["', ...Array(65).fill('x'.repeat(1e6))];
  const rows = readJsonRows({ chunks, sample: chunks[0] }, { itemsPath: [] });
  expect(() => rows.next()).toThrow(/over 64000000 characters.*"itemsPath"/);
});

test('any rows read as JSON.parse reads them, wherever the text is cut', () => {
  const tricky = fc.string({ unit: fc.constantFrom(...'"\\[]{},:\né') });
  const value = fc.oneof(tricky, fc.integer(), fc.array(tricky), fc.dictionary(tricky, fc.array(fc.boolean())));
  const rows = fc.array(fc.record({ value }), { minLength: 2, maxLength: 5 });
  fc.assert(
    fc.property(rows, value, fc.integer({ min: 1, max: 20 }), fc.nat(2), (data, other, size, indent) => {
      const expected = { rows: JSON.parse(JSON.stringify(data)), problems: [] };
      expect(read(JSON.stringify(data, null, indent), [], size)).toEqual(expected);
      expect(read(data.map((row) => JSON.stringify(row, null, indent)).join('\n'), [], size)).toEqual(expected);
      expect(read(JSON.stringify({ other, data, more: other }, null, indent), ['data'], size)).toEqual(expected);
    }),
  );
});

test('an array that is cut anywhere is never taken for whole', () => {
  const text = JSON.stringify({ items: [...ROWS, 12, 'b'], n: 4 }, null, 1);
  for (let end = 1; end < text.length; end++) expect(read(text.slice(0, end), ['items']).problems).toHaveLength(1);
});

test('any text ends in rows or in our own error, the same wherever it is cut', () => {
  const text = fc.string({ unit: fc.constantFrom(...'"\\[]{},:\n 1', '"a":', '{"a":1}', 'cb(', ')'), size: 'medium' });
  fc.assert(
    fc.property(text, fc.constantFrom([], ['a']), (given, path) => {
      expect(read(given, path, 1)).toEqual(read(given, path, 1000));
    }),
    { numRuns: 2000 },
  );
});

describe('the spider', () => {
  class Rows extends JsonFeedSpider {
    startUrls = ['http://a.test/feed'];
    parseRow = (_, row) => row;
  }
  const crawl = (body, args = {}, headers = {}) =>
    runSpider(Rows, { plugins: [memorySite(({ url }) => new Response(url, { body, headers }))], args });
  const TEXT = '{"list": [{"name": "Café", "id": 1234567890123456789}]}';

  test.each([
    ['gzipped', gzipSync(TEXT), {}],
    ['in UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le'), {}],
    ['in UTF-8 under another charset', Buffer.from(TEXT), { 'Content-Type': 'text/plain; charset=ISO-8859-1' }],
    ['in a code page', Buffer.from(TEXT, 'latin1'), { 'Content-Type': 'application/json; charset=ISO-8859-1' }],
  ])('reads a feed %s', async (_, body, headers) => {
    const { items } = await crawl(body, { itemsPath: 'list' }, headers);
    expect(items).toEqual([{ name: 'Café', id: 1234567890123456789n }]);
  });

  test('gives long integers as text if asked, and checks its fields at the start', async () => {
    expect((await crawl(TEXT, { itemsPath: ['list'], longIntegers: 'string' })).items[0].id).toBe(
      '1234567890123456789',
    );
    await expect(crawl(TEXT, { longIntegers: 'text' })).rejects.toThrow('not "text"');
    await expect(crawl(TEXT, { encoding: 'klingon' })).rejects.toThrow('not an encoding');
  });

  test('counts a skipped row', async () => {
    const { items, stats } = await crawl(`${ONE}\n{"a\n${TWO}\n`);
    expect([items, stats['feed_spider/failed_entries']]).toEqual([ROWS, 1]);
  });
});
