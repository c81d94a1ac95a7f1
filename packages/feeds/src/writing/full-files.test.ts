import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { SitemapItemExporter } from '@dragline/exporters';
import { jobs } from '@dragline/jobs';
import { runSpider, tempDir } from '@dragline/testing';
import { crash, jobRuns, page } from '@dragline/testing/job-runs';
import { feeds } from '../index.js';

/** A sitemap that is full at two URLs. */
class SmallSitemap extends SitemapItemExporter {
  whyFull() {
    return this.checkpoint().urls >= 2 ? 'it holds two URLs' : undefined;
  }
}

const FEED_EXPORTERS = { sitemap: SmallSitemap };
const itemOf = (n) => ({ url: `https://shop.example/${n}`, title: String(n) });

/** By file name, the numbers of its entries. A file that is not whole has none. */
function contents(dir) {
  const names = readdirSync(dir).filter((name) => name !== 'job');
  const read = (name) => String((name.endsWith('.gz') ? gunzipSync : Buffer.from)(readFileSync(join(dir, name))));
  const numbers = (text) => /<\/(urlset|rss)>$/.test(text) && text.match(/(?<=example\/)\d/g).join('');
  return Object.fromEntries(names.map((name) => [name, numbers(read(name))]));
}

async function run(dir, name, numbers) {
  const settings = { FEED_EXPORTERS, FEEDS: { [join(dir, name)]: { format: 'sitemap' } } };
  return (await runSpider({ start: () => numbers.map(itemOf) }, { plugins: [feeds()], settings })).failures;
}

test('a full file is followed by the next batch, also when it was full before the crawl', async () => {
  const dir = tempDir();
  expect(await run(dir, '%(batch_id)d.xml', [1, 2, 3])).toEqual([]);
  expect(await run(dir, '%(batch_id)d.xml', [4, 5])).toEqual([]);
  expect(contents(dir)).toEqual({ '1.xml': '12', '2.xml': '34', '3.xml': '5' });
});

test('with no batch parameter, a file may be just full, and one more item fails the crawl and is kept', async () => {
  const dir = tempDir();
  expect(await run(dir, 'map.xml.gz', [1, 2])).toEqual([]);
  expect(await run(dir, 'map.xml.gz', [3, 4, 5])).toMatchObject([
    { code: 'FEED_FULL', message: expect.stringMatching(/it holds two URLs.*map\.overflow-.*batch_id/) },
  ]);
  expect(contents(dir)).toEqual({ 'map.xml.gz': '12', 'map.overflow-2.xml.gz': '34', 'map.overflow-3.xml.gz': '5' });
});

test.each([
  [null, '<rss '],
  ['xml', '<items>'],
])('with FEED_FORMAT %j, a feed called .rss has %s', async (FEED_FORMAT, root) => {
  const path = join(tempDir(), 'a.rss');
  await runSpider(
    { start: () => [itemOf(1)] },
    { plugins: [feeds()], settings: { FEED_FORMAT, FEEDS: { [path]: {} } } },
  );
  expect(readFileSync(path, 'utf8')).toContain(root);
});

describe.each([
  ['stop', (crawler) => crawler.engine.stop()],
  ['crash', crash],
])('after a %s, a job', (_, end) => {
  async function runJob(name, format, endAt) {
    const job = jobRuns([feeds(), jobs()], () => ({ FEED_EXPORTERS, FEEDS: { [join(job.dir, name)]: { format } } }));
    const chain = (last) => ({
      start: () => page(1),
      *parse({ text }) {
        const n = Number(text);
        yield itemOf(n);
        if (n < 6) yield page(n + 1);
        if (n === last) end(this.crawler);
      },
    });
    await job.run(chain(endAt));
    const { failures } = await job.run(chain(0));
    return { files: contents(job.dir), codes: failures.map(({ code }) => code) };
  }

  test('goes on with an RSS feed', async () => {
    expect(await runJob('a.rss', 'rss', 2)).toEqual({ files: { 'a.rss': '123456' }, codes: [] });
  });

  test('goes on with batches', async () => {
    const { files, codes } = await runJob('%(batch_id)d.xml', 'sitemap', 2);
    expect([Object.values(files).join(''), codes]).toEqual(['123456', []]);
  });

  test.each([1, 2, 3, 4])('goes on with a feed that overflows, from page %i, and still fails', async (endAt) => {
    expect(await runJob('map.xml', 'sitemap', endAt)).toEqual({
      files: { 'map.xml': '12', 'map.overflow-2.xml': '34', 'map.overflow-3.xml': '56' },
      codes: ['FEED_FULL'],
    });
  });
});
