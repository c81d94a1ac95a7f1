import { Selector } from '@dragline/selectors';
import fc from 'fast-check';
import { findSchema, structuredData } from '../index.js';

const page = (html) => ({ url: 'http://shop.example/lamps/1', selector: new Selector(html, { type: 'html' }) });
const script = (json) =>
  `<script type="application/ld+json">${typeof json === 'string' ? json : JSON.stringify(json)}</script>`;

test.each([
  ['//<![CDATA[\n{"a": 1}\n//]]>', [{ a: 1 }]],
  ['<![CDATA[{"a": 1}]]>', [{ a: 1 }]],
  ['<!-- {"a": 1, /* note */ "b": [2,],}; -->', [{ a: 1, b: [2] }]],
  ['{"a": "one\ntwo\tthree"}', [{ a: 'one\ntwo\tthree' }]],
  ['{"a": "a 5" disk, "new", boxed", "b": 1}', [{ a: 'a 5" disk, "new", boxed', b: 1 }]],
  ['{"a": "Salt &amp; &quot;pepper&quot;", "b": "?x&copy=1"}', [{ a: 'Salt & "pepper"', b: '?x&copy=1' }]],
  ['{&quot;a&quot;: 1}', [{ a: 1 }]],
  ['{"a": 1}{"a": 2},\n[{"a": 3}, {"a": ', [{ a: 1 }, { a: 2 }, { a: 3 }]],
  ['{"@context": "https://schema.org", "@graph": [{"a": 1}, {"a": 2}]}', [{ a: 1 }, { a: 2 }]],
  ['{"gtin": 12345678901234567890}', [{ gtin: 12345678901234567890n }]],
])('JSON-LD %j', (json, objects) => {
  expect(structuredData(page(script('{"broken') + script(json))).jsonLd).toEqual(objects);
});

test('forgiveness changes nothing in valid JSON', () => {
  fc.assert(
    fc.property(fc.json(), fc.constantFrom(0, 2), (json, indent) => {
      fc.pre(!/[&<]|\d{16}/.test(json));
      const text = JSON.stringify({ value: JSON.parse(json) }, null, indent);
      expect(structuredData(page(script(text))).jsonLd).toEqual([JSON.parse(text)]);
    }),
  );
});

test('microdata has the shape of JSON-LD', () => {
  const { microdata } = structuredData(
    page(`<div itemscope itemtype="https://schema.org/Product" itemid="#lamp" itemref="maker">
      <h1 itemprop="name alternateName"> Desk <b>lamp</b></h1><img itemprop=image src=a.jpg><img itemprop=image src=b.jpg>
      <p itemprop=offers itemscope itemtype="http://schema.org/Offer">
        <span itemprop=price content=9.50>9,50</span><time itemprop=validFrom datetime=2024-01-02>now</time>
    </div><p id=maker itemprop=brand>Acme`),
  );
  expect(microdata).toEqual([
    {
      ...{
        '@type': 'Product',
        '@id': 'http://shop.example/lamps/1#lamp',
        name: 'Desk lamp',
        alternateName: 'Desk lamp',
      },
      image: ['http://shop.example/lamps/a.jpg', 'http://shop.example/lamps/b.jpg'],
      offers: { '@type': 'Offer', price: '9.50', validFrom: '2024-01-02' },
      brand: 'Acme',
    },
  ]);
});

test('an itemref that leads back ends there, and one that multiplies is refused', () => {
  const cycle =
    '<p itemscope itemref=a></p><p id=a itemprop=a itemscope itemref=b></p><p id=b itemprop=b itemscope itemref=a>';
  expect(structuredData(page(cycle)).microdata).toEqual([{ a: { b: {} } }]);
  const levels = Array.from({ length: 60 }, (_, at) => `<p id=i${at} itemprop="a b" itemscope itemref=i${at + 1}></p>`);
  expect(() => structuredData(page(levels.join('')))).toThrow(expect.objectContaining({ code: 'EXTRACT_LIMIT' }));
});

test('Open Graph is keyed as written', () => {
  const html =
    '<meta property=og:title content=A><meta name=og:image content=/1.jpg><meta property=og:image content=/2.jpg><meta name=robots content=all>';
  expect(structuredData(page(html)).openGraph).toEqual({ 'og:title': 'A', 'og:image': 'http://shop.example/1.jpg' });
});

test('findSchema finds subtypes in both syntaxes, outermost first', () => {
  const html = `${script({ '@type': 'WebPage', about: { '@type': ['Thing', 'schema:Restaurant'], name: 'inner' } })}
    ${script({ '@context': 'https://schema.org', '@type': 'https://schema.org/Corporation', name: 'outer', url: '/us' })}
    <p itemscope itemtype=https://schema.org/Bakery><b itemprop=name>item</b>`;
  expect(findSchema(page(html), 'Organization')).toEqual([
    { '@type': 'Corporation', name: 'outer', url: 'http://shop.example/us' },
    { '@type': 'Bakery', name: 'item' },
    { '@type': ['Thing', 'Restaurant'], name: 'inner' },
  ]);
  expect(findSchema(page(html), 'Product')).toEqual([]);
});

test('findSchema resolves references across scripts, and leaves a cycle as a reference', () => {
  const html =
    script({ '@type': 'Product', '@id': '#p', brand: { '@id': '#b' } }) +
    script({
      '@graph': [
        { '@type': 'Brand', '@id': '#b', makes: { '@id': '#p' } },
        { '@type': 'Product', '@id': '#p', sku: '1' },
      ],
    });
  expect(findSchema(page(html), 'Product')).toEqual([
    { '@type': 'Product', '@id': '#p', sku: '1', brand: { '@type': 'Brand', '@id': '#b', makes: { '@id': '#p' } } },
  ]);
});

test('variants that share an @id stay apart', () => {
  const variants = ['1', '2'].map((sku) => ({ '@type': 'Product', '@id': '#p', sku }));
  expect(findSchema(page(script(variants)), 'Product')).toEqual(variants);
});
