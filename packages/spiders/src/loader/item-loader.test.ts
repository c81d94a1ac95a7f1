import { defineItem, field, Response } from '@dragline/core';
import { Compose, Identity, ItemLoader, Join, MapCompose, TakeFirst } from '@dragline/spiders';

const response = new Response('http://a.test/', {
  body: '<h1> Lamp </h1><p>12 EUR, was 15 EUR</p><footer><a href="/x">X</a><b><a href="/y">Y</a></b></footer>',
});
const trim = (text) => text.trim();

test("a loader's selector is the one given, or the response's", () => {
  const loader = new ItemLoader({ response });
  expect(loader.selector).toBe(response.selector);
  expect(loader.nestedCss('footer').selector.css('a').length).toBe(2);
});

test('values gather from queries and code, after those that the item had', () => {
  const item = new ItemLoader({ response, item: { name: 'Old', kept: [1] } })
    .addCss('name', ['h1::text', '.absent'], MapCompose(trim))
    .addXpath('price', '//p/text()', TakeFirst(), Number, { re: /(\d+) EUR/ })
    .addValue('tags', new Set(['a', 0]))
    .addValue('none', undefined)
    .addCss('empty', '.absent')
    .addValue(null, { name: 'More', bytes: Buffer.from('x') })
    .loadItem();
  expect(item).toStrictEqual({
    name: ['Old', 'Lamp', 'More'],
    kept: [1],
    price: [12],
    tags: ['a', 0],
    bytes: [Buffer.from('x')],
  });
});

test('JMESPath reads a JSON body', () => {
  const json = new Response('http://a.test/', { body: '{"offers":[{"price":1},{"price":2}]}' });
  const loader = new ItemLoader({ response: json }).addJmes('prices', 'offers[].price');
  expect(loader.getCollectedValues('prices')).toEqual([1, 2]);
  expect(loader.replaceJmes('prices', 'offers[1].price').loadItem()).toEqual({ prices: [2] });
});

test('the replace forms discard what a field had, and the get forms add nothing', () => {
  const loader = new ItemLoader({ response, item: { a: 1, b: 1, c: 1, d: 1 } });
  loader.replaceValue('a', 2).replaceValue('b', null).replaceCss('c', '.absent').replaceXpath('d', '//b/a/@href');
  expect([loader.getCss('a::text', Join('+')), loader.getXpath('//p', { re: '\\d+' })]).toEqual(['X+Y', ['12', '15']]);
  expect(loader.loadItem()).toStrictEqual({ a: [2], b: [1], d: ['/y'] });
});

test("the loader's processor wins over the field's, and that over the default", () => {
  const mark = (label) => MapCompose((value) => `${value} ${label}`);
  const own = { inputProcessor: mark('field'), outputProcessor: Join('field') };
  class Product extends defineItem({ sale_price: field(own), name: field(own), note: field() }) {}
  class ProductLoader extends ItemLoader {
    defaultItemClass = Product;
    defaultInputProcessor = mark('default');
    defaultOutputProcessor = TakeFirst();
    salePriceIn = mark('loader');
    salePriceOut(values) {
      return values.join(this.context.joiner);
    }
  }
  const loader = new ProductLoader({ context: { joiner: '/' } });
  const item = loader.addValue(null, { sale_price: [1, 2], name: [1, 2], note: [1, 2] }).loadItem();
  expect(item).toBeInstanceOf(Product);
  expect(item).toEqual({ sale_price: '1 loader/2 loader', name: '1 fieldfield2 field', note: '1 default' });
  expect(() => loader.addValue('nane', 1)).toThrow('Product has no field "nane". Did you mean "name"?');
});

test('nested loaders share the item, the processors and the context', () => {
  class Links extends ItemLoader {
    linksIn = MapCompose((href, { response, suffix }) => response.urljoin(href) + suffix);
  }
  const loader = new Links({ response, context: { suffix: '#1' } });
  const footer = loader.nestedCss('footer').addXpath('links', 'a/@href');
  footer.nestedXpath('b', { suffix: '#2' }).addCss('links', 'a::attr(href)');
  expect(loader.loadItem()).toEqual({ links: ['http://a.test/x#1', 'http://a.test/y#2'] });
  expect(footer.item).toBe(loader.item);
});

test('the processors', () => {
  expect(Identity()([1])).toEqual([1]);
  expect([TakeFirst()([null, '', 0, 1]), TakeFirst()([''])]).toEqual([0, undefined]);
  expect(Join()(['a', 'b'])).toBe('a b');
  expect([Compose(TakeFirst(), trim)([' a ']), Compose(TakeFirst(), trim)([])]).toEqual(['a', undefined]);
  expect(
    MapCompose(
      (text) => text.split(','),
      (text) => text || null,
      Number.parseInt,
    )(['10,,11', '12']),
  ).toEqual([10, 11, 12]);
});

test.each([
  [MapCompose(trim), 'The input processor of "a" failed on [ 5 ]: text.trim is not a function'],
  [TakeFirst, 'write TakeFirst(), with the brackets'],
  [MapCompose(async (value) => value), 'it is async'],
])('a faulty processor is named: %#', (aIn, message) => {
  expect(() => Object.assign(new ItemLoader(), { aIn }).addValue('a', 5)).toThrow(message);
});

test('misuse is explained', () => {
  expect(() => new ItemLoader().addCss('a', 'p')).toThrow('needs a response or a selector');
  expect(() => new ItemLoader({ responce: response })).toThrow('Did you mean "response"?');
});

test.each([
  class InSnakeCase extends ItemLoader {
    default_output_processor = TakeFirst();
    all_tags_out = Join({ separator: '+' });
  },
  class Static extends ItemLoader {
    static defaultOutputProcessor = TakeFirst();
    static allTagsOut = Join('+');
  },
  class Getter extends ItemLoader {
    allTagsOut = Join('+');
    get defaultOutputProcessor() {
      return TakeFirst();
    }
  },
])('processors that are written as in Python are used: %p', (Loader) => {
  const loader = new Loader().addValue('name', ['a', 'b']).addValue('all_tags', ['a', 'b']);
  expect(loader.loadItem()).toEqual({ name: 'a', all_tags: 'a+b' });
});
