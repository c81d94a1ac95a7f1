import { exportItems } from '@dragline/testing/memory-file';
import { parquetTypes, queryParquet } from '@dragline/testing/table-readers';
import fc from 'fast-check';
import { ParquetItemExporter } from './parquet-exporter.js';

const parquet = (items, options?, old?) => exportItems(ParquetItemExporter, items, options, old);
/** DuckDB's values come from outside the test's realm. */
const comparable = (value) =>
  JSON.parse(JSON.stringify(value, (_, inner) => (typeof inner === 'bigint' ? `${inner}n` : inner)));
const rowsOf = async (bytes) => comparable(await queryParquet(bytes));

const when = new Date('2024-02-29T12:34:56.789Z');
const typed = {
  text: '实战 😀\0',
  count: 3,
  price: 9.5,
  big: 2n ** 62n,
  sold: true,
  when,
  data: Buffer.from([0, 255]),
  tags: new Set(['a', 'b']),
  offers: [{ seller: new Map([['name', 'x']]), since: when, sizes: [[1], []] }],
  nothing: undefined,
  empty: {},
};

test('gives each column its type, nested ones included', async () => {
  const bytes = await parquet([typed, {}]);
  expect(await parquetTypes(bytes)).toEqual({
    text: 'VARCHAR',
    count: 'BIGINT',
    price: 'DOUBLE',
    big: 'BIGINT',
    sold: 'BOOLEAN',
    when: 'TIMESTAMP WITH TIME ZONE',
    data: 'BLOB',
    tags: 'VARCHAR[]',
    offers: 'STRUCT(seller STRUCT("name" VARCHAR), since TIMESTAMP WITH TIME ZONE, sizes BIGINT[][])[]',
    nothing: 'VARCHAR',
    empty: 'VARCHAR',
  });
  const offers = [{ seller: { name: 'x' }, since: when, sizes: [[1n], []] }];
  const [first, second] = await rowsOf(bytes);
  expect(first).toEqual(comparable({ ...typed, count: 3n, tags: ['a', 'b'], offers, nothing: null, empty: '{}' }));
  expect(new Set(Object.values(second))).toEqual(new Set([null]));
});

test('keeps late columns and late fields, and takes types from every row group', async () => {
  const bytes = await parquet([{ a: 1, o: { x: 1 } }, { a: null }, { a: 2.5, b: 'late', o: { y: true } }], {
    rowGroupSize: 1,
  });
  expect(await rowsOf(bytes)).toEqual([
    { a: 1, o: { x: '1n', y: null }, b: null },
    { a: null, o: null, b: null },
    { a: 2.5, o: { x: null, y: true }, b: 'late' },
  ]);
  expect(await queryParquet(bytes, 'select num_row_groups::int n from parquet_file_metadata($file)')).toEqual([
    { n: 3 },
  ]);
});

const manyKeys = Object.fromEntries(Array.from({ length: 501 }, (_, index) => [`k${index}`, 1]));
test.each([
  [[1, 'n/a', true, when], ['1', 'n/a', 'true', when.toISOString()], 'holds both integer and string values'],
  [['one', ['a', 1n], { when }], ['one', '["a", 1]', `{"when": "${when.toISOString()}"}`], 'both string and list'],
  [[2n ** 60n + 1n, 0.5], ['1152921504606846977', '0.5'], 'both long and double'],
  [[2n ** 64n], ['18446744073709551616'], 'more than 64 bits'],
  [[JSON.parse('{"__proto__":1}')], ['{"__proto__": 1}'], 'the key __proto__'],
  [[manyKeys], [JSON.stringify(manyKeys).replace(/[:,]/g, '$& ')], 'too many different keys'],
])('writes as strings what no other type holds, and warns once (%#)', async (values, expected, reason) => {
  const warnings = [];
  const items = values.map((a) => ({ a }));
  const bytes = await parquet(items, { onWarning: (message) => warnings.push(message) });
  expect((await rowsOf(bytes)).map((row) => row.a)).toEqual(expected);
  expect(warnings).toEqual([expect.stringContaining(reason)]);
});

test('writes what is nested too deep as JSON', async () => {
  const deep = JSON.parse(`${'['.repeat(18)}1${']'.repeat(18)}`);
  const [{ deep: read }] = await rowsOf(await parquet([{ deep }]));
  expect(read.flat(Infinity)).toEqual(['[[1]]']);
});

test('keeps numbers that JSON lacks, and names that look special', async () => {
  const item = { n: Number.NaN, i: -Infinity, $date: { $bigint: 'x' }, 'a.b': 'dot', constructor: 'c' };
  const [first, second] = await queryParquet(await parquet([item, {}]));
  expect({ ...first, $date: { ...first.$date } }).toEqual(item);
  expect(second.constructor).toBeNull();
});

test('gives an empty file the listed and declared columns', async () => {
  const options = {
    fieldsToExport: { t: 'title', p: 'price' },
    columnTypes: { price: 'double', o: [{ n: 'integer' }] },
  };
  const types = await parquetTypes(await parquet([], options));
  expect(Object.entries(types)).toEqual(Object.entries({ title: 'VARCHAR', price: 'DOUBLE', o: 'STRUCT(n BIGINT)[]' }));
  expect(await rowsOf(await parquet([{ p: 1 }], options))).toEqual([{ title: null, price: 1, o: null }]);
  expect(await rowsOf(await parquet([]))).toEqual([]);
});

test.each(['snappy', 'gzip', 'none'])('adds to its own %s file as if in one run', async (compression) => {
  const options = { compression, rowGroupSize: 2 };
  const [early, late] = [
    [typed, { text: '\ufeffmark', offers: [null, {}] }, { count: 1 }],
    [{ count: 0.5, empty: { now: 1 }, nothing: 7, extra: 'x' }],
  ];
  const added = await parquet(late, options, await parquet(early, options));
  expect(await rowsOf(added)).toEqual(await rowsOf(await parquet([...early, ...late], options)));
  const codecs = await queryParquet(added, 'select distinct lower(compression) codec from parquet_metadata($file)');
  expect(codecs).toEqual([{ codec: compression === 'none' ? 'uncompressed' : compression }]);
});

test('refuses to add to any other file', async () => {
  const { parquetWriteBuffer } = await import('hyparquet-writer');
  const foreign = new Uint8Array(parquetWriteBuffer({ columnData: [{ name: 'a', data: [1] }] }));
  await expect(parquet([], {}, foreign)).rejects.toThrow('Another program wrote it');
  await expect(parquet([], {}, 'a,b\n')).rejects.toMatchObject({ code: 'CANNOT_APPEND' });
});

test.each([{ compression: 'lzo' }, { rowGroupSize: 0 }, { columnTypes: { a: 'float' } }, { columnTypes: ['string'] }])(
  'refuses the options %j',
  async (options) => {
    await expect(parquet([], options)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  },
);

test('DuckDB reads back any items of one shape, also after an append', async () => {
  const orNull = (values) => fc.option(values, { freq: 4 });
  const text = orNull(fc.string({ unit: 'binary' }));
  const integer = orNull(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }));
  const inner = fc.record({ text, flags: orNull(fc.array(orNull(fc.boolean()))) });
  const item = fc.record({
    text,
    integer,
    date: orNull(fc.date({ noInvalidDate: true, min: new Date(-1e13), max: new Date(1e13) })),
    grid: orNull(fc.array(orNull(fc.array(integer)))),
    inner: orNull(inner),
    list: orNull(fc.array(orNull(inner), { maxLength: 3 })),
  });
  const items = fc.array(item, { minLength: 1, maxLength: 20 });
  const property = fc.asyncProperty(
    items,
    items,
    fc.integer({ min: 1, max: 30 }),
    async (early, late, rowGroupSize) => {
      const bytes = await parquet(late, { rowGroupSize }, await parquet(early, { rowGroupSize }));
      expect(await rowsOf(bytes)).toEqual(comparable([...early, ...late]));
    },
  );
  await fc.assert(property, { numRuns: 20 });
});
