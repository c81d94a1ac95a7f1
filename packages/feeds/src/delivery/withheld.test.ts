import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runSpider, tempDir } from '@dragline/testing';
import { serveFtp } from '@dragline/testing/ftp-scripted';
import { deliverFeeds, feeds } from '../index.js';

const NEW = '{"n": 1}\n';

async function setUp() {
  const dir = tempDir({ 'old.jl': 'old', 'added.jl': '{"n": 0}\n' });
  const ftp = await serveFtp({ '/old.jl': 'old' });
  const FEEDS = {
    [join(dir, 'old.jl')]: { overwrite: true },
    [join(dir, 'new.jl')]: { overwrite: true },
    [join(dir, 'added.jl')]: {},
    [`${ftp.url}/old.jl`]: {},
  };
  const options = { plugins: [feeds()], settings: { FEEDS, FEED_UNDELIVERED_DIR: join(dir, 'kept') } };
  return {
    dir,
    crawl: (n, CHECKS) => runSpider({ start: () => ({ n }) }, { ...options, overrides: { CHECKS } }),
    texts: () => [
      ...['old.jl', 'new.jl'].map((name) => readFileSync(join(dir, name), 'utf8')),
      String(ftp.files.get('/old.jl')),
    ],
    async deliver() {
      const errors = [];
      for await (const { error } of deliverFeeds(options)) errors.push(error?.code);
      return errors;
    },
  };
}

test('after a failed check, a feed replaces no old file, local or remote, until it is delivered', async () => {
  const { dir, crawl, texts, deliver } = await setUp();
  const { failures, report } = await crawl(1, { min_items: 2 });
  expect(failures.map(({ code }) => code)).toEqual(['CHECK_FAILED', 'FEED_WITHHELD', 'FEED_WITHHELD']);
  expect([texts(), report.complete]).toEqual([['old', NEW, 'old'], false]);
  expect([readFileSync(join(dir, 'added.jl'), 'utf8'), existsSync(join(dir, 'old.jl.part'))]).toEqual([
    `{"n": 0}\n${NEW}`,
    false,
  ]);

  expect([await deliver(), texts()]).toEqual([
    [undefined, undefined],
    [NEW, NEW, NEW],
  ]);
});

test('a file that was withheld does not replace what a later crawl delivered', async () => {
  const { crawl, texts, deliver } = await setUp();
  await crawl(1, { min_items: 2 });
  await crawl(1000, { min_items: 1 });
  expect([await deliver(), new Set(texts())]).toEqual([['FEED_CHANGED', 'FEED_CHANGED'], new Set(['{"n": 1000}\n'])]);
});

test.each([
  ['a.tsv', 'n\tm\r\n1\t2\r\n'],
  ['a.ndjson', '{"n": 1, "m": 2}\n'],
])('the format of %s is known', async (name, text) => {
  const path = join(tempDir(), name);
  await runSpider({ start: () => ({ n: 1, m: 2 }) }, { plugins: [feeds()], settings: { FEEDS: { [path]: {} } } });
  expect(readFileSync(path, 'utf8')).toBe(text);
});
