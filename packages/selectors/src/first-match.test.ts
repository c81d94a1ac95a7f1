import { Random } from '@dragline/testing/random';
import { randomCss, randomDocument, randomXPath } from '@dragline/testing/random-queries';
import { Selector } from './index.js';
import { Tree } from './tree/tree.js';

/** How many times `work` asks a tree for a node's kind or name, which every walk does for each node. */
function countLooks(work) {
  const { is, find } = Tree.prototype;
  let looks = 0;
  Tree.prototype.is = function (...args) {
    looks++;
    return is.apply(this, args);
  };
  Tree.prototype.find = function (start, ...args) {
    const found = find.call(this, start, ...args);
    looks += 1 + found - start;
    return found;
  };
  try {
    work();
  } finally {
    Object.assign(Tree.prototype, { is, find });
  }
  return looks;
}

const run = (selector, query) => (/::(text|attr)/.test(query) ? selector.css(query) : selector.xpath(query));

describe('a query on each of many headings', () => {
  const HEADINGS = 500;
  const sections = Array.from({ length: HEADINGS }, (_, index) => `<h2>h</h2><a href=${index}>${index}</a>`);

  test.each([
    ['following-sibling::a/@href', '7'],
    ['./following::a/text()', '7'],
    ['../a/@href', '0'],
    ['//a/@href', '0'],
    ['preceding-sibling::a/@href', '0'],
    ['preceding::a/@href', '0'],
    ['string(following-sibling::a)', '7'],
    ['(following-sibling::a)[1]/@href', '7'],
    ['(following-sibling::a/@href)[2]', '8'],
    ['(following-sibling::a)[last()]/@href', '499'],
    ['(preceding-sibling::a)[last()]/@href', '6'],
    ['(preceding::a)[last() - 1]/@href', '5'],
    ['following-sibling::a[last()]/@href', '499'],
    ['following::a[position() = last() - 1]/@href', '498'],
    ['preceding-sibling::a[last()]/@href', '0'],
    ['~ a::attr(href)', '7'],
  ])('looks at a few nodes for %s', (query, expected) => {
    const page = new Selector(`<script></script>${sections.join('')}`);
    page.css('script').drop();
    const headings = [...page.css('h2')];
    let values;
    const looks = countLooks(() => {
      values = headings.map((heading) => run(heading, query).get());
    });
    expect(values[7]).toBe(expected);
    expect(looks).toBeGreaterThan(HEADINGS);
    expect(looks).toBeLessThan(40 * HEADINGS);
  });
});

test('the first result is the first of all results', () => {
  const random = new Random();
  let longLists = 0;
  for (let round = 0; round < 30; round++) {
    const page = new Selector(randomDocument(random));
    if (round % 3 === 0) page.css('em').drop();
    const elements = [...page.css('*')];
    for (let index = 0; index < 100; index++) {
      const from = random.pick(elements);
      const path = randomXPath(random).replace(/^\/\//, random.pick(['', './/']));
      // A union is evaluated whole, by no short cut.
      const css = randomCss(random);
      const pairs = [[from.css(css), from.css(`${css}, x`)]];
      if (from.xpath(path).at(-1)?.tagName) {
        for (const position of ['', '[1]', '[2]', '[last()]', '[last() - 1]']) {
          pairs.push([from.xpath(position ? `(${path})${position}` : path), from.xpath(`(${path} | x)${position}`)]);
        }
      }
      for (const [list, whole] of pairs) {
        expect([path, css, list.get(), list.getAll()]).toEqual([path, css, whole.getAll()[0], whole.getAll()]);
        if (whole.length > 2) longLists++;
      }
    }
  }
  expect(longLists).toBeGreaterThan(200);
});

describe('a list holds what its query matched when it was asked', () => {
  const items = (count) => Array.from({ length: count }, (_, index) => `<li id="${index}">${index}</li>`).join('');

  test('after any number of drops', () => {
    const page = new Selector(items(20));
    const lists = Array.from({ length: 15 }, () => {
      const list = page.css('li');
      page.css('li').at(0).drop();
      return list;
    });
    expect(lists.map((list) => list.length)).toEqual(lists.map((_, index) => 20 - index));
    expect(lists[0].at(3).get()).toBe('<li id="3">3</li>');
  });

  test('after namespaces are removed', () => {
    const page = new Selector(`<r xmlns="urn:a">${items(5)}</r>`, { type: 'xml', namespaces: { a: 'urn:a' } });
    const list = page.xpath('//a:li');
    page.removeNamespaces();
    expect(list.length).toBe(5);
  });

  test('after its variables change', () => {
    const variables = { least: 1 };
    const list = new Selector(items(5)).xpath('//li[@id >= $least]', { variables });
    variables.least = 4;
    expect(list.length).toBe(4);
  });
});
