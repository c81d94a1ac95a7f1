import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { runSpider, serve, serveRaw, startCli, tempDir, until } from '@dragline/testing';
import { DropItem, defaultPlugins, defineItem, FilesPipeline, field, Request } from 'dragline';

const hash = (algorithm, text) => createHash(algorithm).update(text).digest('hex');
const filesIn = (dir) => readdirSync(dir, { recursive: true }).filter((name) => statSync(join(dir, name)).isFile());
const gzipped = (body) => (_, response) => response.writeHead(200, { 'Content-Encoding': 'gzip' }).end(gzipSync(body));

const ROUTES = {
  '/a.pdf': 'AAA',
  '/get.php': 'BBB',
  '/empty': '',
  '/moved': (_, response) => response.writeHead(302, { Location: '/a.pdf' }).end(),
  '/packed.txt': gzipped('CCC'),
  '/archive.gz': gzipped('DDD'),
  '/bomb.txt': gzipped(Buffer.alloc(5_000_000)),
};

async function setUp() {
  const [server, store] = [await serve(ROUTES), tempDir()];
  const itemOf = (...paths) => ({ file_urls: paths.map((path) => server.url + path) });
  const crawl = (items, settings = {}) =>
    runSpider({ start: () => items }, { plugins: defaultPlugins(), settings: { FILES_STORE: store, ...settings } });
  return { server, store, itemOf, crawl, read: ({ path }) => readFileSync(join(store, path)) };
}

test('FILES_STORE alone stores each URL once, and lists the files in order', async () => {
  const { server, store, itemOf, crawl, read } = await setUp();
  const { items, stats } = await crawl([itemOf('/get.php', '/a.pdf?v=1'), itemOf('/a.pdf?v=1'), { other: 1 }]);

  const url = `${server.url}/a.pdf?v=1`;
  const pdf = { url, path: `full/${hash('sha1', url)}.pdf`, checksum: hash('md5', 'AAA'), status: 'downloaded' };
  const [php, second] = items.find(({ files }) => files?.length === 2).files;
  expect([second, php.path, `${read(php)}`]).toEqual([pdf, `full/${hash('sha1', php.url)}`, 'BBB']);
  expect(items).toEqual(expect.arrayContaining([{ file_urls: [url], files: [pdf] }, { other: 1 }]));
  expect([server.requests.length, stats.file_count, filesIn(store).length, readdirSync(store)]).toEqual([
    2,
    2,
    2,
    ['full'],
  ]);
});

test('a stored file is downloaded again only when it has expired', async () => {
  const { server, store, itemOf, crawl } = await setUp();
  const run = async () => (await crawl([itemOf('/a.pdf')], { FILES_EXPIRES: 2 })).items[0].files[0];
  const first = await run();
  expect(await run()).toEqual({ ...first, status: 'uptodate' });
  const longAgo = Date.now() / 1000 - 3 * 86_400;
  utimesSync(join(store, first.path), longAgo, longAgo);
  expect([await run(), server.requests.length]).toEqual([first, 2]);
});

test('each failure is logged with its cause, and the item goes on', async () => {
  const { store, itemOf, crawl } = await setUp();
  const item = itemOf('/absent', '/empty', '/moved', '/bomb.txt');
  item.file_urls.push('relative.pdf', pathToFileURL(join(tempDir({ own: 'x' }), 'own')).href);
  const { items, log, stats } = await crawl([item], { DOWNLOAD_MAXSIZE: 1_000_000 });
  expect([items[0].files, stats['file_status_count/failed'], readdirSync(store)]).toEqual([[], 6, []]);
  for (const cause of [
    'was 404',
    'is empty',
    'MEDIA_ALLOW_REDIRECTS',
    'DOWNLOAD_MAXSIZE',
    'urljoin',
    'ALLOWED_LINK_SCHEMES',
  ]) {
    expect(log).toContain(cause);
  }
});

test('redirects and local files can be allowed; compression in transit is undone', async () => {
  const { itemOf, crawl, read } = await setUp();
  const item = itemOf('/moved', '/packed.txt', '/archive.gz');
  item.file_urls.push(pathToFileURL(join(tempDir({ own: 'EEE' }), 'own')).href);
  const { items } = await crawl([item], { MEDIA_ALLOW_REDIRECTS: true, ALLOWED_LINK_SCHEMES: ['http', 'file'] });
  expect(items[0].files.map(read)).toEqual(['AAA', 'CCC', gzipSync('DDD'), 'EEE'].map((bytes) => Buffer.from(bytes)));
});

test('FTP_PASSWORD is not offered to a server that an item names', async () => {
  const { crawl } = await setUp();
  const { port, connections } = await serveRaw((socket) => socket.destroy());
  const { log } = await crawl([{ file_urls: [`ftp://127.0.0.1:${port}/a.pdf`] }], { FTP_PASSWORD: 'hunter2' });
  expect([connections(), log]).toEqual([0, expect.stringContaining('add "ftp" to ALLOWED_LINK_SCHEMES')]);
});

test('a subclass takes the place of the built-in, and its paths stay in the store', async () => {
  const { server, store, crawl } = await setUp();
  const bodies = [];
  class Named extends FilesPipeline {
    getMediaRequests(item) {
      return [new Request(`${server.url}/a.pdf?${item.title}`, { headers: { 'X-Title': item.title } })];
    }
    filePath(_request, response, item) {
      if (response) bodies.push(response.body.length);
      return `books/${item.title}.pdf`;
    }
    itemCompleted([[ok, file]], item) {
      if (!ok) throw new DropItem(file.message);
      return { ...item, path: file.path };
    }
  }
  const settings = { FILES_STORE: pathToFileURL(store).href, ITEM_PIPELINES: { named: { use: Named, order: 5 } } };
  const { items, log } = await crawl(
    [{ title: '50%25 off?', file_urls: [`${server.url}/get.php`] }, { title: '../../out' }],
    settings,
  );
  expect([items.map(({ path }) => path), filesIn(store)]).toEqual([['books/50%25 off?.pdf'], ['books/50%25 off?.pdf']]);
  expect(log).toContain('not a relative path inside the store');
  expect(bodies).toEqual([0, 0]);
  expect(server.requests.map(({ headers }) => headers['x-title']).sort()).toEqual(['../../out', '50%25 off?']);
});

test('a defined item gets results only in a field that it has', async () => {
  const { server, crawl } = await setUp();
  const Bare = defineItem({ pdf: field() });
  const pdf = `${server.url}/a.pdf`;
  const given = [new Bare({ pdf }), new (Bare.extend({ saved: field() }))({ pdf })];
  await crawl(given, { FILES_URLS_FIELD: 'pdf', FILES_RESULT_FIELD: 'saved' });
  expect(given).toEqual([{ pdf }, { pdf, saved: [expect.objectContaining({ url: pdf })] }]);
});

test.each([
  [() => ({ FILES_STORE: 'gopher://a.test/x' }), 'no folders for "gopher"'],
  [() => ({ FILES_STORE: join(tempDir({ file: '' }), 'file') }), 'Files cannot be stored at'],
  [() => ({ FILES_STORE: null, ITEM_PIPELINES: { mine: { use: FilesPipeline, order: 1 } } }), 'set FILES_STORE'],
])('an unusable store keeps the crawl from starting: %#', async (settings, message) => {
  const { crawl } = await setUp();
  await expect(crawl([], settings())).rejects.toThrow(message);
});

test('a file that is lost makes the crawl incomplete, and the summary says so', async () => {
  const { itemOf, crawl } = await setUp();
  const { report, log, failures } = await crawl([itemOf('/a.pdf', '/gone.pdf')]);
  expect([report.complete, failures]).toEqual([false, []]);
  expect(log).toMatch(/Incomplete: 1 failed media file, as at http\S+\/gone.pdf/);
});

test("a job removes the scratch folders that its kills left, and no other crawl's", async () => {
  const { server, store, itemOf, crawl } = await setUp();
  let isKilled = false;
  const stalling = await serve(() => (isKilled ? 'AAA' : undefined));
  const source = `
    import { Spider } from 'dragline';
    export default class extends Spider {
      name = 'test';
      start() { return { file_urls: ['${stalling.url}/a.pdf'] }; }
    }`;
  const cwd = tempDir({ 'spider.mjs': source });
  const { child, exited } = startCli(['runspider', 'spider.mjs', '-s', 'JOBDIR=job', '-s', `FILES_STORE=${store}`], {
    cwd,
  });
  await until(() => stalling.requests.length > 0);
  child.kill('SIGKILL');
  await exited;
  isKilled = true;
  const [scratch] = readdirSync(store);

  await crawl([itemOf('/a.pdf')], { JOBDIR: tempDir() });
  expect([readdirSync(store).sort(), server.requests.length]).toEqual([[scratch, 'full'], 1]);
  await crawl([], { JOBDIR: join(cwd, 'job') });
  expect(readdirSync(store)).toEqual(['full']);
});
