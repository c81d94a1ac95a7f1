import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { JsonRequest, Spider } from '@dragline/core';
import { runSpider, serve, tempDir } from '@dragline/testing';
import { crawl } from './index.js';

const ID = 1234567890123456789n;

test('a 64-bit id goes from a response to a request and to every text feed, with every digit', async () => {
  const site = await serve(() => String(site.requests[0].body));
  const dir = tempDir();
  const formats = ['json', 'jsonl', 'csv', 'xml', 'pprint'];
  class Echo extends Spider {
    *start() {
      yield new JsonRequest(site.url, { data: { id: ID } });
    }
    parse(response) {
      return { id: response.json().id, nested: { ids: response.jmespath('id').getAll() } };
    }
  }
  const FEEDS = Object.fromEntries(formats.map((format) => [join(dir, format), { format }]));
  await crawl(Echo, { settings: { FEEDS, LOG_LEVEL: 'ERROR' } });
  for (const format of formats)
    expect(readFileSync(join(dir, format), 'utf8').match(/\d{9,}/g)).toEqual([`${ID}`, `${ID}`]);
});

test('spider arguments and settings keep every digit', async () => {
  class Args extends Spider {
    since = 0;
    small = 0;
    until = 0n;
    ids = [0];
    any = [];
    *start() {
      const { since, small, until, ids, any } = this;
      yield { since, small, until, ids, any, filter: this.settings.getDict('FILTER') };
    }
  }
  const args = { since: `${ID}`, small: '-5', until: '7', ids: `1.5,${ID}`, any: `[${ID}]` };
  const { items } = await runSpider(Args, { args, settings: { FILTER: `{"id": ${ID}}` } });
  expect(items).toEqual([{ since: ID, small: -5, until: 7n, ids: [1.5, ID], any: [ID], filter: { id: ID } }]);
  await expect(runSpider(Args, { args: { until: '1.5' } })).rejects.toThrow('must be a whole number');
});
