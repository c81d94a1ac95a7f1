import { join } from 'node:path';
import { defineItem, field, Response } from '@dragline/core';
import { feeds } from '@dragline/feeds';
import { middlewares } from '@dragline/middlewares';
import { sqlPipeline } from '@dragline/pipeline-sql';
import { SitemapSpider } from '@dragline/spiders';
import { describeWith, runSpider, tempDir } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { recrawls } from '@dragline/testing/recrawls';
import { runSql } from '@dragline/testing/sql-client';
import { changes } from './index.js';

describeWith(['python3-scrapy'], 'with SQL_URL', () => {
  test('changes update their tables, gone items mark their rows, and a bad night is put right', async () => {
    class Part extends defineItem({ sku: field(), price: field() }) {
      static sql = { table: 'parts', key: ['sku'] };
    }
    const urlOf = (dir) => `sqlite:${join(dir, 'shop.db')}`;
    const { night, dir } = recrawls([feeds(), sqlPipeline(), changes()], (dir) => ({ SQL_URL: urlOf(dir) }));
    const [a, b, c, x, y] = [...'abcxy'].map((sku) => ({ sku, price: 1 }));
    await night([a, b, c, new Part(x), new Part(y)]);
    await night([{ ...a, price: null }], { settings: { CHECKS: { fields: { price: 1 } } } });
    const { changes: exported } = await night([a, { ...b, price: 2 }, new Part(x)]);

    expect(exported).toEqual(['changed b', 'gone c', 'gone y']);
    const rows = await runSql(
      urlOf(dir),
      "select *, 'items' from items union all select *, 'parts' from parts order by 1",
    );
    expect(rows.map((row) => Object.values(row).join(' '))).toEqual([
      'a 1 changed items',
      'b 2 changed items',
      'c 1 gone items',
      'x 1 new parts',
      'y 1 gone parts',
    ]);
  });
});

test("a sitemap's unchanged lastmod spares the request, and not the callback", async () => {
  const lastmods = { a: '2024-01-01', b: '2024-01-01T10:00:00+02:00' };
  const site = memorySite(({ url }) => {
    const entries = Object.entries(lastmods).map(
      ([name, at]) => `<url><loc>/${name}</loc><lastmod>${at}</lastmod></url>`,
    );
    const sitemap = `<urlset>${entries.join('')}<url><loc>/undated</loc></url></urlset>`;
    return new Response(url, { body: url.endsWith('.xml') ? sitemap : 'page' });
  });
  class Pages extends SitemapSpider {
    sitemapUrls = ['http://site.test/map.xml'];
    parse = ({ url }) => ({ url });
  }
  const settings = { CHANGES_DIR: tempDir(), CHANGES_KEY: 'url', CHANGES_TRUST_LASTMOD: true };
  const crawl = () => runSpider(Pages, { plugins: [site, middlewares(), changes()], settings });
  await crawl();
  site.requested.length = 0;
  lastmods.b = '2024-01-01T11:00:00+02:00';
  expect((await crawl()).report.items).toMatchObject({ exported: 0, unchanged: 3 });
  expect(site.requested.map((url) => url.split('/').at(-1)).sort()).toEqual(['b', 'map.xml', 'undated']);
});
