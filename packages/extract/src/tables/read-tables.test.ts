import { Selector } from '@dragline/selectors';
import { readTables } from '../index.js';

const read = (html) => readTables(new Selector(`<table>${html}</table>`));
const cells = (html) => read(html)[0].rows.map(Object.values);

test('joins headers of several rows, and fills spans in', () => {
  expect(
    read(`<caption>Prices</caption>
      <tr><th rowspan=2>Item<th colspan=2>Price
      <tr><th>Net<th>Gross
      <tr><th rowspan=2>Lamp<td>10<td>12
      <tr><td colspan=2>sold<br>out`),
  ).toEqual([
    {
      caption: 'Prices',
      headers: ['Item', 'Price / Net', 'Price / Gross'],
      rows: [
        { Item: 'Lamp', 'Price / Net': '10', 'Price / Gross': '12' },
        { Item: 'Lamp', 'Price / Net': 'sold out', 'Price / Gross': 'sold out' },
      ],
    },
  ]);
});

test.each([
  ['<tr><td>1<td>2', ['column1', 'column2']],
  ['<tr><th>Height<td>2', ['column1', 'column2']],
  ['<tr><td><th>a<th>b<tr><th>x<td>1<td>2', ['column1', 'a', 'b']],
  ['<thead><tr><td>a<td>a<td>a 2</thead><tr><td>1', ['a', 'a 3', 'a 2']],
  ['<tr><th>a<th>b<tr><th colspan=2>Section<tr><td>1<td>2', ['a', 'b']],
  ['', []],
])('the headers of %j are %j', (html, headers) => {
  expect(read(html)[0].headers).toEqual(headers);
});

test.each([
  ['a span ends with its group', '<tbody><tr><td rowspan=9>a<td>b<tbody><tr><td>c<td>d', ['ab', 'cd']],
  ['rowspan=0 reaches that end', '<tr><td rowspan=0>a<td>b<tr><td>c<tr><td>d', ['ab', 'ac', 'ad']],
  ['the foot comes last', '<tfoot><tr><td>z</tfoot><tbody><tr><td>a', ['a', 'z']],
  ['a bad span is 1', '<tr><td colspan=0>a<td colspan=x rowspan=-2>b<tr><td>c<td>d', ['ab', 'cd']],
  ['a wide span adds no columns', '<tr><td>a<td>b<tr><td colspan=999999>c', ['ab', 'cc']],
])('%s', (_, html, rows) => {
  expect(cells(html).map((row) => row.join(''))).toEqual(rows);
});

test('an inner table is read once, by itself', () => {
  const page = new Selector('<table><tr><td>outer<table><tr><td>inner</table></table>');
  for (const source of [page, page.css('table')]) {
    expect(readTables(source).map(({ rows }) => rows)).toEqual([[{ column1: 'outer' }], [{ column1: 'inner' }]]);
  }
});

test('any header is only a key, and a short row is filled', () => {
  expect(Object.entries(read('<tr><th>__proto__<th>b<tr><td>1')[0].rows[0])).toEqual([
    ['__proto__', '1'],
    ['b', ''],
  ]);
});

test('spans that would make millions of cells are refused', () => {
  const html = `<tr>${'<td rowspan=0>a'.repeat(2000)}${'<tr>'.repeat(2000)}`;
  expect(() => read(html)).toThrow(expect.objectContaining({ code: 'EXTRACT_LIMIT' }));
});
