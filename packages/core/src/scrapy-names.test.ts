import { runSpider } from '@dragline/testing';
import { createSpider } from './create-spider.js';
import { FormRequest } from './forms/form-request.js';
import { Request } from './messages/request.js';
import { Response } from './messages/response.js';
import { Spider } from './spider.js';

test.each([
  [{ start_urls: [] }, 'has start_urls, which Dragline does not read. Name it startUrls.'],
  [{ custom_settings: {} }, 'Name it customSettings.'],
  [{ startRequests() {} }, 'Name it start.'],
  [{ download_delay: 2 }, 'Put DOWNLOAD_DELAY in customSettings.'],
])('a spider with %o is refused', async (members, message) => {
  await expect(runSpider(members)).rejects.toThrow(message);
});

test('a static startUrls is refused', () => {
  class Books extends Spider {
    static startUrls = [];
  }
  expect(() => createSpider(Books, {})).toThrow('Books has a static startUrls');
});

test("an argument that is a field's name in another spelling is refused, and any other is taken", () => {
  class Books extends Spider {
    maxPages = 1;
  }
  expect(() => createSpider(Books, { max_pages: '3' })).toThrow('no field "max_pages". Did you mean "maxPages"?');
  expect(createSpider(Books, { site_id: '7', download_delay: '1', _name: 'x' })).toMatchObject({ site_id: '7' });
});

test('a component with a hook in snake_case is refused', async () => {
  class Prices {
    process_item() {}
  }
  await expect(runSpider({}, { settings: { ITEM_PIPELINES: { prices: { use: Prices, order: 1 } } } })).rejects.toThrow(
    'Prices has process_item(), which Dragline does not call. Name it processItem().',
  );
});

test('a dotted name is answered with what stands for it', async () => {
  class RetryMiddleware {}
  const run = (name) =>
    runSpider(
      {},
      {
        settings: {
          DOWNLOADER_MIDDLEWARES_BASE: { retry: { use: RetryMiddleware, order: 1 } },
          DOWNLOADER_MIDDLEWARES: { [name]: 5 },
        },
      },
    );
  await expect(run('scrapy.downloadermiddlewares.retry.RetryMiddleware')).rejects.toThrow('Did you mean "retry"?');
  await expect(run('shop.middlewares.Mine')).rejects.toThrow("{ use: './middlewares.ts#Mine', order }");
  await expect(runSpider({}, { settings: { STATS_CLASS: 'shop.stats.Mine' } })).rejects.toThrow('dotted names are not');
});

test("a request's options are refused in Scrapy's spelling, and a callback in their place", () => {
  const url = 'http://a.test/';
  const response = new Response(url, { body: '<form></form>' });
  expect(() => new Request(url, { dont_filter: true })).toThrow('spelt dontFilter and cbKwargs');
  expect(() => response.follow('/b', { cb_kwargs: {} })).toThrow('spelt dontFilter and cbKwargs');
  expect(() => response.follow('/b', () => {})).toThrow('{ callback: this.parseItem }');
  expect(() => new FormRequest(url, () => {})).toThrow('{ callback: this.parseItem }');
  expect(() => new FormRequest(url, { formData: {} })).toThrow('no option "formData". Did you mean "formdata"?');
  expect(() => FormRequest.fromResponse(response, { dont_click: true })).toThrow('Did you mean "dontClick"?');
});
