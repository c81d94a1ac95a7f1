import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describeWith, runCli, runSpider, serve, tempDir } from '@dragline/testing';
import { SCRIPTED_PAGE } from '@dragline/testing/browser';
import { defaultPlugins } from 'dragline';
import { createScrapeSpider } from './scrape.js';

// This module has a top-level await, which CommonJS lacks. No test here loads a user's file in this process.
jest.mock('../modules/compile.js', () => ({}));

const scrape = (url, flags) => runSpider(createScrapeSpider([url], flags), { plugins: defaultPlugins() });

test('reads CSS and XPath fields, as text, with null for what is missing', async () => {
  const { url } = await serve(`<article id=a>
    <h3> <i>The</i> Title </h3><a href="/1">x</a><a href="2">y</a><p data-k="a=b">z</p></article>`);
  const field = [
    ...['element=h3', 'text=h3::text', 'link=a::attr(href)', 'links[]=.//a/@href', 'id=@id', 'count=count(a)'],
    ...['equals=[data-k="a=b"]', 'none=.absent', 'empty[]=b'],
  ];
  const { items, log } = await scrape(url, { each: 'article', field });
  expect(items).toEqual([
    {
      ...{ element: 'The Title', text: 'Title', link: '/1', links: ['/1', '2'], id: 'a', count: '2.0' },
      ...{ equals: 'z', none: null, empty: [] },
    },
  ]);
  expect(log).toContain('--field none matched nothing');

  const absolute = await scrape(url, { field: ['links[]=a::attr(href)', 'text=a::text'], absoluteUrls: true });
  expect(absolute.items).toEqual([{ links: [`${url}/1`, `${url}/2`], text: 'x' }]);
});

test('takes each page once, obeys robots.txt and stays on the site', async () => {
  const other = await serve('<title>other</title>', { host: '127.0.0.2' });
  const site = await serve({
    '/robots.txt': 'User-agent: *\nDisallow: /private',
    '/': `<title>one</title><a href=/2></a><a href=/private></a><a href=${other.url}></a><a href=/away></a>`,
    '/2': '<title>two</title><a href=/></a>',
    '/away': (_request, response) => response.writeHead(302, { Location: other.url }).end(),
  });
  const { items, failures } = await scrape(`${site.url}/`, { follow: ['a'] });
  expect(items).toEqual([
    { url: `${site.url}/`, title: 'one' },
    { url: `${site.url}/2`, title: 'two' },
  ]);
  expect([failures, other.requests, site.requests.filter(({ url }) => url === '/private')]).toEqual([[], [], []]);

  expect((await scrape(`${site.url}/private`, {})).failures[0].message).toMatch(/Could not scrape.*robots\.txt/);
  expect((await scrape(`${site.url}/away`, {})).failures[0].message).toContain('redirects to another site');
});

test('a local file leads to other files, and not to the web', async () => {
  const site = await serve('');
  const dir = tempDir({ 'a.html': `<p>a</p><a href=b.html></a><a href=${site.url}></a>`, 'b.html': '<p>b</p>' });
  const { items } = await scrape(pathToFileURL(join(dir, 'a.html')).href, { each: 'p', follow: ['a'] });
  expect([items.map(({ text }) => text), site.requests]).toEqual([['a', 'b'], []]);
});

describe('--extract', () => {
  const SHOP = {
    '/': '<h1>Shop</h1><p>We sell <a href=/lamp>a lamp</a>, with <a href=/manual.txt>a manual</a>.',
    '/lamp': `<script type="application/ld+json">{"@type": "Product", "name": "Lamp", "offers": {"price": 12}}</script>
      <h1>Lamp</h1><table><tr><th>Size<th>Watts<tr><td>S<td>5<tr><td>L<td>9</table>`,
    '/manual.txt': (_request, response) => response.writeHead(200, { 'Content-Type': 'text/plain' }).end('<h1>$5'),
  };

  test.each([
    [
      'content',
      [
        { title: 'Shop', author: null },
        { title: 'Lamp', markdown: expect.stringContaining('| S | 5 |') },
      ],
    ],
    ['product', [{ name: 'Lamp', price: 12, sku: null }]],
    ['tables', [{ table: '1', Size: 'S', Watts: '5' }, { Size: 'L' }]],
    ['schema:Product', [{ '@type': 'Product', offers: { price: 12 } }]],
  ])('%s', async (extract, expected) => {
    const { url } = await serve(SHOP);
    const { items, log } = await scrape(`${url}/`, { extract, follow: ['a'] });
    expect(items).toMatchObject(expected);
    expect(items.at(-1).url).toBe(`${url}/lamp`);
    expect(log).toMatch(/found nothing on [12] of 3 pages/);
  });

  test('reads the matches of --each, takes --field, and warns when it finds nothing', async () => {
    const { url } = await serve('<p id=a><a href=/1>One</a><p id=b>Two');
    const { items } = await scrape(url, { extract: 'content', each: 'p', field: ['id=@id'] });
    expect(items).toMatchObject([
      { id: 'a', markdown: `[One](${url}/1)` },
      { id: 'b', markdown: 'Two' },
    ]);
    expect((await scrape(url, { extract: 'tables' })).log).toMatch(/WARNING.*--extract tables found nothing/);
  });
});

test.each([
  [{ extract: 'schema:' }, 'use content, product, tables or schema:TYPE'],
  [{ each: 'a[' }, '--each: Invalid CSS'],
  [{ follow: ['//a['] }, '--follow: '],
  [{ field: ['h3::text'] }, 'write it as NAME=QUERY'],
  [{ field: ['a=b', 'a[]=i'] }, '--field a is given twice'],
])('%j is refused before any download', (flags, message) => {
  expect(() => createScrapeSpider(['http://a.example/'], flags)).toThrow(message);
});

test('--browser auto needs a query to go by', () => {
  expect(() => createScrapeSpider(['http://a.test/'], { browser: 'auto' })).toThrow('needs --each or a --field');
});

describeWith(['chromium'], 'with a browser', () => {
  const site = () => serve({ '/plain': '<h1>Plain</h1>', '/scripted': SCRIPTED_PAGE, '/data': 'Fetched \x1b[2J' });

  test.each([
    [['--browser', 'auto'], 1],
    [['--browser'], 2],
  ])('scrape %j URL renders %i of 2 pages', async (flags, rendered) => {
    const { url } = await site();
    const args = [
      'scrape',
      ...flags,
      `${url}/plain`,
      `${url}/scripted`,
      '--field',
      'title=h1',
      '-s',
      'STATS_DUMP=true',
    ];
    const { stdout, stderr } = await runCli(args);
    expect(stdout.match(/Plain|Fetched/g).sort()).toEqual(['Fetched', 'Plain']);
    expect(stderr).toMatch(new RegExp(`browser/page_count\\W+${rendered}`));
  });

  test('fetch --requests lists the calls of a page, as text', async () => {
    const { url } = await site();
    const { stdout } = await runCli(['fetch', '--browser', '--requests', `${url}/scripted`]);
    expect(stdout).toBe(`200 GET ${url}/data (text/html, 12 bytes)\n  < Fetched \\x1b[2J\n`);
  });
});
