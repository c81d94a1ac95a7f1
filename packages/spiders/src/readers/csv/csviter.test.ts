import { Response } from '@dragline/core';
import { describeWith, runPython } from '@dragline/testing';
import fc from 'fast-check';
import { readRecords } from './csv-records.js';
import { afterLineEnd, readIrregularRecord } from './csv-repair.js';
import { splitRegularRows } from './csv-split.js';
import { csviter } from './csviter.js';

function read(source, options = {}) {
  const [warnings, errors] = [[], []];
  const report = { onWarning: (message) => warnings.push(message), onBadRow: ({ message }) => errors.push(message) };
  return { rows: [...csviter(source, { ...report, ...options })], warnings, errors };
}

const CSV = 'name,price,note\nCafé,"1,5","say ""hi"""\nTea,2,\n';
const ROWS = [
  { name: 'Café', price: '1,5', note: 'say "hi"' },
  { name: 'Tea', price: '2', note: '' },
];
const SEMICOLONS = 'name;price;note\nCafé;1,5;"say ""hi"""\nTea;2;\n';

test.each([
  ['as it is', CSV],
  ['with a BOM', Buffer.from(`\uFEFF${CSV}`)],
  ['in UTF-16', Buffer.from(`\uFEFF${CSV}`, 'utf16le')],
  ['in big-endian UTF-16', Buffer.from(`\uFEFF${CSV}`, 'utf16le').swap16()],
  [
    'in a declared code page',
    new Response('http://a.test/', {
      body: Buffer.from(CSV, 'latin1'),
      headers: { 'Content-Type': 'text/csv; charset=cp1252' },
    }),
  ],
  ['with semicolons', SEMICOLONS],
  ['with tabs', SEMICOLONS.replaceAll(';', '\t')],
  ['with a sep= line', `sep=~\r\n${SEMICOLONS.replaceAll(';', '~')}`],
  ['with mixed line ends', CSV.replace('\n', '\r').replace('\n', '\r\n').trimEnd()],
  ['with empty rows', `\n,,\n${CSV.replace('\n', '\n\n , ,\n')},,\n\x1a`],
  ['with a space after each delimiter', SEMICOLONS.replaceAll(';', '; ')],
  ['with empty columns', CSV.replaceAll('\n', ',,\n')],
  ['with spaces in the header and before quotes', CSV.replace(',price', ', price ').replace(',"1', ', "1')],
])('a file reads the same %s', (_, source) => {
  expect(read(source)).toEqual({ rows: ROWS, warnings: [], errors: [] });
});

test.each([`Prices\n\n${CSV}`, `Prices,,\n${CSV}`, `Prices, in May\n${SEMICOLONS}`])(
  'a title is passed over with a warning: %j',
  (text) => {
    expect(read(text)).toEqual({
      rows: ROWS,
      warnings: [expect.stringMatching(/^Line 1 .* title .*Prices/)],
      errors: [],
    });
    expect(read(text, { skipLines: 1 })).toEqual({ rows: ROWS, warnings: [], errors: [] });
  },
);

test('one column is not mistaken for a title and a table', () => {
  expect(read('tags\na;b\nc\nd\n').rows).toEqual([{ tags: 'a;b' }, { tags: 'c' }, { tags: 'd' }]);
  expect(read('price\n1,5\n').errors).toEqual([expect.stringMatching(/2 cells instead of 1.*"delimiter"/)]);
});

test.each(['|', ';', '\t'])('a valid file of one column is read as it stands, though each row has a %j', (sign) => {
  const titles = [`Home ${sign} Acme`, `Chairs ${sign} Acme`];
  expect(read(['title', ...titles].join('\n'))).toEqual({
    rows: titles.map((title) => ({ title })),
    warnings: [expect.stringContaining(`set "skipLines" to 1 and "delimiter" to ${JSON.stringify(sign)}`)],
    errors: [],
  });
  // A gap below the title, or a word above numbers, shows a table.
  expect(read(`Prices\n\na${sign}b\nx${sign}y\n`).rows).toEqual([{ a: 'x', b: 'y' }]);
  expect(read(`Prices\na${sign}b\nx${sign}2\n`).rows).toEqual([{ a: 'x', b: '2' }]);
});

test('escapechar makes any character plain text, inside quotes or not', () => {
  const text = 'a,b\n1\\,5,"say \\"hi\\" 😀\\😀"\nx\\\ny,"C:\\\\"\n1,2,3\nend,\\';
  const { rows, errors } = read(text, { escapechar: '\\' });
  expect(rows.map(Object.values)).toEqual([
    ['1,5', 'say "hi" 😀😀'],
    ['x\ny', 'C:\\'],
    ['end', '\\'],
  ]);
  expect(errors).toEqual([expect.stringMatching(/^Line 5 /)]);
});

test('a delimiter that splits nothing, and a misspelt option, are pointed out', () => {
  expect(read('a\tb\n1\t2\n', { delimiter: ';' }).warnings).toEqual([expect.stringContaining('Is "delimiter" "\\t"?')]);
  expect(read('a\n1\n', { delimiter: ';' }).warnings).toEqual([]);
  expect(() => read('a\n1\n', { quoteChar: "'" })).toThrow('Did you mean "quotechar"?');
});

test('an undeclared or wrongly declared encoding is warned of, and can be given', () => {
  const body = Buffer.from(CSV, 'latin1');
  expect(read(body).warnings).toEqual([expect.stringContaining('declares no encoding')]);
  const mislabelled = new Response('http://a.test/', { body, headers: { 'Content-Type': 'text/csv; charset=utf-8' } });
  expect(read(mislabelled).rows).toEqual(ROWS);
  expect(read(mislabelled).warnings[0]).toContain('not UTF-8');
  expect(read(mislabelled, { encoding: 'cp1252' })).toEqual({ rows: ROWS, warnings: [], errors: [] });
});

test('a bad row is reported by its line, and takes no other with it', () => {
  const text = 'a,b\n"x\ny",1\n1,2,3\n"12 inch,4\n5,"6"\n7\n"Al" Y,8\n9,"10';
  const { rows, warnings, errors } = read(text);
  expect(rows.map(Object.values)).toEqual([
    ['x\ny', '1'],
    ['5', '6'],
    ['7', ''],
    ['"Al" Y', '8'],
  ]);
  expect(errors).toEqual(
    [/^Line 4 has 3 cells instead of 2: "1,2,3"/, /^Line 5 .* quote/, /^Line 9 .* never closed/].map(
      expect.stringMatching,
    ),
  );
  expect(warnings).toEqual([expect.stringMatching(/^Line 7 has 1 cell /)]);
  expect(() => read(text, { onBadRow: undefined })).toThrow('Line 4');
});

test('no cell is lost to a repeated, missing or special name', () => {
  const [row] = read(',a,a,__proto__\n1,2,3,4').rows;
  expect(JSON.stringify(row)).toBe('{"column_1":"1","a":"2","a_3":"3","__proto__":"4"}');
  expect(read(',column_1\n0,a').rows).toEqual([{ column_1_: '0', column_1: 'a' }]);
  expect(read('column_3,b,\n1,2,3').rows).toEqual([{ column_3: '1', b: '2', column_3_: '3' }]);
});

test('a header of two rows, and an empty file, are warned of', () => {
  expect(read(`Product,,Other\n${CSV}`).warnings).toEqual([expect.stringMatching(/column 2.*"skipLines"/)]);
  expect(read('\n').warnings).toEqual(['The feed is empty.']);
});

test('headers, delimiter and quotechar can be given', () => {
  expect(read("1;'x;y'\n2;\n", { headers: ['id', 'v'], quotechar: "'" }).rows).toEqual([
    { id: '1', v: 'x;y' },
    { id: '2', v: '' },
  ]);
  expect(read('a::b\n"1::2"', { delimiter: '::', quotechar: '' }).rows).toEqual([{ a: '"1', b: '2"' }]);
});

test.each([
  ['name;price, EUR\nTea;1,5\n', {}, 'at "," and at ";" alike. Set "delimiter".'],
  [Buffer.from('PK\x03\x04...'), {}, '.xlsx workbook'],
  ['<!DOCTYPE html><p>Log in', {}, 'HTML or XML, not CSV'],
  [CSV, { delimiter: '' }, '"delimiter" must be'],
  [CSV, { escapechar: '"' }, '"escapechar" must be'],
  [Buffer.from(CSV), { encoding: 'klingon' }, 'not an encoding'],
])('%j with %j is refused', (source, options, message) => {
  expect(() => read(source, options)).toThrow(message);
});

test('characters survive the edges of the pieces that a large file is read in', () => {
  const { rows, warnings } = read(Buffer.from(`a,b\r\n${'😀é,"x\r\ny"\r\n'.repeat(20_000)}`));
  expect([rows.length, new Set(rows.map(({ a, b }) => a + b)), warnings]).toEqual([20_000, new Set(['😀éx\r\ny']), []]);
});

test('so do those of a double-byte code page', () => {
  const body = Buffer.concat([Buffer.from('name\n'), Buffer.alloc(90_000, Buffer.from('955c955c0a', 'hex'))]);
  expect(new Set(read(body, { encoding: 'shift_jis' }).rows.map(({ name }) => name))).toEqual(new Set(['表表']));
});

const textOf = (...parts) => fc.array(fc.constantFrom(...parts), { maxLength: 25 }).map((list) => list.join(''));

test('where the text is cut makes no difference', () => {
  const records = (chunks) => [...readRecords(chunks, { delimiter: ',', quotechar: '"', escapechar: '^' })];
  fc.assert(
    fc.property(textOf('a', ',', '"', ' ', '\r', '\n', '^'), fc.nat(25), (text, cut) => {
      expect(records([text.slice(0, cut), ...text.slice(cut)])).toEqual(records([text]));
    }),
    { numRuns: 1000 },
  );
});

test('every row that is taken from papaparse is what the reader of damaged rows gives', () => {
  const dialects = fc.record({
    delimiter: fc.constantFrom(',', ' ', ',,', '\t'),
    quotechar: fc.constantFrom('"', '"', "'", ''),
    skipsInitialSpace: fc.boolean(),
  });
  const texts = textOf('a', ',', '"', '"a"', "'", ' ', '\t', '\r', '\n', '\r\n', '\uFEFF');
  fc.assert(
    fc.property(texts, dialects, fc.constantFrom('\n', '\r\n', '\r'), (text, dialect, newline) => {
      let at = 0;
      for (const row of splitRegularRows(text, dialect, newline)) {
        const { cells, end, breaks, fault } = readIrregularRecord(text, at, dialect);
        expect([row, fault]).toEqual([{ cells, breaks, length: afterLineEnd(text, end) - at }, undefined]);
        at += row.length;
      }
    }),
    { numRuns: 5000 },
  );
});

test('papaparse reads every row of a valid file', () => {
  const cell = textOf('a', ',', '"', ' ', '\r', '\n');
  const write = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  fc.assert(
    fc.property(fc.array(fc.array(cell, { minLength: 1 })), fc.constantFrom('\n', '\r\n'), (rows, newline) => {
      const text = rows.map((row) => row.map(write).join(',') + newline).join('');
      expect(splitRegularRows(text, { delimiter: ',', quotechar: '"' }, newline).map(({ cells }) => cells)).toEqual(
        rows,
      );
    }),
  );
});

describeWith(['python3-scrapy'], "against Python's csv", () => {
  test('what it writes is read back', async () => {
    const cell = textOf('a', 'é', ',', ';', '\t', '"', ' ', '\n').map((text) => `${text}x`);
    const tables = fc.sample(fc.tuple(fc.constantFrom(',', ';', '\t'), fc.array(fc.tuple(cell, cell, cell))), 200);
    const script = `
import csv, io, json, sys
def write(delimiter, rows):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows([['a', 'b', 'c'], *rows])
    return out.getvalue()
json.dump([write(*table) for table in json.load(sys.stdin)], sys.stdout)`;
    const files = await runPython(script, tables);
    expect(files.map((file) => read(file).rows.map(Object.values))).toEqual(tables.map(([, rows]) => rows));
  });

  test('so is what it writes with an escapechar', async () => {
    const cell = textOf('a', '😀', ',', '"', '\\', ' ', '\n', '\r').map((text) => `${text}x`);
    const tables = fc.sample(
      fc.tuple(fc.constantFrom('QUOTE_NONE', 'QUOTE_MINIMAL', 'QUOTE_ALL'), fc.array(fc.tuple(cell, cell))),
      200,
    );
    const script = `
import csv, io, json, sys
def write(quoting, rows):
    out = io.StringIO()
    csv.writer(out, quoting=getattr(csv, quoting), doublequote=False, escapechar=chr(92)).writerows([['a', 'b'], *rows])
    return out.getvalue()
json.dump([write(*table) for table in json.load(sys.stdin)], sys.stdout)`;
    const files = await runPython(script, tables);
    const found = files.map((file) => read(file, { escapechar: '\\' }).rows.map(Object.values));
    expect(found).toEqual(tables.map(([, rows]) => rows));
  });
});
