import { gzipSync } from 'node:zlib';
import { CloseSpider, Response } from '@dragline/core';
import { jobs } from '@dragline/jobs';
import { CSVFeedSpider, XMLFeedSpider } from '@dragline/spiders';
import { runSpider, tempDir } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';

function crawl(spider, body, args = {}) {
  const plugins = [memorySite(({ url }) => new Response(url, { body }))];
  return runSpider(spider, { plugins, args: { startUrls: ['http://a.test/feed'], ...args } });
}

class Rows extends CSVFeedSpider {
  async parseRow(_, row) {
    if (row.a === 'throw') throw new Error('Unlucky');
    if (row.a === 'close') throw new CloseSpider('enough');
    return row;
  }
}

class Nodes extends XMLFeedSpider {
  *parseNode(_, node) {
    yield { id: node.attr('id') };
  }
}

test('a row that cannot be read or handled is reported, and the rest arrive', async () => {
  const { items, stats, log } = await crawl(Rows, 'a,b\n1,2\nthrow,2\n1,2,3\n3,4\n');
  expect(items.map(({ a }) => a)).toEqual(['1', '3']);
  expect(stats).toMatchObject({ 'feed_spider/failed_entries': 2, 'spider_exceptions/count': 1 });
  expect(log).toMatch(/failed on entry 2.*Unlucky.*A row was skipped. Line 4 has 3 cells.*2 of the 4 entries/s);
});

test('past the rows that the log shows, the rest are still counted', async () => {
  const { stats, log } = await crawl(Rows, `a,b\n${'1,2\n1,2\n1,2,3\n'.repeat(150)}`);
  expect(stats).toMatchObject({ 'feed_spider/failed_entries': 150, item_scraped_count: 300 });
  expect(log.match(/A row was skipped/g)).toHaveLength(100);
  expect(log).toContain('150 of the 450 entries');
});

test('a stray byte in UTF-8 is kept, with a warning', async () => {
  const body = Buffer.concat([
    Buffer.from('<r><item id="Zoë über Köln"/>'),
    Buffer.from('<item id="\x805"/></r>', 'latin1'),
  ]);
  const { items, stats, log } = await crawl(Nodes, body);
  expect(items).toEqual([{ id: 'Zoë über Köln' }, { id: '€5' }]);
  expect(stats['feed_spider/warnings']).toBe(1);
  expect(log).toMatch(/not UTF-8 are read as windows-1252, first in .*€5/);
});

test('CloseSpider ends the feed', async () => {
  expect(await crawl(Rows, 'a\n1\nclose\n2\n')).toMatchObject({ reason: 'enough', items: [{ a: '1' }] });
});

test('a gzipped file is read, with options from the command line', async () => {
  const { items } = await crawl(Rows, gzipSync('x;y\n1;2,3\n'), { headers: 'a,b', delimiter: ';', skipLines: '1' });
  expect(items).toEqual([{ a: '1', b: '2,3' }]);
});

test.each(['iternodes', 'xml', 'html'])('the %s iterator finds the nodes', async (iterator) => {
  const { items } = await crawl(Nodes, '<r><Entry id="1"></Entry><x><Entry id="2"/></x></r>', {
    iterator,
    itertag: 'Entry',
  });
  expect(items).toEqual([{ id: '1' }, { id: '2' }]);
});

test.each(['iternodes', 'xml'])('the %s iterator takes a prefix of the spider', async (iterator) => {
  const args = { iterator, itertag: 'n:e', namespaces: { n: 'urn:n' } };
  expect((await crawl(Nodes, '<r><e id="1"/><e id="2" xmlns="urn:n"/></r>', args)).items).toEqual([{ id: '2' }]);
});

test('adaptResponse and processResults stand before and after', async () => {
  class Adapted extends Nodes {
    adaptResponse = (response) => response.replace({ body: response.text.replaceAll('old', 'item') });
    processResults(response, results) {
      return results.map((item) => ({ ...item, url: response.url }));
    }
  }
  expect((await crawl(Adapted, '<r><old id="1"/></r>')).items).toEqual([{ id: '1', url: 'http://a.test/feed' }]);
});

test('a missing method is reported once, and a wrong field at the start', async () => {
  expect((await crawl(CSVFeedSpider, 'a\n1\n2\n')).log.match(/needs a parseRow/g)).toHaveLength(1);
  await expect(crawl(Rows, '', { quotechar: 'ab' })).rejects.toThrow('"quotechar" must be');
  await expect(crawl(Nodes, '', { iterator: 'sax' })).rejects.toThrow('not "sax"');
  await expect(crawl(Nodes, '', { namespaces: [['n', 'urn:n']] })).rejects.toThrow('namespaces are an object');
});

test('a wrong itertag is warned of', async () => {
  expect((await crawl(Nodes, '<feed><entry/></feed>')).log).toContain('no <item> element');
});

test.each([
  ['a,b\n1,2\n1,2,3\n3,4\n', { done: 1 }, 0],
  ['a,b\n1,2\nthrow,2\n3,4\n', { failed: 1 }, 0],
  ['a,b\n1,2\n1,2,3\n1,2,3\n', { failed: 1 }, 1],
])('skipped rows make a crawl incomplete, and fail it only if they are most: %j', async (body, requests, failures) => {
  const result = await crawl(Rows, body);
  expect([result.report, result.failures.length]).toMatchObject([{ complete: false, requests }, failures]);
});

test('a job that reads a feed again gives each entry once, whatever the spider adds to it', async () => {
  const plugins = [memorySite(({ url }) => new Response(url, { body: 'a\n1\n1\n2\n3\n4\n1\n' })), jobs()];
  const settings = { JOBDIR: tempDir(), SCHEDULER_RETRY_FAILED: true };
  const run = (troubles) => {
    class Stamping extends CSVFeedSpider {
      name = 'rows';
      startUrls = ['http://a.test/feed'];
      parseRow(_, row) {
        if (troubles[row.a]) throw troubles[row.a];
        return Object.assign(row, { id: Math.random() });
      }
    }
    return runSpider(Stamping, { plugins, settings });
  };
  const runs = [
    await run({ 2: new Error('A bug'), 4: new CloseSpider() }),
    await run({ 2: new Error('A bug') }),
    await run({}),
  ];
  expect(runs.map(({ items }) => items.map(({ a }) => a).join())).toEqual(['1,1,3', '4,1', '2']);
  expect(runs[2].report.complete).toBe(true);
});
