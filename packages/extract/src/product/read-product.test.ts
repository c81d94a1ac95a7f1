import { Selector } from '@dragline/selectors';
import { readProduct } from '../index.js';

const read = (html, url = 'http://shop.example/p/lamp') => readProduct({ url, selector: new Selector(html) });
const script = (json) => `<script type="application/ld+json">${JSON.stringify(json)}</script>`;
const product = (name, offers, more = {}) => script({ '@type': 'Product', name, offers, ...more });
const cards = [5, 6, 7, 8]
  .map((price) => `<li><h3><a href=/${price}>Bulb</a></h3><p class=price>£${price}</li>`)
  .join('');

test("markup comes first, and the page's own product before those it recommends", () => {
  const offer = { price: '1299.00', priceCurrency: 'eur', availability: 'https://schema.org/PreOrder' };
  const more = { sku: 71, brand: { name: 'Acme' }, image: [{ url: '/lamp.jpg' }] };
  expect(
    read(`${product('Bulb', { price: 5 })}${product('Lamp', offer, more)}<h1>Lamp</h1><p class=price>€9 SKU: X-9`),
  ).toEqual({
    ...{ name: 'Lamp', price: 1299, currency: 'EUR', sku: '71', brand: 'Acme', availability: 'PreOrder' },
    image: 'http://shop.example/lamp.jpg',
  });
});

test('the visible page gives what markup does not', () => {
  expect(
    read(`<nav>Free shipping over £50</nav><h1>Lamp</h1><p>Brand: Acme<p><del>£30</del> <span class=price>£24<sup>99</sup></span>
      <p>+ £3 delivery<p>Out of stock<dl><dt>Item no.<dd>LA-2041</dl><h2>You may also like</h2><ul>${cards}</ul>`),
  ).toEqual({ name: 'Lamp', price: 24.99, currency: 'GBP', sku: 'LA-2041', brand: 'Acme', availability: 'OutOfStock' });
});

test.each([
  ['a range', product('Lamp', { '@type': 'AggregateOffer', lowPrice: 12, highPrice: 20 })],
  ['a specification', product('Lamp', { priceSpecification: [{ price: 20, priceType: 'ListPrice' }, { price: 12 }] })],
  [
    'variants',
    product('Lamp', undefined, {
      hasVariant: [{ offers: { price: 9 } }, { offers: { price: 12, availability: 'InStock' } }],
    }),
  ],
  ['microdata', '<p itemscope itemtype=http://schema.org/Product><b itemprop=price>12,00 €</b>'],
  ['Open Graph', '<meta property=product:price:amount content=12>'],
  ['a placeholder', `${product('Lamp', { price: 0 })}<h1>Lamp</h1><p>Was $20, now $12`],
  ['a page with measures', '<h1>Cable, 6 ft</h1><p>One of our TOP 10 cables<p>12 €'],
  ['a sale that the markup misses', `${product('Lamp', { price: 20 })}<h1>Lamp</h1><p><del>$20</del> $12`],
  ['a table of amounts', '<h1>Lamp</h1><p>RRP:<p class=price>$20<p>Price:<p class=price>$12'],
  ['a former price', '<h1>Lamp</h1><p class=old-price>$20<p class=price>$12'],
])('the price in %s', (_, html) => {
  expect(read(html).price).toBe(12);
});

test('an id is the SKU only if the URL and the page share it', () => {
  const html = '<h1>Lamp</h1><p>$12<input name=product_id value=48213>';
  expect([read(html, 'http://shop.example/lamp-48213').sku, read(html).sku]).toEqual(['48213', undefined]);
});

test.each([
  ['a listing', `<h1>Bulbs</h1><ul>${cards}</ul>`],
  ['a page of text', '<h1>About us</h1><p>Founded in 1990.'],
])('%s has no product', (_, html) => {
  expect(read(html)).toEqual({});
});
