import { Request, Response } from '@dragline/core';
import { CrawlSpider, LinkExtractor, Rule } from '@dragline/spiders';
import { createCrawl, runSpider } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';

const PAGES = {
  '/': '<a href="/list/1">List</a><a href="/item/0">Zero</a>',
  '/list/1': '<a href="/item/1">One</a><a href="/list/1">Self</a><a href="/item/broken">Broken</a>',
  '/item/0': '<a href="/item/deep">Deep</a>',
  '/item/1': '',
  '/item/deep': '',
};

const pathOf = ({ url }) => new URL(url).pathname;
const links = (allow) => new LinkExtractor({ allow });

class Base extends CrawlSpider {
  startUrls = ['http://a.test/'];
  parseItem(response, cbKwargs) {
    return { path: pathOf(response), ...cbKwargs };
  }
}

async function crawl(spider) {
  const site = memorySite((request) => PAGES[pathOf(request)] ?? Promise.reject(new Error('No such page')));
  const result = await runSpider(spider, { plugins: [site] });
  return { ...result, paths: result.items.map(({ path }) => path).sort() };
}

test('a link goes to the first rule that finds it, and a rule with a callback does not follow', async () => {
  const { items, paths, log } = await crawl(
    class extends Base {
      rules = [new Rule(links('item'), { callback: this.parseItem, cbKwargs: { kind: 'item' } }), new Rule()];
    },
  );
  expect(paths).toEqual(['/item/0', '/item/1']);
  expect(items[0].kind).toBe('item');
  expect(log).toContain('Could not download <GET http://a.test/item/broken>');
});

test.each([
  ['a promise', async (response) => [{ path: pathOf(response) }]],
  [
    'an async generator',
    async function* (response) {
      yield { path: pathOf(response) };
    },
  ],
  ['a name', 'parseItem'],
])('follow goes on after a callback given as %s', async (_, callback) => {
  const { paths } = await crawl(
    class extends Base {
      rules = [new Rule(links('item'), { callback, follow: true })];
    },
  );
  expect(paths).toEqual(['/item/0', '/item/deep']);
});

test('every hook runs with the spider as this', async () => {
  const { items } = await crawl(
    class extends Base {
      label = 'mine';
      rules = [
        new Rule(links('list'), { processRequest: 'tag' }),
        new Rule(links('item'), {
          callback: 'parseItem',
          errback: this.failed,
          processLinks: this.notZero,
          processRequest: this.tag,
        }),
      ];
      parseStartUrl = (response) => ({ start: pathOf(response) });
      notZero(found) {
        return found.filter(({ text }) => this.label && text !== 'Zero');
      }
      tag(request, response) {
        return request.replace({ cbKwargs: { [this.label]: pathOf(response) } });
      }
      failed(error, request) {
        return { [this.label]: error.message, text: request.meta.link_text };
      }
    },
  );
  expect(items).toHaveLength(3);
  expect(items).toEqual(
    expect.arrayContaining([
      { start: '/' },
      { path: '/item/1', mine: '/list/1' },
      { mine: 'No such page', text: 'Broken' },
    ]),
  );
});

test("parse can be a rule's callback, also with a start() of one's own", async () => {
  const { paths } = await crawl(
    class extends Base {
      rules = [new Rule(links('item'), { callback: this.parse })];
      start() {
        return new Request('http://a.test/');
      }
      parse(response) {
        return this.parseItem(response);
      }
    },
  );
  expect(paths).toEqual(['/item/0']);
});

test('requests hold only methods and plain data, so that they can be stored', () => {
  const spider = new Base();
  spider.rules = [
    new Rule(links('none')),
    new Rule(links('item'), { callback: () => [], errback: () => [], cbKwargs: { f: () => 1 } }),
  ];
  const [request] = spider.followRules(new Response('http://a.test/', { body: PAGES['/'] }));
  expect([spider[request.callback.name], spider[request.errback.name]]).toEqual([request.callback, request.errback]);
  expect([request.meta, request.cbKwargs]).toEqual([{ rule: 1, rule_id: expect.any(String), link_text: 'Zero' }, {}]);
});

test('a binary file is not searched for links', () => {
  const spider = Object.assign(new Base(), { rules: [new Rule()] });
  const count = (type, body) =>
    [...spider.followRules(new Response('http://a.test/', { body, headers: { 'Content-Type': type } }))].length;
  expect([
    count('image/png', PAGES['/']),
    count(undefined, `PK${PAGES['/']}`),
    count('text/plain', PAGES['/']),
  ]).toEqual([0, 0, 2]);
});

test.each([
  ['parseItme', 'no such method. Did you mean "parseItem"?'],
  [undefined, 'The callback of rules[0] must be a method'],
])('the callback %p keeps the crawl from starting', (callback, message) => {
  expect(() =>
    createCrawl(
      class extends Base {
        rules = [new Rule(links(''), { callback })];
      },
    ),
  ).toThrow(message);
});

test('rules may be a getter, and a hook that is undefined is named', async () => {
  const { paths, log } = await crawl(
    class extends Base {
      get rules() {
        return [new Rule(links('item'), { callback: this.parseItem, processLinks: this.tidyLnks })];
      }
    },
  );
  expect(paths).toEqual(['/item/0']);
  expect(log.match(/WARNING: .*/g)).toEqual([expect.stringContaining('The processLinks of rules[0] is undefined')]);
});
