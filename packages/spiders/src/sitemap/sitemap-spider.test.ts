import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { Response } from '@dragline/core';
import { SitemapSpider } from '@dragline/spiders';
import { runSpider, serve, tempDir } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { defaultPlugins } from 'dragline';

const NS = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9" xmlns:x="urn:x"';
const index = (...locs) =>
  `<sitemapindex ${NS}>${locs.map((loc) => `<sitemap><loc>${loc}</loc></sitemap>`).join('')}</sitemapindex>`;
const SHOP = `<?xml version="1.0"?><!-- shop --><urlset ${NS}>
  <url><x:image><x:loc>/photo</x:loc></x:image><loc> http://a.test/item/1?a=1&amp;b=2 </loc><lastmod>2024-05-01</lastmod>
    <x:link rel="alternate" hreflang="de" href="http://a.test/de/item/1"/></url>
  <url><loc><![CDATA[/about]]></loc><lastmod>2020-01-01</lastmod></url>
</urlset>`;
const SITE = {
  '/robots.txt': '\uFEFFSITE-MAP: http://a.test/index.xml # all\rUser-agent: *\r',
  '/index.xml': index('http://a.test/shop.xml.gz', 'http://a.test/blog.txt', 'http://a.test/index.xml'),
  '/shop.xml.gz': gzipSync(SHOP),
  '/blog.txt': 'http://a.test/post/1\r\n\r\nhttp://a.test/post/2',
};
const SHOP_PAGES = ['/about', '/item/1?a=1&b=2'];

class Pages extends SitemapSpider {
  sitemapUrls = ['http://a.test/robots.txt'];
  parse = (response) => ({ page: response.url.replace('http://a.test', '') });
  parseItem(response) {
    return { page: `item ${this.parse(response).page}` };
  }
}

async function crawl(args = {}, files = {}) {
  const site = memorySite(({ url }) => new Response(url, { body: { ...SITE, ...files }[new URL(url).pathname] }));
  const { items, log } = await runSpider(
    class extends Pages {
      constructor() {
        super();
        Object.assign(this, args);
      }
    },
    { plugins: [site] },
  );
  return { pages: items.map(({ page }) => page).sort(), log };
}

const crawlOne = (body) => crawl({ sitemapUrls: ['http://a.test/map'] }, { '/map': body });

test('robots.txt leads through an index to gzipped and plain sitemaps', async () => {
  const { pages, log } = await crawl();
  expect(pages).toEqual([...SHOP_PAGES, '/post/1', '/post/2']);
  expect(log).not.toMatch(/WARNING|ERROR/);
});

test("a filter can hand an entry's images to the callback", async () => {
  const image = (loc) => `<x:image><x:title>t</x:title><x:loc> ${loc} </x:loc></x:image>`;
  const map = `<urlset ${NS}><url><loc>/a</loc>${image('/1.png')}${image('/2.png')}</url></urlset>`;
  const spider = {
    sitemapUrls: ['http://a.test/map'],
    sitemapFilter: (entries) => Array.from(entries, (entry) => ({ ...entry, cbKwargs: { images: entry.images } })),
    parse: (_, { images }) => ({ page: images }),
  };
  expect((await crawl(spider, { '/map': map })).pages).toEqual([['/1.png', '/2.png']]);
});

test.each([
  '<sitemapindex><url><loc>/shop.xml.gz</loc></url></sitemapindex>',
  '<urlset><sitemap><loc>/shop.xml.gz</loc></sitemap></urlset>',
])('%s is read as an index', async (map) => {
  expect((await crawlOne(map)).pages).toEqual(SHOP_PAGES);
});

test('the first rule that matches takes a URL, alternates included', async () => {
  const sitemapRules = [
    [/item/g, 'parseItem'],
    ['1', Pages.prototype.parseItem],
    ['2', () => ({ page: 'two' })],
  ];
  const { pages } = await crawl({ sitemapRules, sitemapAlternateLinks: true });
  expect(pages).toEqual(['item /de/item/1', 'item /item/1?a=1&b=2', 'item /post/1', 'two']);
});

test('sitemapFollow and sitemapFilter narrow the crawl', async () => {
  function* sitemapFilter(entries) {
    for (const entry of entries) if (entry.type === 'sitemap' || entry.lastmod > '2024') yield entry;
  }
  expect((await crawl({ sitemapFollow: ['shop'] })).pages).toEqual(SHOP_PAGES);
  expect((await crawl({ sitemapFilter })).pages).toEqual(['/item/1?a=1&b=2']);
});

test.each([
  ['UTF-16', Buffer.from(`\uFEFF${SHOP}`, 'utf16le'), SHOP_PAGES],
  ['text before the declaration', `\n\nWarning: headers sent\n${SHOP}`, SHOP_PAGES],
  ['a prefix', '<s:urlset xmlns:s="urn:s"><s:url><s:loc>/a?b&c</s:loc></s:url></s:urlset>', ['/a?b&c']],
  ['RSS', '<rss><channel><link>/</link><item><link>/a</link></item></channel></rss>', ['/a']],
  ['Atom', '<feed><entry><link rel="edit" href="/e"/><link href="/a"/></entry></feed>', ['/a']],
])('a sitemap with %s is read', async (_, body, pages) => {
  expect((await crawlOne(body)).pages).toEqual(pages);
});

test.each([
  ['<html><p>Not found', [], 'is not a sitemap'],
  ['<urlset><url><loc>http://[</loc></url><url><loc>/a</loc></url></urlset>', ['/a'], 'not a valid URL'],
  ['<urlset><url><loc>/a</loc></url><url><loc>/b', ['/a'], 'cut short'],
  [gzipSync(SHOP).subarray(0, 40), [], 'damaged gzip'],
])('a fault is named: %p', async (body, pages, message) => {
  expect(await crawlOne(body)).toEqual({ pages, log: expect.stringContaining(message) });
});

describe('over HTTP with the default plugins', () => {
  async function crawlServed(body, settings = {}) {
    const { url } = await serve((_, response) => void response.setHeader('Content-Type', 'application/gzip').end(body));
    return runSpider(Pages, { plugins: defaultPlugins(), settings, args: { sitemapUrls: `${url}/sitemap.xml.gz` } });
  }

  test('unpacking stops at DOWNLOAD_MAXSIZE', async () => {
    // Its end is missing, which only a reader that unpacked it all would notice.
    const bomb = gzipSync(Buffer.alloc(20_000_000)).subarray(0, -20);
    const { log } = await crawlServed(bomb, { DOWNLOAD_MAXSIZE: 1_000_000 });
    expect(log).toContain('unpacks to more than DOWNLOAD_MAXSIZE');
  });

  test('a local file is fetched only if the user allows it', async () => {
    const page = pathToFileURL(join(tempDir({ own: 'x' }), 'own')).href;
    const sitemap = gzipSync(`<urlset><url><loc>${page}</loc></url></urlset>`);
    expect((await crawlServed(sitemap)).items).toEqual([]);
    expect((await crawlServed(sitemap, { ALLOWED_LINK_SCHEMES: ['file'] })).items).toEqual([{ page }]);
  });
});

test('a rule that names no method keeps the crawl from starting', async () => {
  await expect(crawl({ sitemapRules: [['a', 'nothing']] })).rejects.toThrow('sitemapRules[0] is "nothing"');
});

test.each(['/stores/köln', '/stores/k%C3%B6ln', '(?i)/STORES/(?P<city>\\p{L}{4})\\Z'])(
  'the rule %s matches a URL however it is spelt, and the summary counts what no rule matched',
  async (pattern) => {
    const locs = ['/stores/köln', '/de/stores/k%C3%B6ln', '/jobs/1'];
    const body = `<urlset>${locs.map((loc) => `<url><loc>http://a.test${loc}</loc></url>`).join('')}</urlset>`;
    class Stores extends Pages {
      sitemapUrls = ['http://a.test/sitemap.xml'];
      sitemapRules = [[pattern, 'parse']];
    }
    const { items, log } = await runSpider(Stores, { plugins: [...defaultPlugins(), memorySite(() => body)] });
    expect(items).toHaveLength(2);
    expect(log).not.toContain('Mistakes in the code');
    expect(log).toContain("No rule in sitemapRules matched 1 of the sitemaps' entries, such as http://a.test/jobs/1");
  },
);
