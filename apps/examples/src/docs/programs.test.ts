import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  describeWith,
  onCleanup,
  readJsonLines,
  runCli,
  runSpider,
  serve,
  start,
  startCli,
  tempDir,
  until,
} from '@dragline/testing';
import { serveFtp } from '@dragline/testing/ftp-scripted';
import { startS3 } from '@dragline/testing/s3-server';
import { defaultPlugins } from 'dragline';
import { startShop } from '../../../demo/src/shop-site.js';
import { allBlocks, blocksOf, fileOf, isCode, isWhole } from './pages.js';
import { linkedFolder, toLoopback, toRunnable } from './runnable.js';

const book = (title) => `<article><h3>${title}</h3><p class="price">9</p></article>`;
const QUOTE = '<p class="quote"><q>Measure twice, cut once.</q> <span class="author">Proverb</span></p>';
const BOOKS = {
  '/': `<h1>Novels</h1>${book('Dune')}${book('Emma')}<a class="next" href="/page/2">Next</a>`,
  '/page/2': book('Ulysses'),
};
const BOOK_ITEMS = ['Dune', 'Emma', 'Ulysses'].map((title) => ({ title, price: '9' }));
const SHOP = {
  '/': '<nav><a href="/lamps">Lamps</a></nav><a href="/terms">Terms</a>',
  '/lamps': '<a href="/product/1">Lamp</a><a href="/terms">Terms</a>',
  '/product/1': `<script type="application/ld+json">{"@type": "Product", "offers": {"price": 12.5}}</script>
    <h1>Lamp</h1><p class="price">EUR 12.5</p><a rel="tag">home</a>`,
  '/product/2': '<h1>Candle</h1>',
  '/robots.txt': 'Sitemap: /sitemap.xml',
  '/sitemap.xml': `<urlset>
    <url><loc>/product/1</loc><lastmod>2025-06-01</lastmod></url>
    <url><loc>/product/2</loc><lastmod>2019-06-01</lastmod></url></urlset>`,
  '/feed.xml': '<rss xmlns:g="urn:g"><channel><item><title>Lamp</title><g:price>12</g:price></item></channel></rss>',
  '/products.json': '{"data": {"products": [{"name": "Lamp", "price": 12}]}}',
  '/prices.csv': 'Spring prices\r\nname;price\r\nLamp;12\r\n',
};
const SEARCH = {
  '/': '<form></form><form id="search" action="/find"><input type="hidden" name="token" value="7"><input name="q"></form>',
  '/find': ({ url }) => `<p class="result">${url.replace('/find?token=7&q=', '')}</p>`,
};
const SCRIPTED = { '/': `<body><script>document.body.innerHTML = '<article><h2>Sand</h2></article>'</script>` };
const section = (year, name) => `<section><h2>${year}</h2><a href="${name}">PDF</a></section>`;
const REPORTS = { '/reports': section(2024, 'a.pdf') + section(2025, 'absent.pdf'), '/a.pdf': 'PDF' };

const read = (...path) => readFileSync(join(...path), 'utf8');
const shownItem = (page) => JSON.parse(blocksOf(page).find(({ language }) => language === 'json').code);
const siteOf = async (routes) => (await serve(routes)).url;

async function demoShop() {
  const { url, close } = await startShop();
  onCleanup(close);
  return url.slice(0, -1);
}

/** Runs a spider in this process, which costs far less than a command does, and gives its items. */
async function crawl(example, site, { replacements, overrides } = {}) {
  const dir = tempDir({ 'spider.mjs': toRunnable(example.code, site, replacements) });
  const { default: spider } = await import(join(dir, 'spider.mjs'));
  const { items, failures, log } = await runSpider(spider, { plugins: defaultPlugins(), overrides });
  expect([failures, log]).toEqual([[], expect.not.stringContaining('ERROR')]);
  return items;
}

const scrapes = (routes, expected) => async (example) =>
  expect(await crawl(example, await siteOf(routes))).toEqual(expected);

/** Runs a program with Node and the built packages, beside the other whole blocks of its page. */
async function run(example, site, { files, replacements, env } = {}) {
  const siblings = examples.filter(({ page, code }) => page === example.page && /^export /m.test(code));
  const cwd = linkedFolder({
    ...Object.fromEntries(siblings.map((block) => [fileOf(block).replace(/ts$/, 'js'), toRunnable(block.code, site)])),
    ...files,
    'main.js': toRunnable(example.code, site, replacements),
  });
  const exit = await start(process.execPath, ['main.js'], { cwd, env }).exited;
  expect(exit).toMatchObject({ code: 0, stderr: expect.not.stringContaining('ERROR') });
  return { cwd, stdout: exit.stdout };
}

async function holds(example, results) {
  expect((await run(example, '')).stdout).toContain(`${results} stated results hold`);
}

/** Marks a proof that needs these Debian packages. */
const needing = (needs, proof) => Object.assign(proof, { needs });

/** The files of blocks as they stand on their pages, but for the site. */
function filesOf(site, places) {
  const codeOf = (key) => examples.find((example) => keyOf(example) === key).code;
  return Object.fromEntries(Object.entries(places).map(([path, key]) => [path, toLoopback(codeOf(key), site)]));
}

async function inProject() {
  const site = await siteOf({ ...BOOKS, '/': `${BOOKS['/']}<article><h3>Not for sale</h3></article>` });
  const cwd = tempDir({
    ...filesOf(site, {
      'dragline.config.ts': 'docs/projects.md dragline.config.ts',
      'commands/crawlall.ts': 'docs/projects.md commands/crawlall.ts',
      'spiders/books.ts': 'README.md books.ts',
      'pipelines.ts': 'docs/extending.md pipelines.ts',
    }),
  });
  const flags = ['-s', 'FEEDS={"books.jsonl": {}}', '-s', 'DOWNLOAD_DELAY=0'];
  expect(await runCli(['crawlall', '--keep-going', ...flags], { cwd })).toMatchObject({ code: 0 });
  expect(readJsonLines(join(cwd, 'books.jsonl'))).toEqual(BOOK_ITEMS);
}

async function withContracts() {
  const site = await siteOf({ '/page/2/': QUOTE });
  const files = filesOf(site, {
    'has-header.ts': 'docs/testing-spiders.md has-header.ts',
    'spiders/quotes.ts': 'docs/testing-spiders.md quotes.ts',
  });
  const requiring = (header) =>
    files['spiders/quotes.ts'].replace("'quotes'", `'${header}'`).replace('url:', `hasHeader: '${header}', $&`);
  const cwd = tempDir({
    ...files,
    'spiders/tagged.ts': requiring('ETag'),
    'spiders/dated.ts': requiring('Date'),
    'dragline.config.ts': "export default { SPIDER_CONTRACTS: { hasHeader: './has-header.ts#HasHeader' } };",
  });
  const { stdout } = await runCli(['check'], { cwd });
  expect(stdout).toMatch(/FAILED\] ETag:parse .*\n>>> There is no ETag header\n.*2 passed, 1 failed/s);
}

async function tutorialProject() {
  const cwd = tempDir(
    filesOf(await demoShop(), {
      'dragline.config.ts': 'docs/tutorial.md dragline.config.ts',
      'pipelines.ts': 'docs/tutorial.md pipelines.ts',
      'spiders/shop.ts': 'docs/tutorial.md shop.ts',
    }),
  );
  const command = ['crawl', 'shop', '-O', 'products.jsonl', '-s', 'RETRY_BACKOFF_BASE=0'];
  expect(await runCli(command, { cwd })).toMatchObject({ code: 0 });
  const items = readJsonLines(join(cwd, 'products.jsonl'));
  const shown = blocksOf('docs/tutorial.md').findLast(({ language }) => language === 'json');
  expect(items).toHaveLength(42);
  expect(items).toContainEqual(JSON.parse(shown.code));

  writeFileSync(join(cwd, 'spiders/shop.ts'), read(cwd, 'spiders/shop.ts').replace('.price', '.cost'));
  const { code, stderr } = await runCli(command, { cwd });
  const failures = blocksOf('docs/tutorial.md').find((block) => block.code.includes('Failed:'));
  for (const line of failures.code.split('\n')) expect(stderr).toContain(line.trim());
  expect([code, readJsonLines(join(cwd, 'products.jsonl'))]).toEqual([1, items]);
}

/**
 * What shows that each whole block works, by its page and its `fileOf`. Blocks that make up one project share a proof.
 */
const PROOFS = {
  'README.md books.ts': scrapes(BOOKS, BOOK_ITEMS),
  'docs/spiders.md books.ts': scrapes(BOOKS, BOOK_ITEMS),
  'docs/shell.md books.ts': scrapes(BOOKS, [{ title: 'Novels' }]),
  'docs/generic-spiders.md catalogue.ts': scrapes(SHOP, [{ name: 'Lamp' }]),
  'docs/generic-spiders.md recent-pages.ts': scrapes(SHOP, [{ name: 'Lamp' }]),
  'docs/generic-spiders.md product-feed.ts': scrapes(SHOP, [{ name: 'Lamp', price: '12' }]),
  'docs/generic-spiders.md product-dump.ts': scrapes(SHOP, [{ name: 'Lamp', price: 12 }]),
  'docs/generic-spiders.md price-list.ts': scrapes(SHOP, [{ name: 'Lamp', price: '12' }]),
  'docs/link-extractors.md lamps.ts': scrapes(SHOP, [{ name: 'Lamp' }]),
  'docs/forms.md search.ts': scrapes(SEARCH, [{ name: 'lamp' }]),
  'docs/browser.md headlines.ts': needing(['chromium'], scrapes(SCRIPTED, [{ headline: 'Sand' }])),
  'docs/selectors.md Selector.ts': (example) => holds(example, 6),
  'docs/extract.md htmlToText.ts': (example) => holds(example, 4),
  'docs/extract.md shop-products.ts': scrapes(SHOP, [{ '@type': 'Product', offers: { price: 12.5 } }]),
  'docs/tutorial.md dragline.config.ts': tutorialProject,
  'docs/tutorial.md pipelines.ts': tutorialProject,
  'docs/extending.md pipelines.ts': inProject,
  'docs/projects.md dragline.config.ts': inProject,
  'docs/projects.md commands/crawlall.ts': inProject,
  'docs/testing-spiders.md quotes.ts': withContracts,
  'docs/testing-spiders.md has-header.ts': withContracts,

  async 'docs/tutorial.md shop.ts'(example) {
    const overrides = { RETRY_BACKOFF_BASE: 0 };
    const items = await crawl(example, await demoShop(), { overrides });
    expect(items).toHaveLength(48);
    expect(items).toContainEqual({ name: 'Oak tray', price: 9.5, tags: ['oak', 'tray'] });
  },

  async 'docs/items.md products.ts'(example) {
    const feed = join(tempDir(), 'out.jsonl');
    const site = await siteOf({ '/product/1': SHOP['/product/1'].replace('Lamp', ' Lamp ') });
    await crawl(example, site, { overrides: { FEEDS: { [feed]: {} } } });
    expect(readJsonLines(feed)).toEqual([shownItem('docs/items.md')]);
  },

  async 'docs/sessions.md orders.ts'(example) {
    let logins = 0;
    const site = await siteOf({
      '/login': ({ method }, response) => {
        if (method === 'POST') response.setHeader('Set-Cookie', `login=${++logins}`);
        return '<form method="post"><input name="user"><input type="password" name="password"></form>';
      },
      // The first login has expired by the time that it is used.
      '/orders': ({ headers }, response) =>
        headers.cookie === 'login=2'
          ? '<p class="order">A-17</p>'
          : response.writeHead(302, { Location: '/login' }).end(),
    });
    expect(await crawl(example, site)).toEqual([{ orders: ['A-17'] }]);
  },

  async 'docs/media.md reports.ts'(example) {
    const store = tempDir();
    const items = await crawl(example, await siteOf(REPORTS), { overrides: { FILES_STORE: store } });
    const { files } = items.find(({ year }) => year === '2024');
    expect(files).toMatchObject([{ path: expect.stringMatching(/^full\/\w{40}\.pdf$/), status: 'downloaded' }]);
    expect(read(store, files[0].path)).toBe('PDF');
  },

  async 'docs/media.md report-files.ts'({ code }) {
    const store = tempDir({ 'pipeline.mjs': toRunnable(code, '') });
    const { ReportFiles } = await import(join(store, 'pipeline.mjs'));
    const spider = examples.find((example) => keyOf(example) === 'docs/media.md reports.ts');
    const overrides = { FILES_STORE: store, ITEM_PIPELINES: { files: { use: ReportFiles, order: 1 } } };
    const items = await crawl(spider, await siteOf(REPORTS), { overrides });
    expect(items).toMatchObject([{ year: '2024', files: [{ path: '2024/a.pdf' }] }]);
    expect(read(store, '2024/a.pdf')).toBe('PDF');
  },

  async 'docs/ftp.md prices.ts'(example) {
    const { url } = await serveFtp({
      '/prices/a.txt': 'tea\t2\n',
      '/prices/drafts/b.txt': 'no\t0\n',
      '/prices/c.png': '',
    });
    const items = await crawl(example, '', { replacements: { 'ftp://ftp.example.org': url } });
    expect(items).toMatchObject([{ product: 'tea', price: 2, file: 'a.txt' }]);
  },

  async 'docs/broad-crawls.md titles.ts'({ code }) {
    let stalls = true;
    const paths = ['/', '/a', '/b', '/slow'];
    const links = [...paths, '/binary'].map((path) => `<a href="${path}"></a>`).join('');
    const route = ({ url }, response) => {
      if (url === '/binary') return response.end('\0');
      return url === '/slow' && stalls ? undefined : links;
    };
    const sites = await Promise.all(['127.0.0.1', '127.0.0.2'].map(async (host) => (await serve(route, { host })).url));
    const cwd = tempDir({ 'titles.ts': code, 'seeds.txt': `${sites.join('\n')}\n\n`, 'out.jsonl': '' });
    const command = ['runspider', 'titles.ts', '-o', 'out.jsonl', '-s', 'JOBDIR=job', '-s', 'DOWNLOAD_TIMEOUT=600'];

    const killed = startCli(command, { cwd });
    await until(() => read(cwd, 'out.jsonl').includes('/b"'));
    killed.child.kill('SIGKILL');
    await killed.exited;
    stalls = false;
    expect(await runCli(command, { cwd })).toMatchObject({ code: 0 });
    const exported = readJsonLines(join(cwd, 'out.jsonl')).map(({ url }) => url);
    expect(exported.sort()).toEqual(sites.flatMap((url) => paths.map((path) => url + path)));
  },

  async 'docs/spiders.md crawl.ts'(example) {
    expect((await run(example, await siteOf(BOOKS))).stdout).toMatch(/^finished 3\n.*Dune.*Emma.*Ulysses/s);
  },

  async 'docs/spiders.md Crawler.ts'(example) {
    const { cwd } = await run(example, await siteOf(BOOKS));
    expect(read(cwd, 'books.csv')).toBe('title,price\r\nDune,9\r\nEmma,9\r\nUlysses,9\r\n');
  },

  async 'docs/testing-spiders.md quotes.test.ts'(example) {
    const files = { 'quotes.html': `${QUOTE}<a class="next" href="/page/2/">Next</a>` };
    expect((await run(example, await siteOf({}), { files })).stdout).toMatch(/pass 1\n/);
  },

  async 'docs/exporters.md CsvItemExporter.ts'(example) {
    expect(read((await run(example, '')).cwd, 'books.csv')).toBe('Title,Price\r\nDune,9.5\r\n');
  },

  async 'docs/storages.md S3FeedStorage.ts'(example) {
    const s3 = await startS3();
    await run(example, '', { files: { 'today.csv': 'Dune' }, env: s3.settings });
    expect(String(s3.read('reports/today.csv'))).toBe('Dune');
  },
};

// The packages' READMEs have a test of their own.
const examples = allBlocks().filter((block) => isCode(block) && isWhole(block) && !block.page.startsWith('packages/'));
const keyOf = (block) => `${block.page} ${fileOf(block)}`;

test('every whole block of the manual has a proof', () => {
  expect(examples.map(keyOf).sort()).toEqual(Object.keys(PROOFS).sort());
});

for (const [proof, example] of new Map(examples.map((block) => [PROOFS[keyOf(block)], block]))) {
  if (proof) describeWith(proof.needs ?? [], keyOf(example), () => test('works', () => proof(example)));
}

test.each([
  ['docs/tutorial.md', demoShop],
  ['docs/shell.md', () => siteOf(BOOKS)],
])('the shell answers as %s shows', async (page, startSite) => {
  const { code } = blocksOf(page).find(({ language }) => language === 'console');
  const [command, ...lines] = toLoopback(code, await startSite()).split('\n');
  const typed = lines.flatMap((line) => (line.startsWith('>>> ') ? line.slice(4) : []));
  const { stdout } = await runCli(command.split(' ').slice(2), { input: typed.join('\n'), cwd: tempDir() });
  expect(stdout.trimEnd().split('\n')).toEqual(lines.filter((line) => !line.startsWith('>>> ')));
});

test('a wrong result in a comment fails, and so does a server that is not on loopback', async () => {
  const cwd = linkedFolder({
    'main.js': toRunnable("[1].at(1); // => undefined\n'a b'.split(' '); // ['a', 'c']", ''),
  });
  expect((await start(process.execPath, ['main.js'], { cwd }).exited).stderr).toMatch(/AssertionError.*'c'/s);
  expect(() => toRunnable("fetch('ftp://files.example/')", '')).toThrow('would call ftp://files.example/');
});
