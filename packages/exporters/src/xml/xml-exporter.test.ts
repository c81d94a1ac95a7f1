import { describeWith, runPython } from '@dragline/testing';
import { exportItems, exportText } from '@dragline/testing/memory-file';
import * as fc from 'fast-check';
import { XmlItemExporter } from './xml-exporter.js';

test('names are mapped, and text reads back as it was typed', async () => {
  const item = { 'Item EAN': 'a\u0002b', '1x': 'AT&amp;T', 'g:id': 'a\r\n]]>', '': 1, цена: 2, '😀': 3 };
  expect(await exportText(XmlItemExporter, [item])).toContain(
    '<Item_EAN>a\ufffdb</Item_EAN><_1x>AT&amp;amp;T</_1x><g_id>a&#13;\n]]&gt;</g_id><_>1</_><цена>2</цена><_>3</_>',
  );
});

test('a subclass may name the outer elements', async () => {
  class Products extends XmlItemExporter {
    rootElement = 'products';
    itemElement = 'product';
  }
  expect(await exportText(Products, [{}], { indent: null })).toContain('<products><product></product></products>');
});

describeWith(['python3-scrapy'], 'libxml2', () => {
  test('reads any names and any text, in any encoding', async () => {
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: 'binary-ascii' }),
      fc.string({ unit: 'grapheme' }),
    );
    const pairs = [...fc.sample(fc.tuple(text, text), 400), ['xmlns', ''], ['xml:lang', ''], ['xmlns:a', '']];
    const items = pairs.map(([name, value]) => ({ [name]: value }));
    const encodings = ['utf-8', 'utf-8-sig', 'utf-16', 'ascii', 'cp1251'];
    const layouts = encodings.flatMap((encoding) => [{ encoding }, { encoding, cdata: true }]);
    const files = await Promise.all(layouts.map((options) => exportItems(XmlItemExporter, items, options)));

    const read = await runPython(
      `import json, sys, lxml.etree
print(json.dumps([[item[0].text or '' for item in lxml.etree.fromstring(bytes.fromhex(file))] for file in json.load(sys.stdin)]))`,
      files.map((bytes) => bytes.toString('hex')),
    );
    const allowed = pairs.map(([, value]) => value.replace(/[^\t\n\r -\ufffd]/g, '\ufffd'));
    expect(read).toEqual(layouts.map(() => allowed));
  });
});
