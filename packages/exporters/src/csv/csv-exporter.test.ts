import { readFileSync } from 'node:fs';
import { exportItems, exportText, MemoryFile } from '@dragline/testing/memory-file';
import * as fc from 'fast-check';
import Papa from 'papaparse';
import { CsvItemExporter } from './csv-exporter.js';

const csv = (items, options, old) => exportText(CsvItemExporter, items, options, old);

describe('columns', () => {
  test('one that appears late is added', async () => {
    expect(await csv([{ a: 1 }, { a: 2, b: 3 }])).toBe('a,b\r\n1,\r\n2,3\r\n');
  });

  test('where the header cannot change, it is left out with one warning', async () => {
    const [file, warnings] = [new MemoryFile(), []];
    const exporter = new CsvItemExporter(
      { write: (bytes) => file.write(bytes) },
      { onWarning: (w) => warnings.push(w) },
    );
    for (const item of [{ a: 1 }, { a: 2, b: 3 }, { b: 4 }]) exporter.exportItem(item);
    await exporter.finishExporting();
    expect(file.bytes.toString()).toBe('a\r\n1\r\n2\r\n""\r\n');
    expect(warnings).toEqual([expect.stringContaining('"b" is left out')]);
  });

  test('there is a limit to them', async () => {
    const item = Object.fromEntries(Array.from({ length: 16_385 }, (_, index) => [`c${index}`, 1]));
    await expect(csv([item])).rejects.toThrow('"c16384" would be a column past the limit');
  });

  test('an empty first item does not fix them', async () => {
    expect(await csv([{}, { a: 1, b: 2 }])).toBe('a,b\r\n,\r\n1,2\r\n');
  });

  test('they hold their places with no header', async () => {
    expect(await csv([{ a: 1 }, { b: 3, a: 2 }], { includeHeadersLine: false })).toBe('1,\r\n2,3\r\n');
  });

  test('those that are listed make a header even with no items', async () => {
    expect(await csv([], { fieldsToExport: { a: 'A', b: 'B' } })).toBe('A,B\r\n');
    expect(await csv([])).toBe('');
  });

  test('any items, over two runs, are read back under the right headings', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a,;"\r\n é\u2c00\u0a22'), maxLength: 5 });
    const items = fc.array(fc.dictionary(fc.constantFrom('a', 'b,c', '"d"', 'e\nf'), text, { minKeys: 1 }), {
      minLength: 1,
    });
    const options = fc.record({
      encoding: fc.constantFrom('utf-8', 'utf-8-sig', 'utf-16'),
      delimiter: fc.constantFrom(',', ';'),
      quoting: fc.constantFrom('minimal', 'all'),
      lineterminator: fc.constantFrom('\r\n', '\n'),
    });
    return fc.assert(
      fc.asyncProperty(items, items, options, async (first, second, given) => {
        const old = await exportItems(CsvItemExporter, first, given);
        const bytes = await exportItems(CsvItemExporter, second, given, old);
        const written = new TextDecoder(given.encoding.replace('-sig', '')).decode(bytes);
        const body = written.slice(0, -given.lineterminator.length);
        const [header, ...rows] = Papa.parse(body, { delimiter: given.delimiter, newline: given.lineterminator }).data;

        const all = [...first, ...second];
        expect(header).toEqual([...new Set(all.flatMap(Object.keys))]);
        expect(rows).toEqual(all.map((item) => header.map((name) => item[name] ?? '')));
      }),
      { numRuns: 300 },
    );
  });
});

describe('appending', () => {
  test('keeps one header and one mark, whatever the order of the keys', async () => {
    const options = { encoding: 'utf-8-sig' };
    const old = await csv([{ a: 1, '@id': 2 }], options);
    expect(await csv([{ '@id': 4, a: 3 }], options, old)).toBe("\ufeffa,'@id\r\n1,2\r\n3,4\r\n");
  });

  test("follows another program's line endings, and leaves its bytes alone", async () => {
    const old = Buffer.from('"a",b\n5" disk,caf\xe9\n"x\ny",z', 'latin1');
    const bytes = await exportItems(CsvItemExporter, [{ c: 3, a: 1 }], { encoding: 'cp1252' }, old);
    expect(bytes.toString('latin1')).toBe('"a",b,c\n5" disk,caf\xe9,\n"x\ny",z,\n1,,3\n');
  });

  test('puts listed fields under their old headings', async () => {
    expect(await csv([{ a: 3, b: 4 }], { fieldsToExport: { b: 'B' } }, 'A,B\r\n1,2\r\n')).toBe('A,B\r\n1,2\r\n,4\r\n');
  });

  test.each([
    ['a;b\r\n1;2\r\n', 'Its delimiter is ";"'],
    ['"a"\t"b"\r\n1\t2\r\n', 'Its delimiter is "\\t"'],
    ['sep=,\r\na,b,c\r\n1,2,3\r\n', 'Its first line, "sep=,", is no header'],
    ['sep=,\r\na,b\r\nx,1\r\n', 'Its first line, "sep=,", is no header'],
    ['\uFEFF"SEP=;"\na\nx\n', 'a hint for Excel'],
    ['# Exported today\r\n# From the shop\r\na,b\r\n1,2\r\n', 'is no header'],
    ['Report,,\r\n,,\r\na,b,c\r\n1,2,3\r\n', 'is no header'],
    [Buffer.from('a,b\r\ncaf\xe9,2\r\n', 'latin1'), 'Its line 2 is not UTF-8'],
  ])('refuses %j', async (old, message) => {
    await expect(csv([{ a: 1, b: 2 }], {}, old)).rejects.toThrow(message);
  });

  test('finds headings whose case or spaces were edited, in a file with two kinds of line ending', async () => {
    const old = 'TITLE , Price\nx,1\r\ny,2\nz,3\r\n';
    expect(await csv([{ price: 4, title: 'w' }], {}, old)).toBe(`${old}w,4\r\n`);
  });

  test('gives a cell of its own to each of two names that are alike', async () => {
    expect(await csv([{ a: 2, A: 3 }], {}, 'A\r\n1\r\n')).toBe('A,a\r\n1,\r\n3,2\r\n');
    expect(await csv([{ A: 1 }, { a: 2 }])).toBe('A,a\r\n1,\r\n,2\r\n');
  });

  test('warns of a column that the old header lacks', async () => {
    const warnings = [];
    await csv([{ a: 3 }, { a: 4 }], { onWarning: (warning) => warnings.push(warning) }, 'Report,\r\na,b\r\n1,2\r\n');
    expect(warnings).toEqual([expect.stringMatching(/"a" gets a new column.*"Report, "/)]);
  });

  test('goes on from a stored checkpoint of version 1', async () => {
    const { csv: state } = JSON.parse(
      readFileSync(new URL('../../samples/checkpoints-v1.json', import.meta.url), 'utf8'),
    );
    const file = new MemoryFile(Buffer.from('\ufeffTitle\nDune\nEmma,2\n', 'utf16le'));
    const exporter = new CsvItemExporter(file);
    exporter.resumeExporting(state);
    exporter.exportItem({ price: 3, title: 'Kim' });
    await exporter.finishExporting();
    expect(file.bytes.toString('utf16le')).toBe('\ufeffTitle,price\nDune,\nEmma,2\nKim,3\n');
  });
});

describe('formulae', () => {
  test.each(['=SUM(A1)', '@x', '+A1', '-2+3', '\t=1', ' \n=1', '＝1', ['=a', 'b']])('%j stays text', async (a) => {
    const [, [cell]] = Papa.parse(await csv([{ a }]), { delimiter: ',', newline: '\r\n' }).data;
    expect(cell).toBe(`'${a}`);
  });

  test.each([-5, '-5', '+1.5e-3', '-20%', '-', 'a=b', '\tword'])('%j is untouched', async (a) => {
    expect(await csv([{ a }])).toBe(`a\r\n${a}\r\n`);
  });

  test('one warning says how to turn that off', async () => {
    const warnings = [];
    const items = [{ '=h': '=1' }, { '=h': '=2' }];
    expect(await csv(items, { onWarning: (warning) => warnings.push(warning) })).toBe("'=h\r\n'=1\r\n'=2\r\n");
    expect(warnings).toEqual([expect.stringContaining('escapeFormulae: false')]);
    expect(await csv(items, { escapeFormulae: false })).toBe('=h\r\n=1\r\n=2\r\n');
  });

  test('one cannot hide behind a character that is left out', async () => {
    expect(await csv([{ a: '实=1' }], { encoding: 'ascii', errors: 'ignore' })).toBe("a\r\n'=1\r\n");
  });
});

test('a character that the encoding lacks is an error that names it', async () => {
  await expect(csv([{ title: '实战 😀' }], { encoding: 'cp1251' })).rejects.toThrow(
    'The field "title" holds "实", which cp1251 lacks.',
  );
});

test('a sign that can be neither quoted nor escaped is an error', async () => {
  expect(await csv([{ a: 'x y' }], { quoting: 'none' })).toBe('a\r\nx y\r\n');
  await expect(csv([{ a: 'x,y' }], { quoting: 'none' })).rejects.toThrow('"a" holds ",", which with quoting: "none"');
  await expect(csv([{ a: '5"' }], { doublequote: false })).rejects.toThrow('needs the option escapechar');
});
