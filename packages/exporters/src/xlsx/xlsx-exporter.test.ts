import { describeWith } from '@dragline/testing';
import { exportItems } from '@dragline/testing/memory-file';
import { readWorkbooks } from '@dragline/testing/table-readers';
import fc from 'fast-check';
import { XlsxItemExporter } from './xlsx-exporter.js';

const xlsx = (items, options?, old?) => exportItems(XlsxItemExporter, items, options, old);
const sheetsOf = async (items, options?) => (await readWorkbooks(await xlsx(items, options)))[0];

afterEach(() => jest.useRealTimers());

test('the same items give the same bytes, whenever they are written', async () => {
  const first = await xlsx([{ a: 1 }]);
  jest.useFakeTimers({ now: 0, advanceTimers: true, doNotFake: ['nextTick', 'setImmediate'] });
  expect(await xlsx([{ a: 1 }])).toEqual(first);
});

describeWith(['python3-openpyxl'], 'read by openpyxl', () => {
  test('each value has its documented cell', async () => {
    const cases = [
      ...['=SUM(A1)', '@x', '007', '1e5', ' a\r\n\tb ', 'AT&amp;T <b>', 'a\u0002b', '_x0041_', '_x0041\0', '#N/A'].map(
        (text) => [text, text],
      ),
      [-5, -5],
      [0.1, 0.1],
      [true, true],
      [123_456_789_012_345n, 123_456_789_012_345],
      [1_234_567_890_123_456, '1234567890123456'],
      [Number.NaN, 'nan'],
      [undefined, null],
      [new Date('2024-02-29T12:34:56.789Z'), { date: '2024-02-29T12:34:56.789' }],
      [new Date('1850-01-01Z'), '1850-01-01T00:00:00.000Z'],
      [Buffer.from('hi'), 'aGk='],
      [new Set(['a', 'b']), 'a,b'],
      [{ at: new Date(0), n: [1n] }, '{"at": "1970-01-01T00:00:00.000Z", "n": [1]}'],
    ];
    const { Items } = await sheetsOf(cases.map(([value], index) => ({ index, '=name': value })));
    expect(Items).toEqual([['index', '=name'], ...cases.map(([, cell], index) => [index, cell])]);
  });

  test('a full sheet is followed by another, and each has the late columns', async () => {
    const sheetName = '"R&D" books of the year 2024 AD';
    const sheets = await sheetsOf([{ a: 1 }, { a: 2 }, { b: 3, a: 4 }], { rowsPerSheet: 2, sheetName });
    expect(sheets).toEqual({
      [sheetName]: [
        ['a', 'b'],
        [1, null],
        [2, null],
      ],
      '"R&D" books of the year 202 (2)': [
        ['a', 'b'],
        [4, 3],
      ],
    });
  });

  test('long text goes on in the next columns, or is cut short on request', async () => {
    const head = 'x'.repeat(32_766);
    const items = [
      { body: 'short', id: 1 },
      { body: `${head}😀${head}`, id: 2 },
    ];
    const warnings = [];
    const onWarning = (message) => warnings.push(message);
    const [split, cut] = await readWorkbooks(
      await xlsx([...items, items[1]], { onWarning }),
      await xlsx(items, { onWarning, longCells: 'truncate' }),
    );
    expect(split.Items.slice(0, 3)).toEqual([
      ['body', 'body (2)', 'body (3)', 'id'],
      ['short', null, null, 1],
      [head, `😀${head.slice(1)}`, 'x', 2],
    ]);
    expect(cut.Items[2]).toEqual([head, 2]);
    expect(warnings).toEqual([expect.stringContaining('under "body (2)"'), expect.stringContaining('cut short')]);
  });

  test('a workbook may have no items, no header, or more than 26 columns', async () => {
    const wide = Object.fromEntries(Array.from({ length: 710 }, (_, index) => [`c${index}`, index]));
    const books = [xlsx([]), xlsx([], { fieldsToExport: { a: 'A' } }), xlsx([wide], { includeHeadersLine: false })];
    expect(await readWorkbooks(...(await Promise.all(books)))).toEqual([
      { Items: [] },
      { Items: [['A']] },
      { Items: [Object.values(wide)] },
    ]);
  });

  test('any text reads back as it was', async () => {
    const piece = fc.oneof(
      fc.constantFrom('_x', '0041', '_', '=', '\r', '\uffff'),
      fc.string({ unit: 'binary-ascii' }),
    );
    const texts = fc.sample(fc.oneof(fc.string({ unit: piece }), fc.string({ unit: 'binary' })), 400).filter(Boolean);
    const { Items } = await sheetsOf(texts.map((text) => ({ text })));
    expect(Items.slice(1).flat()).toEqual(texts);
  });
});

test('refuses what Excel could not open', async () => {
  const long = 'x'.repeat(32_768);
  await expect(xlsx([{ long }], { longCells: 'refuse' })).rejects.toThrow('"long" is longer than the 32767 characters');
  await expect(xlsx([{ [long]: 1 }])).rejects.toThrow('has a name too long for a cell');
});

test('refuses to add to a workbook', async () => {
  await expect(xlsx([{ a: 2 }], {}, await xlsx([{ a: 1 }]))).rejects.toMatchObject({ code: 'CANNOT_APPEND' });
});

test.each([{ sheetName: 'a/b' }, { sheetName: '' }, { rowsPerSheet: 1_048_576 }, { longCells: 'wrap' }])(
  'refuses the options %j',
  async (options) => {
    await expect(xlsx([], options)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  },
);
