import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Selector } from './index.js';

// At this size recursion overflows the stack, and quadratic time runs into the test's time-out.
const N = 100_000;
const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const count = (page, query) => page[query.startsWith('/') ? 'xpath' : 'css'](query).length;

describe('a deep page', () => {
  const page = new Selector(`${'<div>'.repeat(N)}<a>x</a>`);

  test.each([
    ['div div', N - 1],
    ['div:has(a):contains(x):not(:lang(en))', N],
    ['//div//div/ancestor::div', N - 1],
    ['//div[.//a][not(ancestor::p)][. = "x"]', N],
  ])('answers %s', (query, expected) => {
    expect(count(page, query)).toBe(expected);
  });

  test('prints, as HTML and as XML', () => {
    expect(page.text()).toBe('x');
    const markup = page.css('div').get();
    expect(markup).toHaveLength(N * '<div></div>'.length + '<a>x</a>'.length);
    expect(new Selector(markup, { type: 'xml' }).get() === markup).toBe(true);
  });
});

describe('a long list', () => {
  const text = `<h2>t</h2><ul><b></b>${repeat(N, (index) => `<li id=i${index}></li> `)}</ul>`;
  const page = new Selector(text);

  test.each([
    ['li ~ li:nth-last-of-type(even):has(~ li)', N / 2 - 1],
    ['//li/following-sibling::li/preceding::li', N - 1],
    ['//li[preceding-sibling::b][not(following-sibling::b)]', N],
    ['//li[preceding::h2[1] = "t"][not(following::h2)]', N],
    ['//li[@id = //li/@id][string(@id) = //@id][id(@id)]', N],
  ])('answers %s', (query, expected) => {
    expect(count(page, query)).toBe(expected);
  });

  test('answers a query on each item', () => {
    expect(page.css('li').css('li:nth-child(2), li:has(a)').length).toBe(1);
  });

  test('can be dropped item by item', () => {
    const copy = new Selector(text);
    copy.css('li').drop();
    expect(copy.xpath('//ul/text()').getAll()).toEqual([' '.repeat(N)]);
  });
});

test('formatting that is left open cannot multiply a page', () => {
  const page = new Selector(`<div>${repeat(2000, (index) => `<b a=${index}>`)}</div>${'<p>x</p>'.repeat(5000)}`);
  expect(count(page, 'b')).toBeLessThan(50_000);
  expect(count(page, 'p:contains(x)')).toBe(5000);
});

test('a page that would exhaust the heap is refused', () => {
  const page = Buffer.alloc(Math.ceil(getHeapStatistics().heap_size_limit / 64) + 1, '<table>a');
  expect(() => new Selector(page)).toThrow(/is too large to parse.*--max-old-space-size=\d+/);
});

test('a query that nests too deeply is refused', () => {
  const page = new Selector('<p>');
  expect(() => page.xpath('('.repeat(N))).toThrow('nests deeper than 100 levels');
  expect(() => page.xpath(`1${' or 1'.repeat(5000)}`)).toThrow('more than 1000 operators');
  expect(() => page.css(':not('.repeat(N))).toThrow('nests deeper than 100 levels');
});

describe('values that are kept do not keep their page', () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const used = () => {
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };

  test.each(['html', 'xml'])('%s', (type) => {
    const keepFrom = (index) => {
      const title = `The title of page number ${index} of this site`;
      const page = new Selector(`<r><title lang="${title}">${title}</title>${'x'.repeat(3e6)}</r>`, { type });
      const found = page.css('title');
      const parts = [page.xpath('substring(., 1, 40)').get(), page.reFirst(/The title[^"]*/)];
      return [found.css('::text').get(), found.get(), found.text(), found.attrib, found.attr('lang'), ...parts];
    };
    const before = used();
    const kept = Array.from({ length: 12 }, (_, index) => keepFrom(index));
    expect(used() - before).toBeLessThan(20e6);
    expect(kept[11][0]).toBe('The title of page number 11 of this site');
  });
});
