import { join } from 'node:path';
import { Request, Spider } from '@dragline/core';
import { tempDir } from '@dragline/testing';
import { runCallback } from './run-callback.js';

class Shop extends Spider {
  name = 'shop';
  startUrls = ['https://shop.example/list/'];
  pages = 1;

  async *parse(response, cbKwargs) {
    yield { title: response.css('h1').text(), pages: this.pages, mine: this.settings.get('MINE'), ...cbKwargs };
    yield null;
    yield response.follow('2', { meta: response.meta });
  }

  one = async () => ({ a: 1 });
  promises = () => [Promise.resolve({ a: 1 }), new Request('http://a.example/')];
  nothing() {}
  *list() {
    yield [{ a: 1 }];
  }
}

test('runs a callback on a file, with arguments, settings, meta and cbKwargs', async () => {
  const file = join(tempDir({ 'p.html': Buffer.from('<meta charset=latin1><h1>\xe9</h1>', 'latin1') }), 'p.html');
  const page = { file, args: { pages: '3' }, settings: { MINE: 1 }, meta: { m: 1 }, cbKwargs: { k: 2 } };
  const { items, requests } = await runCallback(Shop, 'parse', page);
  expect(items).toEqual([{ title: 'é', pages: 3, mine: 1, k: 2 }]);
  expect(requests).toMatchObject([{ url: 'https://shop.example/list/2', meta: { m: 1 } }]);
});

test.each([
  ['one', 1, 0],
  ['promises', 1, 1],
  ['nothing', 0, 0],
])('takes what %s() returns', async (name, items, requests) => {
  const output = await runCallback(Shop, name, { body: '' });
  expect([output.items.length, output.requests.length]).toEqual([items, requests]);
});

test('rejects what the engine would not take, and a mistyped callback', async () => {
  await expect(runCallback(Shop, 'list', { body: '' })).rejects.toThrow('write yield*');
  await expect(runCallback(Shop, 'promisse', { body: '' })).rejects.toThrow('Did you mean "promises"?');
});
