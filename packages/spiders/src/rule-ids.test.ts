import { deserializeRequest, Response, serializeRequest } from '@dragline/core';
import { CrawlSpider, LinkExtractor, Rule, SitemapSpider } from '@dragline/spiders';

const url = 'http://a.test/item/1';
const rule = (allow, callback, more) => new Rule(new LinkExtractor({ allow }), { callback, ...more });
const shop = (...rules) =>
  Object.assign(new CrawlSpider(), {
    rules,
    parseItem: (_, cbKwargs) => ({ by: 'parseItem', ...cbKwargs }),
    parseOther: () => ({ by: 'parseOther' }),
  });

/** A request as a job would store it. */
function queuedBy(spider) {
  const [request] = spider.followRules(new Response('http://a.test/', { body: `<a href="${url}">` }));
  return JSON.parse(JSON.stringify(serializeRequest(request, spider)));
}

function resume(stored, spider) {
  const request = deserializeRequest(stored, spider);
  return request.callback.call(spider, new Response(url, { request }), request.cbKwargs);
}

const stored = queuedBy(shop(rule('list', 'parseOther'), rule('item', 'parseItem')));
const NEW = rule('new', 'parseOther');

test.each([
  ['a rule is put first', [NEW, rule('list', 'parseOther'), rule('item', 'parseItem')], 'parseItem'],
  ['an earlier rule is taken out', [rule('item', 'parseItem')], 'parseItem'],
  ['it moves, and its pattern changes', [rule(/item\/\d/, 'parseItem'), NEW], 'parseItem'],
  ['it moves, and its callback changes', [rule('item', 'parseOther'), rule('new', 'parseItem')], 'parseOther'],
])('a queued page finds its rule when %s', (_, rules, by) => {
  expect(resume(stored, shop(...rules))).toEqual({ by });
});

test('rules with one callback are told apart', () => {
  const rules = ['list', 'item'].map((kind) => rule(kind, 'parseItem', { cbKwargs: { kind } }));
  expect(resume(queuedBy(shop(...rules)), shop(...rules.toReversed()))).toMatchObject({ kind: 'item' });
});

test('a page whose rule is gone is refused', () => {
  expect(() => resume(stored, shop(NEW, NEW))).toThrow('queued by a rule that the spider no longer has');
});

test('a request with only a place, as version 0.1 stored it, goes to the rule at that place', () => {
  const old = { url, callback: 'ruleCallback', meta: { rule: 1, link_text: '' } };
  expect(resume(old, shop(NEW, rule('item', 'parseItem')))).toEqual({ by: 'parseItem' });
});

test('a place that the user has changed is obeyed', () => {
  const changed = { ...stored, meta: { ...stored.meta, rule: 0 } };
  expect(resume(changed, shop(NEW, rule('item', 'parseItem')))).toEqual({ by: 'parseOther' });
});

test("a SitemapSpider's pages find their rule too", async () => {
  const maps = (...sitemapRules) => Object.assign(new SitemapSpider(), { sitemapRules, a: () => 'a', b: () => 'b' });
  const first = Object.defineProperty(maps(['item', 'a']), 'settings', { value: new Map() });
  const { value } = await first.parseSitemap(new Response('http://a.test/sitemap.txt', { body: url })).next();
  expect(resume(serializeRequest(value, first), maps(['new', 'b'], ['item', 'a']))).toBe('a');
});
