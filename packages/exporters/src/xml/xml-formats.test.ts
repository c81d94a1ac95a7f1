import { describeWith, runPython } from '@dragline/testing';
import { exportItems, exportText, MemoryFile } from '@dragline/testing/memory-file';
import * as fc from 'fast-check';
import { RssItemExporter, SitemapItemExporter, XmlItemExporter } from '../index.js';

const G = 'http://base.google.com/ns/1.0';
const IMAGE = 'http://www.google.com/schemas/sitemap-image/1.1';
const SITEMAP = 'http://www.sitemaps.org/schemas/sitemap/0.9';
const channel = { title: 'Lamps & more', link: 'https://shop.example/', description: 'All lamps' };
const when = new Date('2024-05-31T10:20:30Z');

/** Each file as libxml2 reads it: `[tag, attributes, text, ...children]`, with namespaces in braces. */
const readBack = (...files) =>
  runPython(
    `import json, sys, lxml.etree
def plain(node): return [node.tag, dict(node.attrib), node.text or '', *map(plain, node)]
print(json.dumps([plain(lxml.etree.fromstring(bytes.fromhex(file))) for file in json.load(sys.stdin)]))`,
    files.map((bytes) => bytes.toString('hex')),
  );

async function withWarnings(type, items, options = {}) {
  const warnings = [];
  const text = await exportText(type, items, { ...options, onWarning: (message) => warnings.push(message) });
  return { text, warnings: warnings.join('\n') };
}

describe('attributes, namespaces and CDATA', () => {
  test('are written where they are asked for', async () => {
    const item = {
      '@id': 7,
      'g:price': { '@currency': 'EUR', '#text': 9.5 },
      body: '<b>]]></b>',
      tags: ['a'],
      'x:y': null,
    };
    const options = { attributePrefix: '@', namespaces: { '': 'urn:a', g: G }, cdata: ['body'], indent: 2 };
    const { text, warnings } = await withWarnings(XmlItemExporter, [item], options);
    expect(text.split('\n').slice(1)).toEqual([
      `<items xmlns="urn:a" xmlns:g="${G}">`,
      '  <item id="7">',
      '    <g:price currency="EUR">9.5</g:price>',
      '    <body><![CDATA[<b>]]]]><![CDATA[></b>]]></body>',
      '    <tags>',
      '      <value>a</value>',
      '    </tags>',
      '    <x_y></x_y>',
      '  </item>',
      '</items>',
    ]);
    expect(warnings).toContain('add "x" to namespaces');
  });

  test('an item that uses none of them has the same bytes from xmlbuilder2 as from the fast path', () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        fc.string({ unit: fc.constantFrom(...'a <>&;#"\'\r\n\té😀\0', '&amp;', '&#10;') }),
        fc.constantFrom(null, true, 1.5, 2n ** 70n),
        fc.array(tie('value'), { maxLength: 2 }),
        fc.dictionary(fc.string({ maxLength: 4 }), tie('value'), { maxKeys: 2 }),
      ),
    }));
    const items = fc.array(fc.dictionary(fc.string({ maxLength: 4 }), value, { maxKeys: 4 }), { maxLength: 3 });
    const layouts = fc.record({ indent: fc.constantFrom(null, 0, 2), encoding: fc.constantFrom('utf-8', 'ascii') });
    return fc.assert(
      fc.asyncProperty(items, layouts, async (items, layout) => {
        const built = await exportText(XmlItemExporter, items, { ...layout, attributePrefix: '\u2603' });
        expect(built).toBe(await exportText(XmlItemExporter, items, layout));
      }),
    );
  });

  test.each([
    [{ attributePrefix: '' }],
    [{ namespaces: { 'a b': 'urn:a' } }],
    [{ namespaces: { xmlns: 'urn:a' } }],
    [{ namespaces: { a: 'urn:a', b: 'urn:a' } }],
    [{ cdata: 'body' }],
    [{ rootElement: 'g:items' }],
  ])('%j is refused', (options) => {
    expect(() => new XmlItemExporter(new MemoryFile(), options)).toThrow(
      expect.objectContaining({ code: 'INVALID_OPTION' }),
    );
  });

  test.each([[{ '@a': ['list'] }], [{ '@a b': 1, '@a_b': 2 }]])('the item %j is refused', (item) =>
    expect(exportText(XmlItemExporter, [item], { attributePrefix: '@' })).rejects.toMatchObject({
      code: 'UNEXPORTABLE_ITEM',
    }),
  );
});

describeWith(['python3-scrapy'], 'libxml2', () => {
  test('reads any text back from elements, attributes and CDATA, and any key as a name', async () => {
    const pieces = fc.constantFrom(
      ...'a <>&"\'\r\n\t]é€😀\0\ud800',
      ']]>',
      '&amp;',
      '&#10;',
      '&nbsp;',
      '<![CDATA[',
      'g:',
      'xmlns',
    );
    const texts = fc.sample(fc.string({ unit: pieces }), 150);
    const items = texts.map((text) => ({
      [`@${text}`]: text,
      [`_${text}`]: text,
      'g:x': { '@a': text, '#text': text },
    }));
    const layouts = [{}, { cdata: true, indent: 2 }, { cdata: true, encoding: 'latin1' }, { encoding: 'utf-16' }];
    const options = { attributePrefix: '@', namespaces: { g: G } };
    const files = await Promise.all(
      layouts.map((layout) => exportItems(XmlItemExporter, items, { ...options, ...layout })),
    );

    const allowed = texts.map((text) => text.toWellFormed().replaceAll('\0', '\ufffd'));
    for (const [, , , ...read] of await readBack(...files)) {
      const found = read.map(([, attributes, , first, second]) => [Object.values(attributes), first[2], second]);
      expect(found).toEqual(allowed.map((text) => [[text], text, [`{${G}}x`, { a: text }, text]]));
    }
  });

  test('reads a merchant feed', async () => {
    const item = {
      title: 'AT&amp;T <lamp>',
      guid: 'sku-1',
      pubDate: when,
      author: null,
      enclosure: { '@url': 'https://shop.example/a.jpg?a=1&b=2' },
      'g:additional_image_link': ['a', 'b'],
      'g:shipping': { 'g:price': '4 EUR' },
      'g:adult': false,
    };
    const [feed] = await readBack(
      await exportItems(RssItemExporter, [item], { channel, namespaces: { g: G }, indent: null }),
    );
    expect(feed).toEqual([
      ...['rss', { version: '2.0' }, ''],
      [
        ...['channel', {}, ''],
        ...Object.entries(channel).map(([name, text]) => [name, {}, text]),
        [
          ...['item', {}, ''],
          ['title', {}, item.title],
          ['guid', { isPermaLink: 'false' }, 'sku-1'],
          ['pubDate', {}, 'Fri, 31 May 2024 10:20:30 GMT'],
          ['enclosure', { url: item.enclosure['@url'] }, ''],
          [`{${G}}additional_image_link`, {}, 'a'],
          [`{${G}}additional_image_link`, {}, 'b'],
          [`{${G}}shipping`, {}, '', [`{${G}}price`, {}, '4 EUR']],
          [`{${G}}adult`, {}, 'false'],
        ],
      ],
    ]);
  });

  test("reads a sitemap, in the schema's order and in UTF-8", async () => {
    const item = {
      'image:image': [{ 'image:loc': 'é' }],
      priority: 0.5,
      changefreq: 'Daily',
      lastmod: when.toUTCString(),
      url: 'https://me:secret@shop.example/köln [1]|100%?a=1&b=2',
    };
    const options = { namespaces: { image: IMAGE }, encoding: 'latin1' };
    const [[root, , , [, , , ...elements]]] = await readBack(await exportItems(SitemapItemExporter, [item], options));
    expect([root, ...elements]).toEqual([
      `{${SITEMAP}}urlset`,
      [`{${SITEMAP}}loc`, {}, 'https://shop.example/k%C3%B6ln%20%5B1%5D%7C100%25?a=1&b=2'],
      [`{${SITEMAP}}lastmod`, {}, when.toISOString()],
      [`{${SITEMAP}}changefreq`, {}, 'daily'],
      [`{${SITEMAP}}priority`, {}, '0.5'],
      [`{${IMAGE}}image`, {}, '', [`{${IMAGE}}loc`, {}, 'é']],
    ]);
  });

  test('reads a prefix that the old file did not declare', async () => {
    const old = await exportItems(RssItemExporter, [], { channel });
    const [[, , , feed]] = await readBack(
      await exportItems(RssItemExporter, [{ 'g:id': 1 }], { namespaces: { g: G } }, old),
    );
    expect(feed.at(-1)).toEqual(['item', {}, '', [`{${G}}id`, {}, '1']]);
  });
});

describe.each([
  ['xml', XmlItemExporter, {}],
  ['rss', RssItemExporter, { channel }],
  ['sitemap', SitemapItemExporter, {}],
])('%s', (_, type, own) => {
  const items = [1, 2].map((id) => ({ loc: `https://shop.example/${id}`, 'g:id': id }));

  test.each([null, 0, 2])('appended or resumed, with indent %j, is the file of one run', async (indent) => {
    const options = { ...own, namespaces: { g: G }, indent };
    const whole = await exportText(type, items, options);
    expect(await exportText(type, [items[1]], options, await exportItems(type, [items[0]], options))).toBe(whole);

    const file = new MemoryFile();
    const [first, second] = [new type(file, options), new type(file, options)];
    first.startExporting();
    first.exportItem(items[0]);
    second.resumeExporting(JSON.parse(JSON.stringify(first.checkpoint())));
    second.exportItem(items[1]);
    second.finishExporting();
    expect(String(file.bytes)).toBe(whole);
  });

  test('is not added to a document of another kind', () =>
    expect(exportText(type, items, own, '<feed></feed>')).rejects.toMatchObject({ code: 'CANNOT_APPEND' }));
});

test('RSS names what its readers would refuse', async () => {
  const { text, warnings } = await withWarnings(RssItemExporter, [{ pubDate: 'yesterday' }], {
    channel: { title: 'a' },
  });
  expect(warnings).toMatch(/a link, a description in the option channel.*\n.*"pubDate" is not a date/);
  expect(text).toContain('<pubDate>yesterday</pubDate>');
});

describe('a sitemap', () => {
  const url = 'https://shop.example/';

  test('keeps the URL of an item whose other fields do not fit', async () => {
    const item = { url, lastmod: '2024-02-30', changefreq: 'often', priority: 2, title: 'Lamp', 'news:news': 'x' };
    const { text, warnings } = await withWarnings(SitemapItemExporter, [item, item]);
    expect(text).toContain(`<url><loc>${url}</loc></url>`);
    expect(warnings.match(/(?<=field ")[^"]+/g)).toEqual(Object.keys(item).slice(1));
  });

  test.each([
    [{}],
    [{ loc: '/relative' }],
    [{ loc: 'ftp://a/' }],
    [{ loc: url + 'é'.repeat(400) }],
    [{ url, 'g:x': 'x'.repeat(1e6) }],
  ])('refuses an item with no URL that it may hold (%#)', (item) =>
    expect(exportText(SitemapItemExporter, [item], { namespaces: { g: G } })).rejects.toMatchObject({
      code: 'UNEXPORTABLE_ITEM',
    }),
  );

  test('is full at 50,000 URLs, counting those of an old file and of an earlier run', () => {
    const file = new MemoryFile(`<urlset xmlns="${SITEMAP}">${`<url><loc>${url}</loc></url>`.repeat(49_999)}</urlset>`);
    const [first, second] = [new SitemapItemExporter(file), new SitemapItemExporter(file)];
    first.appendExporting(file);
    second.resumeExporting(first.checkpoint());
    expect(second.whyFull()).toBeUndefined();
    second.exportItem({ url });
    expect(second.whyFull()).toContain('50,000 URLs');
    expect(() => second.exportItem({ url })).toThrow('The file is full');
  });

  test('is full before it passes 50 MB', () => {
    let size = 0;
    const exporter = new SitemapItemExporter({ write: (bytes) => (size += bytes.length) }, { namespaces: { g: G } });
    exporter.startExporting();
    for (let count = 0; count < 60 && !exporter.whyFull(); count++)
      exporter.exportItem({ url, 'g:x': 'é'.repeat(499_000) });
    exporter.finishExporting();
    expect([exporter.whyFull(), size > 49e6, size <= 50e6]).toEqual([expect.stringContaining('50 MB'), true, true]);
  });
});
