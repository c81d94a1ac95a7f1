import { createCrawl, runSpider } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { CloseSpider } from '../errors.js';
import { FormRequest } from '../forms/form-request.js';
import { JsonRequest } from '../messages/json-request.js';
import { Request } from '../messages/request.js';
import { Response } from '../messages/response.js';
import { deserializeRequest } from '../messages/serialize-request.js';
import { Spider } from '../spider.js';
import { StatsCollector } from '../stats.js';
import { mistakesOf } from './mistakes.js';

const url = 'http://a.test/';
const run = (spider, settings = {}) => runSpider(spider, { plugins: [memorySite(() => '')], settings });
const warningsIn = (log) => log.match(/(?<=WARNING: ).*/g) ?? [];
const warningsOf = async (spider) => warningsIn((await run(spider)).log);
const warningsFor = (start) => warningsOf({ start, parse() {} });
const withMiddleware = (use) => ({ SPIDER_MIDDLEWARES: { own: { use, order: 1 } } });

test('a misspelt callback is named once and counted each time, and the crawl goes on', async () => {
  class Books extends Spider {
    *start() {
      for (const page of [1, 2, 3]) yield new Request(url + page, { callback: this.detial, errback: this.failed });
    }
    detail() {}
    failed() {}
    parse = () => ({ from: 'parse' });
  }
  const { log, stats, items } = await run(Books);
  expect(warningsIn(log)).toEqual([
    "A request's callback is undefined, so its page goes to the default callback. " +
      'Books has no method detial. Did you mean detail? First seen at <GET http://a.test/1>.',
  ]);
  expect(stats).toMatchObject({ 'slips/count': 3, 'slips/callback': 3 });
  expect(items).toHaveLength(3);
});

test.each([
  [() => new Request(url, { errback: undefined }), 'errback is undefined'],
  [() => new Request(url, { calback() {} }), 'no option "calback", so it is ignored. Did you mean "callback"?'],
  [() => new Request(url, { formdata: {} }), 'use FormRequest'],
  [() => new Request(url, { proxy: 'http://p.test' }), 'Set meta.proxy.'],
  [() => new Request(url, { page: 2 }).replace({ priority: 1 }), 'no option "page"'],
  [() => new Request(url).replace({ header: {} }), 'Did you mean "headers"?'],
  [() => new JsonRequest(url, { json: {} }), 'JsonRequest(url, { data })'],
  [() => new FormRequest(url, { formdata: {}, dontfilter: true }), 'Did you mean "dontFilter"?'],
  [() => new Response(url).follow('/a', { cbkwargs: {} }), 'Did you mean "cbKwargs"?'],
  [() => Object.assign(new Request(url), { dont_filter: true }), 'request.replace({ dontFilter'],
  [() => new Request(url, { meta: { dont_redirects: true } }), 'Did you mean meta.dont_redirect?'],
  [() => new Request(url, { meta: { ftpLocalFilename: 'x' } }), 'Did you mean meta.ftp_local_filename?'],
  [() => new Request(url, { meta: { porxy: 'x' } }), 'Did you mean meta.proxy?'],
  [() => new Request(url, { meta: { playwright: true } }), 'set meta.browser'],
  [() => new Request(url, { meta: { dont_filter: true } }), 'the option dontFilter'],
  [() => ({ title: `Lamp ${{}}` }), 'The field "title" holds [object Object].'],
  [() => ({ title: `${Promise.resolve()}` }), 'An await is missing.'],
  [() => ({ url, callback() {} }), 'yield new Request(url, options)'],
])('%s gets a warning', async (start, message) => {
  expect(await warningsFor(start)).toEqual([expect.stringContaining(message)]);
});

test.each([
  function* () {
    yield { a: 1 };
    return { a: 2 };
  },
  async function* () {
    yield { a: 1 };
    return [new Request(url)];
  },
])('what a generator returns is named as lost', async (parse) => {
  expect(await warningsOf({ startUrls: [url], parse })).toEqual([expect.stringContaining('A generator returned')]);
});

test("CloseSpider takes Python's keyword", () => {
  expect(new CloseSpider({ reason: 'banned' }).reason).toBe('banned');
});

test('sound requests get no warning', async () => {
  class ApiRequest extends Request {
    constructor(target, options) {
      super(target + options.endpoint, options);
    }
  }
  const page = new Response(url, { body: '<form id="f"></form>' });
  const warnings = await warningsFor(function* () {
    yield new Request(url, { meta: { page: 1, role: 'x', dept: 2, item: {}, download_slot: 'a' } }).replace();
    yield FormRequest.fromResponse(page, { formid: 'f', url: '/x', dontClick: true }).replace({ formdata: { a: 1 } });
    yield new JsonRequest(url, { data: 1 }).replace({ url: `${url}b`, data: 2 });
    yield Request.fromCurl(`curl ${url}c`, { ignoreUnknownOptions: true });
    yield deserializeRequest({ url }, this);
    yield new ApiRequest(url, { endpoint: 'd' });
  });
  expect(warnings).toEqual([]);
});

test.each([
  [{ downloadDelay: 5 }, 'has downloadDelay, which Dragline does not use. Put DOWNLOAD_DELAY in customSettings.'],
  [{ CONCURRENT_REQUESTS: 1 }, 'Put CONCURRENT_REQUESTS in customSettings.'],
  [{ max_concurrent_requests: 1 }, 'Put CONCURRENT_REQUESTS_PER_DOMAIN in customSettings.'],
  [{ startUrl: url }, 'Did you mean startUrls?'],
  [{ allowedDomain: 'a.test' }, 'Did you mean allowedDomains?'],
  [{ rules: [] }, 'Extend CrawlSpider.'],
  [{ closeSpider() {} }, 'Name it closed().'],
])('a spider with %o gets a warning', async (members, message) => {
  expect(await warningsOf(members)).toEqual([expect.stringContaining(message)]);
});

test('static members that nothing reads are named', async () => {
  class Books extends Spider {
    static handleHttpstatusList = [404];
    static fromCrawler() {}
  }
  expect((await warningsOf(Books)).sort()).toEqual([
    expect.stringContaining('Books has a static fromCrawler'),
    expect.stringContaining('Books has a static handleHttpstatusList'),
  ]);
});

test("a field or meta key that the spider's own code reads is its own", async () => {
  class Books extends Spider {
    startUrl = url;
    downloadDelay = 3;
    start() {
      const { downloadDelay } = this;
      return new Request(this.startUrl, { meta: { browse: downloadDelay } });
    }
    parse(response) {
      return { delay: response.meta.browse };
    }
  }
  expect(await warningsOf(Books)).toEqual([]);
});

test.each([
  [() => new globalThis.Request(url), "import { Request } from 'dragline'"],
  [() => new URL(url), 'yield new Request(url)'],
])('%s is an error and no item, and what follows it still comes out', async (make, fix) => {
  const { items, log, stats } = await run({ startUrls: [url], parse: () => [make(), { ok: true }] });
  expect(items).toEqual([{ ok: true }]);
  expect(log).toContain(fix);
  expect(stats['spider_exceptions/count']).toBe(1);
});

test.each([
  ['processSpiderOutput', () => {}],
  ['processSpiderOutput', async () => {}],
  ['processStart', () => {}],
  ['getProcessedItem', () => {}],
  ['getProcessedRequest', async () => {}],
])('a middleware whose %s returns nothing is named', async (hook, method) => {
  class Forgetful {
    [hook] = method;
  }
  const { log } = await run({ startUrls: [url], parse: () => ({ a: 1 }) }, withMiddleware(Forgetful));
  expect(log).toContain(`Forgetful.${hook}() returned nothing`);
});

test('slips are bounded, and belong to one crawler', () => {
  const [one, other] = [1, 2].map(() => createCrawl({}, { settings: { LOG_LEVEL: 'ERROR' } }).crawler);
  for (let n = 0; n < 200; n++) mistakesOf(one).report({ kind: 'meta', message: `slip ${n}` });
  expect([mistakesOf(one).counts.size, one.stats.getValue('slips/count')]).toEqual([50, 200]);
  expect(mistakesOf(other).counts.size).toBe(0);
});

test("the stats take Python's keywords", () => {
  const stats = new StatsCollector();
  stats.incValue('rows', { count: 5 });
  expect([stats.getValue('rows'), stats.getValue('other', { default: 0 })]).toEqual([5, 0]);
});
